import { indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, anyOf, join, type Sql, sql } from '../../platform/database/sql.ts';
import type { GroupQuery } from '../schema.ts';
import { isTypeOrService, onlyValueOf, valuesOf } from './fields.ts';
import { type Selection, selects } from './filters.ts';
import { BY_NAME } from './ranking/matches.ts';

export interface GroupRow {
  key: string[];
  count: number;
  /** Of its first assets by name. */
  ids: string[];
}

/** A group with a twentieth of the assets most likely has all that it shows among this many times as many. */
const LOOK_AHEAD = 40;

/** The groups of a page, and one more if there is one. */
export function findGroups(db: Queryable, selection: Selection, query: GroupQuery, offset: number) {
  const page = sql`LIMIT ${query.size + 1} OFFSET ${offset}`;
  const isSelected = allOf(selects(selection));
  return query.groupby.every(isTypeOrService) && !selection.readsAsset
    ? findByIndex(db, isSelected, query, page)
    : db.query<GroupRow>(sql`${sortedIntoGroups(isSelected, query)} ORDER BY key ${page}`);
}

/**
 * For types and services, whose counts an index gives. Large groups find their assets among the first of all
 * by name, so that only the assets of the other groups are read and sorted.
 */
async function findByIndex(
  db: Queryable,
  isSelected: Sql,
  query: GroupQuery,
  page: Sql,
): Promise<GroupRow[]> {
  const columns = query.groupby.map((field) => onlyValueOf(field) as Sql);
  const isEarly = sql`id IN (
    SELECT id FROM assets AS asset WHERE ${isSelected} ORDER BY ${BY_NAME} LIMIT ${query.group_size * LOOK_AHEAD})`;
  const [groups, early] = await Promise.all([
    db.query<Omit<GroupRow, 'ids'>>(sql`
      SELECT ARRAY[${join(columns, ', ')}] AS key, count(*) FROM assets AS asset WHERE ${isSelected}
      GROUP BY ${join(columns, ', ')} ORDER BY key ${page}`),
    db.query<GroupRow>(sortedIntoGroups(isEarly, query)),
  ]);
  const found = indexBy(early, keyText);
  const idsOf = (group: { key: string[] }) => found.get(keyText(group))?.ids ?? [];

  const unfilled = groups.filter((group) => idsOf(group).length < Math.min(group.count, query.group_size));
  if (unfilled.length > 0) {
    const isIn = ({ key }: { key: string[] }) =>
      allOf(columns.map((column, at) => sql`${column} = ${key[at]}`));
    const rest = await db.query<GroupRow>(
      sortedIntoGroups(sql`${isSelected} AND ${anyOf(unfilled.map(isIn))}`, query),
    );
    for (const group of rest) found.set(keyText(group), group);
  }
  return groups.map((group) => ({ ...group, ids: idsOf(group) }));
}

const keyText = ({ key }: { key: string[] }) => JSON.stringify(key);

/** A `GroupRow` for each group of the assets that meet a condition. */
function sortedIntoGroups(condition: Sql, { groupby, group_size }: GroupQuery): Sql {
  return sql`
    SELECT key, count(*), (array_agg(asset.id ORDER BY ${BY_NAME}))[:${group_size}]::text[] AS ids
    FROM assets AS asset, LATERAL ${keysOf(groupby)} AS keys
    WHERE ${condition}
    GROUP BY key`;
}

/** A table with a row for each combination of an asset's values, as the array `key`. */
function keysOf([field = '', ...others]: string[]): Sql {
  const rest = others.length > 0 ? keysOf(others) : sql`(SELECT '{}'::text[] AS key)`;
  return sql`(
    SELECT array_prepend(value COLLATE "C", rest.key) AS key
    FROM ${valuesOf(field, 'groupby')} AS field, ${rest} AS rest
    WHERE value IS NOT NULL)`;
}
