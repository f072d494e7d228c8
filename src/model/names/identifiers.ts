import type { Warehouse } from './warehouses.ts';

/** The parts of a dotted SQL name, with their double quotes. */
export function splitIdentifiers(name: string): string[] {
  return name.match(/(?:"[^"]*"|[^.])+/g) ?? [name];
}

export function unquote(part: string): string {
  return /^".+"$/s.test(part) ? part.slice(1, -1).replaceAll('""', '"') : part;
}

/** A part in any warehouse's quotes, or one in which OpenLineage has escaped its dots with backslashes. */
const PART =
  /(?:"((?:[^"]|""){1,255})"|`((?:[^`]|``){1,255})`|\[((?:[^\]]|\]\]){1,255})\])(?=\.|$)|(?:\\\.|[^.])*/sy;

/** The parts of a table's name, as the warehouse stores them. */
export function partsOf(name: string, warehouse: Warehouse): string[] {
  if (!/["`[\\]/.test(name)) return name.split('.');
  const parts: string[] = [];
  for (PART.lastIndex = 0; PART.lastIndex <= name.length; PART.lastIndex++) {
    const [whole = '', quoted, ticked, bracketed] = PART.exec(name) ?? [];
    const inner =
      quoted?.replaceAll('""', '"') ??
      (warehouse.quotes === '`' ? ticked?.replaceAll('``', '`') : undefined) ??
      (warehouse.quotes === '[' ? bracketed?.replaceAll(']]', ']') : undefined);
    parts.push(inner ?? whole.replaceAll('\\.', '.'));
  }
  return parts;
}

/** Without quotes, a.b in the schema c would be the same as b in the schema c.a. */
export function joinParts(parts: string[]): string {
  return parts.map((part) => (/[."]/.test(part) ? `"${part.replaceAll('"', '""')}"` : part)).join('.');
}

/** Puts a namespace's database in front of a name that lacks one. */
export function inDatabase(name: string, database: string | undefined, warehouse: Warehouse): string {
  const isShort = database && partsOf(name, warehouse).length < (warehouse.parts ?? 0);
  return isShort ? `${joinParts([database])}.${name}` : name;
}
