// Follows the flows of a resolved query down to the tables, and words the result as mappings.
import type { Mapping, OutputColumn, Resolved, Table, TableRead } from '../types.ts';
import { doubting, type Flow, isComplete, type Relation } from './flow.ts';
import type { Statement } from './scope.ts';

type Leaf = NonNullable<Flow['leaf']>;

/** What a query does with one column of a table. */
interface Use {
  feeds: Set<string>;
  choosesRows: boolean;
}

export function report(output: Relation, statement: Statement): Resolved {
  const uses = new Map<Table, Map<string, Use>>();
  const doubts = new Map<Table, string>();
  const useOf = ({ table, column = '' }: Leaf): Use => {
    const columns = uses.get(table) ?? new Map<string, Use>();
    const use = columns.get(column) ?? { feeds: new Set<string>(), choosesRows: false };
    uses.set(table, columns.set(column, use));
    return use;
  };
  /** The leaves that `roots` lead to, except through the flows that `stopsAt` takes. */
  const leavesOf = (roots: Iterable<Flow>, stopsAt?: (flow: Flow) => boolean): Leaf[] => {
    const leaves: Leaf[] = [];
    const reached = new Set(roots);
    for (const flow of reached) {
      if (stopsAt?.(flow)) continue;
      if (flow.leaf) leaves.push(flow.leaf);
      statement.spend(flow.inputs.length + 1);
      for (const input of flow.inputs) reached.add(input);
    }
    return leaves;
  };

  const choosers = new Set([output.rows]);
  const doubted = new Set<Flow>();
  const isDoubted = (flow: Flow) => !!flow.doubt && !!doubted.add(flow);
  const feedsNoValue = (flow: Flow) => isDoubted(flow) || (!!flow.choosesRows && !!choosers.add(flow));

  const columns = output.columns.map(({ name, flow }): OutputColumn => {
    // No mapping can point at a column without a name, so all that reads the result has to count.
    if (!name) choosers.add(flow);
    const leaves = leavesOf([flow], feedsNoValue);
    if (name) for (const leaf of leaves) useOf(leaf).feeds.add(name);
    return { name, sources: leaves.map(({ table, column = '' }) => ({ table: table.id, column })) };
  });
  for (const leaf of leavesOf(choosers, isDoubted)) useOf(leaf).choosesRows = true;
  for (const leaf of leavesOf(statement.named, isDoubted)) useOf(leaf);
  const missingIn = new Map([...uses].map(([table, used]) => [table, unlisted(table, [...used.keys()])]));
  for (const leaf of leavesOf(statement.guessed, isDoubted)) useOf(leaf);
  for (const { all } of output.others) {
    if (all) doubted.add(all.doubt ? all : doubting('it feeds columns whose names are not known', [all]));
  }
  const seen = new Set<Flow>();
  for (const flow of doubted) {
    for (const { table } of leavesOf([flow], (each) => seen.has(each) || !seen.add(each))) {
      if (!doubts.has(table)) doubts.set(table, flow.doubt ?? '');
    }
  }

  const warnings: string[] = [];
  const reads = [...statement.tables.read.values()].map(({ table, found }): TableRead => {
    const used = uses.get(table) ?? new Map<string, Use>();
    const missing = missingIn.get(table) ?? [];
    const doubt = doubts.get(table);
    if (doubt) warnings.push(`${table.id} has no column mappings: ${doubt}`);
    if (missing.length > 0) warnings.push(`${table.id} is not known to have ${missing.join(', ')}`);
    return { table: table.id, found, mappings: doubt ? undefined : [...used].flatMap(mappingsOf), missing };
  });
  return { ok: true, columns, complete: isComplete(output), reads, warnings };
}

function unlisted(table: Table, columns: string[]): string[] {
  const listed = new Set(table.columns);
  return table.complete ? columns.filter((column) => !listed.has(column)) : [];
}

function mappingsOf([from, { feeds, choosesRows }]: [string, Use]): Mapping[] {
  const mappings: Mapping[] = [...feeds].map((to) => ({ from, to }));
  if (choosesRows) mappings.push({ from, rows: true });
  return mappings.length > 0 ? mappings : [{ from }];
}
