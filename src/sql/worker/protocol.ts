// What the server and its SQL thread say to each other.
import type { MessagePort } from 'node:worker_threads';

/** An exported function `(text, options) => result`. The result, and the options' answers, are plain data. */
export interface Task<Options, Result> {
  module: string;
  name: string;
  /** Only carries the types. */
  signature?: (options: Options) => Result;
}

export type Outcome<Result> = { ok: true; value: Result } | { ok: false; reason: string };

export interface Job {
  task: { module: string; name: string };
  text: string;
  /** The options that are data. */
  values: object;
  /** The names of the options that are functions, which the thread calls by message. */
  functions: string[];
}

export type Message =
  { kind: 'begun' } | { kind: 'call'; name: string; args: unknown[] } | { kind: 'done'; value: unknown };

export interface ThreadData {
  answers: MessagePort;
  /** Becomes 1 when an answer has been sent. */
  answered: Int32Array;
}
