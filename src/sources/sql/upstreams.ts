import { BOUND_VIEW } from '../../impact/proposal.ts';
import type { ReferenceInput } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import { ROWS_ONLY } from '../../model/schemas/lineage.ts';
import type { StoredTable } from './catalog.ts';
import type { Step } from './step.ts';
import { renamedPath, type ScriptTable } from './table.ts';

/** Undefined if the scripts leave the table's lineage alone. A table that they only add to keeps its other sources. */
export async function upstreamsOf(
  table: ScriptTable,
  stored: StoredTable | undefined,
  renames: { from: string; to: string }[],
  { tables, catalog }: Pick<Step, 'tables' | 'catalog'>,
): Promise<ReferenceInput[] | undefined> {
  const reads = [...table.reads].filter(([key]) => key !== table.key && tables.datasets.get(key)?.urn);
  if (reads.length === 0 && !table.made?.isView) return undefined;
  const props = table.made?.isBound ? { props: BOUND_VIEW } : {};
  const references = reads.map(([key, mappings]) => ({
    ...identityOf(tables.datasets.get(key) as Dataset),
    ...props,
    columns: mappings?.length === 0 ? [ROWS_ONLY] : (mappings ?? []),
  }));
  if (!stored || table.made) return references;

  const earlier = (await catalog.scriptedSourcesOf(stored)).flatMap(({ asset, columns }) => {
    const source = tables.before.get(nameKey(asset));
    if (table.reads.has(source?.key ?? nameKey(asset))) return [];
    const inSource =
      source?.columns.flatMap(({ name, stored }) => (stored ? { from: stored.name, to: name } : [])) ?? [];
    const mappings = columns.map(({ from, to, rows }) => ({
      from: follow(from, inSource),
      to: to && follow(to, renames),
      rows,
    }));
    return { ...identityOf(source?.dataset ?? asset), columns: mappings };
  });
  return [...earlier, ...references];
}

function follow(path: string, renames: { from: string; to: string }[]): string {
  return (
    renames.map(({ from, to }) => renamedPath(path, from, to)).find((renamed) => renamed !== path) ?? path
  );
}
