import ms from 'ms';
import { z } from 'zod';
import type { AssetChange } from '../../client/index.ts';
import {
  changeLines,
  cursorArgument,
  identityFields,
  identityOf,
  limitArgument,
  messagesOf,
  orNothing,
  text,
  texts,
  timeArgument,
} from '../shapes.ts';
import { defineTool } from '../tool.ts';

/** A model may not know today's date, so it can also say how long ago. */
function timeOf(since: string): string {
  return /^\d{1,4}[mhdw]$/.test(since)
    ? new Date(Date.now() - ms(since as ms.StringValue)).toISOString()
    : since;
}

export const listChanges = defineTool({
  name: 'list_changes',
  title: 'List recent changes',
  description:
    'What changed across the catalog in a period or in one changeset: the net difference of each asset, ' +
    'the latest first. Use it to find what broke a pipeline. For one asset, use get_history.',
  input: z.strictObject({
    from: text.describe(
      'How long ago, such as 12h or 7d, or a time such as 2026-01-31. 7d unless changeset or to is given',
    ),
    to: timeArgument('Up to this time'),
    changeset: text.describe('Only the writes of this import or apply'),
    breaking_only: z.boolean().optional().describe('Only assets with a breaking change'),
    actor: text.describe("Only this person's or service user's writes"),
    origin: text.describe("Only this source's writes, such as dbt or postgres"),
    types: texts,
    services: texts,
    limit: limitArgument(20),
    cursor: cursorArgument,
  }),
  output: z.object({
    from: text,
    assets: z.array(
      z.object({
        ...identityFields,
        outcome: z.string().describe('created, updated or deleted'),
        renamed_from: text,
        version: z.string(),
        breaking: texts,
        changes: texts,
      }),
    ),
    next_cursor: text,
  }),
  forMore: 'Lower limit to see more of each asset, or use get_history on one.',

  async run({ from: since, breaking_only, limit, ...filters }, client) {
    const start = since ?? (filters.changeset || filters.to ? undefined : '7d');
    const from = start && timeOf(start);
    const page = await client.changes.list({
      ...filters,
      from,
      breaking: breaking_only || undefined,
      size: limit,
    });
    return {
      from,
      assets: page.data.map((change) => ({
        ...identityOf(change),
        outcome: change.outcome,
        renamed_from: change.renamed_from?.urn,
        version: change.to_version,
        breaking: messagesOf(change.breaking),
        changes: orNothing([...(changeLines(change.changelog) ?? []), ...edgeAndTagLines(change)]),
      })),
      next_cursor: orNothing(page.next_cursor),
      left_out: page.next_cursor ? ['Earlier changes. Call again with the same arguments and cursor.'] : [],
    };
  },
});

function edgeAndTagLines({ edges, tags }: AssetChange): string[] {
  return (['removed', 'changed', 'added'] as const).flatMap((verb) => [
    ...edges[verb].map(({ source, target }) => `${verb} the edge from ${source.urn} to ${target.urn}`),
    ...tags[verb].map(
      ({ template_urn, column }) => `${verb} the tag ${template_urn}${column && ` on ${column}`}`,
    ),
  ]);
}
