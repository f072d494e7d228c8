import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, join, type Sql, sql } from '../../platform/database/sql.ts';
import type { Facet } from '../schema.ts';
import { isInDocument, isOwnerField, valuesOf } from './fields.ts';
import { type Selection, selects } from './filters.ts';
import type { Hits } from './ranking/hits.ts';
import { matching } from './ranking/matches.ts';
import { documentOf } from './ranking/standing.ts';

const MAX_VALUES = 50;

/** Counts all the hits by each field. Without `hits`, it counts the whole selection. */
export async function countFacets(
  db: Queryable,
  selection: Selection,
  fields: string[],
  hits?: Hits,
): Promise<Record<string, Facet>> {
  if (fields.length === 0) return {};
  const isQuick = fields.every((field) => isInDocument(field) || isOwnerField(field) || field === 'tag');
  const batches = isQuick
    ? alikeHits(selection, fields, hits)
    : eachHit(hits ? hitsOf({ ...selection, readsAsset: true }, hits, sql`asset.*`) : selected(selection));
  const values = fields
    .map(
      (field, at) =>
        sql`SELECT ${at}::integer AS at, value COLLATE "C", hits FROM ${countsOf(field)} AS field`,
    )
    .reduce((others, next) => sql`${others} UNION ALL ${next}`);
  const rows = await db.query<Facet[number] & { at: number }>(sql`
    SELECT at, value, count
    FROM (
      SELECT at, value, sum(facet.hits)::bigint AS count,
             row_number() OVER (PARTITION BY at ORDER BY sum(facet.hits) DESC, value) AS place
      FROM ${batches} AS asset, LATERAL (${values}) AS facet
      WHERE value <> ''
      GROUP BY at, value) AS counted
    WHERE place <= ${MAX_VALUES}
    ORDER BY place`);
  const facetAt = (at: number) =>
    rows.filter((row) => row.at === at).map(({ value, count }) => ({ value, count }));
  return Object.fromEntries(fields.map((field, at) => [field, facetAt(at)]));
}

/** A row called `asset` stands for `hits` assets, which have the `ids`. This gives how many have each value. */
function countsOf(field: string): Sql {
  if (field !== 'tag') return sql`(SELECT value, asset.hits FROM ${valuesOf(field, 'facets')} AS field)`;
  // With `= ANY`, PostgreSQL may compare every tag with every id, which took half a second at 100,000 assets.
  return sql`(
    SELECT (SELECT urn FROM tag_templates WHERE id = template_id) AS value, count(DISTINCT asset_id) AS hits
    FROM (SELECT template_id, asset_id FROM tags WHERE asset_id IN (SELECT unnest(asset.ids)) OFFSET 0) AS tag
    GROUP BY template_id)`;
}

const eachHit = (assets: Sql) => sql`(SELECT *, 1 AS hits, ARRAY[id] AS ids FROM ${assets} AS asset)`;

/** One row for all the hits that share a type, a service and owners, so that each list is taken apart once. */
function alikeHits(selection: Selection, fields: string[], hits?: Hits): Sql {
  const [hasOwners, hasTags] = [fields.some(isOwnerField), fields.includes('tag')];
  const keys = hasOwners ? sql`service, type, owners` : sql`service, type`;
  const columns = join(
    [
      sql`service, type, count(*) AS hits`,
      ...(hasOwners ? [sql`owners::jsonb`] : []),
      ...(hasTags ? [sql`array_agg(id) AS ids`] : []),
    ],
    ', ',
  );
  const { orgId, isDeleted, conditions, readsAsset } = selection;
  const documents = sql`(
    SELECT * FROM search_documents AS asset
    WHERE ${allOf([sql`org_id = ${orgId} AND is_deleted = ${isDeleted}`, ...conditions])})`;
  // An index of the assets has their types and services, and is smaller than the documents.
  const all = readsAsset || !(hasOwners || hasTags) ? selected(selection) : documents;
  const source = hits
    ? hitsOf(selection, hits, sql`document.id, document.type, document.service, document.owners`)
    : all;
  return sql`(SELECT ${columns} FROM ${source} AS hit GROUP BY ${keys})`;
}

const selected = (selection: Selection) =>
  sql`(SELECT * FROM assets AS asset WHERE ${allOf(selects(selection))})`;

/** `columns` may come from each hit's `asset` or its `document`. */
function hitsOf(selection: Selection, { exact, query, tagged }: Hits, columns: Sql): Sql {
  const from = (assets: Sql) => sql`${assets} AS asset, LATERAL ${documentOf(sql`asset.id`)} AS document`;
  const isOther = sql`document.id <> ALL (${exact}::uuid[])`;
  return sql`(
    SELECT ${columns} FROM ${from(sql`(SELECT * FROM assets WHERE id = ANY (${exact}::uuid[]))`)}
    UNION ALL
    SELECT ${columns} FROM ${matching(selection, sql`${query ?? null}::tsquery`)} WHERE ${isOther}
    ${tagged ? sql`UNION ALL SELECT ${columns} FROM ${from(tagged)} WHERE ${isOther}` : sql``})`;
}
