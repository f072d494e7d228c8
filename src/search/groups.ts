import { indexBy } from '../platform/collections.ts';
import type { Database } from '../platform/database/database.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { invalid } from '../platform/errors.ts';
import { valuesOf } from './fields.ts';
import { selects, toSelection } from './filters.ts';
import { readAssets, withOnly } from './include.ts';
import type { AssetGroup, GroupQuery } from './schema.ts';

const MAX_ASSETS = 10_000;

export function groupAssets(db: Database, orgId: string, query: GroupQuery): Promise<AssetGroup[]> {
  const { groupby, size, offset, group_size } = query;
  if (size * group_size > MAX_ASSETS) throw invalid('group_size', `times size must be at most ${MAX_ASSETS}`);
  const fields = [...groupby, ...query.include_fields];
  const statement = sql`
    SELECT key, count(*), (array_agg(asset.id::text ORDER BY asset.name COLLATE "C", asset.id))[:${group_size}] AS ids
    FROM assets AS asset, LATERAL ${keysOf(groupby)} AS keys
    WHERE ${allOf(selects(toSelection(orgId, query.filter)))}
    GROUP BY key
    ORDER BY key
    LIMIT ${size} OFFSET ${offset}`;

  return db.snapshot(async (tx) => {
    const groups = await tx.query<{ key: string[]; count: number; ids: string[] }>(statement);
    const read = await readAssets(tx, [...new Set(groups.flatMap(({ ids }) => ids))], fields);
    const assets = indexBy(
      read.map((asset) => withOnly(fields, asset)),
      ({ id }) => id,
    );
    return groups.map(({ key, count, ids }) => ({
      group_fields: groupby.map((group_key, at) => ({ group_key, group_value: key[at] ?? '' })),
      count,
      assets: ids.flatMap((id) => assets.get(id) ?? []),
    }));
  });
}

/** A table with a row for each combination of an asset's values, as the array `key`. */
function keysOf([field = '', ...others]: string[]): Sql {
  const rest = others.length > 0 ? keysOf(others) : sql`(SELECT '{}'::text[] AS key)`;
  return sql`(
    SELECT array_prepend(value COLLATE "C", rest.key) AS key
    FROM ${valuesOf(field, 'groupby')} AS field, ${rest} AS rest
    WHERE value IS NOT NULL)`;
}
