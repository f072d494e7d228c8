import { applyUpsert } from '../../src/ingest/rules/apply-upsert.ts';
import { NO_CONTENT } from '../../src/model/content.ts';
import { parseJson, stringifyJson } from '../../src/platform/json/text.ts';
import { atOnce } from '../../src/platform/turns.ts';

const START = Date.parse('2026-06-01T00:00:00Z');

/** The time this many minutes before the first request arrives. */
export const ago = (minutes) => new Date(START - minutes * 60_000).toISOString();

export const NOTHING: any = {
  asset: { ...NO_CONTENT, pins: [], hand_edit: null, dropped_columns: [], refreshed_at: ago(0) },
  statements: new Map(),
};

/** The state after one more request, a second after the last. Statements pass through JSON, as stored ones do. */
export function send({ asset, statements }, request): any {
  const now = new Date(Date.parse(asset.refreshed_at) + 1000).toISOString();
  const upsert = {
    ...{ identity: { service: 'postgres' }, origin: '', evidence: 'declared', patch: {} },
    ...{ replace: false, partialColumns: false, pin: false, unset: [], unpin: [] },
    ...request,
  };
  const {
    content,
    statements: after,
    kept,
    warnings,
    ...rest
  } = atOnce(applyUpsert(asset, statements, upsert, now));
  return {
    asset: { ...content, ...rest, refreshed_at: now },
    statements: new Map(parseJson(stringifyJson([...after])) as any),
    kept,
    warnings,
  };
}

export const sendAll = (requests, state = NOTHING) => requests.reduce(send, state);
