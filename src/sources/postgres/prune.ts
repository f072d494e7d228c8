import type { Imported } from './notes.ts';
import { datasetOfRelation, type Structure } from './read.ts';
import type { Subject } from './renames.ts';

/**
 * The live assets that were imported from these schemas (all, if none is given), and those of them that are no
 * longer there. One that only another source has described, such as a dbt model not yet built, is not among them.
 */
export function findGone(structure: Structure, schemas: string[], imported: Imported[], subjects: Subject[]) {
  // A table that has become a partition is no longer an asset of its own.
  const tables = structure.relations.filter(({ root }) => !root);
  const present = new Set(tables.map((relation) => datasetOfRelation(structure, relation).urn));
  const renamed = new Set(subjects.map(({ formerly }) => formerly));
  const live = imported.filter(
    ({ schema, is_deleted }) => !is_deleted && (schemas.length === 0 || schemas.includes(schema)),
  );
  return {
    total: live.length,
    gone: live.filter((asset) => !present.has(asset.sentAs) && !renamed.has(asset)),
  };
}
