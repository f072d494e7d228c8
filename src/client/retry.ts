import { CairnError } from './error.ts';
import { reasonOf } from './exchange.ts';
import type { CallOptions } from './options.ts';

const DEFAULT_RETRIES = 4;
const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 30_000;
const PASSING_STATUSES = [502, 503, 504];

/** A call that is not `repeatable` is tried again only if it cannot have had an effect. */
export async function withRetries<T>(
  { retries = DEFAULT_RETRIES, signal }: CallOptions,
  repeatable: boolean,
  attempt: () => Promise<T>,
): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof CairnError) || failures >= retries) throw error;
      if (!hadNoEffect(error) && !(repeatable && mayPass(error))) throw error;
      if ((error.retryAfterMs ?? 0) > LONGEST_DELAY_MS) throw error;
      await sleep(Math.max(error.retryAfterMs ?? 0, backOff(failures)), signal);
    }
  }
}

const hadNoEffect = (error: CairnError) => error.status === 429 || reasonOf(error) === 'ECONNREFUSED';

/** The connection failed, or a server or proxy is briefly away. A timeout has been waited for enough. */
const mayPass = (error: CairnError) =>
  PASSING_STATUSES.includes(error.status) || error.cause instanceof TypeError;

/** Doubles, with jitter so that clients refused together do not return together. */
function backOff(failures: number): number {
  return Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (0.5 + Math.random() / 2);
}

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener('abort', abort, { once: true });
  });
}
