import type { Column } from '../../model/columns.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { likelyColumnRenameWarnings } from '../likely-renames.ts';
import { type Imported, type PostgresNotes, relationKey } from './notes.ts';
import type { Relation } from './queries.ts';
import { datasetOfRelation, type Structure } from './read.ts';

/** A relation to import, and what it was at the last import. */
export interface Subject {
  relation: Relation;
  dataset: Dataset;
  notes: PostgresNotes;
  /** The asset of the same name. */
  namesake?: Imported;
  /** The asset of the name that it had, if that name is free now. */
  formerly?: Imported;
}

/**
 * Follows each relation by its number. A name that exists before and after stays the same asset, so when
 * `orders` becomes `orders_old` and a new table takes its place, `orders_old` is the new asset.
 */
export function matchRelations(structure: Structure, imported: Imported[]): Subject[] {
  const present = new Set(structure.relations.map((relation) => datasetOfRelation(structure, relation).urn));
  const byName = indexBy(imported.toSorted(deletedFirst), ({ sentAs }) => sentAs);
  const movesOf = ({ notes }: Imported) => notes?.moves ?? 0;
  const byRelation = indexBy(
    imported.toSorted((a, b) => movesOf(a) - movesOf(b)),
    ({ notes }) => notes?.relation,
  );
  const columns = groupBy(structure.columns, ({ relation }) => relation);

  return structure.chosen.map((relation) => {
    const dataset = datasetOfRelation(structure, relation);
    const key = relationKey(structure, relation);
    const [namesake, last] = [byName.get(dataset.urn), byRelation.get(key)];
    const notes: PostgresNotes = {
      namespace: structure.namespace,
      relation: key,
      moves: last ? movesOf(last) + Number(last !== namesake) : 0,
      columns: (columns.get(relation.oid) ?? []).map(({ number, name, data_type }) => [
        number,
        name,
        data_type,
      ]),
    };
    const isRenamed = last && !present.has(last.sentAs) && (!namesake || namesake.is_deleted);
    return { relation, dataset, notes, namesake, formerly: isRenamed ? last : undefined };
  });
}

const deletedFirst = (a: Imported, b: Imported) => Number(b.is_deleted) - Number(a.is_deleted);

/** As with tables, a name that exists before and after stays the same column. */
export function renamedColumns({ notes, namesake, formerly }: Subject): { from: string; to: string }[] {
  const before = (formerly ?? namesake)?.notes;
  if (before?.relation !== notes.relation) return [];
  const oldNames = new Map(before.columns.map(([number, name]) => [number, name]));
  const [had, has] = [new Set(oldNames.values()), new Set(notes.columns.map(([, name]) => name))];
  return notes.columns.flatMap(([number, to]) => {
    const from = oldNames.get(number);
    return from !== undefined && !has.has(from) && !had.has(to) ? { from, to } : [];
  });
}

/** A rebuilt table has new numbers, so nothing proves that one of its columns was renamed. */
export function rebuildWarnings({ dataset, notes, namesake, formerly }: Subject): string[] {
  const before = namesake?.notes;
  if (formerly || !before || before.relation === notes.relation) return [];
  return likelyColumnRenameWarnings(dataset.urn, columnsIn(before), columnsIn(notes));
}

export const columnsIn = (notes: PostgresNotes | undefined): Column[] =>
  (notes?.columns ?? []).map(([, name, data_type]) => ({ name, data_type }));
