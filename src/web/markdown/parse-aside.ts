/** Ordinary text of the largest size takes a fraction of this. */
const TIME_LIMIT_MS = 2000;
const LOAD_LIMIT_MS = 60_000;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/**
 * The syntax tree of a text, or nothing if it is too slow or too deep to show. The parser is quadratic on
 * many inputs, such as `- ` or `[` repeated, so it runs in a worker that can be ended.
 */
export function parseAside(text: string, signal: AbortSignal): Promise<unknown> {
  queue = queue.then(() => (signal.aborted ? undefined : parse(text))).catch(endWorker);
  return queue;
}

async function parse(text: string): Promise<unknown> {
  if (!worker) {
    worker = new Worker(new URL('./parser.worker.ts', import.meta.url), { type: 'module' });
    await nextMessage(worker, LOAD_LIMIT_MS);
  }
  worker.postMessage(text);
  return nextMessage(worker, TIME_LIMIT_MS);
}

function nextMessage(from: Worker, limitMs: number): Promise<unknown> {
  return new Promise((resolve, reject) => {
    from.onmessage = ({ data }) => resolve(data);
    from.onerror = reject;
    setTimeout(reject, limitMs);
  });
}

function endWorker(): undefined {
  worker?.terminate();
  worker = undefined;
}
