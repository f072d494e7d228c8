import { type Sql, sql } from '../../platform/database/sql.ts';
import { invalid, quote } from '../../platform/errors.ts';

/** Fields that have exactly one value. */
const PLAIN_FIELDS = new Map([
  ['id', sql`asset.id::text`],
  ['urn', sql`asset.urn`],
  ['type', sql`asset.type`],
  ['service', sql`asset.service`],
  ['folder', sql`asset.folder`],
  ['name', sql`asset.name`],
  ['description', sql`asset.description`],
  ['url', sql`asset.url`],
  ['is_deleted', sql`asset.is_deleted::text`],
]);

/** What each of a JSON list of owners is called, as a table with a text column `value`. */
export const namesOfOwners = (owners: Sql) => sql`(
  SELECT coalesce(nullif(lower(owner ->> 'email'), ''), owner ->> 'name', owner ->> 'id') AS value
  FROM jsonb_array_elements(${owners}) AS owner)`;

const TEMPLATES = sql`(
  SELECT DISTINCT (SELECT urn FROM tag_templates WHERE id = tag.template_id) AS value
  FROM tags AS tag WHERE tag.asset_id = asset.id)`;

export const isOwnerField = (field: string) => field === 'owner' || field === 'owners.email';

export const isTypeOrService = (field: string) => field === 'type' || field === 'service';

const labelIn = (field: string) => /^labels\.(.+)$/s.exec(field)?.[1];

/** Whether the search document has the field too, so that the asset need not be read. */
export const isInDocument = (field: string) => isTypeOrService(field) || labelIn(field) !== undefined;

/** A field of the table called `asset`, if it has at most one value. */
export function onlyValueOf(field: string): Sql | undefined {
  const label = labelIn(field);
  return label === undefined ? PLAIN_FIELDS.get(field) : sql`(asset.labels ->> ${label})`;
}

/**
 * A field of the table called `asset`, as a table with a text column `value`. A path that leads through
 * a list, such as `data.columns.name`, has a row for each entry. `parameter` is named in a refusal.
 */
export function valuesOf(field: string, parameter: string): Sql {
  const only = onlyValueOf(field);
  if (only) return sql`(SELECT ${only} AS value)`;
  if (field === 'tag') return TEMPLATES;
  if (isOwnerField(field)) return namesOfOwners(sql`asset.owners`);
  const [, root, path = ''] = /^(data|owners)\.(.+)$/s.exec(field) ?? [];
  if (root) return valuesAt(root === 'data' ? sql`asset.data` : sql`asset.owners`, path);
  const known = [...PLAIN_FIELDS.keys(), 'owner', 'tag', 'labels.<key>'].join(', ');
  throw invalid(parameter, `${quote(field)} is not one of ${known} or data.<path>`);
}

/** A key with dots in it is found as well as a path. */
function valuesAt(document: Sql, path: string): Sql {
  const jsonPath = (keys: string[]) => `$.${keys.map((key) => JSON.stringify(key)).join('.')}[*]`;
  const itemsAt = (keys: string[]) => sql`jsonb_path_query_array(${document}, ${jsonPath(keys)}::jsonpath)`;
  const items = path.includes('.') ? sql`${itemsAt(path.split('.'))} || ${itemsAt([path])}` : itemsAt([path]);
  return sql`(SELECT DISTINCT item #>> '{}' AS value FROM jsonb_array_elements(${items}) AS item)`;
}
