import type { Identity, UpsertBody, UpsertReply } from '../../client/index.ts';
import type { Failure } from '../../sources/files/input.ts';

/** A PATCH body, and where it came from. */
export interface Entry {
  place: string;
  body: UpsertBody;
}

export interface Success {
  place: string;
  /** Absent for a tag or a template. */
  asset?: Identity;
  reply: Partial<Omit<UpsertReply, 'outcome'>> & { outcome: UpsertReply['outcome'] | 'deleted' };
}

export type Result = Success | Failure;

export type Stream<Item> = AsyncIterable<Item> | Iterable<Item>;
