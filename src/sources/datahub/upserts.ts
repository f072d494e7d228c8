import type { UpsertBody } from '../../ingest/schema.ts';
import type { Column } from '../../model/columns.ts';
import { identityOf } from '../../model/identity.ts';
import { known, objectIn } from '../../platform/json/loose.ts';
import { isObject, type JsonObject } from '../../platform/json/values.ts';
import { withEdits } from './columns/edits.ts';
import { columnsOf } from './columns/schema.ts';
import { edgesOf } from './edges.ts';
import { LINEAGE_ASPECTS, SECONDHAND_SCHEMA } from './entity/aspects.ts';
import { Entity, type Filed, NOW } from './entity/entity.ts';
import { type Memory, toNotes } from './entity/notes.ts';
import { meaningOf } from './meaning.ts';
import { type Named, type Namer, originOf } from './naming.ts';

/** One asset, as the files have it now and as the last import left it. */
export interface Subject {
  named: Named;
  entity: Entity;
  memory: Memory;
  /** The URN that the asset had in DataHub before it was renamed. */
  formerly?: string;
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
    isInspected: memory.isInspected || schema?.aspect === 'schemaMetadata',
  };
  const { notes, isWhole } = toNotes(subject, next);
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
export function toRemoval(subject: Subject): UpsertBody {
  const { named, entity, memory } = subject;
  const origin = originOf(named.entity.platform);
  const request = { origin, asset: identityOf(named.asset), match_names: true };
  // A tool that only read from a table cannot know that the table is gone.
  if (named.isShared && !memory.isInspected && !memory.aspects.datasetProperties) {
    return { ...request, withdraw: true };
  }
  const aspects = { ...memory.aspects, status: entity.aspects.status ?? { fields: {} } };
  const { notes } = toNotes(subject, { ...memory, aspects });
  const evidence_at = timeOf(entity.touched.get('status')?.at);
  return { ...request, dropped: true, evidence: 'inspected', evidence_at, notes };
}

function chooseSchema({ entity, memory }: Subject): Filed | undefined {
  const secondhand = memory.isInspected ? undefined : entity.replaced.get(SECONDHAND_SCHEMA);
  return entity.replaced.get('schemaMetadata') ?? secondhand;
}

function evidenceOf({ named, entity }: Subject, schema: Filed | undefined, wasRemoved: boolean) {
  if (schema) {
    const isInspection = !named.isShared || schema.aspect === 'schemaMetadata';
    return { evidence: isInspection ? 'inspected' : 'observed', evidence_at: timeOf(schema.at) } as const;
  }
  // The request repeats the aspects of earlier files, so it is as new as the newest of them.
  const times = [...entity.touched.values()].map(({ at }) => at ?? NOW);
  const at = Math.max(...times, ...Object.values(entity.aspects).map(({ at }) => at ?? 0));
  // Lineage or an owner alone does not show that a table is there.
  const evidence = wasRemoved || named.entity.kind !== 'dataset' ? 'inspected' : 'declared';
  return { evidence, evidence_at: timeOf(at), partial_columns: true } as const;
}

const timeOf = (at = NOW) => (at === NOW ? undefined : new Date(at).toISOString());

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
