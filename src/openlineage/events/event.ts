import type { Patch } from '../../ingest/change.ts';
import { type Identity, identityOf } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import type { Settings } from '../../platform/config/settings.ts';
import { invalid, orRefusal, quote, tooLarge } from '../../platform/errors.ts';
import { parseInput } from '../../platform/http/request/validation.ts';
import { objectIn, objectsIn } from '../../platform/json/loose.ts';
import { isObject, type JsonObject } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Link } from '../edges/links.ts';
import { type DatasetInput, type EventType, eventSchema } from '../schema.ts';
import { columnsIn, describingPatch, jobPatch, lifecycleIn } from './facets.ts';
import { columnLineageLinks, jobLineageLinks, targetLinks } from './lineage-facets.ts';
import { Namer } from './namer.ts';

/** A dataset as one event tells of it. */
export interface Mention {
  dataset: Dataset;
  /** The subject of a dataset event counts as an output: both speak for the dataset as a whole. */
  role: 'input' | 'output';
  /** Its description, owners and labels. */
  patch: Patch;
  columns?: JsonObject[];
  /** DROP, CREATE, RENAME and so on. */
  lifecycle?: string;
  renamedFrom?: Dataset;
  symlinks: Dataset[];
  /** The facets that concern this run alone, such as row counts. */
  runFacets: JsonObject;
}

export interface LineageEvent {
  caller: Caller;
  /** The job, or the subject of a dataset event. */
  identity: Dataset;
  at: Timestamp;
  type: EventType;
  job?: { patch: Patch; facets: JsonObject };
  run?: { id: string; facets: JsonObject };
  mentions: Mention[];
  links: Link[];
  /** The other jobs that its `lineage` facet gives inputs. They declare those edges, and so need assets. */
  otherJobs: Dataset[];
  warnings: string[];
}

type Limits = Settings['limits'];

/** Validates an event, and reads its facets. */
export function parseEvent(input: unknown, caller: Caller, limits: Limits): LineageEvent {
  const lists = isObject(input) ? [input.inputs, input.outputs] : [];
  // Counted before they are validated, so that the refusal is quick.
  checkCount(lists.flatMap((list) => (Array.isArray(list) ? list : [])).length, limits);
  const { eventTime, eventType, run, job, inputs, outputs, dataset } = parseInput(eventSchema, input);
  const names = new Namer(limits);
  const common = { caller, at: eventTime, type: eventType, warnings: [] };
  if (!job) {
    if (run || !dataset) throw invalid('job', 'is required, unless the event has only a dataset');
    const subject = toMention(dataset, 'output', 'dataset', names);
    const links = outputLinks(dataset, subject.dataset, undefined, names);
    return { identity: subject.dataset, mentions: [subject], links, otherJobs: [], ...common };
  }

  const identity = names.job(job, 'job');
  const [facets, runFacets] = [objectIn(job.facets), objectIn(run?.facets)];
  const read = inputs.map((given, index) => toMention(given, 'input', `inputs[${index}]`, names));
  const written = outputs.map((given, index) => toMention(given, 'output', `outputs[${index}]`, names));
  const links = [
    // Drafts of the facet were sent on the run.
    ...jobLineageLinks(facets.lineage ?? runFacets.lineage, identity, names),
    ...outputs.flatMap((given, at) => outputLinks(given, (written[at] as Mention).dataset, identity, names)),
  ];
  const listed = [...read, ...written];
  const unlisted = namedOnlyByLineage(links, listed, identity, names);
  const mentions = [...listed, ...unlisted.filter(({ dataset }) => dataset.type !== 'job')];
  checkCount(listed.length + unlisted.length, limits);
  return {
    identity,
    job: { patch: jobPatch(facets, runFacets), facets },
    run: run && { id: run.runId, facets: runFacets },
    mentions,
    links: [...mentions.map(({ role, dataset }) => ({ [role]: identityOf(dataset) })), ...links],
    otherJobs: unlisted.flatMap(({ role, dataset }) =>
      role === 'output' && dataset.type === 'job' ? dataset : [],
    ),
    ...common,
  };
}

export const mayWrite = (caller: Caller, { service }: Identity) =>
  orRefusal(() => requireWriterOf(caller, service)) === undefined;

/** A writer limited to some services needs those of the job and its outputs. It may read from any. */
export function authorize(event: LineageEvent): LineageEvent {
  const { caller, identity } = event;
  requireWriterOf(caller, identity.service);
  const warnings = [...event.warnings];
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

function toMention(given: DatasetInput, role: Mention['role'], path: string, names: Namer): Mention {
  const dataset = names.dataset(given, path);
  const facets = objectIn(given.facets);
  const lifecycle = lifecycleIn(facets);
  const { previousIdentifier } = objectIn(facets.lifecycleStateChange);
  return {
    dataset,
    role,
    patch: describingPatch(facets),
    columns: columnsIn(facets, dataset.service),
    lifecycle,
    renamedFrom: lifecycle === 'RENAME' ? names.datasetIn(previousIdentifier) : undefined,
    symlinks: objectsIn(objectIn(facets.symlinks).identifiers).flatMap((one) => names.datasetIn(one) ?? []),
    runFacets: objectIn(role === 'input' ? given.inputFacets : given.outputFacets),
  };
}

function outputLinks(given: DatasetInput, output: Dataset, job: Dataset | undefined, names: Namer): Link[] {
  const { lineage, columnLineage } = objectIn(given.facets);
  return [...targetLinks(lineage, output, job, names), ...columnLineageLinks(columnLineage, output, names)];
}

/** Producers should list what a `lineage` facet names among the inputs and outputs too. Not all do. */
function namedOnlyByLineage(links: Link[], listed: Mention[], job: Dataset, names: Namer): Mention[] {
  const known = new Set(listed.map(({ role, dataset }) => role + dataset.urn));
  return links.flatMap((link) =>
    (['input', 'output'] as const).flatMap((role) => {
      const name = link.facet === 'lineage' ? link[role] : undefined;
      if (!name || name.urn === job.urn || known.has(role + name.urn)) return [];
      known.add(role + name.urn);
      return { dataset: names.recall(name), role, patch: {}, symlinks: [], runFacets: {} };
    }),
  );
}

function checkCount(datasets: number, { lineage_references }: Limits): void {
  if (datasets <= lineage_references) return;
  throw tooLarge(
    `the event names ${datasets} datasets, and the limit is ${lineage_references} (setting limits.lineage_references)`,
  );
}
