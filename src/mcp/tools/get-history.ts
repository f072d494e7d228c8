import { z } from 'zod';
import { findAsset } from '../find-asset.ts';
import {
  assetArguments,
  changeLines,
  cursorArgument,
  limitArgument,
  messagesOf,
  nameOf,
  orNothing,
  text,
  texts,
} from '../shapes.ts';
import { defineTool } from '../tool.ts';

export const getHistory = defineTool({
  name: 'get_history',
  title: "Read an asset's history",
  description:
    "An asset's versions, newest first: who changed what and when, and which changes were breaking.",
  input: z.strictObject({
    ...assetArguments,
    breaking_only: z.boolean().optional().describe('Only versions with a breaking change'),
    limit: limitArgument(10),
    cursor: cursorArgument,
  }),
  output: z.object({
    urn: z.string(),
    versions: z.array(
      z.object({ version: z.string(), at: z.string(), by: z.string(), breaking: texts, changes: texts }),
    ),
    next_cursor: text,
  }),
  forMore: 'Lower limit to see more of each version, or give get_asset its time as as_of.',

  async run({ breaking_only, limit, cursor, ...named }, client) {
    const { id, urn } = await findAsset(client, named);
    const page = await client.versions.list(id, {
      breaking: breaking_only || undefined,
      size: limit,
      cursor,
    });
    return {
      urn,
      versions: page.data.map(({ version, updated_at, updated_by, breaking, changelog }) => ({
        version,
        at: updated_at,
        by: nameOf(updated_by),
        breaking: messagesOf(breaking),
        changes: changeLines(changelog),
      })),
      next_cursor: orNothing(page.next_cursor),
      left_out: page.next_cursor ? ['Older versions. Call again with cursor.'] : [],
    };
  },
});
