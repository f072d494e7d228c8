import { indexBy } from '../platform/collections.ts';
import { sql } from '../platform/database/sql.ts';
import { ApiError, conflict, notFound, quote } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';
import { mapInTurns } from '../platform/turns.ts';
import type { AssetHead } from '../store/rows.ts';
import { expectation, readValue } from '../tags/data-types.ts';
import type { StoredValues } from '../tags/merge-values.ts';
import { saveTags, type TagChange } from '../tags/save-tags.ts';
import { type TemplateRow, templatesWithIds } from '../tags/templates/read.ts';
import { lockHolders } from './holders.ts';
import type { ParsedItem } from './schema.ts';
import { earliest, type Importer, latest, type Result } from './session.ts';

interface LastEvent {
  asset_id: string;
  template_id: number;
  at: Timestamp;
  field_values: StoredValues | null;
}

/** A tag that was set, edited or removed here later than in the other catalog stays as it is. */
export const importTags: Importer<'tags'> = async (session, items) => {
  const { context, tx, caller, now } = session;
  const holders = await lockHolders(session, items);
  const [ids, events] = await Promise.all([
    tx.query<{ id: number }>(sql`
      SELECT id FROM tag_templates
      WHERE org_id = ${caller.orgId} AND urn = ANY (${items.map((item) => item.template_urn)}::text[])`),
    tx.query<LastEvent>(sql`
      SELECT DISTINCT ON (asset_id, template_id) asset_id, template_id, at, field_values FROM tag_history
      WHERE asset_id = ANY (${holders.flatMap((asset) => (asset instanceof ApiError ? [] : asset.id))}::uuid[])
        AND column_name = ''
      ORDER BY asset_id, template_id, id DESC`),
  ]);
  const locked = await templatesWithIds(
    tx,
    ids.map(({ id }) => id),
    { purpose: 'use' },
  );
  const templates = indexBy(locked, ({ urn }) => urn);
  const lastEvents = indexBy(events, (event) => `${event.asset_id} ${event.template_id}`);
  // The other catalog does not say who set a tag.
  const nobody = { ...caller, actor: '' };
  const changes = new Map<string, TagChange>();

  const results = await mapInTurns(items, (item, index): Result => {
    const [asset, template] = [holders[index] as AssetHead | ApiError, templates.get(item.template_urn)];
    if (asset instanceof ApiError) return asset;
    if (!template) return notFound(`no tag template has the URN ${quote(item.template_urn)}`);
    const key = `${asset.id} ${template.id}`;
    if (changes.has(key)) return conflict('the request names this tag twice');

    const { values: after, left_out } = readValues(template, item);
    const times = Object.values(after).map(({ updated_at }) => updated_at);
    const at = latest([asset.created_at, earliest([latest([asset.created_at, ...times]), now])]);
    const last = lastEvents.get(key);
    const before = last?.field_values ?? undefined;
    const isOvertaken = last && compareTimestamps(last.at, at) > 0;
    if (times.length === 0 || isOvertaken || jsonEqual(before, after))
      return { outcome: 'unchanged', left_out };
    changes.set(key, { caller: nobody, at, asset, template, column: '', before, after, importer: caller });
    return { outcome: before ? 'updated' : 'created', left_out };
  });
  saveTags(tx, context.journal, [...changes.values()]);
  return results;
};

/** A tag that lacks a required field is still carried: to lose it would be worse than to keep it incomplete. */
function readValues(template: TemplateRow, item: ParsedItem<'tags'>) {
  const values: StoredValues = {};
  const left_out: string[] = [];
  for (const { field_urn, value: given, created_at, updated_at } of item.values) {
    const field = template.fields.find(({ urn }) => urn === field_urn);
    const value = field && readValue(field, given);
    if (!field) left_out.push(`the template has no field ${quote(field_urn)}`);
    else if (value !== undefined) values[field.id] = { value, created_at, updated_at };
    else {
      const shown = quote(typeof given === 'string' ? given : stringifyJson(given ?? null));
      left_out.push(`the field ${quote(field_urn)} takes ${expectation(field)}, and not ${shown}`);
    }
  }
  return { values, left_out };
}
