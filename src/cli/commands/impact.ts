import type { Command } from 'commander';
import type { Asset } from '../../client/index.ts';
import { flattenColumns } from '../../model/columns.ts';
import { quote } from '../../platform/errors.ts';
import { connect } from '../connection.ts';
import { type AssetFlags, assetCommand, choiceOf, positiveInteger } from '../flags.ts';
import { IMPACT_COLUMNS } from '../output/assets.ts';
import { printList } from '../output/list.ts';
import { note, printJson, warn } from '../output/terminal.ts';

export function addImpactCommand(program: Command): void {
  assetCommand(program, 'impact', 'List the assets and owners that a change would reach')
    .option('--column <name>', 'a change to this column only')
    .option('--level <count>', 'go at most this many edges away', positiveInteger)
    .action(async (id: string, flags: AssetFlags & { column?: string; level?: number }) => {
      const { column, level } = flags;
      const client = connect(flags);
      if (column)
        warnIfUnknown(column, await client.assets.get(id, { ...choiceOf(flags), include_deleted: true }));
      const impact = await client.lineage.impact(id, { ...choiceOf(flags), column, level });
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

/** A mistyped column reaches nothing, which looks like good news. One that was dropped may still be read. */
function warnIfUnknown(column: string, { urn, data }: Asset): void {
  const names = [...flattenColumns(data).keys()].map((name) => name.toLowerCase());
  if (names.length > 0 && !names.includes(column.toLowerCase()))
    warn(urn, `has no column ${quote(column)} now; check the spelling`);
}
