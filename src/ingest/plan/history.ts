import { type DeclaredEdge, toDeclaredEdges } from '../../lineage/declared-edges.ts';
import { applyChangelog } from '../../model/changelog/apply.ts';
import { diffContent } from '../../model/changelog/diff.ts';
import { compareAssets } from '../../model/changelog/renames.ts';
import { columnsByName } from '../../model/columns.ts';
import { contentOf } from '../../model/content.ts';
import { describeAsset } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import { conflict } from '../../platform/errors.ts';
import { compareTimestamps, nextTimestamp, type Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { History, PastVersion, Upsert } from '../change.ts';
import type { AssetState } from '../load.ts';
import { applyRestore } from '../rules/apply-upsert.ts';
import type { UpsertReply } from '../schema.ts';
import { arrivalStamp } from '../statements/statement.ts';
import { assetEntry } from './journal-entries.ts';
import { type Plan, reply } from './plan.ts';
import { resolveReference } from './upsert.ts';
import { recordWrite } from './write-record.ts';

const earlier = (a: Timestamp, b: Timestamp) => (compareTimestamps(a, b) < 0 ? a : b);
const later = (a: Timestamp, b: Timestamp) => (compareTimestamps(a, b) > 0 ? a : b);

/**
 * Appends the versions that an asset had in another catalog, with their own numbers, authors and times.
 * Those that an earlier import brought are passed over. The journal gets one entry, which is no event:
 * a subscriber must not take a change of years ago for news.
 */
export function* planHistory(
  plan: Plan,
  state: AssetState,
  change: Upsert,
  history: History,
): Steps<UpsertReply> {
  const before = state.asset;
  const held = before?.imported?.version ?? 0;
  const newest = history.versions.at(-1) as PastVersion;
  const added = history.versions.filter(({ version }) => version > held);
  requireRoom(before, change, history, added);
  if (before && added.length === 0) {
    const isOvertaken = newest.version < held || before.version > held;
    if (isOvertaken) return reply('unchanged', before);
    if (before.imported?.digest === history.digest) {
      state.asset = { ...before, refreshed_at: refreshedAt(plan, before, history) };
      if (state.asset.refreshed_at !== before.refreshed_at) plan.refreshed.set(state, state.asset);
      return reply('unchanged', before);
    }
  }
  const lineage = new Map<string, DeclaredEdge[]>();
  for (const [origin, references] of history.lineage) {
    const resolved = references.map((reference) => resolveReference(plan, reference));
    lineage.set(origin, yield* toDeclaredEdges(change.identity, resolved));
  }

  // Nothing is refused from here on.
  for (const past of added) {
    const version = yield* appendVersion(plan, state, change, history, past);
    const old = { ...state };
    state.asset = version;
    // The other catalog may not know when an edge began. The asset's first edges date from its newest version.
    const hasEdges =
      past === newest && state.edges.length === 0 && (yield* declare(plan, state, version, lineage));
    logWrite(plan, { ...change, caller: past.caller }, old, state, { version, hasEdges });
    yield;
  }
  const last = state.asset as StoredAsset;
  const edited = { ...last, refreshed_at: plan.timeFor(state) };
  const old = { ...state };
  if (yield* declare(plan, state, edited, lineage))
    logWrite(plan, change, old, { ...state, asset: edited }, { hasEdges: true });

  state.asset = {
    ...last,
    ...contentOf(newest),
    ...(before && applyRestore(before, newest)),
    hand_edit: columnsByName(newest.data.columns) ? 'columns' : 'asset',
    // Without a new version, what differs is what the other catalog stores and does not version.
    drift: added.length > 0 ? [] : diffContent(newest, applyChangelog(last, last.drift)),
    digests: {},
    refreshed_at: refreshedAt(plan, before ?? last, history, last.updated_at),
    imported: { version: newest.version, digest: history.digest },
  };
  if (!plan.rewritten.has(state)) plan.rewritten.set(state, before);
  plan.refreshed.delete(state);
  plan.entries.push(assetEntry(change, 'asset.import', state.asset, { versions: added.length }));
  return reply(before ? 'updated' : 'created', state.asset);
}

/** History is append-only, so imported versions can follow only imported ones. */
function requireRoom(asset: StoredAsset | undefined, change: Upsert, history: History, added: PastVersion[]) {
  const [name, held] = [describeAsset(change.identity), asset?.imported?.version ?? 0];
  if (asset && (asset.id !== history.id || !asset.imported)) {
    throw conflict(
      `this catalog already has ${name}, with the id ${asset.id} and a history of its own; ` +
        'purge it and import again to replace it',
    );
  }
  if (history.after > held) throw conflict(`version ${formatVersion(history.after)} must be imported first`);
  if (asset && asset.version > held && added[0]) {
    throw conflict(
      `${name} has been changed here since version ${formatVersion(held)} was imported, so the other ` +
        `catalog's versions from ${formatVersion(added[0].version)} on cannot follow`,
    );
  }
}

function* appendVersion(
  plan: Plan,
  { asset: before }: AssetState,
  { identity }: Upsert,
  history: History,
  past: PastVersion,
): Steps<StoredAsset & VersionRow> {
  const given = earlier(past.at, plan.loaded.now);
  const at = before ? nextTimestamp(before.updated_at, given) : given;
  const asset: StoredAsset = {
    pins: [],
    hand_edit: null,
    dropped_columns: [],
    created_at: earlier(history.createdAt ?? at, at),
    ...before,
    id: history.id,
    ...identity,
    ...contentOf(past),
    version: past.version,
    updated_by: past.caller.user,
    updated_at: at,
    refreshed_at: at,
    digests: {},
    drift: [],
  };
  const changes = before
    ? yield* compareAssets({ ...identity, ...contentOf(applyChangelog(before, before.drift)) }, asset)
    : { changelog: [], breaking: [] };
  const version = Object.assign(asset, changes);
  plan.versions.push(version);
  return version;
}

/** Gives whether any edge began or ended. */
function* declare(plan: Plan, state: AssetState, asset: StoredAsset, lineage: Map<string, DeclaredEdge[]>) {
  let hasChanged = false;
  for (const [origin, edges] of lineage) {
    const { begun, ended } = yield* plan.edges.declare(state, asset, origin, edges);
    hasChanged ||= begun.length + ended.length > 0;
    if (!origin || edges.length === 0 || state.statements.has(origin)) continue;
    // It says nothing of the asset, and is there so that the origin can be listed and withdrawn.
    const arrivedAt = arrivalStamp(state.statements, asset.refreshed_at);
    const statement = { evidenceAt: asset.refreshed_at, arrivedAt, fields: {}, data: { words: {} } };
    plan.restate(state, asset, new Map(state.statements).set(origin, { evidence: 'declared', ...statement }));
  }
  return hasChanged;
}

function logWrite(plan: Plan, ...what: Parameters<typeof recordWrite>): void {
  const write = recordWrite(...what);
  if (write) plan.writes.push(write);
}

/** When a source last sent the asset, to either catalog. An import is no sign that the asset still exists. */
function refreshedAt(plan: Plan, asset: StoredAsset, history: History, floor = asset.updated_at): Timestamp {
  return later(later(asset.refreshed_at, floor), earlier(history.refreshedAt ?? floor, plan.loaded.now));
}
