import { z } from 'zod';
import { findAsset, unknownColumnWarning } from '../find-asset.ts';
import { assetArguments, impactedShape, impactList, text } from '../shapes.ts';
import { defineTool } from '../tool.ts';

export const getImpact = defineTool({
  name: 'get_impact',
  title: 'List what a change would reach',
  description:
    'The assets and owners downstream of an asset or of one column, nearest first. ' +
    'Call it before dropping, renaming or retyping a column or a table.',
  input: z.strictObject({
    ...assetArguments,
    column: text.describe('A change to this column only; dotted if nested'),
    depth: z.int().min(0).default(0).describe('How many edges away to go; 0 means to the end'),
    offset: z.int().min(0).default(0).describe('Assets to skip, in a long list'),
  }),
  output: z.object({
    urn: z.string(),
    warning: text,
    total: z
      .int()
      .describe('Assets reached, shown or not. The catalog knows only the readers that were imported'),
    impacted: z.array(impactedShape),
  }),
  forMore: 'Raise offset by the number shown.',

  async run({ column, depth, offset, ...named }, client) {
    const asset = await findAsset(client, named);
    const { data, truncated } = await client.lineage.impact(asset.id, { column, level: depth });
    return {
      urn: asset.urn,
      warning: unknownColumnWarning(asset, column),
      total: data.length,
      impacted: impactList(data).slice(offset),
      left_out: truncated ? ['It reaches more than total: the walk stopped at its limit.'] : [],
    };
  },
});
