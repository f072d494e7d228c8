import { expect, test } from 'vitest';
import { resolveQuery } from '../../src/sql/index.ts';

const TABLES = new Map([
  ['t', { columns: ['id', 'a', 'b', 'c'], complete: true }],
  ['u', { columns: ['id', 'd', 'e'], complete: true }],
  ['dates', { columns: ['day', 'month', 'due', 'user', 'level'], complete: true }],
  ['nested', { columns: ['id', 's', 's.x', 's.y', 'arr', 'arr.k', 'arr.v'], complete: true }],
  ['partly', { columns: ['id', 'p'], complete: false }],
]);

export function findTable(name) {
  const id = name.at(-1).toLowerCase();
  const table = TABLES.get(id);
  return table && { id, ...table };
}

export const resolve = (sql, dialect: any = 'postgres') => resolveQuery(sql, { dialect, findTable });

/** `t.a>x` feeds x, `t.a>ROWS` chooses rows, `t.a` is only named, and `t>UNMAPPED` has no mappings. */
export function answerOf(result): string[] {
  if (!result.ok) return [`FAILED: ${result.reason}`];
  return result.reads
    .flatMap(({ table, mappings }) =>
      mappings
        ? mappings.map(
            ({ from, to, rows }) =>
              `${table}.${from}${to ? `>${to}` : ''}`.toLowerCase() + (rows ? '>ROWS' : ''),
          )
        : `${table.toLowerCase()}>UNMAPPED`,
    )
    .sort();
}

/** A test for each `SQL ⇒ answer`, in each of the dialects. */
export function cases(dialects: string, table: string) {
  const rows = table
    .trim()
    .split(/\n\s*/)
    .map((line) => line.split(/\s*⇒\s*/));
  for (const dialect of dialects.split(' ')) {
    test.each(rows)(`${dialect}: %s`, (sql, answer) => {
      expect(answerOf(resolve(sql, dialect))).toEqual(answer.split(' ').filter(Boolean).sort());
    });
  }
}
