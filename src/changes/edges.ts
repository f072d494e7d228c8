import {
  combineDetails,
  type DeclaredEdge,
  type EdgeEdit,
  type EdgeOfOrigin,
  edgeKey,
  originEdgeKey,
} from '../lineage/declared-edges.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';
import type { Past, PastEdge, Write } from './past.ts';
import { revertSteps, type Sides } from './revert.ts';
import type { AssetChange } from './schema.ts';

const detailsOf = (edge: DeclaredEdge | undefined) =>
  edge && ({ props: edge.props, columns: edge.columns } as JsonObject);

const timesOf = (writes: Write[]) => new Set(writes.flatMap(({ has_edges, at }) => (has_edges ? at : [])));

/** What an undo knows besides the writes. */
interface Surroundings {
  /** Later writes. Only they can have changed an edge since: to follow a renamed column is no change. */
  others: Write[];
  /** The times of renames that are undone too. An edge is put back as it was before them. */
  columnsRenamedAt: Set<Timestamp>;
}

export type EdgeReversal = EdgeEdit & Pick<PastEdge, 'ownEnd'>;

/** The edits that take back what the writes did to the edges that stand, and the edges that were changed since. */
export function revertEdges({ writes, edges }: Past, standing: EdgeOfOrigin[], around?: Surroundings) {
  const [times, otherTimes] = [timesOf(writes), around && timesOf(around.others)];
  const held = indexBy(standing, originEdgeKey);
  const edits: EdgeReversal[] = [];
  const conflicts: PastEdge[] = [];
  for (const [key, spells] of groupBy(edges, originEdgeKey)) {
    // A write that changes an edge's details ends one row and begins another.
    const byTime = new Map<string, Sides<JsonObject>>();
    let original: PastEdge | undefined;
    for (const [index, spell] of spells.entries()) {
      const { began_at, ended_at } = spell;
      const isCopy = around?.columnsRenamedAt.has(began_at) && spells[index - 1]?.ended_at === began_at;
      if (!isCopy || times.has(began_at)) original = spell;
      if (times.has(began_at)) byTime.set(began_at, { ...byTime.get(began_at), after: detailsOf(spell) });
      if (times.has(ended_at)) byTime.set(ended_at, { before: detailsOf(original) });
    }
    const steps = [...byTime.values()];
    const isUntouched =
      otherTimes &&
      !spells.some(({ began_at, ended_at }) => otherTimes.has(began_at) || otherTimes.has(ended_at));
    const now = isUntouched ? steps.at(-1)?.after : detailsOf(held.get(key));
    const { value, hasConflict } = revertSteps(steps, now);
    const { origin, source, target, was_loop, ownEnd } = spells[0] as PastEdge;
    // Its two ends have since been merged into one asset, and can no longer be told apart.
    const isLost = value !== undefined && !was_loop && jsonEqual(source, target);
    if (hasConflict || isLost) conflicts.push(spells[0] as PastEdge);
    if (!isLost && !jsonEqual(value, now))
      edits.push({ origin, source, target, details: value as EdgeEdit['details'], ownEnd });
  }
  return { edits, conflicts };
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
    [...groupBy(edges, edgeKey)].map(([key, same]) => {
      const { source, target } = same[0] as DeclaredEdge;
      return [key, { source, target, ...combineDetails(same) }];
    }),
  );
}
