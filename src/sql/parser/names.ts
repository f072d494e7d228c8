import type { Dialect, Identifier } from '../dialects.ts';
import { as, type Body, type Node } from './tree.ts';

/** A table's name in parts. In BigQuery one pair of backticks may hold several: `project.dataset.table`. */
export function tableName(table: Body<'table'>, dialect: Dialect): Identifier[] {
  return [table.catalog, table.schema, table.name].flatMap((part) =>
    part ? (part.quoted && dialect !== 'bigquery' ? [plain(part)] : splitName(part)) : [],
  );
}

/** The parser joins the parts of some names with dots. */
export function splitName({ name, quoted }: Identifier): Identifier[] {
  return name.split('.').map((part) => ({ name: part, quoted }));
}

/** The parts of a name that is given as text, as in `identifier('db."My table"')`. */
export function nameInText(text: string): Identifier[] {
  return [...text.matchAll(/"((?:[^"]|"")*)"|`([^`]*)`|[^.\s]+/g)].map(([bare, double, backtick]) => {
    const quoted = double?.replaceAll('""', '"') ?? backtick;
    return { name: quoted ?? bare, quoted: quoted !== undefined };
  });
}

/** The parts of `a`, `t.a` or `(t.address).city`. Undefined for any other expression. */
export function pathOf(node: Node): Identifier[] | undefined {
  const column = as('column', node);
  if (column) return column.table ? [column.table, column.name] : [column.name];
  const paren = as('paren', node);
  if (paren) return pathOf(paren.this);
  const dot = as('dot', node);
  const start = dot && !isStar(dot.field) && pathOf(dot.this);
  return start ? [...start, dot.field] : undefined;
}

export function isStar({ name, quoted }: Identifier): boolean {
  return name === '*' && !quoted;
}

export function bare(name: string): Identifier {
  return { name, quoted: false };
}

export function dotted(path: Identifier[]): string {
  return path.map(({ name }) => name).join('.');
}

function plain({ name, quoted }: Identifier): Identifier {
  return { name, quoted };
}
