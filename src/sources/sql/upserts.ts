import type { UpsertBody } from '../../ingest/schema.ts';
import { findBreakingChanges } from '../../model/changelog/breaking.ts';
import type { Column } from '../../model/columns.ts';
import { NO_CONTENT } from '../../model/content.ts';
import { identityOf } from '../../model/identity.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import type { BreakingChange } from '../../model/schemas/version.ts';
import { nestColumns } from '../../model/types/nesting.ts';
import { indexBy } from '../../platform/collections.ts';
import { known } from '../../platform/json/loose.ts';
import { ORIGIN, type StoredTable } from './catalog.ts';
import type { Step } from './step.ts';
import { DELETED, fromCatalog, type ScriptColumn, type ScriptTable } from './table.ts';
import { spelledAsStored } from './types.ts';
import { upstreamsOf } from './upstreams.ts';

export interface ScriptUpsert {
  place: string;
  body: UpsertBody;
  /** What the statements break, for a check. The catalog may not see it all, as when it never knew the column. */
  breaking?: BreakingChange[];
  isCollateral?: boolean;
}

type State = Pick<Step, 'tables' | 'catalog' | 'drops' | 'absent'>;

/** The net effect of the scripts: one request for each asset. Renames go first, since others use the new names. */
export async function scriptUpserts(state: State): Promise<ScriptUpsert[]> {
  const { tables, drops } = state;
  const [renames, others]: [ScriptUpsert[], ScriptUpsert[]] = [[], []];
  const renamedAway = new Set<string>();
  for (const table of tables.now.values()) {
    if (!table.place || table.made?.isTemporary) continue;
    const oldKey = nameKey(table.stored ?? table.dataset);
    // A name that is there before and after stays the same asset, whichever table has it now.
    const isOldNameGone = table.stored !== undefined && !tables.now.has(oldKey) && !renamedAway.has(oldKey);
    const isRenamed = isOldNameGone && !tables.before.has(table.key);
    if (isRenamed) renamedAway.add(oldKey);
    const stored = isRenamed ? table.stored : tables.before.get(table.key)?.stored;
    (isRenamed ? renames : others).push(await upsertOf(table, stored, isRenamed, state));
  }
  const gone = [...tables.before].filter(([key]) => !tables.now.has(key) && !renamedAway.has(key));
  const deletions = gone.map(([key, { stored }]): ScriptUpsert => {
    const asset = identityOf(stored as StoredTable);
    return {
      place: asset.urn,
      ...drops.get(key),
      body: { asset, origin: ORIGIN, dropped: true },
      breaking: [DELETED],
    };
  });
  return [...renames, ...others, ...deletions, ...(await changesToAbsent(state))];
}

/** These write nothing. They let a check list the readers of a table that only those readers have told of. */
async function changesToAbsent({ absent, tables, catalog }: State): Promise<ScriptUpsert[]> {
  const found: ScriptUpsert[] = [];
  for (const [key, { dataset, place = '', unlisted }] of absent) {
    if (unlisted.length === 0 || tables.now.has(key) || !(await catalog.hasReaders(dataset))) continue;
    const body = { asset: identityOf(dataset), origin: ORIGIN, match_names: true, update_only: true };
    found.push({ place, body, breaking: unlisted });
  }
  return found;
}

/** `stored` is the asset that the request changes, if there is one. */
async function upsertOf(
  table: ScriptTable,
  stored: StoredTable | undefined,
  isRenamed: boolean,
  state: State,
) {
  const { dataset, isComplete } = table;
  const before = stored ? fromCatalog(stored).columns : [];
  const storedColumns = indexBy(before, ({ name }) => name);
  const columns = inStableOrder(table, before).map((column) => ({
    ...column,
    type: spelledAsStored(column.type, storedColumns.get(column.stored?.name ?? column.name)),
  }));
  const renamed_columns = stored === table.stored ? renamedColumns(columns, before) : [];
  const isKnownWhole = isComplete || !table.made;
  const kept = new Set([...columns.map(({ name }) => name), ...renamed_columns.map(({ from }) => from)]);
  const removed = isKnownWhole ? before.filter(({ name }) => !kept.has(name)) : [];
  // Where others' columns are only part of the table, the script speaks for its own alone.
  const stated = isComplete || table.made ? columns : columns.filter(isScripted);
  const upstreams = await upstreamsOf(table, stored, renamed_columns, state);

  const body: UpsertBody = {
    origin: ORIGIN,
    match_names: true,
    asset: {
      ...identityOf(dataset),
      ...((!stored || isRenamed) && { name: dataset.name }),
      ...(stated.length > 0 && { data: { columns: nestColumns(stated.map(describe), dataset.service) } }),
    },
    ...(!isComplete && { partial_columns: true }),
    // Leaving a column out removes it only if a script added it.
    ...(removed.length > 0 && { unset: removed.map(({ name }) => ['data', 'columns', name]) }),
    ...(stored && isRenamed && { renamed_from: identityOf(stored) }),
    ...(renamed_columns.length > 0 && { renamed_columns }),
    ...(upstreams && { upstreams, overwrite_lineage: true }),
  };
  const breaking = stored ? [...table.unlisted, ...reshaped(before, columns, dataset.service)] : [];
  return { place: table.place as string, body, breaking };
}

/** The catalog passes over a declaration that it has heard before, even if an inspection has undone it since. */
function reshaped(before: ScriptColumn[], after: ScriptColumn[], service: string): BreakingChange[] {
  const contentOf = (columns: ScriptColumn[]) => ({
    ...NO_CONTENT,
    data: { columns: columns.map(describe) },
  });
  const changes = findBreakingChanges(contentOf(before), contentOf(after), service);
  return changes.filter(({ kind }) => kind !== 'column_removed');
}

const describe = ({ name, type, nullable }: ScriptColumn) =>
  known({ name, data_type: type, is_nullable: nullable }) as Column;

const isScripted = ({ name, type, nullable, stored }: ScriptColumn) =>
  !stored || name !== stored.name || type !== stored.data_type || nullable !== stored.is_nullable;

/** A second run of a script may take a column out and put it back. That is no reason to reorder the table. */
function inStableOrder({ columns, made }: ScriptTable, before: ScriptColumn[]): ScriptColumn[] {
  const places = new Map(before.map(({ name }, index) => [name, index]));
  const wasPutBack = columns.some(({ name, stored }) => !stored && places.has(name));
  if (made || !wasPutBack || !columns.every(({ name }) => places.has(name))) return columns;
  return columns.toSorted((a, b) => (places.get(a.name) ?? 0) - (places.get(b.name) ?? 0));
}

/** As with tables, a name that is there before and after stays the same column. */
function renamedColumns(columns: ScriptColumn[], before: ScriptColumn[]): { from: string; to: string }[] {
  const [oldNames, newNames] = [before, columns].map((list) => new Set(list.map(({ name }) => name)));
  return columns.flatMap(({ name, stored }) =>
    stored && !newNames?.has(stored.name) && !oldNames?.has(name) ? { from: stored.name, to: name } : [],
  );
}
