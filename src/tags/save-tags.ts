import type { Journal, JournalEntry } from '../audit/journal.ts';
import { type Identity, identityOf } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import { groupBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { Timestamp } from '../platform/time.ts';
import { logWrites } from '../versions/write-log.ts';
import type { StoredValues } from './merge-values.ts';
import { valuesByUrn } from './read-tags.ts';
import type { TemplateRow } from './templates/read.ts';

/** What happened to one tag of an asset. A side is absent where there is no tag. */
export interface TagStep {
  template_id: number;
  column: string;
  before?: StoredValues;
  after?: StoredValues;
}

export interface TagChange extends Omit<TagStep, 'template_id'> {
  caller: Caller;
  at: Timestamp;
  asset: Identity & { id: string };
  template: TemplateRow;
  /** Of the write that moved the tag, if one did. */
  origin?: string;
  /** For the log of writes. */
  details?: object;
  /** Who brought it from another catalog. The journal names them, and has no event for it. */
  importer?: Caller;
}

const toStep = ({ template, column, before, after }: TagChange): TagStep => ({
  template_id: template.id,
  column,
  before,
  after,
});

/** The database's clock, which dates versions and edges too. Read it once the locks are held. */
export async function readClock(tx: Queryable): Promise<Timestamp> {
  const [clock] = await tx.query<{ now: Timestamp }>(
    sql`SELECT date_trunc('milliseconds', clock_timestamp()) AS now`,
  );
  return clock?.now as Timestamp;
}

/** Every change to a tag goes through here. A list names each tag once, and is of one organization. */
export function saveTags(tx: Transaction, journal: Journal, changes: TagChange[]): void {
  const orgId = changes[0]?.caller.orgId;
  if (!orgId) return;
  storeTags(tx, journal, changes);
  const writes = [...groupBy(changes, ({ asset }) => asset.id).values()].map((same) => {
    const { caller, at, asset, origin = '', details } = same[0] as TagChange;
    const effect = { version: null, has_edges: false, is_breaking: false, may_break: false };
    const tags = same.map(toStep);
    return { caller, at, asset_id: asset.id, origin, outcome: 'updated' as const, ...effect, tags, details };
  });
  logWrites(tx, orgId, writes);
}

function storeTags(tx: Transaction, journal: Journal, changes: TagChange[]): void {
  const rows = changes.map(({ caller, at, asset, template, column, after }) => ({
    org_id: caller.orgId,
    asset_id: asset.id,
    template_id: template.id,
    column_name: column,
    field_values: after,
    at,
    actor: caller.actor,
    changeset: caller.changeset?.id,
  }));
  const given = rowsOf(rows, {
    org_id: 'uuid',
    asset_id: 'uuid',
    template_id: 'bigint',
    column_name: 'text',
    field_values: 'jsonb',
    at: 'timestamptz',
    actor: 'text',
    changeset: 'text',
  });
  tx.send(sql`
    WITH given AS (SELECT * FROM ${given} AS given), removed AS (
      DELETE FROM tags
      WHERE asset_id = ANY (${rows.flatMap((row) => (row.field_values ? [] : row.asset_id))}::uuid[])
        AND ((asset_id, template_id, column_name) IN (
          SELECT asset_id, template_id, column_name FROM given WHERE field_values IS NULL)) IS TRUE
    ), saved AS (
      INSERT INTO tags (org_id, asset_id, template_id, column_name, field_values)
      SELECT org_id, asset_id, template_id, column_name, field_values FROM given WHERE field_values IS NOT NULL
      ON CONFLICT (asset_id, template_id, column_name) DO UPDATE SET field_values = excluded.field_values
    )
    INSERT INTO tag_history (org_id, asset_id, template_id, column_name, field_values, at, actor, changeset)
    SELECT org_id, asset_id, template_id, column_name, field_values, at, actor, changeset FROM given`);
  for (const change of changes) journal.record(tx, auditEntry(change));
}

export const tagAction = (before: unknown, after: unknown) =>
  !after ? ('tag.delete' as const) : before ? ('tag.update' as const) : ('tag.create' as const);

function auditEntry({ caller, asset, template, column, before, after, importer }: TagChange): JournalEntry {
  return {
    caller: importer ?? caller,
    action: importer ? 'tag.import' : tagAction(before, after),
    assetId: asset.id,
    data: {
      asset_id: asset.id,
      ...identityOf(asset),
      template_urn: template.urn,
      column,
      values: valuesByUrn(template, after ?? before ?? {}),
      ...(before && after && { previous_values: valuesByUrn(template, before) }),
    },
  };
}
