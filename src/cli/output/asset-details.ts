import type { Asset, Json, Tag } from '../../client/index.ts';
import { flattenColumns } from '../../model/columns.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { assetHeading, userName, userNames } from './assets.ts';
import { alignedTable } from './table.ts';
import { color } from './terminal.ts';
import { printable } from './text.ts';

const LABEL_WIDTH = 13;
const COLUMN_HEADINGS = [
  { title: 'column' },
  { title: 'type' },
  { title: 'nullable' },
  { title: 'description', shrinks: true },
];

const asText = (value: Json | undefined) =>
  typeof value === 'string' ? value : value == null ? '' : stringifyJson(value);

export function* assetDetails(asset: Asset, tags: Tag[]): Generator<string> {
  const columns = [...flattenColumns(asset.data)];
  const data = Object.entries(asset.data).filter(([key]) => key !== 'columns' || columns.length === 0);
  const facts: Record<string, string[]> = {
    name: [asset.name],
    description: asset.description.trim().split(/\r?\n/),
    url: [asset.url],
    owners: [userNames(asset.owners)],
    labels: Object.entries(asset.labels).map(([key, value]) => `${key}=${value}`),
    tags: tags.map(describeTag),
    data: data.map(([key, value]) => `${key}: ${asText(value)}`),
    pinned: asset.pins.map((path) => path.join('.')),
    'last probe': asset.probes.slice(0, 1).map(({ status, timestamp }) => `${status} at ${timestamp}`),
    version: [`${asset.version}, by ${userName(asset.updated_by)} at ${asset.updated_at}`],
    id: [asset.id],
  };

  yield assetHeading(asset) + (asset.is_deleted ? color.red(' deleted') : '');
  for (const [label, lines] of Object.entries(facts)) {
    if (!lines.some(Boolean)) continue;
    for (const [index, line] of lines.entries()) {
      yield color.dim((index === 0 ? label : '').padEnd(LABEL_WIDTH)) + printable(line);
    }
  }
  if (columns.length > 0) yield '';
  yield* alignedTable(
    COLUMN_HEADINGS,
    columns.map(([name, { data_type, type, is_nullable, description }]) =>
      [name, data_type ?? type, is_nullable, description].map(asText),
    ),
  );
}

function describeTag({ template_urn, column, tag_values }: Tag): string {
  const values = tag_values.map(({ field_urn, field_value }) => `${field_urn}=${field_value}`);
  return `${template_urn}${column && ` on ${column}`}: ${values.join(', ')}`;
}
