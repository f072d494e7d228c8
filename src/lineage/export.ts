import { type Identity, isSameIdentity } from '../model/identity.ts';
import type { DeclaredLineage } from '../model/schemas/lineage.ts';
import { groupBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { type EdgeRow, loadDeclaredEdges } from './edge-store.ts';

/** Adds to each asset the lineage that it declares, in the form that PATCH takes. */
export async function withDeclaredLineage<Asset extends Identity & { id: string }>(
  db: Queryable,
  assets: Asset[],
) {
  const ids = assets.map(({ id }) => id);
  const edges = groupBy(await loadDeclaredEdges(db, ids), (edge) => edge.declarer_id);
  return assets.map((asset) => ({ ...asset, lineage: declaredBy(asset, edges.get(asset.id) ?? []) }));
}

function declaredBy(asset: Identity, edges: EdgeRow[]): DeclaredLineage[] {
  const isUpstream = (edge: EdgeRow) => isSameIdentity(edge.target, asset);
  const reference = (node: Identity, { props, columns }: EdgeRow) => ({
    ...node,
    ...(props && { props }),
    ...(columns.length > 0 && { columns }),
  });
  return [...groupBy(edges, (edge) => edge.origin)].map(([origin, own]) => ({
    origin,
    upstreams: own.filter(isUpstream).map((edge) => reference(edge.source, edge)),
    downstreams: own.filter((edge) => !isUpstream(edge)).map((edge) => reference(edge.target, edge)),
  }));
}
