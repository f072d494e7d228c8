import type { ProposedBody } from '../../check/check.ts';
import type { Identity, UpsertReply } from '../../client/index.ts';
import type { Failure } from '../../sources/files/input.ts';

/** A PATCH body, and where it came from. */
export interface Entry extends ProposedBody {
  place: string;
}

export interface Success {
  place: string;
  /** Absent for a tag or a template. */
  asset?: Identity;
  reply: Partial<Omit<UpsertReply, 'outcome'>> & {
    outcome: UpsertReply['outcome'] | 'deleted' | 'withdrawn';
  };
}

/** Something that was assumed or passed over. Unlike a failure, it does not change the exit status. */
export interface Warning {
  place: string;
  warning: string;
}

/** A sentence to end the report with, such as "Mapped 65 of 67 models.", and its figures for --json. */
export interface Remark {
  remark: string;
  counts: Record<string, number>;
}

/** What a source tells the report without sending anything. */
export type Notice = Failure | Warning | Remark;

export type Result = Success | Notice;

export type Stream<Item> = AsyncIterable<Item> | Iterable<Item>;

/** The server calls every change "updated". A report also tells deletions and withdrawals apart. */
export function toSuccess({ place, body }: Entry, reply: UpsertReply): Success {
  const { urn, type, service } = body.asset;
  const isDeleted = reply.breaking.some(({ kind }) => kind === 'asset_deleted');
  const isWithdrawn = body.withdraw === true && reply.outcome !== 'skipped';
  const outcome = isDeleted ? 'deleted' : isWithdrawn ? 'withdrawn' : reply.outcome;
  return { place, asset: { urn, type, service }, reply: { ...reply, outcome } };
}
