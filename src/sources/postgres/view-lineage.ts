import { type ColumnMapping, ROWS_ONLY } from '../../model/schemas/lineage.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { resolveQuery, type Table } from '../../sql/index.ts';
import type { ReadRow, Relation, ViewRow } from './queries.ts';
import type { Structure } from './read.ts';

export interface ViewLineage {
  /** By the oid of each relation that it reads. No mappings mean that any column may matter. */
  reads: Map<number, ColumnMapping[]>;
  /** Why its SQL gave no mappings, or not all. */
  problem?: string;
}

/** The column lineage of each view, by its oid. */
export function resolveViews(structure: Structure): Map<number, ViewLineage> {
  const relations = indexBy(structure.relations, ({ oid }) => oid);
  const columns = groupBy(structure.columns, ({ relation }) => relation);
  const reads = groupBy(structure.reads, ({ relation }) => relation);
  const columnsOf = (oid: number) => (columns.get(oid) ?? []).map(({ name }) => name);

  const resolveView = (view: ViewRow): ViewLineage => {
    const recorded = reads.get(view.relation) ?? [];
    const tables = new Map<string, Table>();
    for (const { oid, schema, name } of recorded.flatMap(
      ({ source }): Relation | [] => relations.get(source) ?? [],
    ))
      tables.set(`${schema}\0${name}`, { id: String(oid), columns: columnsOf(oid), complete: true });
    // The definition was printed with public as its search path.
    const findTable = (name: string[]) => tables.get(`${name.at(-2) ?? 'public'}\0${name.at(-1)}`);
    const columnNames = columnsOf(view.relation);
    const resolution = resolveQuery(view.sql ?? '', { dialect: 'postgres', findTable, columnNames });
    const mapped = new Map(
      resolution.ok ? resolution.reads.map((read) => [Number(read.table), read.mappings]) : [],
    );

    const bySource = groupBy(recorded, ({ source }) => source);
    return {
      reads: new Map([...bySource].map(([oid, rows]) => [oid, withRecorded(view, mapped.get(oid), rows)])),
      problem: resolution.ok ? resolution.warnings[0] : resolution.reason,
    };
  };
  return new Map(structure.views.map((view) => [view.relation, resolveView(view)]));
}

/**
 * Adds the columns that PostgreSQL knows the view to read and its SQL did not show. What comes of those is
 * unknown, so they count as deciding its rows, and impact goes on past the view.
 */
function withRecorded(view: ViewRow, mapped: ColumnMapping[] | undefined, rows: ReadRow[]): ColumnMapping[] {
  const hidesColumns = (row: ReadRow) =>
    row.in_function ? row.reads_whole_rows : view.reads_whole_rows && !mapped;
  if (rows.some(hidesColumns)) return [];
  const shown = new Set(mapped?.map(({ from }) => from));
  const unexplained = rows.flatMap(({ in_function, columns }) =>
    columns.filter((column) => in_function || !shown.has(column)),
  );
  const all = [...(mapped ?? []), ...[...new Set(unexplained)].map((from) => ({ from, rows: true }))];
  return all.length > 0 ? all : [ROWS_ONLY];
}
