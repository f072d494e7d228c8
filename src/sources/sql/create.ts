import { type Dataset, foldName } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import { indexBy } from '../../platform/collections.ts';
import { type Flow, passThrough, resolveFeed } from '../../sql/script/flow.ts';
import { type Create, type Feed, feedsOf, type Name, type Write } from '../../sql/script/statements.ts';
import { IncompleteName } from './session.ts';
import type { Step } from './step.ts';
import {
  columnNamed,
  forResolver,
  type ScriptColumn,
  type ScriptTable,
  showName,
  unknownTable,
} from './table.ts';

export async function create(statement: Create, step: Step): Promise<void> {
  const { tables, session, dialect, place } = step;
  const { isView, isBound, isTemporary } = statement;
  const dataset = isTemporary ? undefined : (session.meanings(statement.table)[0] as Dataset);
  await tables.load(dataset ? [dataset] : []);
  const blank = dataset ? unknownTable(dataset) : tables.newTemporary(statement.table);
  const { table: existing, isPartition } = dataset
    ? tables.at(dataset)
    : { table: tables.now.get(blank.key), isPartition: false };
  if (existing && isPartition)
    return write({ kind: 'write', table: statement.table, feeds: feedsOf(statement) }, step);
  if (existing && statement.ifNotExists && existing.isComplete) {
    existing.place ??= place;
    return;
  }

  // A table that is dropped and made again, or replaced, is the same asset.
  const previous = existing ?? tables.before.get(blank.key);
  const isSameAsset = previous?.stored && nameKey(previous.stored) === blank.key;
  const table: ScriptTable = {
    ...blank,
    dataset: tables.before.get(blank.key)?.stored ?? blank.dataset,
    stored: isSameAsset || existing ? previous?.stored : undefined,
    isComplete: true,
    made: { isView, isBound, isTemporary },
    place,
  };
  for (const name of statement.like) {
    const model = (await tables.find(name, session)).table;
    if (!model)
      step.warn(`${showName(name)} is not in the catalog, so the columns taken from it are not known`);
    table.columns.push(
      ...(model?.columns ?? []).map(({ name, type, nullable }) => ({ name, type, nullable })),
    );
    table.isComplete &&= model?.isComplete === true;
  }
  const [feed] = feedsOf(statement);
  const flow =
    feed && (await fill(table, feed, step, existing?.stored !== undefined || isSameAsset === true));
  const columns = [...table.columns, ...statement.columns];
  const listed = new Set(columns.map(({ name }) => name));
  columns.push(...(flow?.columns ?? []).filter((name) => !listed.has(name)).map((name) => ({ name })));
  table.columns = [...indexBy(columns, ({ name }) => name).values()].map((column): ScriptColumn => {
    const earlier = table.stored && previous && columnNamed(previous, column.name, dialect);
    return {
      ...column,
      name: earlier?.name ?? foldName(table.dataset.service, column.name),
      stored: earlier?.stored,
    };
  });
  table.isComplete &&= !flow || flow.complete || feed.into !== 'name';
  if (existing?.made?.isTemporary) tables.remove(existing.key);
  tables.put(table);
}

export async function write({ table: name, feeds }: Write, step: Step): Promise<void> {
  // A temporary table or a variable that was made elsewhere must not become an asset.
  if (step.tables.isUnknownTemporary(name)) return;
  const { dataset, table: existing } = await step.tables.find(name, step.session);
  const table = existing ?? unknownTable(dataset);
  for (const feed of feeds) {
    const { columns } = await fill(table, feed, step, false);
    const added = table.isComplete
      ? []
      : columns.filter((column) => !columnNamed(table, column, step.dialect));
    table.columns.push(...added.map((column) => ({ name: foldName(dataset.service, column) })));
  }
  if (table.reads.size === 0 && !existing) return;
  table.place ??= step.place;
  step.tables.put(table);
}

/** Resolves a query, and records what it reads. `replaces` if it defines anew a table that may have readers. */
async function fill(table: ScriptTable, feed: Feed, step: Step, replaces: boolean): Promise<Flow> {
  const flow = await resolve(feed, table, step);
  const subject = table.dataset.name;
  if (flow.failure)
    step.giveUp(
      `the query of ${subject} could not be read, so it has no mappings: ${flow.failure}`,
      replaces,
    );
  for (const warning of flow.warnings) step.warn(`${subject}: ${warning}`);
  for (const key of [...flow.reads.keys()]) {
    const source = step.tables.now.get(key);
    if (source?.made?.isTemporary) passThrough(flow.reads, key, source.reads);
  }
  for (const [key, mappings] of flow.reads) step.tables.addRead(table, key, mappings);
  return flow;
}

/** The resolver cannot wait for the catalog. If it meets tables that are not loaded yet, it runs again with them. */
async function resolve(feed: Feed, target: ScriptTable, { tables, session, dialect }: Step): Promise<Flow> {
  const unloaded: Dataset[] = [];
  let incomplete: IncompleteName | undefined;
  const findTable = (name: Name) => {
    try {
      const { dataset, table } = tables.peek(name, session);
      if (!table?.made?.isTemporary)
        unloaded.push(...session.meanings(name).filter((one) => !tables.isLoaded(one)));
      return forResolver(table ?? unknownTable(dataset));
    } catch (error) {
      if (!(error instanceof IncompleteName)) throw error;
      incomplete = error;
      return undefined;
    }
  };
  while (true) {
    const flow = resolveFeed(feed, forResolver(target), { dialect, findTable });
    if (incomplete) throw incomplete;
    if (unloaded.length === 0) return flow;
    await tables.load(unloaded.splice(0));
  }
}
