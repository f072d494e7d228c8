import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, join, Sql, sql } from '../../platform/database/sql.ts';
import type { Facet } from '../schema.ts';
import {
  isInDocument,
  isOwnerField,
  isTypeOrService,
  namesOfOwners,
  onlyValueOf,
  valuesOf,
} from './fields.ts';
import { type Selection, selects } from './filters.ts';
import type { Hits } from './ranking/hits.ts';
import { documentsWith, selectedOf } from './ranking/matches.ts';
import { hasMoreMatchesThan } from './ranking/shortcuts.ts';
import { documentOf } from './ranking/standing.ts';
import { estimatedRows } from './row-count.ts';

const MAX_VALUES = 50;

/** Counts all the hits by each field. Without `hits`, it counts the whole selection. */
export async function countFacets(
  db: Queryable,
  selection: Selection,
  fields: string[],
  hits?: Hits,
): Promise<Record<string, Facet>> {
  if (fields.length === 0) return {};
  const others = [...new Set(fields)].filter((field) => field !== 'tag');
  const isQuick = others.every((field) => isInDocument(field) || isOwnerField(field));
  const values: Sql[] = [];
  if (others.length > 0) values.push((isQuick ? valuesOfAlike : valuesOfEach)(selection, others, hits));
  if (fields.includes('tag')) values.push(templatesOf(selection, hits));

  const rows = await db.query<Facet[number] & { field: string }>(sql`
    SELECT field, value, count
    FROM (
      SELECT field, value, sum(hits)::bigint AS count,
             row_number() OVER (PARTITION BY field ORDER BY sum(hits) DESC, value) AS place
      FROM (${join(values, ' UNION ALL ')}) AS facet
      WHERE value <> ''
      GROUP BY field, value) AS counted
    WHERE place <= ${MAX_VALUES}
    ORDER BY place`);
  const facetOf = (field: string) =>
    rows.filter((row) => row.field === field).map(({ value, count }) => ({ value, count }));
  return Object.fromEntries(fields.map((field) => [field, facetOf(field)]));
}

// Each of the next three gives rows of a `field`, one of its values, and a number of `hits` that have it.

/** For any field. It reads every hit's asset. */
function valuesOfEach(selection: Selection, fields: string[], hits?: Hits): Sql {
  const assets = hits ? hitsOf({ ...selection, readsAsset: true }, hits, sql`asset.*`) : selected(selection);
  const values = fields.map((field) => named(field, valuesOf(field, 'facets')));
  return sql`SELECT field, value, 1 AS hits FROM ${assets} AS asset, LATERAL (${join(values, ' UNION ALL ')}) AS own`;
}

/** For the search document's fields. Hits that agree in all of them are counted first, and taken apart once. */
function valuesOfAlike(selection: Selection, fields: string[], hits?: Hits): Sql {
  const keyAt = (at: number) => new Sql([`key_${at}`]);
  const keys = fields.map((field, at) => sql`${onlyValueOf(field) ?? sql`asset.owners`} AS ${keyAt(at)}`);
  const values = fields.map((field, at) =>
    named(
      field,
      isOwnerField(field) ? namesOfOwners(sql`${keyAt(at)}::jsonb`) : sql`(SELECT ${keyAt(at)} AS value)`,
    ),
  );
  const { orgId, isDeleted, conditions, readsAsset } = selection;
  const documents = sql`(
    SELECT * FROM search_documents AS asset
    WHERE ${allOf([sql`org_id = ${orgId} AND is_deleted = ${isDeleted}`, ...conditions])})`;
  // An index of the assets has their types and services, and is smaller than the documents.
  const all = readsAsset || fields.every(isTypeOrService) ? selected(selection) : documents;
  return sql`
    SELECT field, value, hits
    FROM (SELECT ${join(keys, ', ')}, count(*) AS hits
          FROM ${hits ? hitsOf(selection, hits, sql`document.*`) : all} AS asset
          GROUP BY ${join([...fields.keys()].map(keyAt), ', ')}) AS alike,
    LATERAL (${join(values, ' UNION ALL ')}) AS own`;
}

function templatesOf(selection: Selection, hits?: Hits): Sql {
  // With a text the planner is held to look-ups by key, and needs to be told where to start.
  const tags = hits
    ? sql`${hitsOf(selection, hits, sql`document.id`, mayHaveTags)} AS asset,
          LATERAL (SELECT template_id FROM tags WHERE asset_id = asset.id OFFSET 0) AS tag`
    : sql`${selected(selection)} AS asset JOIN tags ON asset_id = asset.id`;
  return sql`
    SELECT 'tag' AS field, (SELECT urn FROM tag_templates WHERE id = template_id) AS value,
           count(DISTINCT asset.id) AS hits
    FROM ${tags}
    GROUP BY template_id`;
}

const named = (field: string, values: Sql) =>
  sql`SELECT ${field}::text AS field, value COLLATE "C" FROM ${values} AS field`;

const selected = (selection: Selection) =>
  sql`(SELECT * FROM assets AS asset WHERE ${allOf(selects(selection))})`;

/** The documents that satisfy a tsquery, or just those with a tag, whichever means fewer look-ups. */
function mayHaveTags(query: Sql): Sql {
  return sql`(
    WITH choice AS MATERIALIZED (SELECT ${hasMoreMatchesThan(estimatedRows('tags'), query)} AS has_fewer_tags)
    SELECT document.*
    FROM (SELECT DISTINCT asset_id FROM tags) AS tag, LATERAL ${documentOf(sql`asset_id`)} AS document
    WHERE (TABLE choice) AND terms @@ ${query}
    UNION ALL
    SELECT * FROM ${documentsWith(query)} AS document WHERE NOT (TABLE choice))`;
}

/** `columns` may come from each hit's `asset` or its `document`. `find` gives the documents for a tsquery. */
function hitsOf(
  selection: Selection,
  { exact, query, tagged }: Hits,
  columns: Sql,
  find = documentsWith,
): Sql {
  const from = (assets: Sql) => sql`${assets} AS asset, LATERAL ${documentOf(sql`asset.id`)} AS document`;
  const isOther = exact.length > 0 ? sql`document.id <> ALL (${exact}::uuid[])` : sql`true`;
  return sql`(
    SELECT ${columns} FROM ${from(sql`(SELECT * FROM assets WHERE id = ANY (${exact}::uuid[]))`)}
    UNION ALL
    SELECT ${columns} FROM ${selectedOf(selection, find(sql`${query ?? null}::tsquery`))} WHERE ${isOther}
    ${tagged ? sql`UNION ALL SELECT ${columns} FROM ${from(tagged)} WHERE ${isOther}` : sql``})`;
}
