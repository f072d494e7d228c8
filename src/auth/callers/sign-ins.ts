import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import { ApiError, type ErrorDetail } from '../../platform/errors.ts';
import type { Credential, Roster } from '../accounts/roster.ts';
import type { AccessContext } from '../context.ts';
import { subscriberOf } from './addresses.ts';
import { addressOf, requestMetadata } from './request-facts.ts';

const WINDOW_MS = 60_000;
const ADDRESSES_TRACKED = 10_000;
/** Audit rows a minute from this server, whatever the number of addresses. */
const ROWS_PER_WINDOW = 60;

/** A credential was offered and refused. The message is recorded, so it never repeats what was sent. */
export class SignInFailure extends ApiError {
  constructor(
    message: string,
    /** The credential that the caller claimed to hold, if it exists. */
    readonly credential?: Credential,
    details: ErrorDetail[] = [],
  ) {
    super(401, message, details, {
      headers: { 'www-authenticate': 'Bearer realm="cairn", error="invalid_token"' },
    });
  }
}

/** Counts failed sign-ins by address, and records them at a bounded rate. */
export class SignIns {
  private readonly failures = new LRUCache<string, { count: number }>({
    max: ADDRESSES_TRACKED,
    ttl: WINDOW_MS,
  });
  private window = { endsAt: 0, rows: 0 };
  private unrecorded = 0;

  constructor(private readonly context: AccessContext) {}

  /**
   * An address past its limit causes no more database work, and its failures get 429. A good credential
   * still passes: secrets are too long to guess, and one broken client must not lock out its neighbours.
   */
  attempt<T>(request: FastifyRequest, rule: (roster: Roster) => T | Promise<T>): Promise<T> {
    const mayAskAgain = () => !this.isLimited(this.sourceOf(request));
    return this.counting(request, () => this.context.directory.decide(rule, mayAskAgain));
  }

  /** Runs `work` once, and counts and records its failure if that is a `SignInFailure`. */
  async counting<T>(request: FastifyRequest, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof SignInFailure)) throw error;
      const source = this.sourceOf(request);
      if (this.isLimited(source)) {
        this.unrecorded++;
        throw this.tooMany(source, error);
      }
      const tally = this.failures.get(source);
      if (tally) tally.count++;
      else this.failures.set(source, { count: 1 });
      await this.record(request, error);
      throw error;
    }
  }

  private sourceOf(request: FastifyRequest): string {
    return subscriberOf(addressOf(request, this.context.proxies));
  }

  private isLimited(source: string): boolean {
    return (this.failures.get(source)?.count ?? 0) >= this.context.settings.auth.failed_sign_ins;
  }

  private tooMany(source: string, failure: SignInFailure): ApiError {
    const seconds = Math.max(1, Math.ceil(this.failures.getRemainingTTL(source) / 1000));
    const message = `too many failed sign-ins from this address (setting auth.failed_sign_ins): ${failure.message}`;
    return new ApiError(429, message, [], { headers: { 'retry-after': String(seconds) } });
  }

  private async record(request: FastifyRequest, { message, credential }: SignInFailure): Promise<void> {
    const now = performance.now();
    if (now >= this.window.endsAt) this.window = { endsAt: now + WINDOW_MS, rows: 0 };
    if (++this.window.rows > ROWS_PER_WINDOW) {
      this.unrecorded++;
      return;
    }
    const { db, journal, proxies } = this.context;
    const orgId = credential?.org_id ?? DEFAULT_ORGANIZATION_ID;
    const data = {
      reason: message,
      serviceuser_id: credential?.service_user_id ?? '',
      credential_id: credential?.id ?? '',
      // The count is the whole server's, so no tenant sees it.
      unrecorded: orgId === DEFAULT_ORGANIZATION_ID ? this.unrecorded : 0,
    };
    this.unrecorded -= data.unrecorded;
    const caller = { orgId, actor: 'anonymous', metadata: requestMetadata(request, proxies) };
    await db
      .transaction(async (tx) => journal.record(tx, { caller, action: 'signin.fail', data }))
      .catch((err) => request.log.warn({ err }, 'could not record a failed sign-in'));
  }
}
