// Keeps SQL off the server's event loop. Importing this loads neither the parser nor the resolver.
import { extname } from 'node:path';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { Job, Message, Outcome, Task, ThreadData } from './protocol.ts';

export interface SqlLimits {
  /** In bytes. */
  sql_size: number;
  /** In milliseconds. */
  sql_time: number;
}

/** The thread waits for an option that is a function, so on this side it may be asynchronous. */
type Remote<Options> = {
  [Key in keyof Options]: Options[Key] extends (...args: infer Args) => infer Answer
    ? (...args: Args) => Answer | Promise<Answer>
    : Options[Key];
};

interface Thread {
  worker: Worker;
  answers: MessagePort;
  answered: Int32Array;
}

const IDLE_MS = 60_000;
const MAX_HEAP_MB = 512;

/** Runs one task at a time, in a thread that starts with the first and ends after a minute without any. */
export class SqlWorker {
  private thread?: Thread;
  private queue: Promise<unknown> = Promise.resolve();
  private idle?: NodeJS.Timeout;

  constructor(private readonly limits: SqlLimits) {}

  /** SQL that passes a limit gives a reason. It rejects only if an option's function, or the task, throws. */
  run<Options extends object, Result>(
    task: Task<Options, Result>,
    text: string,
    options: Remote<NoInfer<Options>>,
  ): Promise<Outcome<Result>> {
    const size = Buffer.byteLength(text);
    if (size > this.limits.sql_size) {
      const reason = `the SQL is too large: ${size} bytes, and limits.sql_size is ${this.limits.sql_size}`;
      return Promise.resolve({ ok: false, reason });
    }
    const outcome = this.queue.then(() => this.runNow(task, text, options));
    this.queue = outcome.catch(() => {});
    return outcome as Promise<Outcome<Result>>;
  }

  async close(): Promise<void> {
    const { thread } = this;
    clearTimeout(this.idle);
    this.thread = undefined;
    thread?.answers.close();
    await thread?.worker.terminate();
  }

  private async runNow(task: Job['task'], text: string, options: object): Promise<Outcome<unknown>> {
    clearTimeout(this.idle);
    // A thread that has ended has the id -1.
    if (!this.thread || this.thread.worker.threadId < 0) this.thread = startThread();
    const { worker } = this.thread;
    worker.ref();
    let isSound = false;
    try {
      const outcome = await converse(this.thread, { task, text }, options, this.limits.sql_time);
      isSound = outcome.ok;
      return outcome;
    } finally {
      worker.unref();
      if (isSound) this.idle = setTimeout(() => this.close(), IDLE_MS).unref();
      else await this.close();
    }
  }
}

async function converse(thread: Thread, job: Pick<Job, 'task' | 'text'>, options: object, timeMs: number) {
  const { worker, answers, answered } = thread;
  const entries = Object.entries(options);
  const functions = new Map(entries.filter(([, value]) => typeof value === 'function'));
  const values = Object.fromEntries(entries.filter(([name]) => !functions.has(name)));
  let timer: NodeJS.Timeout | undefined;
  let stopListening = () => {};
  try {
    return await new Promise<Outcome<unknown>>((resolve, reject) => {
      const fail = (reason: string) => resolve({ ok: false, reason });
      const take = async (message: Message) => {
        if (message.kind === 'done') return resolve({ ok: true, value: message.value });
        if (message.kind === 'begun') {
          timer = setTimeout(fail, timeMs, `the SQL took longer than limits.sql_time, which is ${timeMs} ms`);
          return;
        }
        answers.postMessage(await functions.get(message.name)(...message.args));
        Atomics.store(answered, 0, 1);
        Atomics.notify(answered, 0);
      };
      const onMessage = (message: Message) => take(message).catch(reject);
      const onError = (error: NodeJS.ErrnoException) =>
        error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? fail('the SQL needs too much memory') : reject(error);
      const onExit = () => fail('the server is stopping');
      worker.on('message', onMessage).on('error', onError).on('exit', onExit);
      stopListening = () => worker.off('message', onMessage).off('error', onError).off('exit', onExit);
      worker.postMessage({ ...job, values, functions: [...functions.keys()] } satisfies Job);
    });
  } finally {
    clearTimeout(timer);
    stopListening();
  }
}

function startThread(): Thread {
  const { port1: answers, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(threadCode(), {
    eval: true,
    // The parent's flags are not the thread's: `--input-type` alone would stop it from starting.
    execArgv: [],
    workerData: { answers: port2, answered } satisfies ThreadData,
    transferList: [port2],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  // An error between two tasks must not end the process.
  worker.on('error', () => {});
  return { worker, answers, answered };
}

/** When Cairn runs from source, the thread needs a TypeScript loader of its own. */
function threadCode(): string {
  const extension = extname(new URL(import.meta.url).pathname);
  const start = `import(${JSON.stringify(new URL(`./thread${extension}`, import.meta.url))})`;
  if (extension !== '.ts') return start;
  const tsx = import.meta.resolve('tsx/esm/api');
  return `import(${JSON.stringify(tsx)}).then((tsx) => tsx.register()).then(() => ${start})`;
}
