import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { invalid } from '../platform/errors.ts';
import { timestampInput } from '../platform/http/fields.ts';
import type { Timestamp } from '../platform/time.ts';
import { tagsAsOf, templatesAsOf } from './as-of.ts';
import { READERS } from './data-types.ts';
import { DATA_TYPES } from './schema.ts';

const MAX_LENGTH = 1000;

/**
 * Whether the asset whose id is `assetId`, or one of its columns, has a tag, given as `template` or
 * `template.field:value`.
 */
export function hasTag(orgId: string, assetId: Sql, tag: string, asOf?: Timestamp): Sql {
  if (tag.length > MAX_LENGTH) throw invalid('tag', `must have a length of at most ${MAX_LENGTH}`);
  const readings = rowsOf(readingsOf(tag), { name: 'text', data_type: 'text', value: 'jsonb' });
  const [templates, tags] = [templatesAsOf(asOf), tagsAsOf(asOf)];
  return sql`${assetId} IN (
    SELECT tag.asset_id
    FROM ${templates} AS template JOIN ${tags} AS tag ON tag.template_id = template.id
    WHERE template.org_id = ${orgId} AND template.urn = ${tag}
    UNION ALL
    SELECT tag.asset_id
    FROM ${templates} AS template
    CROSS JOIN jsonb_array_elements(template.fields) AS field
    JOIN ${readings} AS reading
      ON reading.name = template.urn || '.' || (field ->> 'urn') AND reading.data_type = field ->> 'data_type'
    JOIN ${tags} AS tag
      ON tag.template_id = template.id AND tag.field_values -> (field ->> 'id') -> 'value' = reading.value
    WHERE template.org_id = ${orgId})`;
}

/** URNs and values may both hold colons, so each colon is tried as the divider, and each type for the rest. */
function readingsOf(tag: string) {
  return [...tag.matchAll(/:/g)].flatMap(({ index }) => {
    const [name, text] = [tag.slice(0, index), tag.slice(index + 1)];
    return DATA_TYPES.flatMap((data_type) => {
      const value = READERS[data_type](data_type === 'datetime' ? timestampInput.safeParse(text).data : text);
      return value === undefined ? [] : { name, data_type, value };
    });
  });
}
