import type { Identity } from '../../model/identity.ts';
import { type Dataset, datasetNamed, jobNamed } from '../../model/names/naming.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import type { Settings } from '../../platform/config/settings.ts';
import { invalid, orRefusal, quote, tooLarge } from '../../platform/errors.ts';
import { parseInput } from '../../platform/http/validation.ts';
import { objectIn, objectsIn, textIn } from '../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import { type DatasetInput, type EventType, eventSchema } from '../schema.ts';

/** A dataset as one event tells of it. */
export interface Mention {
  dataset: Dataset;
  /** The subject of a dataset event counts as an output: both speak for the dataset as a whole. */
  role: 'input' | 'output';
  facets: JsonObject;
  /** The facets that concern this run alone, such as row counts. */
  runFacets: JsonObject;
  symlinks: Dataset[];
}

export interface LineageEvent {
  caller: Caller;
  /** The job, or the subject of a dataset event. */
  identity: Dataset;
  at: Timestamp;
  type: EventType;
  job?: { facets: JsonObject };
  run?: { id: string; facets: JsonObject };
  mentions: Mention[];
  warnings: string[];
}

type Limits = Settings['limits'];

/** Validates an event, and gives its job and datasets their names in the catalog. */
export function parseEvent(input: unknown, caller: Caller, limits: Limits): LineageEvent {
  checkSize(input, limits);
  const { eventTime, eventType, run, job, inputs, outputs, dataset } = parseInput(eventSchema, input);
  const common = { caller, at: eventTime, type: eventType, warnings: [] };
  if (!job) {
    if (run || !dataset) throw invalid('job', 'is required, unless the event has only a dataset');
    const subject = toMention(dataset, 'output', 'dataset', limits);
    return { ...common, identity: subject.dataset, mentions: [subject] };
  }
  const identity = withinLimits(jobNamed(job.namespace, job.name), 'job', limits);
  return {
    ...common,
    identity,
    job: { facets: objectIn(job.facets) },
    run: run && { id: run.runId, facets: objectIn(run.facets) },
    mentions: [
      ...inputs.map((given, index) => toMention(given, 'input', `inputs[${index}]`, limits)),
      ...outputs.map((given, index) => toMention(given, 'output', `outputs[${index}]`, limits)),
    ],
  };
}

export const mayWrite = (caller: Caller, { service }: Identity) =>
  orRefusal(() => requireWriterOf(caller, service)) === undefined;

/** A writer limited to some services needs those of the job and its outputs. It may read from any. */
export function authorize(event: LineageEvent): LineageEvent {
  const { caller, identity } = event;
  requireWriterOf(caller, identity.service);
  const warnings: string[] = [];
  const mentions = event.mentions.map((mention) => {
    const { dataset, role, symlinks } = mention;
    if (role === 'output') requireWriterOf(caller, dataset.service);
    if (mayWrite(caller, dataset)) {
      return { ...mention, symlinks: symlinks.filter((name) => mayWrite(caller, name)) };
    }
    warnings.push(
      `the input ${quote(dataset.urn)} is linked and not described: its service is not the caller's`,
    );
    return { ...mention, symlinks: [] };
  });
  return { ...event, mentions, warnings };
}

/** A dataset that a facet names. One that could not be stored is passed over, like any flaw in a facet. */
export function datasetIn(holder: Json | undefined, limits: Limits): Dataset | undefined {
  const [namespace, name] = [textIn(objectIn(holder).namespace), textIn(objectIn(holder).name)];
  const dataset = namespace && name ? datasetNamed(namespace, name) : undefined;
  return dataset && !excessOf(dataset, limits) ? dataset : undefined;
}

function toMention(given: DatasetInput, role: Mention['role'], path: string, limits: Limits): Mention {
  const facets = objectIn(given.facets);
  const identifiers = objectsIn(objectIn(facets.symlinks).identifiers);
  return {
    dataset: withinLimits(datasetNamed(given.namespace, given.name), path, limits),
    role,
    facets,
    runFacets: objectIn(role === 'input' ? given.inputFacets : given.outputFacets),
    symlinks: identifiers.flatMap((identifier) => datasetIn(identifier, limits) ?? []),
  };
}

function withinLimits(dataset: Dataset, path: string, limits: Limits): Dataset {
  const excess = excessOf(dataset, limits);
  if (excess) throw invalid(path, excess);
  return dataset;
}

function excessOf({ urn, service }: Identity, { urn_bytes, service_bytes }: Limits): string | undefined {
  if (Buffer.byteLength(urn) > urn_bytes) {
    return `its namespace and name are over ${urn_bytes} bytes together (setting limits.urn_bytes)`;
  }
  if (Buffer.byteLength(service) > service_bytes) {
    return `its namespace makes a service of over ${service_bytes} bytes (setting limits.service_bytes)`;
  }
  return undefined;
}

/** Counted before they are validated, so that the refusal is quick. */
function checkSize(input: unknown, { lineage_references }: Limits): void {
  const lists = isObject(input) ? [input.inputs, input.outputs] : [];
  const count = lists.reduce((sum: number, list) => sum + (Array.isArray(list) ? list.length : 0), 0);
  if (count <= lineage_references) return;
  throw tooLarge(
    `the event names ${count} datasets, and the limit is ${lineage_references} (setting limits.lineage_references)`,
  );
}
