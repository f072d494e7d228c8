import type { Dataset } from '../../model/names/naming.ts';
import { groupBy } from '../../platform/collections.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import { type Dated, dated, isAfter, latest, newest } from '../dated.ts';
import type { Mention } from '../events/event.ts';

/**
 * What a run has announced about an output. None of it has happened until the run completes, and many
 * producers say it only with START, so the run remembers it.
 */
export interface Output {
  dataset: Dataset;
  /** Newest first. */
  schemas: Dated<JsonObject[]>[];
  droppedAt?: Timestamp;
  /** Of any other change of its lifecycle, such as CREATE. */
  madeAt?: Timestamp;
  rename?: Dated<{ from: Dataset; symlinks: Dataset[] }>;
}

const SCHEMAS_KEPT = 20;

export function outputIn(mention: Mention, at: Timestamp): Output {
  const { dataset, columns, lifecycle, renamedFrom, symlinks } = mention;
  return {
    dataset,
    schemas: columns ? [{ at, value: columns }] : [],
    droppedAt: lifecycle === 'DROP' ? at : undefined,
    madeAt: lifecycle && lifecycle !== 'DROP' ? at : undefined,
    rename: dated(at, renamedFrom && { from: renamedFrom, symlinks }),
  };
}

export function joinOutputs(a: Output, b: Output | undefined): Output {
  if (!b) return a;
  return {
    dataset: a.dataset,
    schemas: a.schemas.length > 0 ? firstAndLast([...a.schemas, ...b.schemas]) : b.schemas,
    droppedAt: latest(a.droppedAt, b.droppedAt),
    madeAt: latest(a.madeAt, b.madeAt),
    rename: newest(a.rename, b.rename),
  };
}

/** A long run may send one schema with every heartbeat. Its first and last time say all that there is to say. */
function firstAndLast(schemas: Output['schemas']): Output['schemas'] {
  const byAge = schemas.toSorted((a, b) => compareTimestamps(b.at, a.at));
  const groups = [...groupBy(byAge, ({ value }) => stringifyJson(value)).values()];
  const kept = new Set(groups.flatMap((same) => [same[0], same.findLast(({ at }) => at !== same[0]?.at)]));
  return byAge.filter((schema) => kept.has(schema)).slice(0, SCHEMAS_KEPT);
}

/** A script that drops a table and creates it again has not dropped it. */
export const isDropped = ({ droppedAt, madeAt }: Output) => isAfter(droppedAt, madeAt);

/**
 * When a completed run last wrote an output. If its DROP was followed before a late event told of the
 * CREATE, the write has to be the later of the two.
 */
export const writtenAt = ({ droppedAt }: Output, completedAt: Timestamp): Timestamp =>
  droppedAt ? new Date(Date.parse(completedAt) + 1).toISOString() : completedAt;
