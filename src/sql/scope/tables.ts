import { type Identifier, storedName } from '../dialects.ts';
import type { ResolveOptions, Table } from '../types.ts';
import { anyOf, columnsInAnyCase, keyOf } from './columns.ts';
import { type Column, doubting, type Flow, NOTHING, type Relation } from './flow.ts';

export interface KnownTable {
  table: Table;
  found: boolean;
  relation: Relation;
}

/** The real tables that one query reads. */
export class Tables {
  readonly read = new Map<string, KnownTable>();

  constructor(private readonly options: ResolveOptions) {}

  exists(name: Identifier[]): boolean {
    return this.options.findTable(this.stored(name), name) !== undefined;
  }

  relationOf(name: Identifier[]): Relation {
    const stored = this.stored(name);
    const found = this.options.findTable(stored, name);
    const table = found ?? { id: stored.join('.'), columns: [], complete: false };
    const known = this.read.get(table.id) ?? { table, found: !!found, relation: this.describe(table) };
    this.read.set(table.id, known);
    return known.relation;
  }

  private stored(name: Identifier[]): string[] {
    return name.map((part) => storedName(part, this.options.dialect));
  }

  private describe(table: Table): Relation {
    const columns = nestedColumns(table);
    const unlisted = new Map<string, Flow>();
    const column = (name: string): Flow => {
      // People list columns in whatever case they like.
      const listed = !table.complete && anyOf(columnsInAnyCase(columns, name).map(({ flow }) => flow));
      const key = keyOf(name, this.options.dialect);
      const flow = listed || (unlisted.get(key) ?? { inputs: [], leaf: { table, column: name } });
      unlisted.set(key, flow);
      return flow;
    };
    const all = table.complete
      ? undefined
      : doubting('all its columns are used, and they are not all known', [{ inputs: [], leaf: { table } }]);
    return { columns, others: [{ expected: !table.complete, column, all }], rows: NOTHING };
  }
}

/** `address.city` becomes a field of `address` if that is listed too. */
function nestedColumns(table: Table): Column[] {
  const flows = new Map<string, Flow>(
    table.columns.map((column) => [column, { inputs: [], leaf: { table, column } }]),
  );
  const columns: Column[] = [];
  for (const [name, flow] of flows) {
    const dot = name.lastIndexOf('.');
    const holder = dot > 0 ? flows.get(name.slice(0, dot)) : undefined;
    if (holder) {
      const unlisted = {
        expected: !table.complete,
        column: () => holder,
        all: table.complete ? undefined : holder,
      };
      holder.fields ??= { columns: [], others: [unlisted], rows: NOTHING };
      holder.fields.columns.push({ name: name.slice(dot + 1), flow });
    } else columns.push({ name, flow });
  }
  return columns;
}
