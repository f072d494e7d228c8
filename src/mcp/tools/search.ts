import { z } from 'zod';
import { flattenColumns } from '../../model/columns.ts';
import { clip } from '../fit.ts';
import { identityFields, identityOf, limitArgument, namesOf, orNothing, text, texts } from '../shapes.ts';
import { defineTool } from '../tool.ts';

export const search = defineTool({
  name: 'search',
  title: 'Search the catalog',
  description:
    'Find tables, topics, jobs and dashboards by words in their names, descriptions and columns. Best first. ' +
    'Start here: the other tools take the URNs that this gives.',
  input: z.strictObject({
    text: z.string().default('').describe('Words that must all be found. Empty matches every asset'),
    types: texts.describe('Only these types, such as table, topic, job or dashboard'),
    services: texts.describe('Only these services, such as postgres or kafka'),
    owner: text.describe("Only assets with this owner's email"),
    tag: text.describe('Only assets tagged with this template'),
    labels: z.record(z.string(), z.string()).optional().describe('Only assets with these labels'),
    columns_only: z.boolean().optional().describe("Look only in columns' names and descriptions"),
    limit: limitArgument(10),
    offset: z.int().min(0).default(0),
  }),
  output: z.object({
    assets: z.array(
      z.object({
        ...identityFields,
        name: z.string(),
        description: text,
        owners: texts,
        matching_columns: texts,
      }),
    ),
    hint: text,
  }),
  forMore: 'Raise offset by the number shown, or add words or filters.',

  async run({ text, types, services, owner, tag, labels = {}, columns_only, limit, offset }, client) {
    const byLabel = Object.entries(labels).map(([key, value]) => [`labels.${key}`, value]);
    const { data: hits, next_cursor } = await client.search.find({
      text,
      filter: { type: types, service: services, owner, tag, ...Object.fromEntries(byLabel) },
      'flags.is_column_search': columns_only,
      size: limit + 1,
      offset,
    });
    const words = text.toLowerCase().match(/\S+/g) ?? [];
    const isMatch = (column: string) =>
      words.length > 0 && words.every((word) => column.toLowerCase().includes(word));
    return {
      assets: hits.slice(0, limit).map((asset) => ({
        ...identityOf(asset),
        name: asset.name,
        description: orNothing(clip(asset.description, 200)),
        owners: namesOf(asset.owners),
        matching_columns: orNothing([...flattenColumns(asset.data).keys()].filter(isMatch)),
      })),
      hint: hits.length === 0 ? 'Nothing matches. Try fewer words, or no filters.' : undefined,
      left_out:
        hits.length > limit || next_cursor
          ? ['More assets match. Raise offset by the number shown, or add words or filters.']
          : [],
    };
  },
});
