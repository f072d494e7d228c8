import { combineDetails, type DeclaredEdge } from '../lineage/declared-edges.ts';
import { identityKey } from '../model/identity.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../platform/json/values.ts';
import type { Past, PastEdge } from './past.ts';
import { revertSteps, type Sides } from './revert.ts';
import type { AssetChange } from './schema.ts';

export type EdgeOfOrigin = DeclaredEdge & { origin: string };

const endsKey = ({ source, target }: DeclaredEdge) => `${identityKey(source)}\0${identityKey(target)}`;
const keyOf = (edge: EdgeOfOrigin) => `${edge.origin}\0${endsKey(edge)}`;
const detailsOf = (edge: DeclaredEdge | undefined) =>
  edge && ({ props: edge.props, columns: edge.columns } as JsonObject);

/** The edges that stand, without what the writes did to them, and those that someone has changed since. */
export function revertEdges({ writes, edges }: Past, standing: EdgeOfOrigin[]) {
  const times = new Set(writes.flatMap(({ has_edges, at }) => (has_edges ? at : [])));
  const reverted = indexBy(standing, keyOf);
  const conflicts: EdgeOfOrigin[] = [];
  for (const [key, spells] of groupBy(edges, keyOf)) {
    // A write that changes an edge's details ends one row and begins another.
    const steps = new Map<string, Sides<JsonObject>>();
    for (const spell of spells) {
      const { began_at, ended_at } = spell;
      if (times.has(began_at)) steps.set(began_at, { ...steps.get(began_at), after: detailsOf(spell) });
      if (times.has(ended_at)) steps.set(ended_at, { before: detailsOf(spell) });
    }
    const { origin, source, target } = spells[0] as PastEdge;
    const { value, hasConflict } = revertSteps([...steps.values()], detailsOf(reverted.get(key)));
    if (hasConflict) conflicts.push(spells[0] as PastEdge);
    if (value) reverted.set(key, { origin, source, target, ...value } as EdgeOfOrigin);
    else reverted.delete(key);
  }
  return { edges: [...reverted.values()], conflicts };
}

/** An edge that an asset declares under several origins counts once. */
export function diffEdges(before: DeclaredEdge[], after: DeclaredEdge[]): AssetChange['edges'] {
  const [old, current] = [combined(before), combined(after)];
  const absentFrom = (other: typeof old, edges: typeof old) =>
    [...edges].flatMap(([key, edge]) => (other.has(key) ? [] : edge));
  return {
    added: absentFrom(old, current),
    removed: absentFrom(current, old),
    changed: [...current].flatMap(([key, edge]) =>
      old.has(key) && !jsonEqual(old.get(key), edge) ? edge : [],
    ),
  };
}

function combined(edges: DeclaredEdge[]): Map<string, DeclaredEdge> {
  return new Map(
    [...groupBy(edges, endsKey)].map(([key, same]) => {
      const { source, target } = same[0] as DeclaredEdge;
      return [key, { source, target, ...combineDetails(same) }];
    }),
  );
}
