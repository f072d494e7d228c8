import { compareEdges, type DeclaredEdge } from '../../lineage/declared-edges.ts';
import type { EdgeRow } from '../../lineage/edge-store.ts';
import type { ColumnRename } from '../../model/changelog/renames.ts';
import { type Identity, identityKey, identityOf, isSameIdentity } from '../../model/identity.ts';
import { addTo, indexBy } from '../../platform/collections.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { AssetState, Loaded } from '../load.ts';
import { edgeRenamerFor } from '../renames/edges.ts';

/** The edges that a plan begins and ends. An edge is never edited, so that the past keeps it as it was. */
export class EdgePlan {
  readonly begun: EdgeRow[] = [];
  readonly ended: EdgeRow[] = [];
  /** The other assets whose edges a rename has moved. */
  readonly movedFor = new Set<string>();
  /** Made by the first rename: the edges at each name, and the declarers that this plan has loaded. */
  private index?: { edgesAt: Map<string, EdgeRow[]>; declarers: Map<string | undefined, AssetState> };

  constructor(private readonly loaded: Loaded) {}

  /** Replaces the edges of one declarer: this asset under this origin. */
  *declare(state: AssetState, asset: StoredAsset, origin: string, wanted: DeclaredEdge[]) {
    const held = state.edges.filter((edge) => edge.origin === origin && !edge.ended_at);
    const { begun, ended } = compareEdges(held, wanted);
    yield;
    for (const edge of ended) this.end(edge, asset.refreshed_at);
    this.index?.declarers.set(asset.id, state);
    for (const { source, target, props, columns } of begun)
      this.begin(
        { source, target, props, columns, declarer_id: asset.id, origin, began_at: asset.refreshed_at },
        state,
      );
    return { begun, ended };
  }

  /**
   * Moves every live edge of an asset to its new name and its columns' new names, whoever declares the edge.
   * Others' edges that began before `since` stay.
   */
  rename(from: Identity, asset: StoredAsset, columns: ColumnRename[], since?: Timestamp): void {
    const { edgesAt, declarers } = this.indexed();
    const renamed = edgeRenamerFor(from, identityOf(asset), columns);
    for (const edge of [...(edgesAt.get(identityKey(from)) ?? [])]) {
      const isOlder = since && edge.began_at && compareTimestamps(edge.began_at, since) < 0;
      const copy = edge.ended_at || (isOlder && edge.declarer_id !== asset.id) ? edge : renamed(edge);
      if (copy === edge) continue;
      this.end(edge, asset.refreshed_at);
      if (edge.declarer_id !== asset.id) this.movedFor.add(edge.declarer_id);
      // It joined the old name and the new one.
      if (isLoop(copy) && !isLoop(edge)) continue;
      this.begin({ ...copy, began_at: asset.refreshed_at }, declarers.get(edge.declarer_id));
    }
  }

  private begin(edge: EdgeRow, declarer: AssetState | undefined): void {
    declarer?.edges.push(edge);
    this.begun.push(edge);
    if (this.index) fileUnderEnds(this.index.edgesAt, edge);
  }

  private end(edge: EdgeRow, at: Timestamp): void {
    edge.ended_at = at;
    if (edge.id) this.ended.push(edge);
  }

  private indexed() {
    if (this.index) return this.index;
    const edgesAt = new Map<string, EdgeRow[]>();
    for (const edge of [...this.loaded.linkedEdges, ...this.begun]) fileUnderEnds(edgesAt, edge);
    this.index = { edgesAt, declarers: indexBy(this.loaded.states.values(), ({ asset }) => asset?.id) };
    return this.index;
  }
}

const isLoop = ({ source, target }: EdgeRow) => isSameIdentity(source, target);

function fileUnderEnds(edgesAt: Map<string, EdgeRow[]>, edge: EdgeRow): void {
  for (const key of new Set([identityKey(edge.source), identityKey(edge.target)])) addTo(edgesAt, key, edge);
}
