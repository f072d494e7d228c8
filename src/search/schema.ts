import { z } from 'zod';
import { assetSchema } from '../model/schemas/asset.ts';
import { queryMap } from '../platform/http/fields.ts';
import { cursorPageQuery, offsetCursor } from '../platform/http/paging.ts';

const MAX_FIELDS = 10;

const fieldMap = queryMap.refine(
  (map) => Object.keys(map).length <= MAX_FIELDS,
  `must name at most ${MAX_FIELDS} fields`,
);
const fieldList = z.array(z.string()).max(MAX_FIELDS);

const filter = fieldMap
  .default({})
  .describe('filter[field]=a,b keeps either exact value: type, service, owner, tag, labels.key, data.path…');
const includeFields = z.array(z.string()).max(100).default([]);

export const searchQuery = z.object({
  text: z.string().trim().default('').describe('Words that must all be found; empty matches every asset'),
  filter,
  query: fieldMap.default({}).describe('query[field]=words finds them in that field, forgiving a typo'),
  rankby: fieldList
    .default([])
    .describe('`readers` or a numeric field to sort by, highest first, or field,value pairs to put first'),
  include_fields: includeFields.describe('Of description, url, labels, owners and data, return only these'),
  facets: fieldList.default([]).describe('Fields, such as type and service, by which to count the hits'),
  ...cursorPageQuery.shape,
  'flags.disable_fuzzy': z.boolean().default(false).describe('Whole words only: no prefixes, no typos'),
  'flags.enable_highlight': z.boolean().default(false).describe('Add the matches as HTML in data._highlight'),
  'flags.is_column_search': z
    .boolean()
    .default(false)
    .describe("Search only columns' names and descriptions"),
});

const facetSchema = z.array(z.object({ value: z.string(), count: z.int() }));

export const searchReply = z.object({
  data: z.array(assetSchema),
  facets: z.record(z.string(), facetSchema).describe('For each field asked for, its commonest values'),
  readers: z
    .record(z.string(), z.int())
    .optional()
    .describe("With rankby=readers: by each hit's id, how many assets read it directly"),
  next_cursor: offsetCursor,
});

export const suggestQuery = z.object({ text: z.string().trim().min(1) });
export const suggestReply = z.object({ data: z.array(z.string()) });

export const groupQuery = z.object({
  // Each field that holds a list multiplies the rows.
  groupby: fieldList.min(1).max(4).describe('Fields to group by; an asset that lacks one is left out'),
  filter,
  include_fields: includeFields.describe('Of description, url, labels, owners and data, also return these'),
  ...cursorPageQuery.shape,
  group_size: z.int().min(1).max(100).default(10).describe('Assets shown in each group'),
});

const groupSchema = z
  .object({
    group_fields: z.array(z.object({ group_key: z.string(), group_value: z.string() })),
    count: z.int().describe('Assets in the group, shown or not'),
    assets: z.array(assetSchema),
  })
  .meta({ id: 'AssetGroup' });

export const groupReply = z.object({ asset_groups: z.array(groupSchema), next_cursor: offsetCursor });

export const syncBody = z.object({
  services: z.array(z.string()).default([]).describe('Empty means every service the caller may write to'),
});

export type SearchQuery = z.output<typeof searchQuery>;
export type SearchReply = z.output<typeof searchReply>;
export type Facet = z.output<typeof facetSchema>;
export type GroupQuery = z.output<typeof groupQuery>;
export type GroupReply = z.output<typeof groupReply>;
export type AssetGroup = z.output<typeof groupSchema>;
