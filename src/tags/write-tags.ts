import type { WriteContext } from '../audit/journal.ts';
import { flattenColumns } from '../model/columns.ts';
import { identityOf } from '../model/identity.ts';
import { type Caller, requireWriterOf } from '../platform/caller.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { ApiError, conflict, type ErrorDetail, invalidFields, quote } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { findAsset } from '../store/find.ts';
import type { AssetRow } from '../store/rows.ts';
import { tagEntry } from './audit-entry.ts';
import { mergeValues } from './merge-values.ts';
import { describeHolder, findTag, type TagReference, type TagRow, toTag } from './read-tags.ts';
import { findTemplate } from './read-templates.ts';
import type { TagValueInput } from './schema.ts';

interface TagChange extends TagReference {
  tag_values: TagValueInput[];
}

export function createTag({ db, journal }: WriteContext, caller: Caller, change: TagChange) {
  return db.transaction(async (tx) => {
    const { template, tag } = await checkNewTag(tx, caller, change);
    const [created] = await tx.query(sql`
      INSERT INTO tags (org_id, asset_id, template_id, column_name, field_values)
      VALUES (${caller.orgId}, ${tag.asset_id}, ${template.id}, ${tag.column}, ${stringifyJson(tag.field_values)})
      ON CONFLICT DO NOTHING
      RETURNING true`);
    if (!created) {
      throw conflict(
        `${describeHolder(tag, tag.column)} has the tag ${quote(template.urn)} already; PUT edits it`,
      );
    }
    journal.record(tx, tagEntry(caller, 'tag.create', template, tag));
    return toTag(template, tag);
  });
}

export function editTag({ db, journal }: WriteContext, caller: Caller, change: TagChange) {
  return db.transaction(async (tx) => {
    const { template, tag: before } = await findTag(tx, caller.orgId, change, 'change');
    requireWriterOf(caller, before.service);
    const now = new Date().toISOString();
    const { values, problems } = mergeValues(template.fields, before.field_values, change.tag_values, now);
    if (problems.length > 0) throw invalidFields(problems);
    const after = { ...before, field_values: values };
    if (!jsonEqual(values, before.field_values)) {
      tx.send(sql`UPDATE tags SET field_values = ${stringifyJson(values)} WHERE ${isTag(after)}`);
      journal.record(tx, tagEntry(caller, 'tag.update', template, after, before.field_values));
    }
    return toTag(template, after);
  });
}

export function deleteTag({ db, journal }: WriteContext, caller: Caller, reference: TagReference) {
  return db.transaction(async (tx) => {
    const { template, tag } = await findTag(
      tx,
      caller.orgId,
      { ...reference, include_deleted: true },
      'change',
    );
    requireWriterOf(caller, tag.service);
    tx.send(sql`DELETE FROM tags WHERE ${isTag(tag)}`);
    journal.record(tx, tagEntry(caller, 'tag.delete', template, tag));
  });
}

function isTag({ asset_id, template_id, column }: TagRow): Sql {
  return sql`asset_id = ${asset_id} AND template_id = ${template_id} AND column_name = ${column}`;
}

/** Reports every problem at once: as a 404 if the asset or the template is missing, else as a 400. */
async function checkNewTag(tx: Queryable, caller: Caller, change: TagChange) {
  const { template_urn, column = '', tag_values } = change;
  const problems: ErrorDetail[] = [];
  const noteMissing = (path: string) => (error: unknown) => {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
    problems.push({ path, message: error.message });
    return undefined;
  };

  const asset = await findAsset(tx, caller.orgId, change).catch(noteMissing('asset_id'));
  if (asset) requireWriterOf(caller, asset.service);
  if (asset && column) problems.push(...problemsOfColumn(asset, column));
  const template = await findTemplate(tx, caller.orgId, template_urn, 'use').catch(
    noteMissing('template_urn'),
  );
  const merged = template && mergeValues(template.fields, {}, tag_values, new Date().toISOString());
  problems.push(...(merged?.problems ?? []));

  if (!asset || !template || !merged) {
    const { message, details } = invalidFields(problems);
    throw new ApiError(404, message, details);
  }
  if (problems.length > 0) throw invalidFields(problems);
  const key = { asset_id: asset.id, template_id: template.id, column };
  return { template, tag: { ...key, ...identityOf(asset), field_values: merged.values } };
}

function problemsOfColumn(asset: AssetRow, column: string): ErrorDetail[] {
  if (flattenColumns(asset.data).has(column)) return [];
  const message = `${quote(column)} is not a name in the asset's data.columns; write a nested one as parent.child`;
  return [{ path: 'column', message }];
}
