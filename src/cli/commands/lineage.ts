import { type Command, Option } from 'commander';
import type { Client, Direction, Lineage, LineageQuery } from '../../client/index.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { connect } from '../connection.ts';
import { type AssetFlags, assetCommand, choiceOf, positiveInteger, withAsOfFlag } from '../flags.ts';
import { assetHeading } from '../output/assets.ts';
import { dot, mermaid } from '../output/lineage-diagrams.ts';
import { lineageTree } from '../output/lineage-tree.ts';
import { note, print, printJson } from '../output/terminal.ts';

interface Flags extends AssetFlags {
  direction?: Direction;
  level?: number;
  asOf?: string;
  includeDeleted?: boolean;
  format: 'tree' | 'mermaid' | 'dot';
}

const DIRECTIONS = ['upstream', 'downstream'] as const;

export function addLineageCommand(program: Command): void {
  withAsOfFlag(assetCommand(program, 'lineage', 'Show what feeds an asset, and what it feeds'))
    .addOption(new Option('--direction <direction>', 'only one way').choices(DIRECTIONS))
    .option('--level <count>', 'go at most this many edges away', positiveInteger)
    .option('--include-deleted', 'go through deleted assets too')
    .addOption(
      new Option('--format <format>', 'how to draw it')
        .choices(['tree', 'mermaid', 'dot'])
        .default('tree')
        .conflicts('json'),
    )
    .action(async (id: string, flags: Flags) => {
      const { direction, level, asOf: as_of, includeDeleted: include_deleted } = flags;
      const graph = await readGraph(connect(flags), id, {
        ...choiceOf(flags),
        direction,
        level,
        as_of,
        include_deleted,
      });
      if (flags.json) await printJson(graph);
      else await print({ tree, mermaid, dot }[flags.format](graph, direction ? [direction] : DIRECTIONS));
      if (graph.truncated) note('The graph is too large to show whole; --level or --direction narrows it.');
    });
}

/** The lineage route takes only URNs, and answers a mistyped one with an empty graph. */
async function readGraph(client: Client, id: string, query: LineageQuery): Promise<Lineage> {
  const graph = await client.lineage.get(id, query);
  if (graph.nodes.length > 0 && (graph.data.length > 0 || query.include_deleted)) return graph;
  const { as_of, include_deleted } = query;
  const { urn, type, service } = await client.assets.get(id, { ...choiceOf(query), as_of, include_deleted });
  return isUuid(id) ? client.lineage.get(urn, { ...query, type, service }) : graph;
}

function* tree({ nodes, data }: Lineage, directions: readonly Direction[]): Generator<string> {
  for (const root of nodes.filter(({ distance }) => distance === 0)) {
    yield assetHeading(root);
    for (const direction of directions) yield* ['', ...lineageTree(root, data, direction)];
  }
}
