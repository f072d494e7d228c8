import { type Dataset, foldName } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import type { BreakingChange } from '../../model/schemas/version.ts';
import { quote } from '../../platform/errors.ts';
import type { Alter, Alteration, Position } from '../../sql/script/statements.ts';
import type { Mapping } from '../../sql/types.ts';
import { absentTable, dropViewsUsing, notFound, removeTable } from './drop.ts';
import type { Step } from './step.ts';
import { columnNamed, isWithin, renamedPath, type ScriptColumn, type ScriptTable } from './table.ts';

type Of<Kind> = Extract<Alteration, { kind: Kind }>;

/** Each alteration is lenient about what is there already, so that a second run of a script changes nothing. */
export async function alter({ table: name, ifExists, alterations }: Alter, step: Step): Promise<void> {
  const { tables, session } = step;
  const { dataset, table: found, isPartition } = await tables.find(name, session);
  if (isPartition) return;
  // The script's own statements may have read a table that is not known, and must follow it all the same.
  const table = found ?? absentTable(dataset, step);
  const isRenaming = alterations.some(({ kind }) => kind === 'rename' || kind === 'move');
  if (!found && !ifExists && !isRenaming) step.warn(notFound(dataset));
  const mayBreak = alterations.some(({ kind }) => kind !== 'add');
  table.place = mayBreak ? step.place : (table.place ?? step.place);

  for (const alteration of alterations) {
    if (alteration.kind === 'add') add(table, alteration, step);
    else if (alteration.kind === 'change') change(table, alteration, step);
    else if (alteration.kind === 'drop') await dropColumn(table, alteration, step);
    else if (alteration.kind === 'rename column') renameColumn(table, alteration, step);
    else if (alteration.kind === 'swap') await swap(table, alteration, step);
    else if (table.made?.isTemporary && alteration.kind === 'rename')
      tables.rename([{ from: table.key, to: { ...dataset, name: alteration.to.join('.') } }]);
    else if (alteration.kind === 'rename')
      await rename(table, session.renamed(table.dataset, alteration.to), ifExists, step);
    else
      await rename(
        table,
        session.moved(table.dataset, session.container('schema', alteration.schema)),
        ifExists,
        step,
      );
  }
}

function add(table: ScriptTable, { column, ifNotExists, position }: Of<'add'>, step: Step): void {
  const existing = columnNamed(table, column.name, step.dialect);
  if (existing) {
    if (!ifNotExists) Object.assign(existing, { ...column, name: existing.name });
    return;
  }
  const added = { ...column, name: foldName(table.dataset.service, column.name) };
  table.columns.push(added);
  move(table, added, position, step);
}

function change(table: ScriptTable, { column, ifExists, position }: Of<'change'>, step: Step): void {
  const existing = columnNamed(table, column.name, step.dialect);
  // Without the old type, nothing shows that the new one holds all of its values.
  if (column.type && !existing?.type && (existing ? existing.stored : !table.isComplete))
    noteUnlisted(
      table,
      'type_changed',
      existing?.stored?.name ?? column.name,
      `changed type to ${quote(column.type)}`,
    );
  if (!existing && !ifExists) warnOfMissing(table, column.name, step);
  if (!existing) return;
  existing.type = column.type ?? existing.type;
  existing.nullable = column.nullable ?? existing.nullable;
  move(table, existing, position, step);
}

async function dropColumn(table: ScriptTable, { column: name, ifExists, cascade }: Of<'drop'>, step: Step) {
  const column = columnNamed(table, name, step.dialect);
  if (column && cascade) await dropViewsUsing(table, column, step);
  table.columns = table.columns.filter((other) => other !== column);
  if (!column && !table.isComplete) noteUnlisted(table, 'column_removed', name, 'was removed');
  else if (!column && !ifExists) warnOfMissing(table, name, step);

  const copies = step.tables.readersOf(table.key).filter(({ made }) => !made?.isView);
  for (const reader of copies)
    edit(reader, table.key, (mapping) => (isWithin(mapping.from, name) ? [] : mapping));
  for (const key of table.reads.keys())
    edit(table, key, (mapping) =>
      mapping.to && isWithin(mapping.to, name) ? { from: mapping.from } : mapping,
    );
}

function renameColumn(
  table: ScriptTable,
  { column: name, to: given }: Of<'rename column'>,
  step: Step,
): void {
  const to = foldName(table.dataset.service, given);
  const [column, taken] = [columnNamed(table, name, step.dialect), columnNamed(table, to, step.dialect)];
  if (column && taken && column !== taken) {
    // The catalog has seen this rename already. Its column under the new name is the one to keep.
    table.columns = table.columns.filter((other) => other !== column);
    if (!column.stored) Object.assign(taken, { type: column.type, nullable: column.nullable });
  } else if (column) column.name = taken?.name ?? to;
  else if (!taken && !table.isComplete)
    noteUnlisted(table, 'column_renamed', name, `was renamed to ${quote(to)}`, to);
  else if (!taken) warnOfMissing(table, name, step);

  for (const reader of step.tables.followersOf(table.key))
    edit(reader, table.key, (mapping) => ({ ...mapping, from: renamedPath(mapping.from, name, to) }));
  for (const key of table.reads.keys())
    edit(table, key, (mapping) =>
      mapping.to ? { ...mapping, to: renamedPath(mapping.to, name, to) } : mapping,
    );
}

async function rename(table: ScriptTable, to: Dataset, ifExists: boolean, step: Step): Promise<void> {
  const { tables } = step;
  await tables.load([to]);
  const taken = tables.now.get(nameKey(to));
  if (taken === table) return;
  if (!tables.isPresent(table) && !taken && !ifExists) step.warn(notFound(table.dataset));
  if (!tables.isPresent(table))
    table.unlisted.push({
      kind: 'asset_renamed',
      column: '',
      to: to.urn,
      message: `the asset was renamed to ${quote(to.urn)}`,
    });
  // As with a column: the catalog has seen this rename already.
  if (taken && table.stored && !table.made) return removeTable(table, step);
  step.drops.set(table.key, { place: step.place, isCollateral: false });
  tables.rename([{ from: table.key, to }]);
}

async function swap(table: ScriptTable, { other: name }: Of<'swap'>, step: Step): Promise<void> {
  const { dataset, table: other } = await step.tables.find(name, step.session);
  if (!other || !step.tables.isPresent(table))
    return step.giveUp(notFound(other ? table.dataset : dataset), true);
  other.place = step.place;
  step.tables.rename([
    { from: table.key, to: other.dataset },
    { from: other.key, to: table.dataset },
  ]);
}

function move(
  table: ScriptTable,
  column: ScriptColumn,
  position: Position | undefined,
  { dialect }: Step,
): void {
  const after = typeof position === 'object' ? columnNamed(table, position.after, dialect) : undefined;
  if (position !== 'first' && (!after || after === column)) return;
  table.columns = table.columns.filter((other) => other !== column);
  table.columns.splice(after ? table.columns.indexOf(after) + 1 : 0, 0, column);
}

function edit({ reads }: ScriptTable, key: string, replace: (mapping: Mapping) => Mapping | []): void {
  reads.set(key, reads.get(key)?.flatMap(replace));
}

function noteUnlisted(
  table: ScriptTable,
  kind: BreakingChange['kind'],
  column: string,
  what: string,
  to?: string,
) {
  table.unlisted.push({ kind, column, message: `column ${quote(column)} ${what}`, ...(to && { to }) });
}

function warnOfMissing(table: ScriptTable, column: string, step: Step): void {
  if (table.isComplete)
    step.warn(
      `${table.dataset.name} has no column ${quote(column)}; the statement may have been imported before`,
    );
}
