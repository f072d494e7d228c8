import { hash } from 'node:crypto';
import type { IngestContext } from '../../ingest/context.ts';
import { newChangesetName } from '../../model/changeset-name.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import { ApiError, invalid } from '../../platform/errors.ts';
import type { UndoReply, UndoRequest } from '../schema.ts';
import { checkSelection, isByWriter, isInPeriod, type Selection, timeNow } from '../selection.ts';
import { type Position, walk } from '../walk.ts';
import { applyChunk } from './apply.ts';
import { type Chunk, type ChunkPlan, describeUndoing, planChunk } from './chunk.ts';
import { findRenames } from './names.ts';

/** Each chunk commits on its own, so that no lock is held for long. */
const CHUNK = { limit: 200, writes: 2000 };
const CHANGES_LISTED = 100;
const CONFLICTS_LISTED = 10_000;

/** Puts back what the selected writes changed. Each write is undone once, so the request can be repeated. */
export async function undo(context: IngestContext, asker: Caller, request: UndoRequest): Promise<UndoReply> {
  const { db, writer } = context;
  const { orgId } = asker;
  await checkRequest(db, asker, request);
  const selection = { ...request, to: request.to ?? (await timeNow(db)) };
  const reply: UndoReply = { changeset: '', undone: 0, changes: [], conflicts: [], conflict_count: 0 };

  if (request.dry_run) {
    for await (const chunk of chunksOf(context, orgId, selection)) {
      const plan = await db.snapshot((tx) => planChunk(tx, orgId, chunk, selection, { lock: false }), {
        byKey: true,
      });
      const listed = plan.undoings.slice(0, CHANGES_LISTED - reply.changes.length);
      reply.changes.push(...listed.map((undoing) => describeUndoing(undoing, plan)));
      tally(reply, plan);
    }
    return reply;
  }

  await checkRights(db, asker, selection);
  const undoes = keyOf(request);
  const begun = await changesetInForce(db, orgId, undoes);
  const id = asker.changeset?.id ?? begun ?? newChangesetName('undo');
  const caller = { ...asker, changeset: { id, undoes }, metadata: { ...asker.metadata, changeset: id } };
  try {
    for await (const chunk of chunksOf(context, orgId, selection)) {
      const plan = await writer.transaction(async (tx) => {
        const planned = await planChunk(tx, orgId, chunk, selection, { lock: true });
        await applyChunk(tx, context, caller, planned);
        return planned;
      });
      tally(reply, plan);
    }
  } catch (error) {
    if (!(error instanceof ApiError) || reply.undone === 0) throw error;
    const message = `stopped after ${reply.undone} assets, and the same request undoes the rest: ${error.message}`;
    throw new ApiError(error.status, message, error.details, error.options);
  }
  return { ...reply, changeset: reply.undone > 0 ? id : (begun ?? '') };
}

function tally(reply: UndoReply, { undoings, conflicts }: ChunkPlan): void {
  reply.undone += undoings.length;
  reply.conflict_count += conflicts.length;
  reply.conflicts.push(...conflicts.slice(0, CONFLICTS_LISTED - reply.conflicts.length));
}

async function checkRequest(db: Queryable, caller: Caller, request: UndoRequest): Promise<void> {
  const { changeset, actor, from } = request;
  if (!changeset && !actor) throw invalid('changeset', 'or actor and from are required');
  if (!changeset && !from)
    throw invalid('from', "is required with actor, or all of that actor's work would go");
  if (changeset && changeset === caller.changeset?.id)
    throw invalid(
      'Cairn-Changeset',
      'names the changeset that is to be undone; an undo needs one of its own',
    );
  await checkSelection(db, caller.orgId, request);
}

/** Before the first chunk, so that an undo which reaches past the caller's services writes nothing. */
async function checkRights(db: Queryable, caller: Caller, selection: Selection): Promise<void> {
  if (caller.services.length === 0) return;
  const [beyond] = await db.query<{ service: string }>(sql`
    SELECT service FROM assets
    WHERE service <> ALL (${caller.services}) AND id IN (
      SELECT asset_id FROM asset_writes
      WHERE org_id = ${caller.orgId} AND ${isInPeriod(selection)} AND ${isByWriter(selection)})
    LIMIT 1`);
  if (beyond) requireWriterOf(caller, beyond.service);
}

/** What `changesets.undoes` holds: the name of a changeset that is undone whole, or else a hash of the request. */
function keyOf({ changeset, actor, from, to }: UndoRequest): string {
  if (changeset && !actor && !from && !to) return changeset;
  return hash('sha1', JSON.stringify([changeset, actor?.toLowerCase(), from, to]));
}

/** That of an earlier run of the same request, unless it has been undone in turn. */
async function changesetInForce(db: Queryable, orgId: string, undoes: string): Promise<string | undefined> {
  const [latest] = await db.query<{ id: string; is_undone: boolean }>(sql`
    SELECT id, EXISTS (SELECT FROM changesets WHERE undoes = earlier.id AND org_id = ${orgId}) AS is_undone
    FROM changesets AS earlier
    WHERE undoes = ${undoes} AND org_id = ${orgId}
    ORDER BY first_at DESC
    LIMIT 1`);
  return latest?.is_undone ? undefined : latest?.id;
}

async function* chunksOf({ db }: IngestContext, orgId: string, selection: Selection): AsyncGenerator<Chunk> {
  const { ids: renamed, columnsRenamedAt } = await findRenames(db, orgId, selection);
  if (renamed.size > 0) yield { ids: [...renamed], hasRenames: true, columnsRenamedAt };
  let after: Position | undefined;
  for (let hasMore = true; hasMore; ) {
    const stops = await db.snapshot((tx) => walk(tx, orgId, selection, { ...CHUNK, after }), { byKey: true });
    const ids = stops.flatMap((stop) => (stop.is_wanted && !renamed.has(stop.asset_id) ? stop.asset_id : []));
    if (ids.length > 0) yield { ids, hasRenames: false, columnsRenamedAt };
    after = stops.at(-1);
    hasMore = stops.length === CHUNK.limit || stops.at(-1)?.count === CHUNK.writes;
  }
}
