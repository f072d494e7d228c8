import { compareText } from '../../platform/collections.ts';
import type { Timestamp } from '../../platform/time.ts';
import { earliest, isAfter, latest } from '../dated.ts';

/** When a run's events happened. */
export interface RunTimes {
  beganAt: Timestamp;
  lastEventAt: Timestamp;
  /** Of its last COMPLETE, FAIL or ABORT. */
  endedAt?: Timestamp;
  /** Of its last COMPLETE. */
  completedAt?: Timestamp;
}

/** Enough of a run to tell whether its edges stand. */
export interface RunSummary extends RunTimes {
  id: string;
  /** Equal for runs with equal links. Absent if it has named no dataset. */
  digest?: string;
}

/** A killed run never says that it has ended. After this long without an event, it is taken to have. */
const SILENCE_MS = 24 * 60 * 60 * 1000;
/** Runs that have been replaced are kept for a while, in case a late event shows that they overlapped. */
const NEWEST_KEPT = 100;
/** Bounds the work for one event, if a job's runs go on failing or a great many overlap. */
const MOST_STANDING = 1000;

export function joinTimes(a: RunTimes, b: Partial<RunTimes>): RunTimes {
  return {
    beganAt: earliest(a.beganAt, b.beganAt) as Timestamp,
    lastEventAt: latest(a.lastEventAt, b.lastEventAt) as Timestamp,
    endedAt: latest(a.endedAt, b.endedAt),
    completedAt: latest(a.completedAt, b.completedAt),
  };
}

/**
 * The runs whose edges a job has. A run that completes with any datasets replaces the runs that ended
 * before it began, and no others: two runs that overlap may each do a part of the work.
 */
export function standingRuns<Run extends RunSummary>(runs: Run[]): Run[] {
  const named = runs.filter(({ digest }) => digest);
  let replacer: Run | undefined;
  for (const run of named) if (run.completedAt && isAfter(run.beganAt, replacer?.beganAt)) replacer = run;
  const others = named.filter((run) => run !== replacer && !endedBefore(run, replacer?.beganAt));
  return [...(replacer ? [replacer] : []), ...newestFirst(others)].slice(0, MOST_STANDING);
}

/** The runs that need no longer be stored. */
export function forgottenRuns<Run extends RunSummary>(runs: Run[]): Run[] {
  if (runs.length <= NEWEST_KEPT) return [];
  const standing = new Set(standingRuns(runs));
  return newestFirst(runs)
    .slice(NEWEST_KEPT)
    .filter((run) => !standing.has(run));
}

function endedBefore({ endedAt, lastEventAt }: RunTimes, time: Timestamp | undefined): boolean {
  if (!time) return false;
  return endedAt ? isAfter(time, endedAt) : Date.parse(time) - Date.parse(lastEventAt) > SILENCE_MS;
}

const newestFirst = <Run extends RunSummary>(runs: Run[]) =>
  runs.toSorted((a, b) => compareText(b.lastEventAt, a.lastEventAt) || compareText(a.id, b.id));
