import type { Patch } from '../../ingest/change.ts';
import type { Column } from '../../model/columns.ts';
import { foldName, jobNamed } from '../../model/names/naming.ts';
import { nestColumns } from '../../model/types/nesting.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { known, objectIn, objectsIn, ownerNamed, textIn } from '../../platform/json/loose.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';

// What facets say of an asset. One that is left out says nothing, and one marked `_deleted` clears its part.

export function jobPatch(facets: JsonObject, runFacets: JsonObject | undefined): Patch {
  const data = known({ sql: textOf(facets.sql, 'query'), parent: parentOf(runFacets)?.job });
  return { data, ...describingPatch(facets) };
}

export function describingPatch({ documentation, ownership, tags }: JsonObject): Patch {
  return {
    description: textOf(documentation, 'description'),
    owners: listOf(ownership, 'owners')?.flatMap(toOwner),
    labels: toLabels(listOf(tags, 'tags')),
  };
}

/** A schema without fields means that the producer does not know them. */
export function columnsIn({ schema }: JsonObject, service: string): JsonObject[] | undefined {
  const columns = toColumns(listOf(schema, 'fields') ?? [], service);
  return columns.length > 0 ? nestColumns(columns, service) : undefined;
}

/** DROP, CREATE, OVERWRITE and so on. */
export function lifecycleIn({ lifecycleStateChange }: JsonObject): string | undefined {
  return textOf(lifecycleStateChange, 'lifecycleStateChange')?.toUpperCase() || undefined;
}

export function parentOf(runFacets: JsonObject = {}): { job: string; run_id: string } | undefined {
  // Older Airflow integrations call the facet parentRun.
  const { job, run } = objectIn(runFacets.parent ?? runFacets.parentRun);
  const [namespace, name] = [textIn(objectIn(job).namespace), textIn(objectIn(job).name)];
  if (!namespace || !name) return undefined;
  return { job: jobNamed(namespace, name).urn, run_id: textIn(objectIn(run).runId) ?? '' };
}

function toColumns(fields: JsonObject[], service: string): Column[] {
  const placed = fields.flatMap((field, index) => {
    const name = textIn(field.name);
    const position = typeof field.ordinal_position === 'number' ? field.ordinal_position : index + 1;
    return name ? { field, name: foldName(service, name), position } : [];
  });
  placed.sort((a, b) => a.position - b.position);
  return [...indexBy(placed, ({ name }) => name).values()].map(({ field, name }) => {
    const nested = toColumns(objectsIn(field.fields), service);
    const details = known({
      data_type: textIn(field.type),
      description: textIn(field.description),
      columns: nested.length > 0 ? nested : undefined,
    });
    return { name, ...details };
  });
}

const isDeleted = (facet: Json | undefined) => objectIn(facet)._deleted === true;

function textOf(facet: Json | undefined, field: string): string | undefined {
  return isDeleted(facet) ? '' : textIn(objectIn(facet)[field]);
}

function listOf(facet: Json | undefined, field: string): JsonObject[] | undefined {
  if (isDeleted(facet)) return [];
  const list = objectIn(facet)[field];
  return Array.isArray(list) ? objectsIn(list) : undefined;
}

function toOwner({ name, type }: JsonObject) {
  const [owner, role] = [textIn(name), textIn(type)];
  return owner ? { ...ownerNamed(owner), ...(role && { role }) } : [];
}

/** A column's tag has the column in its key. Several values for one key are listed with commas. */
function toLabels(tags: JsonObject[] | undefined): Record<string, string> | undefined {
  if (!tags) return undefined;
  const byKey = groupBy(
    tags.filter(({ key }) => textIn(key)),
    ({ key, field }) => (textIn(field) ? `${field}.${key}` : String(key)),
  );
  const textOfTag = ({ value }: JsonObject) => (typeof value === 'object' ? '' : String(value ?? ''));
  return Object.fromEntries(
    [...byKey].map(([key, same]) => [key, [...new Set(same.map(textOfTag))].sort().join()]),
  );
}
