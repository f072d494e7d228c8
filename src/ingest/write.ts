import { eraseAuditValues } from '../audit/erase.ts';
import type { WriteContext } from '../audit/journal.ts';
import { addEdges, endEdges, eraseDeclaredEdges } from '../lineage/edge-store.ts';
import { addNodes, completeNodes, eraseNode } from '../lineage/node-store.ts';
import { isSameIdentity } from '../model/identity.ts';
import { addAliases } from '../names/aliases.ts';
import { eraseSpelling, indexSpellings } from '../names/spellings.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { giveWay } from '../platform/turns.ts';
import { forgetAsset } from '../search/indexing/forget.ts';
import { indexAssets } from '../search/indexing/index-assets.ts';
import { eraseAsset, forgetDigests, refreshAssets, type StoredAsset, saveAssets } from '../store/assets.ts';
import { saveRenames, vacateNames } from '../store/renames.ts';
import { appendVersions, eraseVersions } from '../versions/store.ts';
import { eraseWrites, logWrites } from '../versions/write-log.ts';
import type { Plan } from './plan/plan.ts';
import { eraseStatements, saveStatements } from './statement-store.ts';

/** Sends a plan's statements, whose number does not grow with the plan. They share a round trip with COMMIT. */
export async function writePlan(tx: Transaction, { db, journal }: WriteContext, orgId: string, plan: Plan) {
  // In the order of the locks, so that two transactions that create the same assets cannot deadlock.
  const rewritten = [...plan.loaded.states.values()]
    .filter((state) => plan.rewritten.has(state))
    .map((state) => ({ before: plan.rewritten.get(state), after: state.asset as StoredAsset }));
  const named = rewritten.filter(({ before, after }) => !before || !isSameIdentity(before, after));
  const newNames = named.map(({ after }) => after);
  const formerNames = plan.renames.filter(({ is_displaced }) => !is_displaced);
  const mentioned = plan.edges.begun.flatMap(({ source, target }) => [source, target]);

  for (const asset of plan.purged) {
    await forgetAsset(tx, db, orgId, asset);
    erase(tx, orgId, asset);
  }
  vacateNames(
    tx,
    named.flatMap(({ before }) => before?.id ?? []),
  );
  saveAssets(
    tx,
    orgId,
    rewritten.map(({ after }) => after),
  );
  refreshAssets(tx, [...plan.refreshed.values()]);
  // An asset whose own columns were renamed needs its digest, or a swap that is sent again would be made again.
  for (const { asset } of plan.columnRenamings) plan.edges.movedFor.delete(asset.id);
  forgetDigests(tx, [...plan.edges.movedFor]);
  appendVersions(tx, orgId, plan.versions);
  logWrites(tx, orgId, plan.writes);
  saveStatements(tx, orgId, [...plan.statements.values()]);
  saveRenames(tx, orgId, plan.renames);
  addAliases(
    tx,
    orgId,
    formerNames.map(({ asset_id, urn }) => ({ assetId: asset_id, urn, kind: 'former' })),
  );
  indexSpellings(tx, orgId, newNames);
  await giveWay();
  completeNodes(tx, orgId, [...newNames, ...mentioned]);
  await giveWay();
  addNodes(tx, orgId, mentioned);
  endEdges(tx, plan.edges.ended);
  await giveWay();
  addEdges(tx, orgId, plan.edges.begun);
  await indexAssets(tx, orgId, [...rewritten, ...plan.purged.map((before) => ({ before }))], db);
  for (const entry of plan.entries) journal.record(tx, entry);
}

function erase(tx: Transaction, orgId: string, asset: StoredAsset): void {
  eraseAsset(tx, asset.id);
  eraseAuditValues(tx, asset.id);
  eraseVersions(tx, asset.id);
  eraseWrites(tx, asset.id);
  eraseStatements(tx, asset.id);
  eraseDeclaredEdges(tx, asset.id);
  eraseNode(tx, orgId, asset);
  eraseSpelling(tx, orgId, asset);
}
