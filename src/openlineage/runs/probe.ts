import type { Probe } from '../../model/schemas/probe.ts';
import { compareText } from '../../platform/collections.ts';
import { known, objectIn, textIn } from '../../platform/json/loose.ts';
import { storableText } from '../../platform/json/text.ts';
import { getOwn, isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { parseTimestamp, type Timestamp } from '../../platform/time.ts';
import { earliest, latest } from '../dated.ts';
import type { LineageEvent, Mention } from '../events/event.ts';
import { parentOf } from '../events/facets.ts';
import { ENDINGS, type EventType } from '../schema.ts';
import type { RunTimes } from './standing.ts';

export type RunProbe = Pick<Probe, 'status' | 'status_reason' | 'metadata' | 'timestamp'>;

/** Of two statuses with the same end, or with none, the one further down stands. */
const STATUSES: Record<EventType, string> = {
  OTHER: 'UNKNOWN',
  START: 'RUNNING',
  RUNNING: 'RUNNING',
  COMPLETE: 'COMPLETED',
  ABORT: 'ABORTED',
  FAIL: 'FAILED',
};
const LONGEST_REASON = 4000;

export function probeIn({ at, type, mentions }: LineageEvent, runId: string, facets: JsonObject): RunProbe {
  const reason = textIn(objectIn(facets.errorMessage).message) ?? '';
  return {
    status: STATUSES[type],
    status_reason: storableText(reason.slice(0, LONGEST_REASON)),
    timestamp: at,
    metadata: known({
      run_id: runId,
      started_at: type === 'START' ? at : undefined,
      ended_at: ENDINGS.includes(type) ? at : undefined,
      parent: parentOf(facets),
      inputs: statisticsOf(mentions.filter(({ role }) => role === 'input')),
      outputs: statisticsOf(mentions.filter(({ role }) => role === 'output')),
    }),
  };
}

/** A probe outlives its run's row, and so tells a repeat of an old event from the start of a new run. */
export function timesOf({ metadata }: RunProbe): Partial<RunTimes> {
  const timeOf = (field: string) => parseTimestamp(textIn(metadata[field]) ?? '');
  return { beganAt: timeOf('started_at'), endedAt: timeOf('ended_at') };
}

export function joinProbes(a: RunProbe, b: RunProbe): RunProbe {
  const timeOf = ({ metadata }: RunProbe, field: string) => textIn(metadata[field]);
  const endedAt = latest(timeOf(a, 'ended_at'), timeOf(b, 'ended_at'));
  const startedAt = earliest(timeOf(a, 'started_at'), timeOf(b, 'started_at'));
  const statuses = [a, b]
    .filter((probe) => timeOf(probe, 'ended_at') === endedAt)
    .map(({ status }) => status);
  return {
    status: Object.values(STATUSES).findLast((status) => statuses.includes(status)) ?? b.status,
    status_reason: largest(a.status_reason, b.status_reason) as string,
    timestamp: endedAt ?? (latest(a.timestamp, b.timestamp) as Timestamp),
    metadata: known({
      ...objectIn(largest(a.metadata, b.metadata)),
      started_at: startedAt,
      ended_at: endedAt,
    }),
  };
}

/** Joins value by value. Counts only grow during a run, so the larger is the later. */
function largest(a: Json | undefined, b: Json | undefined): Json | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  if (isObject(a) && isObject(b)) {
    const keys = Object.keys({ ...a, ...b });
    return Object.fromEntries(keys.map((key) => [key, largest(getOwn(a, key), getOwn(b, key)) ?? null]));
  }
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b) < 0 ? b : a;
  return Number(a) < Number(b) ? b : a;
}

function statisticsOf(mentions: Mention[]): JsonObject | undefined {
  const count = (value: Json | undefined) =>
    ['number', 'bigint'].includes(typeof value) ? value : undefined;
  const entries = mentions.flatMap(({ dataset, runFacets }) => {
    const facet = objectIn(
      runFacets.outputStatistics ?? runFacets.inputStatistics ?? runFacets.dataQualityMetrics,
    );
    const statistics = known({ rows: count(facet.rowCount), bytes: count(facet.size ?? facet.bytes) });
    return Object.keys(statistics).length > 0 ? [[dataset.urn, statistics] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
