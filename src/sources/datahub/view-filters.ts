import type { ColumnMapping } from '../../model/schemas/lineage.ts';
import { dialectNamed, resolveQuery, type Table } from '../../sql/index.ts';
import { readScript } from '../../sql/script/read-script.ts';
import type { Named } from './naming.ts';

/** An upstream, with the mappings that DataHub gave its edge. */
interface Source {
  far: Named;
  columns: ColumnMapping[];
}

/**
 * DataHub's column lineage has only the columns that feed a value. A view also breaks without one that it filters
 * or joins on, so those are read from its SQL. They are given by the URN of the upstream.
 */
export function filtersOf(sql: string, view: Named, sources: Source[]): [urn: string, ColumnMapping][] {
  // A tool's custom SQL is in the dialect of the warehouse that it reads.
  const dialect = [view, ...sources.map(({ far }) => far)]
    .map(({ entity }) => dialectNamed(entity.platform))
    .find(Boolean);
  if (!dialect || sources.length === 0) return [];
  // Some warehouses give the whole CREATE VIEW, and others only the query.
  const created = readScript(sql, dialect).find((statement) => statement.kind === 'create');

  const findTable = (name: string[]): Table | undefined => {
    const ending = `.${name.join('.')}`.toLowerCase();
    const source = sources.find(({ far }) => `.${far.entity.name}`.toLowerCase().endsWith(ending));
    const columns = [...new Set(source?.columns.map(({ from }) => from))];
    return source && { id: source.far.urn, columns, complete: false };
  };
  const resolution = resolveQuery(created?.query ?? sql, { dialect, findTable });
  return (resolution.ok ? resolution.reads : []).flatMap(({ table, found, mappings = [] }) =>
    mappings.flatMap(({ from, rows }): [string, ColumnMapping][] =>
      found && rows ? [[table, { from, rows }]] : [],
    ),
  );
}
