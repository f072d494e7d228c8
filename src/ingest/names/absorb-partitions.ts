import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import { OPENLINEAGE } from '../../model/origins.ts';
import { groupBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Change, Deletion, Upsert } from '../change.ts';

/**
 * A job or dbt may name a partition before the database's import has listed it, which makes it an asset. When
 * an inspection then gives that name as an alias, the asset is deleted and its edges move to the table.
 * Gives the changes, with a warning where that happens, and then those deletions.
 */
export async function absorbPartitions(db: Queryable, orgId: string, changes: Change[]): Promise<Change[]> {
  const tables = changes.filter(listsPartitions);
  if (tables.length === 0) return changes;
  const written = new Set(changes.map(({ identity }) => identityKey(identity)));
  const urns = tables.flatMap(({ aliases = [] }) => aliases);
  const strays = groupBy(await findStrays(db, orgId, urns), ({ urn }) => urn);

  const deletions: Deletion[] = [];
  const warned = changes.map((change) => {
    if (!listsPartitions(change)) return change;
    const { caller, identity, aliases = [] } = change;
    const own = [...new Set(aliases)]
      .flatMap((urn) => strays.get(urn) ?? [])
      .filter((stray) => stray.service === identity.service && !written.has(identityKey(stray)));
    if (own.length === 0) return change;
    for (const stray of own) {
      written.add(identityKey(stray));
      deletions.push({
        kind: 'delete',
        caller,
        identity: identityOf(stray),
        mergedInto: identityOf(identity),
      });
    }
    return {
      ...change,
      warnings: [...change.warnings, `${own.length} of its partitions had assets, which were merged into it`],
    };
  });
  return [...warned, ...deletions];
}

/** A request that may be refused or skipped is left out, because its table may then not exist. */
function listsPartitions(change: Change): change is Upsert {
  if (change.kind !== 'upsert' || change.evidence !== 'inspected' || !change.aliases?.length) return false;
  const { patch, precondition, updateOnly, renamedFrom, isDropped, isWithdrawal } = change;
  return Boolean(patch.name) && !(precondition || updateOnly || renamedFrom || isDropped || isWithdrawal);
}

/** The live assets with these URNs that only jobs and dbt describe, and that no person has worked on. */
function findStrays(db: Queryable, orgId: string, urns: string[]): Promise<Identity[]> {
  return db.query(sql`
    SELECT asset.urn, asset.type, asset.service FROM unnest(${urns}::text[]) AS alias (urn), LATERAL (
      SELECT id, urn, type, service, is_deleted FROM assets
      WHERE urn = alias.urn AND org_id = ${orgId} AND pins = '[]' AND hand_edit IS NULL
      OFFSET 0
    ) AS asset
    WHERE NOT asset.is_deleted AND (SELECT true FROM tags WHERE asset_id = asset.id LIMIT 1) IS NULL
      AND (SELECT bool_and(split_part(origin, ':', 1) IN (${OPENLINEAGE}, 'dbt'))
           FROM asset_statements WHERE asset_id = asset.id)`);
}
