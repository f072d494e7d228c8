import type { ImportItem } from '../../imports/schema.ts';
import { quote } from '../../platform/errors.ts';
import type { Timestamp } from '../../platform/time.ts';
import { utcTime } from './snapshot.ts';
import { HOLDER, type Reading, type Source } from './source.ts';

const EPOCH = "'1970-01-01T00:00:00Z'";

/** A missing time is the same in every run, or each would take the row for newer than the last. */
const datesOf = (table: string) => {
  const [created, updated] = [utcTime(`${table}.created_at`), utcTime(`${table}.updated_at`)];
  return `'created_at', coalesce(${created}, ${updated}, ${EPOCH}), 'updated_at', coalesce(${updated}, ${created}, ${EPOCH})`;
};

export async function* readTemplates({ snapshot, tables }: Source): Reading<'templates'> {
  if (!tables.templates) return;
  const rows = snapshot.rows<{ item: ImportItem<'templates'> }>(`
    SELECT json_build_object(
      'urn', urn, 'display_name', coalesce(nullif(display_name, ''), urn), 'description', description,
      'fields', coalesce(fields, '[]'), ${datesOf('template')}) AS item
    FROM ${tables.templates} AS template
    LEFT JOIN (
      SELECT template_urn, max(id) AS last_id, json_agg(json_build_object(
        'id', id, 'urn', urn, 'display_name', display_name, 'description', description, 'data_type', data_type,
        'options', array_remove(string_to_array(options, ','), ''), 'required', required, ${datesOf('field')}
      ) ORDER BY id) AS fields
      FROM tag_template_fields AS field GROUP BY template_urn
    ) AS field ON template_urn = urn
    ORDER BY last_id DESC, urn`);
  for await (const { item } of rows) yield { place: `template ${quote(item.urn)}`, item };
}

interface TagRow {
  asset: ImportItem<'tags'>['asset'] | null;
  /** As `tags` has it: an id, a URN or anything else. */
  asset_id: string;
  template_urn: string | null;
  /** Newest first. */
  values: {
    field_urn: string;
    data_type: string;
    value: string;
    created_at: Timestamp;
    updated_at: Timestamp;
  }[];
}

/** Compass has a row for each value. A tag is an asset's values of one template. */
export async function* readTags({ snapshot, tables }: Source): Reading<'tags'> {
  if (!tables.tagValues) return;
  const rows = snapshot.rows<TagRow>(`
    SELECT CASE WHEN asset.id IS NOT NULL THEN ${HOLDER} END AS asset, tag.*
    FROM (
      SELECT coalesce(by_id.id::text, by_urn.id::text, tag.asset_id) AS asset_id, template_urn,
             json_agg(json_build_object(
               'field_urn', field.urn, 'data_type', data_type, 'value', value, ${datesOf('tag')}
             ) ORDER BY tag.updated_at DESC NULLS LAST, tag.id DESC) AS values
      FROM ${tables.tagValues} AS tag
      LEFT JOIN tag_template_fields AS field ON field.id = tag.field_id
      LEFT JOIN ${tables.assets} AS by_id ON by_id.id::text = lower(trim(tag.asset_id))
      LEFT JOIN (SELECT DISTINCT ON (urn) id, urn FROM ${tables.assets} AS asset ORDER BY urn, id) AS by_urn
        ON by_urn.urn = tag.asset_id
      GROUP BY 1, 2
    ) AS tag
    LEFT JOIN ${tables.assets} AS asset ON asset.id::text = tag.asset_id
    ORDER BY 2, 3`);
  for await (const { asset, asset_id, template_urn, values } of rows) {
    const place = `tag ${quote(template_urn ?? '')} of ${asset?.urn ?? quote(asset_id)}`;
    if (!template_urn)
      yield {
        place,
        error: 'its template is gone, or row-level security hides it; connect as the owner of the tables',
      };
    else if (!asset) yield { place, error: 'no asset has this id or URN' };
    else {
      const newest = new Map<string, TagRow['values'][number]>();
      for (const one of values) {
        if (!newest.has(one.field_urn)) newest.set(one.field_urn, one);
        else
          yield {
            place,
            error: `${quote(one.field_urn)} is set by id and by URN, and ${quote(one.value)} is older`,
          };
      }
      const typed = [...newest.values()].map(({ data_type, value, ...rest }) => ({
        ...rest,
        value: fromGoText(data_type, value),
      }));
      yield { place, item: { asset, template_urn, values: typed } };
    }
  }
}

const GO_TIME = /^(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d(?:\.\d+)?) ([+-]\d\d)(\d\d)\b/;

/** Values are stored as Go prints them. The server reads a number such as `2.5e+06` as it is. */
export function fromGoText(dataType: string, text: string): string | boolean {
  if (dataType === 'boolean' && /^[tf01]$/i.test(text)) return /[t1]/i.test(text);
  const [, date, time, hours, minutes] = (dataType === 'datetime' && GO_TIME.exec(text)) || [];
  return date ? `${date}T${time}${hours}:${minutes}` : text;
}
