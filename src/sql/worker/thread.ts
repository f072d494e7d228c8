// The thread's side of `SqlWorker`. An error that escapes ends the thread, and the other side reports it.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { parseSql } from '../parser/parse.ts';
import type { Job, Message, ThreadData } from './protocol.ts';

const { answers, answered } = workerData as ThreadData;
const send = (message: Message) => parentPort?.postMessage(message);

/** The resolver is synchronous, so the thread sleeps until the answer is there. */
function call(name: string, args: unknown[]): unknown {
  Atomics.store(answered, 0, 0);
  send({ kind: 'call', name, args });
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  return receiveMessageOnPort(answers)?.message;
}

// Loading the parser does not count against the first task's time.
parseSql('select 1', 'postgres');

parentPort?.on('message', async ({ task, text, values, functions }: Job) => {
  const run = (await import(task.module))[task.name];
  const calls = functions.map((name) => [name, (...args: unknown[]) => call(name, args)]);
  send({ kind: 'begun' });
  send({ kind: 'done', value: await run(text, { ...values, ...Object.fromEntries(calls) }) });
});
