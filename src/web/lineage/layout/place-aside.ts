import type { Placement, Plan } from './layout.ts';

let idle: Worker | undefined;

/** Lays a graph out in a worker, so that the page stays responsive. A layout that is no longer wanted is ended. */
export function placeAside(plan: Plan, signal: AbortSignal): Promise<Placement> {
  signal.throwIfAborted();
  // A file of its own, because the content security policy refuses a worker made from a blob.
  const worker = idle ?? new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  idle = undefined;

  return new Promise((resolve, reject) => {
    function fail(reason: unknown) {
      worker.terminate();
      reject(reason);
    }
    const abort = () => fail(signal.reason);
    signal.addEventListener('abort', abort);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error('The graph could not be laid out. Try fewer steps, or reload the page.'));
    };
    worker.onmessage = ({ data }) => {
      signal.removeEventListener('abort', abort);
      idle?.terminate();
      idle = worker;
      resolve(data);
    };
    worker.postMessage(plan);
  });
}
