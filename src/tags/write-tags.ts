import type { WriteContext } from '../audit/journal.ts';
import { flattenColumns } from '../model/columns.ts';
import { type Caller, requireWriterOf } from '../platform/caller.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import { ApiError, conflict, type ErrorDetail, invalidFields, quote } from '../platform/errors.ts';
import { type Conditions, requireConditions } from '../platform/http/conditions.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { findAsset, findAssetHead } from '../store/find.ts';
import type { AssetRow } from '../store/rows.ts';
import { mergeValues, type StoredValues } from './merge-values.ts';
import { describeHolder, noSuchTag, type TagReference, toTag } from './read-tags.ts';
import { readClock, saveTags } from './save-tags.ts';
import type { TagValueInput } from './schema.ts';
import { findTemplate, type TemplateRow } from './templates/read.ts';

interface TagEdit extends TagReference {
  tag_values: TagValueInput[];
}

export function createTag({ db, journal }: WriteContext, caller: Caller, edit: TagEdit) {
  return db.transaction(async (tx) => {
    const { asset, template, column, at, values } = await checkNewTag(tx, caller, edit);
    if (await valuesNow(tx, asset, template, column)) {
      throw conflict(
        `${describeHolder(asset, column)} has the tag ${quote(template.urn)} already; PUT edits it`,
      );
    }
    saveTags(tx, journal, [{ caller, at, asset, template, column, after: values }]);
    return toTag(template, { asset_id: asset.id, column, field_values: values });
  });
}

export function editTag(
  { db, journal }: WriteContext,
  caller: Caller,
  edit: TagEdit,
  conditions: Conditions,
) {
  return db.transaction(async (tx) => {
    const tag = await lockTag(tx, caller, edit, conditions);
    const { asset, template, column, before, at } = tag;
    const { values, problems } = mergeValues(template.fields, before, edit.tag_values, at);
    if (problems.length > 0) throw invalidFields(problems);
    if (!jsonEqual(values, before)) saveTags(tx, journal, [{ ...tag, after: values }]);
    return toTag(template, { asset_id: asset.id, column, field_values: values });
  });
}

export function deleteTag(
  { db, journal }: WriteContext,
  caller: Caller,
  reference: TagReference,
  conditions: Conditions,
) {
  return db.transaction(async (tx) => {
    saveTags(tx, journal, [await lockTag(tx, caller, { ...reference, include_deleted: true }, conditions)]);
  });
}

async function lockTag(tx: Queryable, caller: Caller, reference: TagReference, conditions: Conditions) {
  const { template_urn, column = '' } = reference;
  const asset = await lockAsset(tx, caller, reference);
  const template = await findTemplate(tx, caller.orgId, template_urn, 'use');
  const before = await valuesNow(tx, asset, template, column);
  if (!before) throw noSuchTag(asset, column, template_urn);
  requireWriterOf(caller, asset.service);
  requireConditions(conditions, toTag(template, { asset_id: asset.id, column, field_values: before }), 'tag');
  return { caller, asset, template, column, before, at: await readClock(tx) };
}

/** The write path takes the same lock, so a tag's change cannot cross a rename of its column, or an undo. */
async function lockAsset(tx: Queryable, { orgId }: Caller, reference: TagReference): Promise<AssetRow> {
  const { id } = await findAssetHead(tx, orgId, reference);
  await tx.query(sql`SELECT FROM assets WHERE id = ${id} FOR NO KEY UPDATE`);
  return findAsset(tx, orgId, { id, include_deleted: reference.include_deleted });
}

async function valuesNow(tx: Queryable, asset: AssetRow, template: TemplateRow, column: string) {
  const [tag] = await tx.query<{ field_values: StoredValues }>(sql`
    SELECT field_values FROM tags
    WHERE asset_id = ${asset.id} AND template_id = ${template.id} AND column_name = ${column}`);
  return tag?.field_values;
}

/** Reports every problem at once: as a 404 if the asset or the template is missing, else as a 400. */
async function checkNewTag(tx: Queryable, caller: Caller, edit: TagEdit) {
  const { template_urn, column = '', tag_values } = edit;
  const problems: ErrorDetail[] = [];
  const noteMissing = (path: string) => (error: unknown) => {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
    problems.push({ path, message: error.message });
    return undefined;
  };

  const asset = await lockAsset(tx, caller, edit).catch(noteMissing('asset_id'));
  if (asset) requireWriterOf(caller, asset.service);
  if (asset && column) problems.push(...problemsOfColumn(asset, column));
  const template = await findTemplate(tx, caller.orgId, template_urn, 'use').catch(
    noteMissing('template_urn'),
  );
  const at = await readClock(tx);
  const merged = template && mergeValues(template.fields, {}, tag_values, at);
  problems.push(...(merged?.problems ?? []));

  if (!asset || !template || !merged) {
    const { message, details } = invalidFields(problems);
    throw new ApiError(404, message, details);
  }
  if (problems.length > 0) throw invalidFields(problems);
  return { asset, template, column, at, values: merged.values };
}

function problemsOfColumn(asset: AssetRow, column: string): ErrorDetail[] {
  if (flattenColumns(asset.data).has(column)) return [];
  const message = `${quote(column)} is not a name in the asset's data.columns; write a nested one as parent.child`;
  return [{ path: 'column', message }];
}
