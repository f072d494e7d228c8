import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../../platform/database/sql.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { readOffsetPage } from '../../platform/http/pages.ts';
import type { CursorQuery } from '../../platform/http/paging.ts';
import type { Timestamp } from '../../platform/time.ts';
import { templatesAsOf } from '../as-of.ts';
import type { TagTemplate } from '../schema.ts';

export interface TemplateRow extends TagTemplate {
  id: number;
}

const COLUMNS = sql`id, urn, display_name, description, fields, propagate, created_at, updated_at`;

/**
 * Whoever writes a tag holds its template's row shared, and whoever changes a template holds it alone.
 * So a tag is always checked against the template that stands when the tag commits.
 */
const LOCKS = { read: sql``, use: sql`FOR SHARE`, change: sql`FOR UPDATE` };

export async function findTemplate(
  db: Queryable,
  orgId: string,
  urn: string,
  purpose: keyof typeof LOCKS,
): Promise<TemplateRow> {
  const [template] = await db.query<TemplateRow>(sql`
    SELECT ${COLUMNS} FROM tag_templates WHERE org_id = ${orgId} AND urn = ${urn} ${LOCKS[purpose]}`);
  if (template) return template;
  throw notFound(`no tag template has the URN ${quote(urn)}`);
}

export async function listTemplates(db: Queryable, orgId: string, query: CursorQuery & { urn?: string }) {
  const templates = sql`
    SELECT ${COLUMNS} FROM tag_templates
    WHERE ${allOf([sql`org_id = ${orgId}`, query.urn && sql`urn = ${query.urn}`])}
    ORDER BY urn`;
  const page = await readOffsetPage<TemplateRow>(db, templates, query);
  return { ...page, data: page.data.map(toTemplate) };
}

export function templatesWithIds(
  db: Queryable,
  ids: number[],
  { asOf, purpose = 'read' }: { asOf?: Timestamp; purpose?: keyof typeof LOCKS } = {},
): Promise<TemplateRow[]> {
  return db.query(sql`
    SELECT ${COLUMNS} FROM ${templatesAsOf(asOf)} AS template WHERE id = ANY (${ids}::bigint[]) ${LOCKS[purpose]}`);
}

/** Copies a template's new state into its history. */
export function rememberTemplate(orgId: string, urn: string): Sql {
  return sql`
    INSERT INTO tag_template_history (org_id, began_at, ${COLUMNS})
    SELECT org_id,
           CASE WHEN EXISTS (SELECT FROM tag_template_history WHERE id = template.id) THEN updated_at
                ELSE '-infinity' END,
           ${COLUMNS}
    FROM tag_templates AS template
    WHERE org_id = ${orgId} AND urn = ${urn}`;
}

export function toTemplate({ id: _, ...template }: TemplateRow): TagTemplate {
  return template;
}
