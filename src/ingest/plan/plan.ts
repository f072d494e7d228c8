import type { JournalEntry } from '../../audit/journal.ts';
import {
  type DeclaredEdge,
  editEdges,
  type Reference,
  toDeclaredEdges,
} from '../../lineage/declared-edges.ts';
import { describeAsset, identityKey, identityOf } from '../../model/identity.ts';
import { originOfEdges } from '../../model/origins.ts';
import { formatVersion } from '../../model/version-number.ts';
import { groupBy } from '../../platform/collections.ts';
import { ApiError, conflict, invalid, notFound } from '../../platform/errors.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import { nextTimestamp, type Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import type { Refresh, StoredAsset } from '../../store/assets.ts';
import type { RenameRow } from '../../store/renames.ts';
import type { ColumnRenaming, Replacement } from '../../tags/move-tags.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { NewWrite } from '../../versions/write-log.ts';
import {
  type Change,
  type Deletion,
  emptyUpsert,
  type Purge,
  type Restoration,
  type Reversion,
  type Upsert,
} from '../change.ts';
import type { AssetState, Loaded } from '../load.ts';
import { applyWithRenames } from '../renames/apply.ts';
import { decideMove, displacedName } from '../renames/move.ts';
import { applyRestore } from '../rules/apply-upsert.ts';
import { checkVersion } from '../rules/preconditions.ts';
import { revise, type Target } from '../rules/revise.ts';
import type { UpsertReply } from '../schema.ts';
import type { StatementWrite } from '../statement-store.ts';
import { type Statements, toTimestamp } from '../statements/statement.ts';
import { EdgePlan } from './edges.ts';
import { assetEntry, lineageEntry, versionEntry } from './journal-entries.ts';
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
  readonly edges: EdgePlan;
  readonly renames: RenameRow[] = [];
  /** The tags that are to follow renamed columns, and assets that were replaced. */
  readonly columnRenamings: ColumnRenaming[] = [];
  readonly replacements: Replacement[] = [];
  readonly writes: NewWrite[] = [];
  readonly entries: JournalEntry[] = [];

  constructor(
    readonly loaded: Loaded,
    private readonly ignoredPaths: string[],
  ) {
    this.edges = new EdgePlan(loaded);
  }

  *add(change: Change): Steps<UpsertReply> {
    const state = this.loaded.states.get(identityKey(change.identity)) as AssetState;
    if (change.kind === 'revert' && change.renamedFrom) {
      const source = this.loaded.states.get(identityKey(change.renamedFrom)) as AssetState;
      return yield* this.logged(source, change, this.revert(source, change, state));
    }
    if (change.kind !== 'upsert') return yield* this.logged(state, change, this.apply(state, change));
    const move = decideMove(change, this.loaded);
    if (move.kind === 'outdated') {
      const warning = `this asset has been renamed to ${describeAsset(move.present)}, so the request was passed over`;
      return { ...reply('skipped'), warnings: [...change.warnings, warning] };
    }
    const subject = move.kind === 'rename' ? move.source : state;
    const result = yield* this.logged(
      subject,
      change,
      this.upsert(subject, change, move.kind === 'rename' ? state : undefined),
    );
    const unmoved = move.kind === 'none' && move.warning ? [move.warning] : [];
    return { ...result, warnings: [...change.warnings, ...unmoved, ...result.warnings] };
  }

  /** Makes one change to one asset, and its row in the log of writes. */
  private *logged(state: AssetState, change: Change, work: Steps<UpsertReply>): Steps<UpsertReply> {
    const [before, versions, entries] = [{ ...state }, this.versions.length, this.entries.length];
    const result = yield* work;
    const id = state.asset?.id;
    const version = this.versions.slice(versions).find((made) => made.id === id);
    const hasEdges = this.entries
      .slice(entries)
      .some(({ action, assetId }) => action === 'lineage.update' && assetId === id);
    const write = recordWrite(change, before, state, { version, hasEdges });
    if (write) this.writes.push(write);
    return result;
  }

  private *apply(state: AssetState, change: Exclude<Change, Upsert>): Steps<UpsertReply> {
    const { asset } = state;
    if (!asset || (change.kind === 'restore' && change.assetId !== asset.id)) {
      throw notFound(`the asset ${describeAsset(change.identity)} does not exist`);
    }
    checkVersion(change, asset);
    if (change.kind === 'purge') return this.purge(state, asset, change);
    if (change.kind === 'revert') return yield* this.revert(state, change);
    return change.kind === 'delete'
      ? yield* this.delete(state, asset, change)
      : yield* this.restore(state, asset, change);
  }

  /** In a rename, `destination` is what has the new name so far. */
  private *upsert(state: AssetState, change: Upsert, destination?: AssetState): Steps<UpsertReply> {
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
    const edges =
      change.references && (yield* toDeclaredEdges(change.identity, change.references.map(this.resolve)));

    yield;
    const holder = change.replacesHolder && !destination?.asset?.is_deleted ? destination?.asset : undefined;
    const replaced = holder && { asset: holder, statements: destination?.statements as Statements };
    const { statements, kept, warnings, followed, ...target } = applyWithRenames(
      before,
      state.statements,
      change,
      this.timeFor(state),
      replaced,
    );
    // Store no digest when a pin overrode a value: the next identical request must still report `kept`.
    const digest = kept.length > 0 ? undefined : change.digest;

    yield;
    // Nothing is refused from here on.
    const adopted = (holder && destination?.edges.filter((edge) => !edge.ended_at)) ?? [];
    if (destination) yield* this.giveName(state, destination, change);
    const result = yield* this.revise(state, change, { ...target, digest });
    const asset = state.asset as StoredAsset;
    if (statements !== state.statements) this.restate(state, asset, statements);
    if (before && (destination || followed.length > 0)) {
      this.edges.rename(before, asset, followed);
      const tagWrite = { caller: change.caller, at: asset.refreshed_at, asset, origin: change.origin };
      if (followed.length > 0) this.columnRenamings.push({ ...tagWrite, columns: followed });
      if (holder) this.replacements.push({ ...tagWrite, replacedId: holder.id });
    }
    for (const [origin, list] of groupBy(adopted, (edge) => edge.origin))
      yield* this.declare(state, asset, change, origin, list);
    if (change.isWithdrawal)
      this.entries.push(assetEntry(change, 'origin.withdraw', asset, { origin: change.origin }));
    if ((change.pin || change.unpin.length > 0) && !jsonEqual(asset.pins, before?.pins ?? [])) {
      this.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
    }
    if (edges) yield* this.declare(state, asset, change, originOfEdges(asset, change.origin), edges);
    return { ...result, kept, warnings };
  }

  /** Files an asset under its new name. One that had the name is deleted, and goes on under another. */
  private *giveName(state: AssetState, destination: AssetState, change: Change): Steps<void> {
    const { states } = this.loaded;
    const holder = destination.asset;
    states.set(identityKey(state.asset as StoredAsset), {
      edges: [],
      statements: new Map(),
      saved: new Map(),
    });
    states.set(identityKey(change.identity), state);
    if (!holder) return;
    const displacement = emptyUpsert(change.caller, displacedName(holder));
    states.set(identityKey(displacement.identity), destination);
    yield* this.logged(destination, displacement, this.displace(destination, holder, displacement));
  }

  private *displace(state: AssetState, holder: StoredAsset, change: Upsert): Steps<UpsertReply> {
    const content = { ...holder, is_deleted: true };
    const result = yield* this.revise(state, change, { ...content, content, digest: undefined });
    const asset = state.asset as StoredAsset;
    this.restate(state, asset, new Map());
    for (const origin of new Set(state.edges.map((edge) => edge.origin)))
      yield* this.declare(state, asset, change, origin, []);
    return result;
  }

  private *delete(state: AssetState, asset: StoredAsset, change: Deletion): Steps<UpsertReply> {
    if (change.ifRefreshedAt && change.ifRefreshedAt !== asset.refreshed_at) return reply('skipped', asset);
    if (asset.is_deleted) return reply('unchanged', asset);
    const content = { ...asset, is_deleted: true };
    const result = yield* this.revise(state, change, {
      ...content,
      content,
      hand_edit: asset.hand_edit ?? 'values',
      digest: undefined,
    });
    if (change.mergedInto)
      this.edges.rename(asset, { ...(state.asset as StoredAsset), ...change.mergedInto }, []);
    return result;
  }

  private *restore(state: AssetState, asset: StoredAsset, change: Restoration): Steps<UpsertReply> {
    const { content } = change;
    return yield* this.revise(state, change, { content, ...applyRestore(asset, content) });
  }

  private *revert(state: AssetState, change: Reversion, destination?: AssetState): Steps<UpsertReply> {
    const before = state.asset as StoredAsset;
    if (destination?.asset?.is_deleted === false)
      throw conflict(`another asset has just taken the name ${describeAsset(change.identity)}; try again`);
    if (destination) yield* this.giveName(state, destination, change);
    const result = yield* this.revise(
      state,
      change,
      change.target ?? { ...before, content: before, digest: undefined },
    );
    const asset = state.asset as StoredAsset;
    const columns = change.target?.renames ?? [];
    if (destination || columns.length > 0) this.edges.rename(before, asset, columns, change.renamedAt);
    const statements = new Map(state.statements);
    for (const [origin, statement] of change.statements) {
      if (statement) statements.set(origin, statement);
      else statements.delete(origin);
    }
    this.restate(state, asset, statements);
    if (!jsonEqual(asset.pins, before.pins))
      this.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
    const standing = state.edges.filter((edge) => !edge.ended_at);
    const wanted = groupBy(editEdges(standing, change.edges), ({ origin }) => origin);
    for (const origin of new Set(change.edges.map(({ origin }) => origin)))
      yield* this.declare(state, asset, change, origin, wanted.get(origin) ?? []);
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

  private *revise(state: AssetState, change: Change, target: Target): Steps<UpsertReply> {
    const before = state.asset;
    const { asset, version, isRewritten } = yield* revise(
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
    if (before && identityKey(before) !== identityKey(asset)) this.noteRename(before, asset, change);
    this.entries.push(versionEntry(change, version));
    return {
      ...reply(before ? 'updated' : 'created', asset),
      changelog: version.changelog,
      breaking: version.breaking,
    };
  }

  private noteRename(before: StoredAsset, asset: StoredAsset, change: Change): void {
    const { id: asset_id, refreshed_at: at, version } = asset;
    const is_displaced = !('renamedFrom' in change && change.renamedFrom);
    this.renames.push({ ...identityOf(before), asset_id, at, version, is_displaced });
    if (!is_displaced)
      this.loaded.formerNames.add({
        ...identityOf(before),
        asset_id,
        at,
        present: identityOf(asset),
        is_taken: false,
      });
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
  private *declare(
    state: AssetState,
    asset: StoredAsset,
    change: Change,
    origin: string,
    wanted: DeclaredEdge[],
  ): Steps<void> {
    const { begun, ended } = yield* this.edges.declare(state, asset, origin, wanted);
    if (begun.length + ended.length > 0) this.entries.push(lineageEntry(change, asset, origin, begun, ended));
  }

  private readonly resolve = (reference: Reference): Reference => {
    const node = this.loaded.names.get(identityKey(reference.node));
    if (node instanceof ApiError) throw node;
    // A name that an earlier change in this list has given to an asset leads nowhere else.
    const named = node ?? reference.node;
    const isTaken = this.loaded.states.get(identityKey(named))?.asset !== undefined;
    const present = isTaken ? named : this.loaded.formerNames.follow(named);
    return present === reference.node ? reference : { ...reference, node: present };
  };
}

function hasSpoken({ statements, edges }: AssetState, { origin }: Upsert): boolean {
  return statements.has(origin) || edges.some((edge) => edge.origin === origin && !edge.ended_at);
}

function reply(outcome: UpsertReply['outcome'], asset?: { id: string; version: number }): UpsertReply {
  const [id, version] = asset ? [asset.id, formatVersion(asset.version)] : ['', ''];
  return { id, version, outcome, changelog: [], breaking: [], kept: [], warnings: [] };
}
