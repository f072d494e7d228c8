import type { ResolveOptions, Table, TableRead } from '../types.ts';
import { addRead, passThrough, type Reads, resolveFeed } from './flow.ts';
import { readScript } from './read-script.ts';
import { feedsOf, type Name } from './statements.ts';

export interface ScriptWrite {
  /** The id that `findTable` gave, or the dotted name in lower case. */
  table: string;
  found: boolean;
  reads: Pick<TableRead, 'table' | 'found' | 'mappings'>[];
}

export interface ScriptLineage {
  writes: ScriptWrite[];
  /** False if a statement could not be read or resolved. The script may then use any column. */
  complete: boolean;
  warnings: string[];
}

interface Written extends Table {
  reads: Reads;
  /** Temporary, or made by the script and unknown to the caller. */
  isScratch: boolean;
  isTemporary?: boolean;
}

/**
 * What a job's SQL writes, and from which columns. Lineage passes through the script's temporary tables,
 * and through those that it makes and the caller does not know.
 */
export function resolveScript(text: string, options: ResolveOptions): ScriptLineage {
  const written = new Map<string, Written>();
  const found = new Set<string>();
  const warnings: string[] = [];
  let [complete, context]: [boolean, Name] = [true, []];

  const findTable = (name: Name): Table => {
    const full = [...context.slice(0, Math.max(0, context.length + 1 - name.length)), ...name].filter(
      Boolean,
    );
    const known = options.findTable(
      full,
      full.map((part) => ({ name: part, quoted: true })),
    );
    if (known) found.add(known.id);
    const id = known?.id ?? full.join('.').toLowerCase();
    return written.get(id) ?? known ?? { id, columns: [], complete: false };
  };

  for (const statement of readScript(text, options.dialect)) {
    if (statement.kind === 'use')
      context = [statement.database ?? context[0] ?? '', statement.schemas?.[0] ?? ''];
    if (statement.kind === 'unreadable') warnings.push(statement.reason);
    complete &&= statement.kind !== 'unreadable';
    if (statement.kind !== 'create' && statement.kind !== 'write') continue;

    const target: Written = { reads: new Map(), isScratch: false, ...findTable(statement.table) };
    if (statement.kind === 'create') {
      const copied = statement.like.map(findTable);
      const columns = [
        ...copied.flatMap((table) => table.columns),
        ...statement.columns.map(({ name }) => name),
      ];
      target.isTemporary = statement.isTemporary;
      target.isScratch = statement.isTemporary || !found.has(target.id);
      if (!statement.ifNotExists || target.columns.length === 0)
        Object.assign(target, { columns, complete: copied.every((table) => table.complete) });
    }
    for (const feed of feedsOf(statement)) {
      const flow = resolveFeed(feed, target, { dialect: options.dialect, findTable });
      warnings.push(...flow.warnings, ...(flow.failure ? [flow.failure] : []));
      complete &&= !flow.failure;
      for (const id of [...flow.reads.keys()]) {
        const source = written.get(id);
        if (source?.isScratch) passThrough(flow.reads, id, source.reads);
      }
      for (const [id, mappings] of flow.reads) addRead(target.reads, id, mappings);
      if (statement.kind === 'create')
        Object.assign(target, { columns: flow.columns, complete: flow.complete });
    }
    written.set(target.id, target);
  }

  const filled = [...written.values()].filter(({ reads, isTemporary }) => reads.size > 0 && !isTemporary);
  const writes = filled.map(({ id, reads }) => ({
    table: id,
    found: found.has(id),
    reads: [...reads].map(([table, mappings]) => ({ table, found: found.has(table), mappings })),
  }));
  return { writes, complete, warnings };
}
