import type { Reversion } from '../../ingest/change.ts';
import { movePin } from '../../ingest/renames/columns.ts';
import { keepPinned, livePins, sortPins } from '../../ingest/rules/pins.ts';
import type { Target } from '../../ingest/rules/revise.ts';
import { BY_HAND } from '../../ingest/statements/statement.ts';
import { applyChangelog } from '../../model/changelog/apply.ts';
import { diffContent } from '../../model/changelog/diff.ts';
import { localRenamerFor } from '../../model/changelog/renames.ts';
import { type Content, contentOf, NO_CONTENT } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import { type Identity, identityOf, isSameIdentity } from '../../model/identity.ts';
import type { Path } from '../../model/schemas/version.ts';
import { indexBy } from '../../platform/collections.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { StoredAsset } from '../../store/assets.ts';
import { type EdgeReversal, revertEdges } from '../edges.ts';
import { revertRuns } from '../revert.ts';
import type { History } from './history.ts';

/** What an undo makes of one asset, but for its tags. */
export interface Reversal {
  name: Identity;
  isLive: boolean;
  target: Target;
  statements: Reversion['statements'];
  edgeEdits: EdgeReversal[];
  conflicts: Path[];
}

const pathKey = (path: Path) => path.join('\0');

export const liveEdges = ({ edges }: History) => edges.filter(({ ended_at }) => ended_at === 'infinity');

/** Its newest version. The asset itself may differ from that in `assets.ignored_paths`, which is no conflict. */
export const versioned = (asset: StoredAsset): Content => applyChangelog(asset, asset.drift);

/** Undoing a creation deletes the asset, and so would take with it whatever others have added since. */
export function isKeptForOthers(asset: StoredAsset, { writes, others }: History): boolean {
  const first = writes.find(({ outcome }) => outcome === 'created' || outcome === 'deleted');
  return first?.outcome === 'created' && !asset.is_deleted && others.length > 0;
}

/** Where others have changed such an asset. */
export function changedByOthers(asset: StoredAsset, { runs }: History): Path[] {
  const ends = [...runs.slice(1).map(({ before }) => before as Content), versioned(asset)];
  const paths = runs.flatMap(({ after }, at) =>
    diffContent(after, ends[at] as Content).map(({ path }) => path),
  );
  return paths.length > 0 ? paths : [['is_deleted']];
}

/** An asset that should never have been made is emptied too, so that none of it returns with its URN. */
const UNMADE = { ...NO_CONTENT, is_deleted: true };

export function reverse(asset: StoredAsset, history: History): Reversal {
  const { name, content, renames, conflicts } = reverseContent(asset, history);
  const edges = revertEdges(history, liveEdges(history), history);
  const isUnmade = history.runs.some(({ before }) => !before);
  const statements = statementsBefore(history);
  // What a hand edit did is recorded under the empty origin only later, and so is in no write of its own.
  if (isUnmade) statements.set(BY_HAND, undefined);
  const remapped = history.writes.flatMap(({ details }) => details?.remapped ?? []);
  const rename = localRenamerFor(renames);
  // A pin that was set since on a renamed column goes back with it.
  const pinnedSince = pinsSetBy(history.others);
  const pins = reversePins(asset, history, conflicts).map((pin) =>
    pinnedSince.has(pathKey(pin)) ? movePin(pin, rename) : pin,
  );
  return {
    name,
    isLive: !content.is_deleted,
    target: {
      content,
      renames: [...renames, ...remapped.map(({ from, to }) => ({ from: to, to: from }))],
      pins: livePins(content, sortPins(pins)),
      // The next origin to speak then records whatever the statements do not explain, so it is kept.
      hand_edit: asset.hand_edit ?? 'values',
      dropped_columns: isUnmade ? [] : droppedColumnsOf(asset, history, content),
    },
    statements,
    edgeEdits: edges.edits,
    conflicts: [...conflicts, ...edges.conflicts.map((edge) => pathOfEdge(asset, edge))],
  };
}

const pinsSetBy = (writes: History['others']) =>
  new Set(writes.flatMap(({ details }) => details?.pinned?.map(pathKey) ?? []));

/** `content` is the asset itself if it stays as it is. */
function reverseContent(asset: StoredAsset, { runs, others }: History) {
  const newest = versioned(asset);
  const reverted = revertRuns(runs, { ...newest, ...identityOf(asset) }, UNMADE);
  // Pinning a value is a change to it, even if the value stays the same.
  const pinnedSince = pinsSetBy(others);
  const pins = asset.pins.filter((pin) => pinnedSince.has(pathKey(pin)));
  const { content, kept } = keepPinned(newest, reverted.content, pins);
  return {
    ...reverted,
    content: jsonEqual(contentOf(newest), content) ? asset : content,
    conflicts: [...reverted.conflicts, ...kept],
  };
}

function reversePins(asset: StoredAsset, { writes }: History, conflicts: Path[]): Path[] {
  const pins = indexBy(asset.pins, pathKey);
  for (const { details } of writes.toReversed()) {
    for (const pin of details?.pinned ?? []) pins.delete(pathKey(pin));
    for (const pin of details?.unpinned ?? []) pins.set(pathKey(pin), pin);
  }
  // A value that is left as it is stays pinned, or not, as it is.
  const left = new Set(conflicts.map(pathKey));
  const isLeft = (pin: Path) => pin.some((_, depth) => left.has(pathKey(pin.slice(0, depth + 1))));
  return sortPins([...[...pins.values()].filter((pin) => !isLeft(pin)), ...asset.pins.filter(isLeft)]);
}

/** Each origin's statement from before the writes, unless that origin has said something new since. */
function statementsBefore({ writes, others }: History): Reversion['statements'] {
  const statements: Reversion['statements'] = new Map();
  const spokenSince = new Set<string>();
  for (const write of [...writes, ...others].sort((a, b) => b.id - a.id)) {
    for (const origin of write.details?.origins ?? []) {
      if (!write.is_selected) spokenSince.add(origin);
      if (spokenSince.has(origin)) continue;
      statements.set(origin, write.statements?.find((image) => image.origin === origin)?.statement);
    }
  }
  return statements;
}

/** A column that the writes brought back, and the undo drops again, is remembered as it was before them. */
function droppedColumnsOf(asset: StoredAsset, { writes }: History, content: Content) {
  const returned = writes.toReversed().flatMap(({ details }) => details?.returned ?? []);
  const all = [...indexBy([...asset.dropped_columns, ...returned], ({ names }) => pathKey(names)).values()];
  if (all.length === 0) return all;
  const reader = new Editor({ data: content.data });
  return all.filter(({ names }) => !reader.get(['data', ...names.flatMap((name) => ['columns', name])]));
}

/** An edge to a name that the asset took can return only if the asset gives that name up. */
export function settleEdges<One extends Reversal & { asset: StoredAsset }>(reversal: One): One {
  const { asset, name } = reversal;
  const [edgeEdits, conflicts]: [EdgeReversal[], Path[]] = [[], [...reversal.conflicts]];
  for (const edit of reversal.edgeEdits) {
    if (!edit.ownEnd) edgeEdits.push(edit);
    else if (isSameIdentity(name, asset)) conflicts.push(pathOfEdge(asset, edit));
    else edgeEdits.push({ ...edit, [edit.ownEnd]: name });
  }
  return { ...reversal, edgeEdits, conflicts };
}

function pathOfEdge(asset: StoredAsset, { source, target, ownEnd }: EdgeReversal): Path {
  const isUpstream = ownEnd ? ownEnd === 'target' : isSameIdentity(target, asset);
  return isUpstream ? ['upstreams', source.urn] : ['downstreams', target.urn];
}

export function changesAnything(
  asset: StoredAsset,
  { name, target, statements, edgeEdits }: Reversal,
): boolean {
  return (
    target.content !== asset ||
    !isSameIdentity(name, asset) ||
    statements.size + edgeEdits.length > 0 ||
    !jsonEqual(target.pins, asset.pins)
  );
}
