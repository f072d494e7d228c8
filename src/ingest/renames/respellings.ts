import type { ColumnRename } from '../../model/changelog/renames.ts';
import { pairNames } from '../../model/column-names.ts';
import { columnsByName } from '../../model/columns.ts';
import { indexBy } from '../../platform/collections.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { Listing, Statements } from '../statements/statement.ts';

/**
 * The columns whose names an origin has changed only in letter case, as the first inspection does when a file
 * wrote `STATUS` for `status`. That corrects the catalog, and breaks nothing unless the system had the old name.
 */
export function findRespellings(before: JsonObject, after: JsonObject, earlier: Statements): ColumnRename[] {
  const inspections = [...earlier.values()].flatMap(({ inspected }) => inspected?.listing ?? []);
  return [...within(before, after, inspections, '', '')];
}

function* within(
  before: JsonObject,
  after: JsonObject,
  inspections: Listing[],
  oldPrefix: string,
  prefix: string,
): Generator<ColumnRename> {
  const [old, columns] = [columnsByName(before.columns), columnsByName(after.columns)];
  if (!old || !columns) return;
  const seen = inspections.map((listing) => indexBy(listing.columns, ({ name }) => name));
  for (const [name, was] of pairNames(columns.keys(), old.keys())) {
    const [from, to] = [oldPrefix + was, prefix + name];
    if (was !== name) yield { from, to, isCorrection: !seen.some((listed) => listed.has(was)) };
    const column = columns.get(name) as JsonObject;
    if (!column.columns) continue;
    const nested = seen.flatMap((listed) => listed.get(was)?.nested ?? []);
    yield* within(old.get(was) as JsonObject, column, nested, `${from}.`, `${to}.`);
  }
}
