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
  if (boost?.kind === 'readers') {
    const read = sql`
      SELECT asset.id FROM search_readers AS read JOIN assets AS asset ON asset.id = read.asset_id
      WHERE read.org_id = ${selection.orgId} AND ${isSelected}
      ORDER BY read.readers DESC, ${BY_NAME}`;
    ordered = parts(read, byName(sql`${boost.value} IS NULL`));
  }
  const rows = await db.query<{ id: string }>(sql`${ordered} LIMIT ${count} OFFSET ${offset}`);
  return rows.map(({ id }) => id);
}
