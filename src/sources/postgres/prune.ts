import type { Identity } from '../../model/identity.ts';
import { tableNamed } from '../../model/names/naming.ts';
import { objectIn, textIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { Structure } from './read.ts';
import { datasetOfRelation } from './upserts.ts';

/** The start of the URN of every table in the database. */
export function urnPrefix({ namespace, database }: Structure): string {
  return `${tableNamed(namespace, [database]).urn}.`;
}

/**
 * Tells whether an asset was imported from these schemas (all, if none is given) and is no longer there.
 * One that only another source has described, such as a dbt model not yet built, is not ours to delete.
 */
export function goneFrom(structure: Structure, schemas: string[]) {
  const prefix = urnPrefix(structure);
  const present = new Set(structure.relations.map((relation) => datasetOfRelation(structure, relation).urn));
  return ({ urn, data }: Identity & { data: JsonObject }): boolean => {
    const schema = textIn(objectIn(data.postgres).schema);
    const wasImported = schema !== undefined && (schemas.length === 0 || schemas.includes(schema));
    return wasImported && urn.startsWith(prefix) && !present.has(urn);
  };
}
