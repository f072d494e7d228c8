import { type EdgeRow, loadDeclaredEdges, loadEdgesAt } from '../lineage/edge-store.ts';
import { isVague, resolveNames } from '../lineage/names.ts';
import { findNames } from '../lineage/node-store.ts';
import { type Identity, identityKey } from '../model/identity.ts';
import { compareText, groupBy, indexBy } from '../platform/collections.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { ApiError } from '../platform/errors.ts';
import type { Timestamp } from '../platform/time.ts';
import { giveWay } from '../platform/turns.ts';
import { idsToChange, loadAssets, type StoredAsset } from '../store/assets.ts';
import type { Change, Upsert } from './change.ts';
import { FormerNames } from './renames/former-names.ts';
import { loadStatements, type StatementRow } from './statement-store.ts';
import { toStatement } from './statements/released.ts';
import type { Statements } from './statements/statement.ts';

/** An asset as far as the changes to it need to know it. */
export interface AssetState {
  asset?: StoredAsset;
  /** The live edges that it declares. */
  edges: EdgeRow[];
  /** What each origin says of it. Loaded only if a change has an origin. */
  statements: Statements;
  /** Those of them that are stored in this form, and not in an earlier release's. */
  saved: Statements;
  /** Set instead of `asset` when its one change is a known re-send. */
  resent?: { id: string; version: number };
}

export interface Loaded {
  now: Timestamp;
  /** By `identityKey`, in the order that assets are locked and inserted. */
  states: Map<string, AssetState>;
  /** What each vague reference means, by `identityKey`. */
  names: Map<string, Identity | ApiError>;
  formerNames: FormerNames;
  /** The live edges at either end of each asset that is renamed, or whose columns are, whoever declares them. */
  linkedEdges: EdgeRow[];
}

// Whole milliseconds, so that a time from a reply survives a trip through a client's date type.
const NOW = sql`SELECT date_trunc('milliseconds', clock_timestamp()) AS now`.prepared();

/** Reads all that a list of changes depends on, in one round trip. */
export async function loadStates(
  tx: Transaction,
  orgId: string,
  changes: Change[],
  lock: boolean,
): Promise<Loaded> {
  const targets = changes.flatMap((change) => namesOf(change).map((identity) => ({ identity, change })));
  const groups = [...groupBy(targets, ({ identity }) => identityKey(identity))].sort(([a], [b]) =>
    compareText(a, b),
  );
  const upserts = changes.filter((change) => change.kind === 'upsert');
  const vague = upserts.flatMap(({ references = [] }) => references.map(({ node }) => node).filter(isVague));

  // A vague reference must not miss an asset that is being created, nor a purge erase a node coming into use.
  // A rename moves edges that other assets declare.
  const merged = changes.filter((change) => change.kind === 'delete' && change.mergedInto);
  const renamed = [...changes.filter(isRename), ...merged].flatMap(namesOf);
  const isAlone = vague.length + renamed.length > 0 || changes.some(({ kind }) => kind === 'purge');
  if (lock) tx.send(advisoryLock('naming', orgId, isAlone ? 'exclusive' : 'shared').prepared());
  const wanted = (needs: (change: Change) => unknown = () => true) =>
    groups.flatMap(([, same]) => {
      const aimed = same.map(({ change }) => change);
      return aimed.some(needs) ? { ...(same[0]?.identity as Identity), digest: knownDigest(aimed) } : [];
    });
  const withEdges = wanted(
    (change) =>
      isRename(change) ||
      (change.kind === 'upsert' ? change.references : change.kind === 'revert' && change.edges.length),
  );
  const withOrigins = wanted((change) =>
    change.kind === 'upsert' ? change.origin || change.history || isRename(change) : change.kind === 'revert',
  );
  // Each statement sees what was committed when it began, so those after the first see the locked state.
  const [found, [clock], edges, statements, names, formerNames, linked] = await Promise.all([
    loadAssets(tx, orgId, wanted(), { lock }),
    tx.query<{ now: Timestamp }>(NOW),
    withEdges.length > 0 ? loadDeclaredEdges(tx, idsToChange(orgId, withEdges)) : [],
    withOrigins.length > 0 ? loadStatements(tx, idsToChange(orgId, withOrigins)) : [],
    resolveVagueNames(tx, orgId, vague, upserts),
    FormerNames.load(tx, orgId, upserts),
    renamed.length > 0 ? loadEdgesAt(tx, orgId, renamed) : [],
  ]);

  await giveWay();
  const rows = indexBy(found, ({ ordinal }) => ordinal - 1);
  const edgesById = groupBy(edges, (edge) => edge.declarer_id);
  const statementsById = groupBy(statements, (statement) => statement.asset_id);
  const states = new Map<string, AssetState>();
  for (const [index, [key]] of groups.entries()) {
    const row = rows.get(index);
    const id = row?.id ?? '';
    const stored = row?.has_digest === false ? (statementsById.get(id) ?? []) : [];
    const read = (list: StatementRow[]) =>
      new Map(list.map(({ origin, statement }) => [origin, toStatement(statement, row as StoredAsset)]));
    states.set(key, {
      edges: edgesById.get(id) ?? [],
      statements: read(stored),
      saved: read(stored.filter(({ statement }) => 'evidence' in statement)),
      ...(row?.has_digest ? { resent: row } : { asset: row }),
    });
  }
  // One object for each edge, so that ending it for a rename ends it for its declarer too.
  const declared = indexBy(edges, ({ id }) => id);
  const linkedEdges = linked.map((edge) => declared.get(edge.id) ?? edge);
  return { now: clock?.now as Timestamp, states, names, formerNames, linkedEdges };
}

function isRename(change: Change): boolean {
  if (change.kind === 'revert') return Boolean(change.renamedFrom || change.target?.renames?.length);
  return change.kind === 'upsert' && Boolean(change.renamedFrom || change.renamedColumns);
}

const namesOf = (change: Change) =>
  'renamedFrom' in change && change.renamedFrom ? [change.identity, change.renamedFrom] : [change.identity];

function knownDigest([change, ...more]: Change[]): string | undefined {
  return change?.kind === 'upsert' && more.length === 0 && !change.renamedFrom && !change.precondition
    ? change.digest
    : undefined;
}

/** Names that arrive in the same list count as known, wherever in it they stand. */
async function resolveVagueNames(tx: Transaction, orgId: string, vague: Identity[], upserts: Upsert[]) {
  if (vague.length === 0) return new Map();
  const urns = new Set(vague.map(({ urn }) => urn));
  const stored = await findNames(tx, orgId, [...urns]);
  const arriving = upserts.filter(({ patch, updateOnly }) => patch.name && !updateOnly);
  const assets = [...stored.assets, ...arriving.map(({ identity }) => ({ ...identity, is_deleted: false }))];
  const mentioned = upserts.flatMap(({ references = [] }) => references.map(({ node }) => node));
  return resolveNames(vague, {
    assets: [...indexBy(assets, identityKey).values()],
    nodes: [...stored.nodes, ...mentioned.filter((name) => urns.has(name.urn) && !isVague(name))],
  });
}
