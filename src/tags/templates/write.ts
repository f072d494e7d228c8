import type { WriteContext } from '../../audit/journal.ts';
import type { Caller } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import { conflict, quote } from '../../platform/errors.ts';
import { type Conditions, requireConditions } from '../../platform/http/conditions.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import { allows, mayRefuseMore } from '../data-types.ts';
import { readClock } from '../save-tags.ts';
import type { FieldValue, NewTagTemplate, TagField, TagTemplate, TagTemplateEdit } from '../schema.ts';
import { mergeFields, UNASSIGNED } from './merge-fields.ts';
import { findTemplate, rememberTemplate, type TemplateRow, toTemplate } from './read.ts';
import { recordRemovalOfTags } from './remove-tags.ts';

export function createTemplate({ db, journal }: WriteContext, caller: Caller, input: NewTagTemplate) {
  const { urn, display_name, description = '', propagate = false } = input;
  const now = new Date().toISOString();
  // The ids of a template that was read from another catalog mean nothing here.
  const sent = input.fields.map(({ id: _, ...field }) => field);
  const unnumbered = mergeFields([], sent, now);

  return db.transaction(async (tx): Promise<TagTemplate> => {
    const fields = await assignIds(tx, unnumbered);
    const [created] = await tx.query(sql`
      INSERT INTO tag_templates (org_id, urn, display_name, description, fields, propagate, created_at, updated_at)
      VALUES (${caller.orgId}, ${urn}, ${display_name}, ${description}, ${stringifyJson(fields)}, ${propagate},
              ${now}, ${now})
      ON CONFLICT (org_id, urn) DO NOTHING
      RETURNING id`);
    if (!created) throw conflict(`a tag template with the URN ${quote(urn)} exists already; PUT edits it`);
    tx.send(rememberTemplate(caller.orgId, urn));
    const template = { urn, display_name, description, fields, propagate, created_at: now, updated_at: now };
    journal.record(tx, { caller, action: 'template.create', data: { template } });
    return template;
  });
}

export function editTemplate(
  { db, journal }: WriteContext,
  caller: Caller,
  urn: string,
  edit: TagTemplateEdit,
  conditions: Conditions,
) {
  return db.transaction(async (tx): Promise<TagTemplate> => {
    const before = await findTemplate(tx, caller.orgId, urn, 'change');
    requireConditions(conditions, toTemplate(before), 'template');
    const now = await readClock(tx);
    const fields = await assignIds(tx, mergeFields(before.fields, edit.fields ?? [], now));
    const after = { ...before, ...edit, fields };
    if (jsonEqual(before, after)) return toTemplate(before);

    await refuseIfTagsWouldBreak(tx, before, fields);
    tx.send(sql`
      UPDATE tag_templates
      SET display_name = ${after.display_name}, description = ${after.description},
          fields = ${stringifyJson(fields)}, propagate = ${after.propagate}, updated_at = ${now}
      WHERE id = ${before.id}`);
    tx.send(rememberTemplate(caller.orgId, urn));
    const template = toTemplate({ ...after, updated_at: now });
    const data = { template, previous: toTemplate(before) };
    journal.record(tx, { caller, action: 'template.update', data });
    return template;
  });
}

export function deleteTemplate(
  { db, journal }: WriteContext,
  caller: Caller,
  urn: string,
  { force, conditions }: { force: boolean; conditions: Conditions },
) {
  return db.transaction(async (tx) => {
    const template = await findTemplate(tx, caller.orgId, urn, 'change');
    requireConditions(conditions, toTemplate(template), 'template');
    if (!force) await refuseIfUsed(tx, template);
    else if (await isUsed(tx, template)) await recordRemovalOfTags(tx, journal, caller, template);
    journal.record(tx, { caller, action: 'template.delete', data: { template: toTemplate(template) } });
    // After the journal's steps, which read the tags.
    tx.beforeCommit(() => {
      tx.send(sql`DELETE FROM tags WHERE template_id = ${template.id}`);
      tx.send(sql`DELETE FROM tag_templates WHERE id = ${template.id}`);
    });
  });
}

async function isUsed(tx: Queryable, template: TemplateRow): Promise<boolean> {
  return (await tx.query(sql`SELECT FROM tags WHERE template_id = ${template.id} LIMIT 1`)).length > 0;
}

async function assignIds(tx: Queryable, fields: TagField[]): Promise<TagField[]> {
  const numbered = await tx.query<{ id: number }>(sql`
    SELECT CASE WHEN id = ${UNASSIGNED} THEN nextval('tag_field_ids') ELSE id END AS id
    FROM unnest(${fields.map(({ id }) => id)}::integer[]) AS field (id)`);
  return fields.map((field, index) => ({ ...field, ...numbered[index] }));
}

async function refuseIfUsed(tx: Queryable, template: TemplateRow): Promise<void> {
  const [usage] = await tx.query<{ count: number }>(sql`
    SELECT count(*) FROM tags WHERE template_id = ${template.id}`);
  if (usage?.count) {
    throw conflict(
      `the template ${quote(template.urn)} is used by ${countTags(usage.count)}; force=true deletes its tags too`,
    );
  }
}

export async function refuseIfTagsWouldBreak(tx: Queryable, template: TemplateRow, fields: TagField[]) {
  // Checking reads every different value of these fields, which a new description need not cause.
  const changed = fields.filter((field, index) => mayRefuseMore(field, template.fields[index]));
  if (changed.length === 0) return;
  const groups = await tx.query<{ held: (FieldValue | null)[]; count: number }>(sql`
    SELECT (SELECT jsonb_agg(field_values -> id -> 'value' ORDER BY position)
            FROM unnest(${changed.map(({ id }) => id)}::text[]) WITH ORDINALITY AS field (id, position)) AS held,
           count(*)
    FROM tags
    WHERE template_id = ${template.id}
    GROUP BY held`);

  let total = 0;
  const byField = new Map<string, number>();
  for (const { held, count } of groups) {
    const unfit = changed.filter((field, index) => !allows(field, held[index] ?? null));
    if (unfit.length > 0) total += count;
    for (const { urn } of unfit) byField.set(urn, (byField.get(urn) ?? 0) + count);
  }
  if (total === 0) return;
  throw conflict(
    `this edit would make ${countTags(total)} invalid; first change their values of ${[...byField.keys()].map(quote).join(', ')}`,
    [...byField].map(([urn, count]) => ({
      path: 'fields',
      message: `${quote(urn)} would not fit ${countTags(count)}`,
    })),
  );
}

const countTags = (count: number) => (count === 1 ? '1 tag' : `${count} tags`);
