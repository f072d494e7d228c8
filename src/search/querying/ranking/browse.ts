import type { Queryable } from '../../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../../platform/database/sql.ts';
import { type Selection, selects } from '../filters.ts';
import type { Boost } from './boost.ts';
import { BY_NAME } from './matches.ts';
import { byBoost } from './rank.ts';

/** The ids of a page of the selected assets, by any boost and then by name. */
export async function browse(
  db: Queryable,
  selection: Selection,
  boost: Boost | undefined,
  count: number,
  offset: number,
): Promise<string[]> {
  const isSelected = allOf(selects(selection));
  const byName = (condition: Sql) =>
    sql`SELECT id FROM assets AS asset WHERE ${isSelected} AND ${condition} ORDER BY ${BY_NAME}`;
  // Two parts that indexes list in order cost less than one sort of everything.
  const parts = (...ordered: [Sql, Sql]) => {
    const [first, rest] = ordered.map((part) => sql`(${part} LIMIT ${offset}::bigint + ${count})`);
    return sql`${first} UNION ALL ${rest}`;
  };

  let ordered = sql`SELECT id FROM assets AS asset WHERE ${isSelected} ORDER BY ${byBoost(boost)} ${BY_NAME}`;
  if (boost?.kind === 'pair')
    ordered = parts(byName(sql`${boost.value} = 1`), byName(sql`${boost.value} = 0`));
  if (boost?.stored) {
    const valued = sql`
      SELECT asset.id FROM ${boost.stored} AS stored JOIN assets AS asset ON asset.id = stored.asset_id
      WHERE stored.org_id = ${selection.orgId} AND ${isSelected}
      ORDER BY stored.value DESC, ${BY_NAME}`;
    ordered = parts(valued, byName(sql`${boost.value} IS NULL`));
  }
  const rows = await db.query<{ id: string }>(sql`${ordered} LIMIT ${count} OFFSET ${offset}`);
  return rows.map(({ id }) => id);
}
