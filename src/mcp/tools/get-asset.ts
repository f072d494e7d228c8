import { z } from 'zod';
import type { Tag } from '../../client/index.ts';
import { type Column, flattenColumns, isNullable, typeOf } from '../../model/columns.ts';
import { findAsset } from '../find-asset.ts';
import { clip } from '../fit.ts';
import {
  assetArguments,
  brief,
  identityFields,
  identityOf,
  nameOf,
  namesOf,
  orNothing,
  text,
  texts,
  timeArgument,
} from '../shapes.ts';
import { defineTool } from '../tool.ts';

const columnShape = z.object({
  name: z.string(),
  data_type: text,
  is_nullable: z.boolean().optional(),
  description: text,
});
const tagShape = z.object({ template: z.string(), column: text, values: texts, inherited_from: text });

export const getAsset = defineTool({
  name: 'get_asset',
  title: 'Read an asset',
  description:
    "An asset's description, owners, columns, tags and latest run or check, now or as it stood at a past time.",
  input: z.strictObject({
    ...assetArguments,
    as_of: timeArgument('Read it as it stood then'),
    column: text.describe('Only columns whose name contains this, and their tags'),
    column_offset: z.int().min(0).default(0).describe('Columns to skip, in a wide table'),
  }),
  output: z.object({
    ...identityFields,
    name: z.string(),
    is_deleted: z.boolean().optional(),
    description: text,
    url: text,
    owners: texts,
    version: z.string(),
    updated_at: z.string(),
    updated_by: z.string(),
    last_probe: text,
    column_count: z.int(),
    columns: z.array(columnShape),
    tags: z.array(tagShape).optional(),
    labels: texts,
    data: texts.describe('Whatever else its sources say'),
  }),
  forMore: 'Use column or column_offset for other columns.',

  async run(input, client) {
    const { as_of, column_offset } = input;
    const asset = await findAsset(client, input);
    const tags = asset.is_deleted ? [] : await client.tags.ofAsset(asset.id, { as_of, inherited: true });
    const columns = [...flattenColumns(asset.data)];
    const isWanted = (name: string) => name.toLowerCase().includes(input.column?.toLowerCase() ?? '');
    const data = Object.entries(asset.data).filter(([key]) => key !== 'columns' || columns.length === 0);
    const [probe] = asset.probes;
    return {
      ...identityOf(asset),
      name: asset.name,
      is_deleted: asset.is_deleted || undefined,
      description: orNothing(clip(asset.description, 2000)),
      url: orNothing(clip(asset.url, 500)),
      owners: namesOf(asset.owners),
      version: asset.version,
      updated_at: asset.updated_at,
      updated_by: nameOf(asset.updated_by),
      last_probe: probe && `${brief(probe.status)} at ${probe.timestamp}`,
      column_count: columns.length,
      columns: columns
        .filter(([name]) => isWanted(name))
        .slice(column_offset)
        .map(shortColumn),
      tags: orNothing(tags.filter(({ column }) => !column || isWanted(column)).map(shortTag)),
      labels: orNothing(Object.entries(asset.labels).map(([key, value]) => brief(`${key}=${value}`))),
      data: orNothing(data.map(([key, value]) => `${brief(key)}: ${brief(value, 300)}`)),
    };
  },
});

function shortColumn([name, column]: [string, Column]): z.output<typeof columnShape> {
  const type = typeOf(column);
  return {
    name,
    data_type: type && brief(type),
    is_nullable: isNullable(column),
    description: column.description ? brief(column.description, 300) : undefined,
  };
}

function shortTag({ template_urn, column, tag_values, inherited_from }: Tag): z.output<typeof tagShape> {
  return {
    template: template_urn,
    column: orNothing(column),
    values: orNothing(tag_values.map(({ field_urn, field_value }) => `${field_urn}=${brief(field_value)}`)),
    inherited_from: inherited_from?.urn,
  };
}
