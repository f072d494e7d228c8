// Runs in the SQL worker.
import { groupBy } from '../../platform/collections.ts';
import type { Dialect } from '../../sql/dialects.ts';
import { resolveQuery } from '../../sql/index.ts';
import { resolveScript } from '../../sql/script/resolve-script.ts';
import type { Mapping, Table } from '../../sql/types.ts';

/** One of an event's datasets. */
export interface JobTable extends Table {
  /** Its name and those of its symlinks, each in parts and in lower case. */
  names: string[][];
}

export interface JobSql {
  dialect: Dialect;
  tables: JobTable[];
  /** Where a bare SELECT goes, as a dbt model's does. Given if the event has one output. */
  soleOutput?: string;
}

export interface JobLineage {
  /** `mappings` is absent if any column of the input may matter. */
  flows: { input: string; output: string; mappings?: Mapping[] }[];
  /** Why some mappings, or all, are missing. */
  problems: string[];
}

/** Which columns of a job's inputs its SQL uses, and for what. */
export function resolveJob(text: string, { dialect, tables, soleOutput }: JobSql): JobLineage {
  const options = { dialect, findTable: finderOf(tables) };
  const script = resolveScript(text, options);
  if (!script.complete) return { flows: [], problems: script.warnings };
  if (script.writes.length > 0 || !soleOutput || !QUERY.test(text)) {
    const flows = script.writes.flatMap(({ table: output, reads }) =>
      reads.map(({ table: input, mappings }) => ({ input, output, mappings })),
    );
    return { flows, problems: script.warnings };
  }
  const query = resolveQuery(text, options);
  if (!query.ok) return { flows: [], problems: [query.reason] };
  const flows = query.reads.map(({ table: input, mappings }) => ({ input, output: soleOutput, mappings }));
  return { flows, problems: query.warnings };
}

const QUERY = /\bselect\b/i;

/** SQL and events may each leave out a table's database and schema. A name that fits two tables means neither. */
function finderOf(tables: JobTable[]) {
  const named = tables.flatMap((table) => table.names.map((name) => ({ table, name })));
  const byLastPart = groupBy(named, ({ name }) => name.at(-1));
  return (given: string[]): Table | undefined => {
    const parts = given.map((part) => part.toLowerCase());
    const fitting = byLastPart.get(parts.at(-1))?.filter(({ name }) => endAlike(name, parts)) ?? [];
    return new Set(fitting.map(({ table }) => table)).size === 1 ? fitting[0]?.table : undefined;
  };
}

function endAlike(a: string[], b: string[]): boolean {
  const length = Math.min(a.length, b.length);
  return a.slice(-length).every((part, index) => part === b.at(index - length));
}
