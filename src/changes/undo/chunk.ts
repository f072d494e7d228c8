import { displacedName } from '../../ingest/renames/move.ts';
import { editEdges } from '../../lineage/declared-edges.ts';
import { identityOf } from '../../model/identity.ts';
import type { Path } from '../../model/schemas/version.ts';
import { formatVersion } from '../../model/version-number.ts';
import { indexBy } from '../../platform/collections.ts';
import { advisoryLock } from '../../platform/database/locks.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { mapInTurns } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { TagStep } from '../../tags/save-tags.ts';
import type { TemplateRow } from '../../tags/templates/read.ts';
import { diffEdges } from '../edges.ts';
import { describeChange } from '../net-change.ts';
import type { AssetChange, UndoConflict } from '../schema.ts';
import type { Selection } from '../selection.ts';
import { diffTags } from '../tags.ts';
import { type History, loadHistories } from './history.ts';
import { blockedAmong, isMoving, type Mover } from './names.ts';
import {
  changedByOthers,
  changesAnything,
  isKeptForOthers,
  liveEdges,
  type Reversal,
  reverse,
  settleEdges,
  versioned,
} from './reversal.ts';
import { tagReverser } from './tags.ts';

/** Assets that are undone in one transaction. */
export interface Chunk {
  ids: string[];
  hasRenames: boolean;
  columnsRenamedAt: History['columnsRenamedAt'];
}

/** An asset that the undo changes. */
export interface Undoing extends Reversal {
  asset: StoredAsset;
  history: History;
  tags: TagStep[];
}

export interface ChunkPlan {
  undoings: Undoing[];
  conflicts: UndoConflict[];
  templates: Map<number, TemplateRow>;
}

/** An asset that the undo leaves as it is. */
type Left = Mover & { conflicts: Path[] };

const isUndoing = (fate: Undoing | Left): fate is Undoing => 'target' in fate;

const leave = (asset: StoredAsset, conflicts: Path[]): Left => ({
  asset,
  name: identityOf(asset),
  isLive: !asset.is_deleted,
  conflicts,
});

/** Works out the undo of some assets. With `lock`, nothing that it rests on can change until the commit. */
export async function planChunk(
  tx: Transaction,
  orgId: string,
  { ids, hasRenames, columnsRenamedAt }: Chunk,
  selection: Selection,
  { lock }: { lock: boolean },
): Promise<ChunkPlan> {
  // The write path's locks, in its order.
  if (lock) tx.send(advisoryLock('naming', orgId, hasRenames ? 'exclusive' : 'shared'));
  const [assets, found] = await Promise.all([
    tx.query<StoredAsset>(sql`
      SELECT * FROM assets WHERE id = ANY (${ids})
      ORDER BY urn, type, service ${lock ? sql`FOR NO KEY UPDATE` : sql``}`),
    loadHistories(tx, ids, selection, columnsRenamedAt),
  ]);
  const histories = [...found.values()].flatMap(({ history }) => history ?? []);
  const tagging = await tagReverser(tx, histories, { lock });

  const wishes = await mapInTurns(assets, (asset): Undoing | Left => {
    const history = found.get(asset.id)?.history;
    if (!history) return leave(asset, []);
    if (isKeptForOthers(asset, history)) return leave(asset, changedByOthers(asset, history));
    const reversal = reverse(asset, history);
    const tags = tagging.reverse(asset.id, history, reversal.target.renames);
    return {
      ...reversal,
      asset,
      history,
      tags: tags.steps,
      conflicts: [...reversal.conflicts, ...tags.conflicts],
    };
  });
  const blocked = blockedAmong(wishes);
  const fates = wishes
    .map((wish) => settleName(wish, blocked.has(wish)))
    .map((fate) => (isUndoing(fate) ? settleEdges(fate) : fate));

  const conflicts = fates.flatMap(({ asset, name, conflicts }) => {
    const paths = [...(found.get(asset.id)?.leftEarlier ?? []), ...conflicts];
    return [...indexBy(paths, (path) => path.join('\0')).values()].map((path) => ({
      id: asset.id,
      ...name,
      path,
    }));
  });
  const undoings = fates.filter(
    (fate): fate is Undoing => isUndoing(fate) && (fate.tags.length > 0 || changesAnything(fate.asset, fate)),
  );
  return { undoings, conflicts, templates: tagging.templates };
}

/** An asset whose old name is taken keeps its new one. One that made way for another cannot return without it. */
function settleName(wish: Undoing | Left, isBlocked: boolean): Undoing | Left {
  const { asset, isLive } = wish;
  const name = isBlocked ? identityOf(asset) : wish.name;
  const isNameless = name.urn.endsWith(displacedName({ ...asset, urn: '' }).urn);
  if (isNameless && isLive && asset.is_deleted) return leave(asset, [['urn']]);
  return isBlocked ? { ...wish, name, conflicts: [...wish.conflicts, ...(isLive ? [['urn']] : [])] } : wish;
}

/** What `GET /changes` would then say of the undo. */
export function describeUndoing(undoing: Undoing, plan: ChunkPlan): AssetChange {
  const { asset, name, history, target, edgeEdits, tags } = undoing;
  const hasContent = target.content !== asset;
  const before = { ...(hasContent ? versioned(asset) : asset), ...identityOf(asset) };
  const standing = liveEdges(history);
  return {
    id: asset.id,
    name: target.content.name || asset.name,
    ...describeChange(before, { ...target.content, ...name }, target.renames),
    from_version: formatVersion(asset.version),
    to_version: formatVersion(asset.version + Number(hasContent || isMoving(undoing))),
    edges: diffEdges(standing, editEdges(standing, edgeEdits)),
    tags: diffTags(tags, plan.templates),
  };
}
