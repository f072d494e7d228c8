import type { JournalEntry } from '../../audit/journal.ts';
import type { DeclaredEdge } from '../../lineage/declared-edges.ts';
import { identityOf, isSameIdentity } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import { nextTimestamp, type Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import type { Refresh, StoredAsset } from '../../store/assets.ts';
import type { RenameRow } from '../../store/renames.ts';
import type { ColumnRenaming, Replacement } from '../../tags/move-tags.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { NewWrite } from '../../versions/write-log.ts';
import type { Change, Upsert } from '../change.ts';
import type { AssetState, Loaded } from '../load.ts';
import { digestKey } from '../rules/digests.ts';
import { warningsOnAge } from '../rules/report.ts';
import { revise, type Target } from '../rules/revise.ts';
import type { UpsertReply } from '../schema.ts';
import type { StatementWrite } from '../statement-store.ts';
import { timesAfterRepeat } from '../statements/repeat.ts';
import { BY_HAND, type Statements } from '../statements/statement.ts';
import { EdgePlan } from './edges.ts';
import { lineageEntry, versionEntry } from './journal-entries.ts';
import { recordWrite } from './write-record.ts';

/**
 * What a list of changes will write, worked out without touching the database. `change.ts` adds each to it,
 * by the steps here.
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

  /** Makes one change to one asset, and its row in the log of writes. */
  *logged(state: AssetState, change: Change, work: Steps<UpsertReply>): Steps<UpsertReply> {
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

  *revise(state: AssetState, change: Change, target: Target): Steps<UpsertReply> {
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
    if (before && !isSameIdentity(before, asset)) this.noteRename(before, asset, change);
    this.entries.push(versionEntry(change, version));
    return {
      ...reply(before ? 'updated' : 'created', asset),
      changelog: version.changelog,
      breaking: version.breaking,
    };
  }

  /** A request that is known to change nothing only moves times on. */
  repeat(state: AssetState, repeat: NonNullable<AssetState['repeat']>, change: Upsert): UpsertReply {
    const { id } = repeat;
    repeat.refreshed_at = nextTimestamp(repeat.refreshed_at, this.loaded.now);
    this.refreshed.set(state, { id, refreshed_at: repeat.refreshed_at });
    if (digestKey(change) === BY_HAND) return reply('unchanged', repeat);
    const { origin } = change;
    const times = timesAfterRepeat(repeat.times, change, repeat.refreshed_at);
    repeat.times.set(origin, times);
    this.statements.set(`${id} ${origin}`, { asset_id: id, origin, times });
    return { ...reply('unchanged', repeat), warnings: warningsOnAge(repeat.times, change) };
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
  timeFor({ asset }: AssetState): Timestamp {
    return asset ? nextTimestamp(asset.refreshed_at, this.loaded.now) : this.loaded.now;
  }

  restate(state: AssetState, asset: StoredAsset, statements: Statements): void {
    for (const origin of new Set([...state.statements.keys(), ...statements.keys()])) {
      const statement = statements.get(origin);
      if (statement && statement === state.saved.get(origin)) continue;
      this.statements.set(`${asset.id} ${origin}`, { asset_id: asset.id, origin, statement });
    }
    state.statements = statements;
    state.saved = statements;
  }

  /** Replaces the edges of one declarer: this asset under this origin. */
  *declare(
    state: AssetState,
    asset: StoredAsset,
    change: Change,
    origin: string,
    wanted: DeclaredEdge[],
  ): Steps<void> {
    const { begun, ended } = yield* this.edges.declare(state, asset, origin, wanted);
    if (begun.length + ended.length > 0) this.entries.push(lineageEntry(change, asset, origin, begun, ended));
  }
}

export function reply(outcome: UpsertReply['outcome'], asset?: { id: string; version: number }): UpsertReply {
  const [id, version] = asset ? [asset.id, formatVersion(asset.version)] : ['', ''];
  return { id, version, outcome, changelog: [], breaking: [], kept: [], warnings: [] };
}
