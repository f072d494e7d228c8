import { sql } from '../platform/database/sql.ts';
import { ApiError } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { compareTimestamps } from '../platform/time.ts';
import type { TagField } from '../tags/schema.ts';
import { mergeFields, UNASSIGNED } from '../tags/templates/merge-fields.ts';
import { rememberTemplate, type TemplateRow, toTemplate } from '../tags/templates/read.ts';
import { refuseIfTagsWouldBreak } from '../tags/templates/write.ts';
import type { ImportOutcome, ParsedItem } from './schema.ts';
import { assignIds, earliest, type Importer, type ImportSession, latest, type Result } from './session.ts';

type Item = ParsedItem<'templates'>;

export const importTemplates: Importer<'templates'> = async (session, items) => {
  const results: Result[] = [];
  for (const item of items) {
    try {
      results.push({ outcome: await importTemplate(session, item) });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      results.push(error);
    }
  }
  return results;
};

/** Of two templates with one URN, the one that was edited later stands. It gains the other's extra fields. */
async function importTemplate(session: ImportSession, item: Item): Promise<ImportOutcome['outcome']> {
  const { context, tx, caller, now } = session;
  const isIt = sql`org_id = ${caller.orgId} AND urn = ${item.urn}`;
  const [[before], [once]] = await Promise.all([
    tx.query<TemplateRow>(sql`
      SELECT id, urn, display_name, description, fields, propagate, created_at, updated_at
      FROM tag_templates WHERE ${isIt} FOR UPDATE`),
    tx.query(sql`SELECT FROM tag_template_history WHERE ${isIt} AND created_at = ${item.created_at} LIMIT 1`),
  ]);
  // It was imported, and has been deleted here since.
  if (once && !before) return 'unchanged';

  const at = earliest([latest([item.updated_at, ...item.fields.map(({ updated_at }) => updated_at)]), now]);
  const isNewer = !before || compareTimestamps(at, before.updated_at) > 0;
  if (once && !isNewer) return 'unchanged';
  const stored = before?.fields ?? [];
  const sent = item.fields.filter(({ urn }) => isNewer || !stored.some((field) => field.urn === urn));
  const merged = mergeFields(
    stored,
    sent.map(({ id: _, ...field }) => field),
    at,
  );
  if (before) await refuseIfTagsWouldBreak(tx, before, merged);
  const { urn, display_name, description = '' } = isNewer ? item : before;
  const edit = { display_name, description, fields: await withIds(session, merged, item) };
  if (before && jsonEqual(before, { ...before, ...edit })) return 'unchanged';

  const dates = { created_at: item.created_at, updated_at: isNewer ? at : now };
  tx.send(sql`
    INSERT INTO tag_templates (org_id, urn, display_name, description, fields, propagate, created_at, updated_at)
    VALUES (${caller.orgId}, ${urn}, ${display_name}, ${description}, ${stringifyJson(edit.fields)}, false,
            ${dates.created_at}, ${dates.updated_at})
    ON CONFLICT (org_id, urn) DO UPDATE
      SET display_name = excluded.display_name, description = excluded.description, fields = excluded.fields,
          updated_at = excluded.updated_at`);
  tx.send(rememberTemplate(caller.orgId, urn));
  const data = { template: { urn, ...edit }, ...(before && { previous: toTemplate(before) }) };
  context.journal.record(tx, { caller, action: 'template.import', data });
  return before ? 'updated' : 'created';
}

/** Clients name a tag's fields by id, so a new field keeps its own unless the organization has used it. */
async function withIds({ tx, caller }: ImportSession, fields: TagField[], item: Item): Promise<TagField[]> {
  const added = fields.filter(({ id }) => id === UNASSIGNED);
  const given = added.map(({ urn }) => item.fields.find((field) => field.urn === urn));
  const used = await tx.query<{ id: number }>(sql`
    SELECT DISTINCT (field ->> 'id')::integer AS id
    FROM tag_template_history, jsonb_array_elements(fields) AS field
    WHERE org_id = ${caller.orgId}`);
  const wishes = given.map((field) => field?.id);
  const ids = await assignIds(tx, 'tag_field_ids', wishes, new Set(used.map(({ id }) => id)));
  return fields.map((field) => {
    const index = added.indexOf(field);
    const { created_at, updated_at } = given[index] ?? field;
    return { ...field, id: ids[index] ?? field.id, created_at, updated_at };
  });
}
