import type { Command } from 'commander';
import { connect } from '../connection.ts';
import { type AssetFlags, assetCommand, choiceOf, positiveInteger } from '../flags.ts';
import { IMPACT_COLUMNS } from '../output/assets.ts';
import { printList } from '../output/list.ts';
import { note, printJson } from '../output/terminal.ts';

export function addImpactCommand(program: Command): void {
  assetCommand(program, 'impact', 'List the assets and owners that a change would reach')
    .option('--column <name>', 'a change to this column only')
    .option('--level <count>', 'go at most this many edges away', positiveInteger)
    .action(async (id: string, flags: AssetFlags & { column?: string; level?: number }) => {
      const { column, level } = flags;
      const impact = await connect(flags).lineage.impact(id, { ...choiceOf(flags), column, level });
      if (flags.json) return printJson(impact);
      await printList(
        IMPACT_COLUMNS,
        impact.data,
        {},
        'It reaches no other asset that the catalog knows of.',
      );
      if (impact.truncated) note('It reaches more than these, which are the nearest.');
    });
}
