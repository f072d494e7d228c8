import { z } from 'zod';
import { DEFAULT_MAX_EDGES } from '../lineage/walk.ts';
import { assetChoice } from '../model/schemas/asset.ts';
import type { Database } from '../platform/database/database.ts';
import { sql } from '../platform/database/sql.ts';
import { findAssetHead } from '../store/find.ts';
import { inheritedTags } from './inheritance/inherit.ts';
import { asOfField, selectTags } from './read-tags.ts';
import { columnName, type Tag } from './schema.ts';

export const assetTagsQuery = assetChoice.extend({
  column: columnName.optional(),
  as_of: asOfField,
  inherited: z.boolean().default(false).describe('Add the upstream tags of templates that propagate'),
  max_edges: z
    .int()
    .min(1)
    .max(DEFAULT_MAX_EDGES)
    .default(DEFAULT_MAX_EDGES)
    .describe('With inherited: how many of the nearest edges to follow'),
});

/** An asset's own tags, and after them the inherited ones if they are asked for. */
export function tagsOfAsset(db: Database, orgId: string, id: string, query: z.output<typeof assetTagsQuery>) {
  const isWanted = ({ column }: Tag) => !query.column || column === query.column;
  return db.snapshot(
    async (tx) => {
      const asset = await findAssetHead(tx, orgId, { ...query, id, include_deleted: true });
      const own = (await selectTags(tx, sql`tag.asset_id = ${asset.id}`, { asOf: query.as_of })).map(
        ({ tag }) => tag,
      );
      if (!query.inherited) return { data: own.filter(isWanted) };
      const { data, truncated } = await inheritedTags(
        tx,
        orgId,
        asset,
        { maxEdges: query.max_edges },
        query.as_of,
      );
      return { data: [...own, ...data].filter(isWanted), truncated };
    },
    { byKey: true },
  );
}
