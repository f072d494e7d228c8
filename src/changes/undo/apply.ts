import { applyChanges } from '../../ingest/apply.ts';
import type { Reversion } from '../../ingest/change.ts';
import type { IngestContext } from '../../ingest/context.ts';
import { flattenColumns } from '../../model/columns.ts';
import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import { forgetRunsSince } from '../../openlineage/runs/store.ts';
import type { Caller } from '../../platform/caller.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { ApiError } from '../../platform/errors.ts';
import { readClock, saveTags } from '../../tags/save-tags.ts';
import type { TemplateRow } from '../../tags/templates/read.ts';
import type { ChunkPlan, Undoing } from './chunk.ts';
import { inOrder, isMoving } from './names.ts';

const undoneIds = ({ history }: Undoing) => history.writes.map(({ id }) => id);

/** Sends a chunk through the write path, in the transaction that planned it. */
export async function applyChunk(tx: Transaction, context: IngestContext, caller: Caller, plan: ChunkPlan) {
  const { undoings, templates } = plan;
  if (undoings.length === 0) return;
  const outcomes = await applyChanges(tx, context, caller.orgId, reversionsOf(undoings, caller));
  const refusal = outcomes.find((outcome) => outcome instanceof ApiError);
  if (refusal) throw refusal;

  // A job's edges follow from its runs, so the next event would bring back those of the undone ones.
  const jobs = undoings.flatMap(({ asset, history, edgeEdits }) => {
    const since = history.writes.find(
      (write) => write.has_edges && write.origin.startsWith('openlineage'),
    )?.at;
    const isSpokenSince = history.others.some((write) => write.has_edges);
    return since && edgeEdits.length > 0 && !isSpokenSince ? { id: asset.id, since } : [];
  });
  forgetRunsSince(tx, jobs);

  if (undoings.every(({ tags }) => tags.length === 0)) return;
  const at = await readClock(tx);
  const tagChanges = undoings.flatMap((undoing) => {
    const [asset, details] = [{ id: undoing.asset.id, ...undoing.name }, { undoes: undoneIds(undoing) }];
    const templateOf = (id: number) => templates.get(id) as TemplateRow;
    return undoing.tags.map((step) => ({
      ...step,
      caller,
      at,
      asset,
      details,
      template: templateOf(step.template_id),
    }));
  });
  saveTags(tx, context.journal, tagChanges);
}

function reversionsOf(undoings: Undoing[], caller: Caller): Reversion[] {
  const bare = (undoing: Undoing, identity: Identity): Reversion => {
    const details = { undoes: undoneIds(undoing) };
    return { kind: 'revert', caller, identity, statements: new Map(), edges: [], details };
  };
  const whole = (undoing: Undoing): Reversion => {
    const { asset, name, target, statements, conflicts } = undoing;
    const [had, has] = target.renames?.length
      ? [asset, target.content].map(({ data }) => flattenColumns(data))
      : [];
    const remapped = target.renames?.filter(({ from, to }) => !had?.has(from) || !has?.has(to)) ?? [];
    return {
      ...bare(undoing, name),
      target,
      statements,
      details: { undoes: undoneIds(undoing), conflicts, remapped },
    };
  };
  if (!undoings.some((undoing) => isMoving(undoing) || undoing.target.renames?.length))
    return undoings.map((undoing) => ({ ...whole(undoing), edges: undoing.edgeEdits }));

  // A rename moves the edges that stand. Only then are edges put back, under the names that their ends now have.
  const movers = undoings.filter(isMoving);
  const newNames = new Map(movers.map(({ asset, name }) => [identityKey(asset), name]));
  const taken = new Set([...newNames.values()].map(identityKey));
  const renamed = (name: Identity) => newNames.get(identityKey(name)) ?? name;
  // One that makes way for another loses all its edges in doing so.
  const isDisplaced = (undoing: Undoing) => !isMoving(undoing) && taken.has(identityKey(undoing.asset));
  return [
    ...undoings.filter((undoing) => !isMoving(undoing)).map(whole),
    ...inOrder(movers).map(({ mover, from, via }) => ({
      ...(via ? bare(mover, via) : whole(mover)),
      renamedFrom: from,
      renamedAt: mover.history.writes.find(({ version }) => version)?.at,
    })),
    ...undoings
      .filter((undoing) => undoing.edgeEdits.length > 0 && !isDisplaced(undoing))
      .map((undoing) => ({
        ...bare(undoing, identityOf(undoing.name)),
        edges: undoing.edgeEdits.map(({ ownEnd, ...edit }) =>
          ownEnd ? edit : { ...edit, source: renamed(edit.source), target: renamed(edit.target) },
        ),
      })),
  ];
}
