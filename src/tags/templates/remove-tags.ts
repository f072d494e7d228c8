import type { Journal } from '../../audit/journal.ts';
import type { Caller } from '../../platform/caller.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { openChangesets } from '../../versions/write-log.ts';
import { readClock } from '../save-tags.ts';
import type { TemplateRow } from './read.ts';

/**
 * Writes what `saveTags` would for the removal of every tag of a template: history, logged writes and
 * audit rows. It stays inside PostgreSQL, because a template may have millions of tags. The caller holds
 * the template's lock, and deletes the tags in a later step before the commit.
 */
export async function recordRemovalOfTags(
  tx: Transaction,
  journal: Journal,
  caller: Caller,
  template: TemplateRow,
) {
  const at = await readClock(tx);
  const changeset = caller.changeset?.id ?? null;
  tx.send(sql`
    INSERT INTO tag_history (org_id, asset_id, template_id, column_name, at, actor, changeset)
    SELECT org_id, asset_id, template_id, column_name, ${at}, ${caller.actor}, ${changeset}
    FROM tags WHERE template_id = ${template.id}`);
  tx.send(sql`
    INSERT INTO asset_writes (org_id, asset_id, at, has_edges, is_breaking, may_break, outcome, actor, origin,
                              changeset, tags)
    SELECT org_id, asset_id, ${at}, false, false, false, 'updated', ${caller.actor}, '', ${changeset},
           json_agg(json_build_object('template_id', template_id, 'column', column_name, 'before', field_values))
    FROM tags WHERE template_id = ${template.id}
    GROUP BY org_id, asset_id`);
  openChangesets(tx, caller.orgId, [{ caller, at }]);

  const urnsById = JSON.stringify(Object.fromEntries(template.fields.map(({ id, urn }) => [id, urn])));
  const rows = sql`
    SELECT asset_id, jsonb_build_object(
      'asset_id', asset_id, 'urn', urn, 'type', type, 'service', service,
      'template_urn', ${template.urn}::text, 'column', column_name,
      'values', (SELECT coalesce(jsonb_object_agg(${urnsById}::jsonb ->> key, value -> 'value'), '{}')
                 FROM jsonb_each(field_values))) AS data
    FROM tags JOIN assets ON assets.id = asset_id
    WHERE template_id = ${template.id}`;
  journal.recordEach(tx, { caller, action: 'tag.delete', rows });
}
