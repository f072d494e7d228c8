import { jobNamed } from '../../model/names/naming.ts';
import { groupBy } from '../../platform/collections.ts';
import { objectIn, objectsIn, ownerNamed, textIn } from '../../platform/json/loose.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import { columnFactsIn } from '../columns.ts';
import { dated } from '../dated.ts';
import type { Facts } from '../facts.ts';
import type { LineageEvent, Mention } from './event.ts';

export function jobFacts(facets: JsonObject, runFacets: JsonObject | undefined, at: Timestamp): Facts {
  return {
    ...commonFacts(facets, at),
    sql: dated(at, textOf(facets.sql, 'query')),
    parent: dated(at, parentOf(runFacets)?.job),
  };
}

export function datasetFacts(mention: Mention, { at, type, run }: LineageEvent): Facts {
  const isWrite = mention.role === 'output' && lifecycleOf(mention) !== 'DROP' && !(run && type === 'OTHER');
  const schema = objectIn(mention.facets.schema);
  return {
    ...commonFacts(mention.facets, at),
    columns: isDeleted(schema) ? [] : columnFactsIn(schema.fields, mention, at),
    writtenAt: isWrite ? at : undefined,
  };
}

/** DROP, CREATE, OVERWRITE and so on. */
export function lifecycleOf({ facets }: Mention): string | undefined {
  return textOf(facets.lifecycleStateChange, 'lifecycleStateChange')?.toUpperCase() || undefined;
}

export function parentOf(runFacets: JsonObject = {}): { job: string; run_id: string } | undefined {
  // Older Airflow integrations call the facet parentRun.
  const { job, run } = objectIn(runFacets.parent ?? runFacets.parentRun);
  const [namespace, name] = [textIn(objectIn(job).namespace), textIn(objectIn(job).name)];
  if (!namespace || !name) return undefined;
  return { job: jobNamed(namespace, name).urn, run_id: textIn(objectIn(run).runId) ?? '' };
}

function commonFacts({ documentation, ownership, tags }: JsonObject, at: Timestamp): Facts {
  return {
    description: dated(at, textOf(documentation, 'description')),
    owners: dated(at, listOf(ownership, 'owners')?.flatMap(toOwner)),
    labels: dated(at, toLabels(listOf(tags, 'tags'))),
  };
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
