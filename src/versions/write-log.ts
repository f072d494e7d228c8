import type { Caller } from '../platform/caller.ts';
import { compareText, indexBy } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';

/** One write that changed something about one asset. `GET /changes` and undo start from these. */
export interface LoggedWrite {
  asset_id: string;
  at: Timestamp;
  /** The version that it made, if it made one. */
  version: number | null;
  /** Whether it began or ended edges. Those are the asset's edges with this time. */
  has_edges: boolean;
  is_breaking: boolean;
  /** Also true of any other change to columns: two harmless steps can add up to a breaking one. */
  may_break: boolean;
  /** `created` includes a return from deletion. `unchanged` is a write that changed only statements or pins. */
  outcome: 'created' | 'updated' | 'deleted' | 'unchanged';
  origin: string;
}

export interface NewWrite extends LoggedWrite {
  caller: Caller;
  /** The tags that it changed, before and after. */
  tags?: object[];
  /** What an undo needs and no other table keeps. */
  details?: object;
  statements?: object[];
}

export function logWrites(tx: Transaction, orgId: string, writes: NewWrite[]): void {
  if (writes.length === 0) return;
  const rows = writes.map((write) => ({
    actor: write.caller.actor,
    changeset: write.caller.changeset?.id,
    ...write,
  }));
  const given = rowsOf(rows, {
    asset_id: 'uuid',
    at: 'timestamptz',
    version: 'integer',
    has_edges: 'boolean',
    is_breaking: 'boolean',
    may_break: 'boolean',
    outcome: 'text',
    actor: 'text',
    origin: 'text',
    changeset: 'text',
    tags: 'json',
    details: 'json',
    statements: 'json',
  });
  tx.send(
    sql`
      INSERT INTO asset_writes (org_id, asset_id, at, version, has_edges, is_breaking, may_break, outcome,
                                actor, origin, changeset, tags, details, statements)
      SELECT ${orgId}, asset_id, at, version, has_edges, is_breaking, may_break, outcome,
             actor, origin, changeset, tags, details, statements
      FROM ${given} AS write`.prepared(),
  );
  openChangesets(tx, orgId, writes);
}

/** A changeset exists from its first write that changes something. */
export function openChangesets(
  tx: Transaction,
  orgId: string,
  writes: Pick<NewWrite, 'caller' | 'at'>[],
): void {
  const mentions = writes.flatMap(({ caller: { changeset, actor }, at }) =>
    changeset ? { ...changeset, actor, at, ...changeset.opened } : [],
  );
  if (mentions.length === 0) return;
  // In a fixed order, so that two transactions cannot wait for each other.
  const firsts = [...indexBy(mentions.reverse(), ({ id }) => id).values()].sort((a, b) =>
    compareText(a.id, b.id),
  );
  tx.send(
    sql`
      INSERT INTO changesets (org_id, id, first_at, actor, undoes)
      SELECT ${orgId}, id, at, actor, undoes
      FROM ${rowsOf(firsts, { id: 'text', at: 'timestamptz', actor: 'text', undoes: 'text' })} AS changeset
      ON CONFLICT DO NOTHING`.prepared(),
  );
}

export function eraseWrites(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM asset_writes WHERE asset_id = ${assetId}`);
}
