import { z } from 'zod';
import { describeAsset, type Identity, identityOf } from '../model/identity.ts';
import { indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { notFound, quote } from '../platform/errors.ts';
import { isUuid } from '../platform/http/fields.ts';
import { cursorPageQuery, cutPage, decodeCursor } from '../platform/http/paging.ts';
import { storableText } from '../platform/json/text.ts';
import { type AssetReference, findAssetHead } from '../store/find.ts';
import type { StoredValues } from './merge-values.ts';
import { findTemplate, type TemplateRow, templatesWithIds } from './read-templates.ts';
import type { Tag, TagTemplate } from './schema.ts';

/** A tag with the identity of its asset. */
export interface TagRow extends Identity {
  asset_id: string;
  template_id: number;
  column: string;
  field_values: StoredValues;
}

/** A `TagRow`, from tables called `tag` and `asset`. */
export const TAG_COLUMNS = sql`
  tag.asset_id, tag.template_id, tag.column_name AS "column", tag.field_values,
  asset.urn, asset.type, asset.service`;

/** How a route names one tag. */
export interface TagReference extends AssetReference {
  template_urn: string;
  column?: string;
}

export function valuesOf(template: TagTemplate, stored: StoredValues): Tag['tag_values'] {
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

export function toTag(template: TagTemplate, row: TagRow): Tag {
  return {
    asset_id: row.asset_id,
    template_urn: template.urn,
    column: row.column,
    tag_values: valuesOf(template, row.field_values),
    template_display_name: template.display_name,
    template_description: template.description,
  };
}

/** Finds one tag, or refuses with 404. To change it, `db` must be a transaction. */
export async function findTag(
  db: Queryable,
  orgId: string,
  reference: TagReference,
  purpose: 'read' | 'change',
) {
  const { template_urn, column = '' } = reference;
  const asset = await findAssetHead(db, orgId, reference);
  const template = await findTemplate(db, orgId, template_urn, purpose === 'change' ? 'use' : 'read');
  const [tag] = await db.query<TagRow>(sql`
    SELECT ${TAG_COLUMNS}
    FROM tags AS tag JOIN assets AS asset ON asset.id = tag.asset_id
    WHERE tag.asset_id = ${asset.id} AND tag.template_id = ${template.id} AND tag.column_name = ${column}
    ${purpose === 'change' ? sql`FOR UPDATE OF tag` : sql``}`);
  if (tag) return { template, tag };
  throw notFound(`${describeHolder(asset, column)} has no tag ${quote(template_urn)}`);
}

export function describeHolder(asset: Identity, column: string): string {
  return `${column && `the column ${quote(column)} of `}the asset ${describeAsset(asset)}`;
}

/** Tags in the order of their key, each with its template. `db` must be a snapshot, for the two to agree. */
export async function selectTags(db: Queryable, condition: Sql, limit = sql``) {
  const rows = await db.query<TagRow>(sql`
    SELECT ${TAG_COLUMNS}
    FROM tags AS tag JOIN assets AS asset ON asset.id = tag.asset_id
    WHERE ${condition}
    ORDER BY tag.asset_id, tag.template_id, tag.column_name
    ${limit}`);
  if (rows.length === 0) return [];
  const ids = new Set(rows.map((row) => row.template_id));
  const templates = indexBy(await templatesWithIds(db, [...ids]), ({ id }) => id);
  return rows.map((row) => ({ row, tag: toTag(templates.get(row.template_id) as TemplateRow, row) }));
}

export const tagListQuery = cursorPageQuery.extend({
  template_urn: z.string().optional(),
  include_deleted: z.boolean().default(false).describe('Also list the tags of deleted assets'),
});

const position = z.tuple([z.string().refine(isUuid), z.int(), z.string().transform(storableText)]);

export async function listTags(db: Queryable, orgId: string, query: z.output<typeof tagListQuery>) {
  const last = query.cursor ? decodeCursor(query.cursor, position) : undefined;
  const template = query.template_urn && (await findTemplate(db, orgId, query.template_urn, 'read'));
  const found = await selectTags(
    db,
    allOf([
      sql`tag.org_id = ${orgId}`,
      template && sql`tag.template_id = ${template.id}`,
      !query.include_deleted && sql`NOT asset.is_deleted`,
      // The bound is repeated for assets, since PostgreSQL does not carry it across the join.
      last && sql`(tag.asset_id, tag.template_id, tag.column_name) > (${last[0]}, ${last[1]}, ${last[2]})`,
      last && sql`asset.id >= ${last[0]}`,
    ]),
    sql`LIMIT ${query.size + 1} OFFSET ${last ? 0 : query.offset}`,
  );
  const page = cutPage(found, query.size, ({ row }) => [row.asset_id, row.template_id, row.column]);
  return { ...page, data: page.data.map(({ row, tag }) => ({ ...tag, ...identityOf(row) })) };
}
