import type { JournalEntry } from '../audit/journal.ts';
import {
  compareEdges,
  type DeclaredEdge,
  type Reference,
  toDeclaredEdges,
} from '../lineage/declared-edges.ts';
import type { EdgeRow } from '../lineage/edge-store.ts';
import { NO_CONTENT } from '../model/content.ts';
import { describeAsset, identityKey } from '../model/identity.ts';
import { originOfEdges } from '../model/origins.ts';
import { formatVersion } from '../model/version-number.ts';
import { groupBy } from '../platform/collections.ts';
import { ApiError, invalid, notFound } from '../platform/errors.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { nextTimestamp, type Timestamp } from '../platform/time.ts';
import type { Refresh, StoredAsset } from '../store/assets.ts';
import type { VersionRow } from '../versions/store.ts';
import type { NewWrite } from '../versions/write-log.ts';
import type { Change, Deletion, Purge, Restoration, Reversion, Upsert } from './change.ts';
import { assetEntry, lineageEntry, versionEntry } from './journal-entries.ts';
import type { AssetState, Loaded } from './load.ts';
import { applyRestore, applyUpsert } from './rules/apply-upsert.ts';
import { checkVersion } from './rules/preconditions.ts';
import { revise, type Target } from './rules/revise.ts';
import type { UpsertReply } from './schema.ts';
import type { StatementWrite } from './statement-store.ts';
import { type Statements, toTimestamp } from './statements/statement.ts';
import { recordWrite } from './write-record.ts';

/**
 * Works out what a list of changes will write, without touching the database. Each change sees the ones
 * before it. One that is refused leaves no trace in the plan.
 */
export class Plan {
  /** Each asset to be saved whole, with what it was when the plan began. */
  readonly rewritten = new Map<AssetState, StoredAsset | undefined>();
  readonly refreshed = new Map<AssetState, Refresh>();
  readonly purged: StoredAsset[] = [];
  readonly versions: VersionRow[] = [];
  readonly statements = new Map<string, StatementWrite>();
  readonly begunEdges: EdgeRow[] = [];
  readonly endedEdges: EdgeRow[] = [];
  readonly writes: NewWrite[] = [];
  readonly entries: JournalEntry[] = [];

  constructor(
    readonly loaded: Loaded,
    private readonly ignoredPaths: string[],
  ) {}

  add(change: Change): UpsertReply {
    const state = this.loaded.states.get(identityKey(change.identity)) as AssetState;
    const [before, versions, entries] = [{ ...state }, this.versions.length, this.entries.length];
    const result = this.apply(state, change);
    const hasEdges = this.entries.slice(entries).some(({ action }) => action === 'lineage.update');
    const write = recordWrite(change, before, state, { version: this.versions[versions], hasEdges });
    if (write) this.writes.push(write);
    return result;
  }

  private apply(state: AssetState, change: Change): UpsertReply {
    if (change.kind === 'upsert') {
      const result = this.upsert(state, change);
      return { ...result, warnings: [...change.warnings, ...result.warnings] };
    }
    const { asset } = state;
    if (!asset || (change.kind === 'restore' && change.assetId !== asset.id)) {
      throw notFound(`the asset ${describeAsset(change.identity)} does not exist`);
    }
    checkVersion(change, asset);
    if (change.kind === 'purge') return this.purge(state, asset, change);
    if (change.kind === 'revert') return this.revert(state, asset, change);
    return change.kind === 'delete' ? this.delete(state, asset, change) : this.restore(state, asset, change);
  }

  private upsert(state: AssetState, change: Upsert): UpsertReply {
    if (state.resent) {
      const { id } = state.resent;
      this.refreshed.set(state, { id, refreshed_at: this.loaded.now, digest: change.digest ?? null });
      return reply('unchanged', state.resent);
    }
    const before = state.asset;
    checkVersion(change, before);
    if (change.updateOnly && (!before || before.is_deleted)) return reply('skipped');
    // An asset whose creation was undone is deleted and has no name.
    const isNew = !before || (before.is_deleted && !before.name);
    if (isNew && (change.isDropped || change.isWithdrawal)) return reply('skipped');
    if (change.isWithdrawal && !hasSpoken(state, change)) return reply('skipped', before);
    if (isNew && !change.patch.name) throw invalid('asset.name', 'is required to create an asset');
    const edges = change.references && toDeclaredEdges(change.identity, change.references.map(this.resolve));

    const now = this.timeFor(state);
    const held = before ?? {
      ...NO_CONTENT,
      pins: [],
      hand_edit: null,
      dropped_columns: [],
      refreshed_at: now,
    };
    const { statements, kept, warnings, ...target } = applyUpsert(held, state.statements, change, now);
    // Store no digest when a pin overrode a value: the next identical request must still report `kept`.
    const digest = kept.length > 0 ? undefined : change.digest;
    const result = this.revise(state, change, { ...target, digest });
    const asset = state.asset as StoredAsset;
    if (change.origin) this.restate(state, asset, statements);
    if (change.isWithdrawal)
      this.entries.push(assetEntry(change, 'origin.withdraw', asset, { origin: change.origin }));
    if ((change.pin || change.unpin.length > 0) && !jsonEqual(asset.pins, before?.pins ?? [])) {
      this.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
    }
    if (edges) this.declare(state, asset, change, originOfEdges(asset, change.origin), edges);
    return { ...result, kept, warnings };
  }

  private delete(state: AssetState, asset: StoredAsset, change: Deletion): UpsertReply {
    if (change.ifRefreshedAt && change.ifRefreshedAt !== asset.refreshed_at) return reply('skipped', asset);
    if (asset.is_deleted) return reply('unchanged', asset);
    const content = { ...asset, is_deleted: true };
    return this.revise(state, change, {
      ...content,
      content,
      hand_edit: asset.hand_edit ?? 'values',
      digest: undefined,
    });
  }

  private restore(state: AssetState, asset: StoredAsset, change: Restoration): UpsertReply {
    const { content } = change;
    return this.revise(state, change, { content, ...applyRestore(asset, content) });
  }

  private revert(state: AssetState, before: StoredAsset, change: Reversion): UpsertReply {
    const result = this.revise(state, change, change.target);
    const asset = state.asset as StoredAsset;
    const statements = new Map(state.statements);
    for (const [origin, statement] of change.statements) {
      if (statement) statements.set(origin, statement);
      else statements.delete(origin);
    }
    this.restate(state, asset, statements);
    if (!jsonEqual(asset.pins, before.pins))
      this.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
    const wanted = groupBy(change.edges ?? [], ({ origin }) => origin);
    for (const origin of new Set(
      change.edges && [...state.edges, ...change.edges].map(({ origin }) => origin),
    ))
      this.declare(state, asset, change, origin, wanted.get(origin) ?? []);
    return result;
  }

  private purge(state: AssetState, asset: StoredAsset, change: Purge): UpsertReply {
    state.asset = undefined;
    this.purged.push(asset);
    const breaking = asset.is_deleted
      ? []
      : [{ kind: 'asset_deleted' as const, column: '', message: 'the asset was purged' }];
    this.entries.push(assetEntry(change, 'asset.purge', asset, { changelog: [], breaking }));
    return { ...reply('updated', asset), breaking };
  }

  private revise(state: AssetState, change: Change, target: Target): UpsertReply {
    const before = state.asset;
    const { asset, version, isRewritten } = revise(
      before,
      target,
      change,
      this.timeFor(state),
      this.ignoredPaths,
    );
    state.asset = asset;
    if (isRewritten && !this.rewritten.has(state)) this.rewritten.set(state, before);
    if (this.rewritten.has(state)) this.refreshed.delete(state);
    else this.refreshed.set(state, asset);

    if (!version) return reply('unchanged', asset);
    this.versions.push(version);
    this.entries.push(versionEntry(change, version));
    return {
      ...reply(before ? 'updated' : 'created', asset),
      changelog: version.changelog,
      breaking: version.breaking,
    };
  }

  /** Each change to an asset has a time of its own, even within one transaction. */
  private timeFor({ asset }: AssetState): Timestamp {
    return asset ? nextTimestamp(asset.refreshed_at, this.loaded.now) : this.loaded.now;
  }

  private restate(state: AssetState, asset: StoredAsset, statements: Statements): void {
    for (const origin of new Set([...state.statements.keys(), ...statements.keys()])) {
      const statement = statements.get(origin);
      if (statement && statement === state.saved.get(origin)) continue;
      const spoke_at = statement ? toTimestamp(statement.arrivedAt) : asset.refreshed_at;
      this.statements.set(`${asset.id} ${origin}`, { asset_id: asset.id, origin, statement, spoke_at });
    }
    state.statements = statements;
    state.saved = statements;
  }

  /** Replaces the edges of one declarer: this asset under this origin. */
  private declare(
    state: AssetState,
    asset: StoredAsset,
    change: Change,
    origin: string,
    wanted: DeclaredEdge[],
  ): void {
    const held = state.edges.filter((edge) => edge.origin === origin && !edge.ended_at);
    const { begun, ended } = compareEdges(held, wanted);
    if (begun.length + ended.length === 0) return;
    for (const edge of ended) {
      edge.ended_at = asset.refreshed_at;
      if (edge.id) this.endedEdges.push(edge);
    }
    for (const claim of begun) {
      const edge = { ...claim, declarer_id: asset.id, origin, began_at: asset.refreshed_at };
      state.edges.push(edge);
      this.begunEdges.push(edge);
    }
    this.entries.push(lineageEntry(change, asset, origin, begun, ended));
  }

  private readonly resolve = (reference: Reference): Reference => {
    const node = this.loaded.names.get(identityKey(reference.node));
    if (node instanceof ApiError) throw node;
    return node ? { ...reference, node } : reference;
  };
}

function hasSpoken({ statements, edges }: AssetState, { origin }: Upsert): boolean {
  return statements.has(origin) || edges.some((edge) => edge.origin === origin && !edge.ended_at);
}

function reply(outcome: UpsertReply['outcome'], asset?: { id: string; version: number }): UpsertReply {
  const [id, version] = asset ? [asset.id, formatVersion(asset.version)] : ['', ''];
  return { id, version, outcome, changelog: [], breaking: [], kept: [], warnings: [] };
}
