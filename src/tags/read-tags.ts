import { z } from 'zod';
import { describeAsset, type Identity, identityOf } from '../model/identity.ts';
import { indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { notFound, quote } from '../platform/errors.ts';
import { isUuid, timestampInput } from '../platform/http/fields.ts';
import { fitting, readPage } from '../platform/http/pages.ts';
import { cursorPageQuery, decodeCursor, encodeCursor } from '../platform/http/paging.ts';
import { storableText } from '../platform/json/text.ts';
import type { Timestamp } from '../platform/time.ts';
import { mapInTurns } from '../platform/turns.ts';
import { assetsAsOf } from '../store/as-of.ts';
import { type AssetReference, findAssetHead } from '../store/find.ts';
import { tagsAsOf, templatesAsOf } from './as-of.ts';
import type { StoredValues } from './merge-values.ts';
import type { Tag, TagTemplate } from './schema.ts';
import { findTemplate, type TemplateRow, templatesWithIds } from './templates/read.ts';

export interface HeldTag {
  asset_id: string;
  template_id: number;
  column: string;
  field_values: StoredValues;
}

/** A tag with the identity of its asset. */
export type TagRow = HeldTag & Identity;

/** Tells apart the tags of one asset. */
export const tagKey = (tag: Pick<HeldTag, 'template_id' | 'column'>) => `${tag.template_id} ${tag.column}`;

/** A `TagRow`, from tables called `tag` and `asset`. */
export const TAG_COLUMNS = sql`
  tag.asset_id, tag.template_id, tag.column_name AS "column", tag.field_values,
  asset.urn, asset.type, asset.service`;

/** How a route names one tag. */
export interface TagReference extends AssetReference {
  template_urn: string;
  column?: string;
}

function valuesOf(template: Pick<TagTemplate, 'fields'>, stored: StoredValues): Tag['tag_values'] {
  return template.fields.flatMap((field) => {
    const entry = stored[field.id];
    if (!entry) return [];
    return {
      field_id: field.id,
      field_value: entry.value,
      field_urn: field.urn,
      field_display_name: field.display_name,
      field_description: field.description,
      field_data_type: field.data_type,
      field_options: field.options,
      field_required: field.required,
      created_at: entry.created_at,
      updated_at: entry.updated_at,
    };
  });
}

export function valuesByUrn(template: Pick<TagTemplate, 'fields'>, stored: StoredValues) {
  return Object.fromEntries(valuesOf(template, stored).map((value) => [value.field_urn, value.field_value]));
}

export function toTag(template: TagTemplate, row: Omit<HeldTag, 'template_id'>): Tag {
  return {
    asset_id: row.asset_id,
    template_urn: template.urn,
    column: row.column,
    tag_values: valuesOf(template, row.field_values),
    template_display_name: template.display_name,
    template_description: template.description,
  };
}

/** Finds one tag, or refuses with 404. `db` must be a snapshot. */
export async function findTag(db: Queryable, orgId: string, reference: TagReference): Promise<Tag> {
  const { template_urn, column = '', as_of } = reference;
  const asset = await findAssetHead(db, orgId, reference);
  const ofTemplate = await isOfTemplate(db, orgId, template_urn, as_of);
  const condition = sql`tag.asset_id = ${asset.id} AND ${ofTemplate} AND tag.column_name = ${column}`;
  const [found] = await selectTags(db, condition, { asOf: as_of });
  if (found) return found.tag;
  throw noSuchTag(asset, column, template_urn);
}

export const noSuchTag = (asset: Identity, column: string, templateUrn: string) =>
  notFound(`${describeHolder(asset, column)} has no tag ${quote(templateUrn)}`);

/** In the past, the URN may be that of a template which has since been deleted. */
async function isOfTemplate(db: Queryable, orgId: string, urn: string, asOf: Timestamp | undefined) {
  if (!asOf) return sql`tag.template_id = ${(await findTemplate(db, orgId, urn, 'read')).id}`;
  return sql`tag.template_id IN (
    SELECT id FROM ${templatesAsOf(asOf)} AS template WHERE org_id = ${orgId} AND urn = ${urn})`;
}

/** The tags that these assets have now. With `lock`, their templates cannot change until the transaction ends. */
export function loadTags(tx: Queryable, assetIds: string[], { lock }: { lock: boolean }): Promise<HeldTag[]> {
  return tx.query(sql`
    SELECT tag.* FROM unnest(${assetIds}::uuid[]) AS asset (id), LATERAL (
      SELECT asset_id, template_id, column_name AS "column", field_values FROM tags WHERE asset_id = asset.id OFFSET 0
    ) AS tag, LATERAL (
      SELECT FROM tag_templates WHERE id = tag.template_id LIMIT 1 ${lock ? sql`FOR SHARE` : sql``}
    ) AS template`);
}

export function describeHolder(asset: Identity, column: string): string {
  return `${column && `the column ${quote(column)} of `}the asset ${describeAsset(asset)}`;
}

const tagsWhere = (condition: Sql, asOf: Timestamp | undefined) => sql`
  SELECT ${TAG_COLUMNS}
  FROM ${tagsAsOf(asOf)} AS tag JOIN ${assetsAsOf(asOf)} AS asset ON asset.id = tag.asset_id
  WHERE ${condition}
  ORDER BY tag.asset_id, tag.template_id, tag.column_name`;

/** Tags in the order of their key, each with its template. `db` must be a snapshot, for the two to agree. */
export async function selectTags(
  db: Queryable,
  condition: Sql,
  { asOf, limit = sql`` }: { asOf?: Timestamp; limit?: Sql } = {},
) {
  return withTemplates(db, await db.query<TagRow>(sql`${tagsWhere(condition, asOf)} ${limit}`), asOf);
}

async function withTemplates(db: Queryable, rows: TagRow[], asOf: Timestamp | undefined) {
  if (rows.length === 0) return [];
  const ids = new Set(rows.map((row) => row.template_id));
  const templates = indexBy(await templatesWithIds(db, [...ids], { asOf }), ({ id }) => id);
  return mapInTurns(rows, (row) => ({ row, tag: toTag(templates.get(row.template_id) as TemplateRow, row) }));
}

export const asOfField = timestampInput.optional().describe('Read tags as they stood at this time');

export const tagListQuery = cursorPageQuery.extend({
  as_of: asOfField,
  template_urn: z.string().optional(),
  include_deleted: z.boolean().default(false).describe('Also list the tags of deleted assets'),
});

const position = z.tuple([z.string().refine(isUuid), z.int(), z.string().transform(storableText)]);

export async function listTags(db: Queryable, orgId: string, query: z.output<typeof tagListQuery>) {
  const last = query.cursor ? decodeCursor(query.cursor, position) : undefined;
  const { template_urn, as_of } = query;
  const condition = allOf([
    sql`tag.org_id = ${orgId}`,
    template_urn && (await isOfTemplate(db, orgId, template_urn, as_of)),
    !query.include_deleted && sql`NOT asset.is_deleted`,
    // The bound is repeated for assets, since PostgreSQL does not carry it across the join.
    last && sql`(tag.asset_id, tag.template_id, tag.column_name) > (${last[0]}, ${last[1]}, ${last[2]})`,
    last && sql`asset.id >= ${last[0]}`,
  ]);
  const positionOf = (row: TagRow) => [row.asset_id, row.template_id, row.column];
  const page = await readPage(db, tagsWhere(condition, as_of), query, positionOf);
  // Each tag repeats its template's descriptions, so it may be far larger than its row.
  const found = await withTemplates(db, page.data, as_of);
  const data = await fitting(found.map(({ row, tag }) => ({ ...tag, ...identityOf(row) })));
  const isCut = data.length < found.length;
  return {
    data,
    next_cursor: isCut ? encodeCursor(positionOf(page.data[data.length - 1] as TagRow)) : page.next_cursor,
  };
}
