import { setFlagsFromString } from 'node:v8';
import type { Catalog } from '../app/catalog.ts';
import type { Option } from '../app/options.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm passes Ctrl-C on to a process that has had it already, and that is not a second request. */
const ECHO_MS = 1000;
const EXIT_GRACE_MS = 1000;

/**
 * Runs a catalog until a signal asks it to stop, and resolves when it has stopped.
 * `whenListening` runs once it answers; if that fails, the catalog stops too.
 */
export async function runServer(
  options: Option[],
  whenListening?: (url: string, catalog: Catalog) => void | Promise<void>,
): Promise<void> {
  // Before anything starts, or an early Ctrl-C would leave the embedded database running.
  const signalled = stopSignal();
  tuneGarbageCollector();
  const { createCatalog } = await import('../app/catalog.ts');
  const catalog = await createCatalog(...options);
  try {
    const url = await catalog.start();
    const logsAddress = ['trace', 'debug', 'info'].includes(catalog.app.log.level);
    if (!logsAddress) process.stderr.write(`Cairn is listening on ${url}\n`);
    await Promise.race([whenListening?.(url, catalog), signalled]);
    catalog.app.log.info(`stopping on ${await signalled}`);
  } finally {
    await catalog.stop();
    // A query that outlived the stop must not keep the process.
    setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  }
}

/** Here and not in the library, where the process belongs to another program. */
function tuneGarbageCollector(): void {
  // V8 lets the heap reach four times what is live before it collects. Twice costs a little more CPU.
  setFlagsFromString('--heap-growing-percent=100');
  // Once V8 takes a request's objects for long-lived, they drag each query's rows into the old generation.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Resolves on the first signal. A later one ends the process at once. */
function stopSignal(): Promise<string> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    const onSignal = (signal: string) => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit(1);
      resolve(signal);
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
}
