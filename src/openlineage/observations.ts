import { type Change, emptyUpsert, type Patch, type Upsert } from '../ingest/change.ts';
import { identityOf } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import { indexBy } from '../platform/collections.ts';
import { known } from '../platform/json/loose.ts';
import type { JsonObject } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';
import type { Entry, Ledger } from './assets/ledger.ts';
import { isAfter } from './dated.ts';
import type { LineageEvent, Mention } from './events/event.ts';
import type { Progress } from './runs/book.ts';
import { isDropped, type Output, writtenAt } from './runs/outputs.ts';

export type Role = NonNullable<Upsert['observation']>['role'];

/** One thing that a job has seen of an asset. The write path combines these in any order, with any repeats. */
export interface Observation {
  entry: Entry;
  /** Now, if it is absent. */
  at?: Timestamp;
  role: Role;
  patch: Patch;
  isDropped?: boolean;
}

/** A change, and the event that it is made for. */
export interface Step {
  event: LineageEvent;
  change: Change;
  /** A reply lists it only if it makes a version. */
  isUnlisted?: boolean;
}

/** What an event says of each asset that it names, and what it makes certain of its run's earlier events. */
export function observationsOf({ event, completedAt, concluded }: Progress, ledger: Ledger): Observation[] {
  const { at, mentions, job, otherJobs } = event;
  const outputs = indexBy(concluded, ({ dataset }) => dataset.urn);
  const written = new Map<string, Mention>();
  const observations: Observation[] = [];

  for (const mention of mentions) {
    // Until the rename has happened, an asset of the new name would be in its way.
    if (mention.renamedFrom && !completedAt) continue;
    const { dataset, columns, symlinks } = mention;
    const role = roleOf(mention, outputs.get(dataset.urn), at === completedAt);
    const entry = ledger.entryAt(dataset, mention.role, at);
    const aliases = symlinks.length > 0 && !entry.stored ? entry.shownAliases : undefined;
    observations.push({ entry, at, role, patch: { data: known({ columns, aliases }), ...mention.patch } });
    if (role === 'writer') written.set(dataset.urn, mention);
  }
  for (const output of concluded) {
    const own = written.get(output.dataset.urn);
    const isRepeat = (one: Observation) =>
      own && one.at === at && [undefined, own.columns].includes(one.patch.data?.columns as JsonObject[]);
    const conclusions = conclusionsOn(output, completedAt as Timestamp, ledger);
    observations.push(...conclusions.filter((one) => !isRepeat(one)));
  }
  for (const other of otherJobs)
    observations.push({ entry: ledger.entryOf(other), at, role: 'reader', patch: {} });
  if (job) observations.push({ entry: ledger.entryOf(event.identity), at, role: 'writer', patch: job.patch });
  return observations;
}

/** What a completed run has done to an output. Its newest schema goes first, so that older ones make no version. */
function conclusionsOn(output: Output, completedAt: Timestamp, ledger: Ledger): Observation[] {
  const write = (at: Timestamp, patch: Patch = {}): Observation => ({
    entry: ledger.entryAt(output.dataset, 'output', at),
    at,
    role: 'writer',
    patch,
  });
  // To drop a partition is to remove some rows.
  if (isDropped(output))
    return ledger.isPartition(output.dataset) ? [] : [{ ...write(completedAt), isDropped: true }];
  const schemas = output.schemas.map(({ at, value }) => write(at, { data: { columns: value } }));
  const lastWrite = writtenAt(output, completedAt);
  return schemas.some(({ at }) => at === lastWrite) ? schemas : [...schemas, write(lastWrite)];
}

/** `output` is absent unless the run has completed. */
function roleOf({ role, columns }: Mention, output: Output | undefined, isCompletion: boolean): Role {
  if (role === 'input') return 'reader';
  return output && !isDropped(output) && (columns || isCompletion) ? 'writer' : 'unfinished';
}

const LONG_AGO = '1970-01-01T00:00:00.000Z';

/** For a change that is only about edges or names. */
export const saysNothing = (entry: Entry): Observation => ({
  entry,
  at: LONG_AGO,
  role: 'unfinished',
  patch: {},
});

export function toUpsert(observation: Observation, origin: string, caller: Caller): Upsert {
  const { entry, at } = observation;
  // Release 0.1.0 did not record which job had said what, so its events would count twice if they came again.
  const isHeard = at !== undefined && entry.heardUntil !== undefined && !isAfter(at, entry.heardUntil);
  const { role, patch, isDropped } = isHeard ? saysNothing(entry) : observation;
  return Object.assign(emptyUpsert(caller, identityOf(entry.dataset)), {
    // An asset that exists may have been given a better name than the events have for it.
    patch: entry.stored && !entry.stored.isNameless ? patch : { ...patch, name: entry.dataset.name },
    origin,
    evidence: 'observed',
    evidenceAt: at,
    observation: { role },
    isDropped,
  } satisfies Partial<Upsert>);
}
