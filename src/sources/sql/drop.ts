import type { Dataset } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import type { Action } from '../../sql/script/statements.ts';
import type { Mapping } from '../../sql/types.ts';
import { pathOf } from './session.ts';
import type { Step } from './step.ts';
import { DELETED, isWithin, type ScriptColumn, type ScriptTable, unknownTable } from './table.ts';

type Of<Kind> = Extract<Action, { kind: Kind }>;

export const notFound = ({ urn }: Dataset) =>
  `${urn} is not in the catalog; if this was not imported before, check --namespace and --database`;

/** Stands in for a table that the catalog lacks. It may have readers all the same, which name it in their lineage. */
export function absentTable(dataset: Dataset, { absent, place }: Step): ScriptTable {
  const key = nameKey(dataset);
  if (!absent.has(key)) absent.set(key, { ...unknownTable(dataset), place });
  return absent.get(key) as ScriptTable;
}

export async function drop({ tables: names, ifExists, cascade }: Of<'drop'>, step: Step): Promise<void> {
  const going: ScriptTable[] = [];
  for (const name of names) {
    if (step.tables.isUnknownTemporary(name)) continue;
    const { dataset, table, isPartition } = await step.tables.find(name, step.session);
    if (isPartition) continue;
    if (table) going.push(table);
    else {
      absentTable(dataset, step).unlisted.push(DELETED);
      step.tables.remove(nameKey(dataset));
    }
    if (!table && !ifExists) step.warn(notFound(dataset));
  }
  await dropTables(going, cascade, step);
}

async function dropTables(
  named: ScriptTable[],
  cascade: boolean,
  step: Step,
  isCollateral = false,
): Promise<void> {
  const going = new Set(named);
  for (const table of going)
    for (const view of cascade ? await viewsOn(table, undefined, step) : []) going.add(view);
  const asked = new Set(isCollateral ? [] : named);
  for (const table of going) removeTable(table, step, !asked.has(table));
}

export function removeTable(table: ScriptTable, { tables, drops, place }: Step, isCollateral = false): void {
  for (const key of [table.key, nameKey(table.stored ?? table.dataset)])
    drops.set(key, { place, isCollateral });
  tables.remove(table.key);
}

/** `DROP COLUMN … CASCADE` takes the views that use the column, and the views on those. */
export async function dropViewsUsing(table: ScriptTable, column: ScriptColumn, step: Step): Promise<void> {
  await dropTables(await viewsOn(table, column, step), true, step, true);
}

/** A view whose use of the column is not known stays, and so is reported as a reader. */
async function viewsOn(
  table: ScriptTable,
  column: ScriptColumn | undefined,
  step: Step,
): Promise<ScriptTable[]> {
  const { tables, catalog } = step;
  const uses = (mappings: Mapping[] | { from: string }[] | undefined, name: string | undefined) =>
    !column || (name !== undefined && mappings?.some(({ from }) => isWithin(from, name)));
  const edges = table.stored ? await catalog.boundViewsOn(table.stored) : [];
  const stored = edges.filter(({ columns }) => uses(columns, column?.stored?.name)).map(({ asset }) => asset);
  await tables.load(stored);
  return [
    ...stored
      .flatMap((view) => tables.before.get(nameKey(view)) ?? [])
      .filter((view) => tables.isPresent(view)),
    ...tables
      .readersOf(table.key)
      .filter(({ made, reads }) => made?.isBound && uses(reads.get(table.key), column?.name)),
  ];
}

/** Drops or renames a schema or a database. */
export async function changeContainer(
  { level, name, to, cascade }: Of<'container'>,
  step: Step,
): Promise<void> {
  const { tables, session, catalog } = step;
  const container = session.container(level, name);
  await tables.load(await catalog.tablesIn(container));
  const prefix = `${container.name}.`.toLowerCase();
  const held = [...tables.now.values()].filter(
    ({ dataset, made }) => !made?.isTemporary && pathOf(dataset).toLowerCase().startsWith(prefix),
  );
  if (!to) return dropTables(held, cascade, step);
  const moves = held.map(({ key, dataset }) => ({
    from: key,
    to: session.moved(dataset, session.container(level, to), container),
  }));
  await tables.load(moves.map((move) => move.to));
  for (const table of held) {
    table.place = step.place;
    step.drops.set(table.key, { place: step.place, isCollateral: false });
  }
  tables.rename(moves);
}
