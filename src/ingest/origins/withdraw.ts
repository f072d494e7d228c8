import { describeAsset, type Identity, identityOf } from '../../model/identity.ts';
import { type Caller, requireWriterOf } from '../../platform/caller.ts';
import { allOf, sql } from '../../platform/database/sql.ts';
import { ApiError, notFound, quote } from '../../platform/errors.ts';
import { type Outcome, previewChanges } from '../apply.ts';
import { emptyUpsert, type Upsert } from '../change.ts';
import type { IngestContext } from '../context.ts';
import type { Withdrawal } from './schema.ts';

const CHUNK_SIZE = 500;
const ASSETS_LISTED = 1000;
const BREAKING_LISTED = 20;

export interface WithdrawalRequest {
  caller: Caller;
  origin: string;
  dryRun: boolean;
}

/** Each chunk commits on its own, so that no lock is held for long. The same request finishes one that stopped. */
export async function withdrawOrigin(
  context: IngestContext,
  request: WithdrawalRequest,
): Promise<Withdrawal> {
  const { caller, origin, dryRun } = request;
  const described = sql`
    asset_statements AS said JOIN assets AS asset ON asset.id = said.asset_id
    WHERE said.org_id = ${caller.orgId} AND said.origin = ${origin}`;
  const services = await context.db.query<{ service: string }>(
    sql`SELECT DISTINCT service FROM ${described}`,
  );
  if (services.length === 0)
    throw notFound(`the origin ${quote(origin)} describes no asset; GET /origins lists those that do`);
  // Before the first chunk, so that an origin that reaches past the caller's services loses nothing.
  if (!dryRun) for (const { service } of services) requireWriterOf(caller, service);

  const tally = emptyTally();
  let last: { id: string } | undefined;
  try {
    do {
      const chunk = await context.db.query<Identity & { id: string }>(sql`
        SELECT asset.id, asset.urn, asset.type, asset.service
        FROM ${described} AND ${allOf([last && sql`said.asset_id > ${last.id}`])}
        ORDER BY said.asset_id
        LIMIT ${CHUNK_SIZE}`);
      await withdrawFrom(context, request, chunk, tally);
      last = chunk[CHUNK_SIZE - 1];
    } while (last);
  } catch (error) {
    if (!(error instanceof ApiError) || dryRun || tally.withdrawn === 0) throw error;
    const message = `stopped after ${tally.withdrawn} assets, and the same request withdraws the rest: ${error.message}`;
    throw new ApiError(error.status, message, error.details, error.options);
  }
  return tally;
}

export async function withdrawStatement(context: IngestContext, request: WithdrawalRequest, asset: Identity) {
  const tally = emptyTally();
  await withdrawFrom(context, request, [asset], tally);
  if (tally.withdrawn > 0) return tally;
  throw notFound(`the origin ${quote(request.origin)} says nothing of ${describeAsset(asset)}`);
}

const emptyTally = (): Withdrawal => ({ withdrawn: 0, updated: 0, deleted: 0, data: [] });

async function withdrawFrom(
  context: IngestContext,
  request: WithdrawalRequest,
  assets: Identity[],
  tally: Withdrawal,
) {
  if (assets.length === 0) return;
  const changes = assets.map((asset) => toWithdrawal(request, identityOf(asset)));
  const outcomes: Outcome[] = request.dryRun
    ? await previewChanges(context, request.caller.orgId, changes)
    : await context.writer.submitAll(changes);
  for (const [index, reply] of outcomes.entries()) {
    if (reply instanceof ApiError || reply.outcome === 'skipped') continue;
    tally.withdrawn++;
    if (reply.outcome !== 'updated') continue;
    const outcome = reply.breaking.some(({ kind }) => kind === 'asset_deleted') ? 'deleted' : 'updated';
    tally[outcome]++;
    const breaking = reply.breaking.slice(0, BREAKING_LISTED);
    if (tally.data.length < ASSETS_LISTED)
      tally.data.push({ ...(changes[index] as Upsert).identity, outcome, breaking });
  }
  const refusal = outcomes.find((outcome) => outcome instanceof ApiError);
  if (refusal) throw refusal;
}

function toWithdrawal({ caller, origin, dryRun }: WithdrawalRequest, identity: Identity): Upsert {
  return { ...emptyUpsert(caller, identity), origin, dryRun, isWithdrawal: true, references: [] };
}
