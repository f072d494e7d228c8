import type { Dataset } from '../../model/names/naming.ts';
import { readScript } from '../../sql/script/read-script.ts';
import type { Statement } from '../../sql/script/statements.ts';
import { InputError, placeIn } from '../files/input.ts';
import { alter } from './alter.ts';
import type { Catalog } from './catalog.ts';
import { create, write } from './create.ts';
import { changeContainer, drop } from './drop.ts';
import { databaseOf, IncompleteName, type ScriptOptions, Session } from './session.ts';
import type { Step } from './step.ts';
import { Tables } from './tables.ts';
import { renameType } from './types.ts';
import { type ScriptUpsert, scriptUpserts } from './upserts.ts';

export interface Script {
  file: string;
  text: string;
}

export interface Problem {
  place: string;
  message: string;
  /** It could not be read or judged, and looks like a breaking change, so a check must not pass. */
  mayBreak: boolean;
}

export interface ScriptEffect {
  upserts: ScriptUpsert[];
  problems: Problem[];
  counts: { statements: number; passed_over: number; unreadable: number };
}

/** Applies scripts in order on top of what the catalog knows, in memory, and gives the requests that record them. */
export async function applyScripts(
  scripts: Script[],
  options: ScriptOptions,
  catalog: Catalog,
): Promise<ScriptEffect> {
  const state = { tables: new Tables(catalog), catalog, drops: new Map(), absent: new Map() };
  const problems: Problem[] = [];
  const counts = { statements: 0, passed_over: 0, unreadable: 0 };
  for (const { file, text } of scripts) {
    const session = new Session(options);
    const statements = readScript(text, options.dialect);
    if (statements.length === 0)
      problems.push({ place: placeIn(file), message: 'holds no statements', mayBreak: false });
    for (const statement of statements) {
      const place = placeIn(file, statement.line);
      const giveUp = (message: string, mayBreak: boolean) => void problems.push({ place, message, mayBreak });
      const warn = (message: string) => giveUp(message, false);
      counts.statements++;
      if (statement.kind === 'other') counts.passed_over++;
      if (statement.kind === 'unreadable') counts.unreadable++;
      try {
        await apply(statement, { ...state, session, dialect: options.dialect, place, warn, giveUp });
      } catch (error) {
        throw error instanceof IncompleteName ? new InputError(place, error.message) : error;
      }
    }
  }
  problems.push(...(await findUnknownDatabases(state, options.namespace)));
  return { upserts: await scriptUpserts(state), problems, counts };
}

/** With a mistyped namespace or database no table is found, and every check would pass. */
async function findUnknownDatabases(
  { absent, tables, catalog }: Pick<Step, 'absent' | 'tables' | 'catalog'>,
  namespace: string,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const settled = new Set(
    [...tables.before.values()].map(({ dataset }) => databaseOf(dataset, namespace).urn),
  );
  for (const [key, { dataset, place = '', unlisted }] of absent) {
    const database = databaseOf(dataset, namespace);
    const isBroken = unlisted.length > 0 && !tables.now.has(key);
    if (!isBroken || settled.has(database.urn)) continue;
    settled.add(database.urn);
    if ((await catalog.hasReaders(dataset)) || (await catalog.tablesIn(database, 1)).length > 0) continue;
    const message = `the catalog has no table in ${database.urn}, so it cannot tell what this breaks; correct --namespace or --database, or import that database first`;
    problems.push({ place, message, mayBreak: true });
  }
  return problems;
}

/** One script, in the form that the SQL worker runs. */
export function applyScript(text: string, options: ScriptOptions & Catalog): Promise<ScriptEffect> {
  return applyScripts([{ file: 'line', text }], options, options);
}

async function apply(statement: Statement, step: Step): Promise<void> {
  const { tables, session } = step;
  switch (statement.kind) {
    case 'create':
      return create(statement, step);
    case 'write':
      return write(statement, step);
    case 'alter':
      return alter(statement, step);
    case 'drop':
      return drop(statement, step);
    case 'container':
      return changeContainer(statement, step);
    case 'rename type':
      return renameType(statement, tables.now.values());
    case 'use':
      return session.use(statement);
    case 'partition': {
      const { table: parent } = await tables.find(statement.of, session);
      const child = session.meanings(statement.table)[0] as Dataset;
      // pg_dump makes a partition as a plain table, and attaches it afterwards.
      const { table: plain, isPartition } = tables.at(child);
      if (plain?.made && !plain.stored && !isPartition) tables.remove(plain.key);
      return parent && tables.addPartition(child, parent);
    }
    case 'unreadable':
      return step.giveUp(`the statement could not be read: ${statement.reason}`, statement.mayBreak);
  }
}
