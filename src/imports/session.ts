import type { WriteContext } from '../audit/journal.ts';
import type { Caller } from '../platform/caller.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { ApiError } from '../platform/errors.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';
import { toUser, type User } from '../platform/users.ts';
import type { ImportKind, ImportOutcome, ParsedItem } from './schema.ts';

/** One request's transaction. No other import runs beside it. */
export interface ImportSession {
  context: WriteContext;
  tx: Transaction;
  caller: Caller;
  now: Timestamp;
}

export type Result = ImportOutcome | ApiError;

/** Gives a result for each item. A refused item harms no other. */
export type Importer<Kind extends ImportKind> = (
  session: ImportSession,
  items: ParsedItem<Kind>[],
) => Promise<Result[]>;

export const latest = (times: Timestamp[]) => times.reduce((a, b) => (compareTimestamps(a, b) > 0 ? a : b));
export const earliest = (times: Timestamp[]) => times.reduce((a, b) => (compareTimestamps(a, b) < 0 ? a : b));

/** A person as they appear when they call this server, so that their stars and posts are still theirs. */
export function asLocalUser({ id, ...user }: Partial<User>): User {
  return toUser(user.email || user.uuid ? user : { ...user, id });
}

/** All organizations share a sequence, so one import must not be able to use it up. */
const LARGEST_KEPT_ID = 1e9;

/**
 * An id for each wish: the wish itself unless it is taken, and otherwise a new one. Moves the sequence past
 * those that are kept, so that it never gives them out again.
 */
export async function assignIds(
  tx: Transaction,
  sequence: string,
  wishes: (number | undefined)[],
  taken: Set<number>,
): Promise<number[]> {
  if (wishes.length === 0) return [];
  const kept = wishes.map((id) => {
    if (id === undefined || id > LARGEST_KEPT_ID || taken.has(id)) return null;
    taken.add(id);
    return id;
  });
  const highest = kept.reduce<number>((most, id) => Math.max(most, id ?? 0), 0);
  tx.send(sql`
    SELECT setval(${sequence}::regclass, ${highest})
    WHERE ${highest}::bigint > coalesce(pg_sequence_last_value(${sequence}::regclass), 0)`);
  const rows = await tx.query<{ id: number }>(sql`
    SELECT coalesce(id, nextval(${sequence}::regclass)) AS id FROM unnest(${kept}::bigint[]) AS wish (id)`);
  return rows.map(({ id }) => id);
}
