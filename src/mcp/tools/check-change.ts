import { z } from 'zod';
import { checkChanges, type ProposedBody } from '../../check/check.ts';
import type { Client, Impacted, UpsertReply } from '../../client/index.ts';
import { identityKey } from '../../model/identity.ts';
import { groupBy } from '../../platform/collections.ts';
import { assetChangeArguments, readAsset } from '../asset-change.ts';
import { changeLines, impactedShape, impactList, orNothing, texts } from '../shapes.ts';
import { readSql, sqlArguments } from '../sql-change.ts';
import { defineTool, ToolError } from '../tool.ts';

const output = z.object({
  verdict: z
    .enum(['safe', 'breaking', 'unknown'])
    .describe('unknown: some of it could not be judged; see problems'),
  problems: texts,
  reached: z.int().describe('Downstream assets that the breaking changes reach, shown or not'),
  breaking: texts,
  impacted: z.array(impactedShape).optional(),
  warnings: texts,
  changes: texts,
});

export const checkChange = defineTool({
  name: 'check_change',
  title: 'Check a change before making it',
  description:
    'Say what a change would break, and which assets and owners that reaches. Give either sql (a migration, or ' +
    'CREATE OR REPLACE VIEW … AS for a changed query) or asset (how it will look). Nothing is run or written.',
  input: z.strictObject({ ...sqlArguments, ...assetChangeArguments }),
  output,
  forMore: 'Check fewer statements at a time, or page through get_impact for one column.',

  async run({ asset, dropped, sql, ...place }, client, worker) {
    if (asset && !sql) return judge(client, await readAsset(client, asset, dropped));
    if (sql && !asset) return judge(client, await readSql(client, worker, sql, place));
    throw new ToolError('Give either asset or sql, and not both.');
  },
});

const NEW_ASSET = 'would be new to the catalog. If it exists already, find its URN with search';
const NOT_KNOWN = 'the catalog has no such asset, so it may not know its readers. Find its URN with search';

async function judge(client: Client, proposed: { changes: ProposedBody[]; problems: string[] }) {
  const problems = [...proposed.problems];
  const replies: (UpsertReply & { urn?: string })[] = [];
  for (const [index, result] of (await checkChanges(client, proposed.changes)).entries()) {
    const urn = proposed.changes[index]?.body.asset.urn;
    if ('error' in result) problems.push(`${urn}: ${result.error}`);
    else replies.push({ ...result, urn });
  }
  const linesOf = (read: (reply: UpsertReply) => string[] | undefined) =>
    replies.flatMap((reply) => (read(reply) ?? []).map((line) => `${reply.urn}: ${line}`));

  const breaking = linesOf((reply) => reply.breaking.map(({ message }) => message));
  const unjudged = problems.concat(
    linesOf(({ id, outcome }) => (!id && outcome === 'skipped' ? [NOT_KNOWN] : [])),
  );
  const impacted = impactList(mergeImpacts(replies.flatMap(({ impact = [] }) => impact)));
  const isCut = replies.some(({ impact_truncated }) => impact_truncated);
  return {
    verdict: verdictOn(breaking, unjudged),
    problems: orNothing(unjudged),
    reached: impacted.length,
    breaking: orNothing(breaking),
    impacted: orNothing(impacted),
    warnings: orNothing(linesOf(({ warnings }) => warnings)),
    changes: orNothing(
      linesOf(({ outcome, changelog }) => (outcome === 'created' ? [NEW_ASSET] : changeLines(changelog))),
    ),
    left_out: isCut ? ['It reaches more: the walk stopped at its limit.'] : [],
  };
}

function verdictOn(breaking: string[], problems: string[]): z.output<typeof output>['verdict'] {
  if (breaking.length > 0) return 'breaking';
  return problems.length > 0 ? 'unknown' : 'safe';
}

/** One entry for an asset that several changes reach: the nearest, with the columns of all. */
function mergeImpacts(impacted: Impacted[]): Impacted[] {
  return [...groupBy(impacted, identityKey).values()].map((entries) => ({
    ...entries.reduce((nearest, entry) => (entry.distance < nearest.distance ? entry : nearest)),
    columns: [...new Set(entries.flatMap(({ columns }) => columns))],
  }));
}
