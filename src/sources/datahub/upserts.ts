import type { UpsertBody } from '../../ingest/schema.ts';
import type { Column } from '../../model/columns.ts';
import { warehouseOf } from '../../model/names/warehouses.ts';
import { known, objectIn, objectsIn, textIn } from '../../platform/json/loose.ts';
import { isObject, type JsonObject } from '../../platform/json/values.ts';
import { withEdits } from './column-edits.ts';
import { columnsOf } from './columns.ts';
import { edgesOf } from './edges.ts';
import { LINEAGE_ASPECTS } from './entity/aspects.ts';
import { Entity, type Filed } from './entity/entity.ts';
import { type Memory, toNotes } from './entity/notes.ts';
import { meaningOf } from './meaning.ts';
import { type Named, type Namer, originOf } from './naming.ts';
import { idOf } from './urns.ts';

/** One asset, as the files have it now and as the last import left it. */
export interface Subject {
  named: Named;
  entity: Entity;
  memory: Memory;
}

/** The one request for an entity that exists. */
export function toUpsert(subject: Subject, namer: Namer) {
  const { named, entity, memory } = subject;
  const before = new Entity(memory.aspects, []);
  const schema = chooseSchema(subject);
  const hasEdits = entity.touched.has('editableSchemaMetadata') || entity.touched.has('schemaMetadata');
  const edited =
    schema || hasEdits
      ? withEdits(schema && columnsOf(objectIn(schema.value), named), entity, named, memory)
      : undefined;
  const next: Memory = {
    aspects: entity.aspects,
    columns: schema ? edited?.columns.map(withoutDetails) : memory.columns,
    labelled: edited?.labelled ?? memory.labelled,
    isInspected: memory.isInspected || (schema && isFirsthand(schema, named)),
  };
  const { notes, isWhole } = toNotes(named.urn, named.key, next);
  const { datahub, ...words } = meaningOf(entity, named);
  const columns = edited?.columns.length ? edited.columns : undefined;
  const hasLineage = LINEAGE_ASPECTS.some((aspect) => entity.touched.has(aspect));
  const body: UpsertBody = {
    origin: originOf(named.entity.platform),
    ...evidenceOf(subject, schema, before.isRemoved),
    match_names: true,
    aliases: shardsOf(subject),
    notes,
    asset: { ...named.asset, ...words, data: known({ columns, datahub }) },
    unset: pathsOnlyIn(meaningOf(before, named).datahub, datahub, ['data', 'datahub']),
    ...(hasLineage && { ...edgesOf(entity, named, namer), overwrite_lineage: true }),
  };
  return { body, columns: next.columns ?? [], isRemembered: isWhole };
}

/** The request for an entity that its connector no longer finds. */
export function toRemoval({ named, entity, memory }: Subject): UpsertBody {
  const origin = originOf(named.entity.platform);
  const { urn, type, service } = named.asset;
  const request = { origin, asset: { urn, type, service }, match_names: true };
  // A tool that only read from a table cannot know that the table is gone.
  if (named.isShared && !memory.isInspected && !memory.aspects.datasetProperties) {
    return { ...request, withdraw: true };
  }
  const aspects = { ...memory.aspects, status: entity.aspects.status ?? { fields: {} } };
  const { notes } = toNotes(named.urn, named.key, { ...memory, aspects });
  const evidence_at = timeOf(entity.touched.get('status')?.at);
  return { ...request, dropped: true, evidence: 'inspected', evidence_at, notes };
}

/** Tableau's connector gives a schema for each table that it reads: only the columns in use, in Tableau's types. */
function isFirsthand({ value }: Filed, { entity: { platform }, isShared }: Named): boolean {
  const speaker = idOf(textIn(objectIn(value).platform) ?? platform);
  // A dbt model's schema may come from its YAML.
  if (isShared && speaker === 'dbt') return false;
  return speaker === platform || warehouseOf(speaker) !== undefined;
}

/** The newest. A schema without fields says that the connector could not read them. */
function chooseSchema({ named, entity, memory }: Subject): Filed | undefined {
  const all = entity.schemas.filter(({ value }) => objectsIn(objectIn(value).fields).length > 0);
  const firsthand = all.filter((schema) => isFirsthand(schema, named));
  const candidates = firsthand.length > 0 || memory.isInspected ? firsthand : all;
  const isOlder = (a: Filed, b?: Filed) => a.file !== b?.file && a.at && b?.at && a.at < b.at;
  return candidates.reduce<Filed | undefined>((last, next) => (isOlder(next, last) ? last : next), undefined);
}

function evidenceOf({ named, entity }: Subject, schema: Filed | undefined, wasRemoved: boolean) {
  if (schema) {
    const isInspection = !named.isShared || isFirsthand(schema, named);
    return { evidence: isInspection ? 'inspected' : 'observed', evidence_at: timeOf(schema.at) } as const;
  }
  // The request repeats the aspects of earlier files, so it is as new as the newest of them.
  const times = [...entity.touched.values()].map(({ at }) => at ?? Number.POSITIVE_INFINITY);
  const at = Math.max(...times, ...Object.values(entity.aspects).map(({ at }) => at ?? 0));
  // Lineage or an owner alone does not show that a table is there.
  const evidence = wasRemoved || named.entity.kind !== 'dataset' ? 'inspected' : 'declared';
  return { evidence, evidence_at: timeOf(at), partial_columns: true } as const;
}

const timeOf = (at = Number.NaN) => (Number.isFinite(at) ? new Date(at).toISOString() : undefined);

const withoutDetails = ({ name, data_type }: Column) => known({ name, data_type }) as Column;

/** DataHub calls the date shards `events_20260101` and so on `events`, and other sources `events_*`. */
function shardsOf({ named: { asset }, entity }: Subject): string[] | undefined {
  const isSharded = entity.list('subTypes', 'typeNames').some((type) => /^sharded table$/i.test(type));
  if (asset.service !== 'bigquery' || !isSharded) return undefined;
  return [`${asset.urn.replace(/_yyyymmdd$/, '')}_*`];
}

/** A request leaves alone what it does not mention, so what an entity has lost must be named. */
function pathsOnlyIn(before: JsonObject, after: JsonObject, above: string[]): string[][] {
  return Object.entries(before).flatMap(([key, value]) => {
    if (!Object.hasOwn(after, key)) return [[...above, key]];
    return isObject(value) ? pathsOnlyIn(value, objectIn(after[key]), [...above, key]) : [];
  });
}
