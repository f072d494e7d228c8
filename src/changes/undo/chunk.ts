import { applyChanges } from '../../ingest/apply.ts';
import type { Reversion } from '../../ingest/change.ts';
import type { IngestContext } from '../../ingest/context.ts';
import { identityOf } from '../../model/identity.ts';
import type { Path } from '../../model/schemas/version.ts';
import { formatVersion } from '../../model/version-number.ts';
import type { Caller } from '../../platform/caller.ts';
import { indexBy } from '../../platform/collections.ts';
import { advisoryLock } from '../../platform/database/locks.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { ApiError } from '../../platform/errors.ts';
import { giveWay } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import { readClock, saveTags, type TagStep } from '../../tags/save-tags.ts';
import type { TemplateRow } from '../../tags/templates/read.ts';
import { diffEdges } from '../edges.ts';
import { compareContent } from '../net-change.ts';
import type { AssetChange, UndoConflict } from '../schema.ts';
import type { Selection } from '../selection.ts';
import { diffTags } from '../tags.ts';
import { type History, loadHistories } from './history.ts';
import {
  changedByOthers,
  changesAnything,
  isKeptForOthers,
  liveEdges,
  type Reversal,
  reverse,
  versioned,
} from './reversal.ts';
import { tagReverser } from './tags.ts';

/** An asset that the undo changes. */
interface Undoing extends Reversal {
  asset: StoredAsset;
  history: History;
  tags: TagStep[];
}

export interface ChunkPlan {
  undoings: Undoing[];
  conflicts: UndoConflict[];
  templates: Map<number, TemplateRow>;
}

/** Works out the undo of some assets. With `lock`, nothing that it rests on can change until the commit. */
export async function planChunk(
  tx: Transaction,
  orgId: string,
  assetIds: string[],
  selection: Selection,
  { lock }: { lock: boolean },
): Promise<ChunkPlan> {
  // The write path's locks, in its order.
  if (lock) tx.send(advisoryLock('naming', orgId, 'shared'));
  const [assets, found] = await Promise.all([
    tx.query<StoredAsset>(sql`
      SELECT * FROM assets WHERE id = ANY (${assetIds})
      ORDER BY urn, type, service ${lock ? sql`FOR NO KEY UPDATE` : sql``}`),
    loadHistories(tx, assetIds, selection),
  ]);
  const histories = [...found.values()].flatMap(({ history }) => history ?? []);
  const tagging = await tagReverser(tx, histories, { lock });

  const plan: ChunkPlan = { undoings: [], conflicts: [], templates: tagging.templates };
  for (const asset of assets) {
    const { history, leftEarlier = [] } = found.get(asset.id) ?? {};
    let left: Path[] = [];
    if (history && isKeptForOthers(asset, history)) left = changedByOthers(asset, history);
    else if (history) {
      const [reversal, tags] = [reverse(asset, history), tagging.reverse(asset.id, history)];
      left = [...reversal.conflicts, ...tags.conflicts];
      if (tags.steps.length > 0 || changesAnything(asset, history, reversal))
        plan.undoings.push({ ...reversal, conflicts: left, asset, history, tags: tags.steps });
    }
    for (const path of indexBy([...leftEarlier, ...left], (path) => path.join('\0')).values())
      plan.conflicts.push({ id: asset.id, ...identityOf(asset), path });
    await giveWay();
  }
  return plan;
}

const undoneIds = ({ history }: Undoing) => history.writes.map(({ id }) => id);

export async function applyChunk(tx: Transaction, context: IngestContext, caller: Caller, plan: ChunkPlan) {
  if (plan.undoings.length === 0) return;
  const changes = plan.undoings.map((undoing): Reversion => {
    const { asset, target, statements, edges, conflicts } = undoing;
    const details = { undoes: undoneIds(undoing), ...(conflicts.length > 0 && { conflicts }) };
    return { kind: 'revert', caller, identity: identityOf(asset), target, statements, edges, details };
  });
  const outcomes = await applyChanges(tx, context, caller.orgId, changes);
  const refusal = outcomes.find((outcome) => outcome instanceof ApiError);
  if (refusal) throw refusal;

  const tagged = plan.undoings.filter(({ tags }) => tags.length > 0);
  if (tagged.length === 0) return;
  const at = await readClock(tx);
  const tagChanges = tagged.flatMap((undoing) =>
    undoing.tags.map((step) => {
      const template = plan.templates.get(step.template_id) as TemplateRow;
      return { ...step, caller, at, asset: undoing.asset, template, details: { undoes: undoneIds(undoing) } };
    }),
  );
  saveTags(tx, context.journal, tagChanges);
}

/** What `GET /changes` would then say of the undo. */
export function describeUndoing(
  { asset, history, target, edges, tags }: Undoing,
  plan: ChunkPlan,
): AssetChange {
  const hasVersion = target.content !== asset;
  return {
    id: asset.id,
    ...identityOf(asset),
    ...compareContent(hasVersion ? versioned(asset) : asset, target.content, asset.service),
    from_version: formatVersion(asset.version),
    to_version: formatVersion(asset.version + Number(hasVersion)),
    edges: diffEdges(liveEdges(history), edges ?? []),
    tags: diffTags(tags, plan.templates),
  };
}
