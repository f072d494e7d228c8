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
import {
  type Digests,
  type FoundAsset,
  idsToChange,
  loadAssets,
  type RepeatedAsset,
  type StoredAsset,
  wantedIds,
} from '../store/assets.ts';
import type { Change, Upsert } from './change.ts';
import { FormerNames } from './renames/former-names.ts';
import { digestKey } from './rules/digests.ts';
import { loadTimedStatements, type TimedRow } from './statement-store.ts';
import { type StoredStatement, toStatement } from './statements/released.ts';
import { followsItsOrigin } from './statements/repeat.ts';
import { BY_HAND, type Statement, type Statements, type Times } from './statements/statement.ts';

/** An asset as far as the changes to it need to know it. */
export interface AssetState {
  asset?: StoredAsset;
  /** The live edges that it declares. */
  edges: EdgeRow[];
  /** What each origin says of it. Loaded only if a change has an origin. */
  statements: Statements;
  /** Those of them that are stored in this form, and not in an earlier release's. */
  saved: Statements;
  /** Set instead of `asset` when its changes are all known repeats. `times` has those of its statements. */
  repeat?: RepeatedAsset & { times: Map<string, Times> };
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

/** Reads all that a list of changes depends on, nearly always in one round trip. */
export async function loadStates(
  tx: Transaction,
  orgId: string,
  changes: Change[],
  lock: boolean,
): Promise<Loaded> {
  // A rename moves other assets' edges, so a request that comes after it may no longer be a repeat.
  const hasRename = changes.some(movesEdges);
  const mayRepeat = (change: Upsert) => !hasRename || change.renamedColumns !== undefined;
  const loaded = await readStates(tx, orgId, changes, lock, mayRepeat);
  // Whether a request is late shows only now. It is rare, and its asset's statements have to be read after all.
  const isLate = (change: Change) => {
    const times = loaded.states.get(identityKey(change.identity))?.repeat?.times;
    return (
      times &&
      digestKey(change as Upsert) !== BY_HAND &&
      !followsItsOrigin(times, change as Upsert, loaded.now)
    );
  };
  return changes.some(isLate)
    ? readStates(tx, orgId, changes, lock, (change) => digestKey(change) === BY_HAND && mayRepeat(change))
    : loaded;
}

async function readStates(
  tx: Transaction,
  orgId: string,
  changes: Change[],
  lock: boolean,
  mayRepeat: (change: Upsert) => boolean,
): Promise<Loaded> {
  const targets = changes.flatMap((change) => namesOf(change).map((identity) => ({ identity, change })));
  const groups = [...groupBy(targets, ({ identity }) => identityKey(identity))].sort(([a], [b]) =>
    compareText(a, b),
  );
  const upserts = changes.filter((change) => change.kind === 'upsert');
  const vague = upserts.flatMap(({ references = [] }) => references.map(({ node }) => node).filter(isVague));

  // A vague reference must not miss an asset that is being created, nor a purge erase a node coming into use.
  // A rename moves edges that other assets declare.
  const renamed = changes.filter(movesEdges).flatMap(namesOf);
  const isAlone = vague.length + renamed.length > 0 || changes.some(({ kind }) => kind === 'purge');
  if (lock) tx.send(advisoryLock('naming', orgId, isAlone ? 'exclusive' : 'shared').prepared());
  const all = groups.map(([, same]) => {
    const [{ urn, type, service }, aimed] = [same[0]?.identity as Identity, same.map(({ change }) => change)];
    return { urn, type, service, digests: digestsOf(aimed, mayRepeat), aimed };
  });
  const wanted = (needs: (change: Change) => unknown) => all.filter(({ aimed }) => aimed.some(needs));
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
    loadAssets(tx, orgId, all, { lock }),
    tx.query<{ now: Timestamp }>(NOW),
    withEdges.length > 0 ? loadDeclaredEdges(tx, idsToChange(orgId, withEdges)) : [],
    withOrigins.length > 0 ? loadTimedStatements(tx, wantedIds(orgId, withOrigins)) : [],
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
    const said = statementsById.get(id) ?? [];
    states.set(key, { edges: edgesById.get(id) ?? [], ...stateOf(row, said) });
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

/** The digests that an asset must have for its changes to be repeats. They must each be of another origin. */
function digestsOf(changes: Change[], mayRepeat: (change: Upsert) => boolean): Digests | undefined {
  const digests = new Map<string, string>();
  for (const change of changes) {
    if (change.kind !== 'upsert' || !change.digest || change.renamedFrom || change.precondition)
      return undefined;
    if (!mayRepeat(change) || digests.has(digestKey(change))) return undefined;
    digests.set(digestKey(change), change.digest);
  }
  return Object.fromEntries(digests);
}

function stateOf(row: FoundAsset | undefined, said: TimedRow[]): Omit<AssetState, 'edges'> {
  const [statements, saved] = [new Map<string, Statement>(), new Map<string, Statement>()];
  if (row?.is_repeat) {
    const { id, version, refreshed_at } = row;
    const times = new Map(said.map(({ origin, times }) => [origin, times as Times]));
    return { statements, saved, repeat: { id, version, refreshed_at, times } };
  }
  for (const { origin, statement: stored } of row ? said : []) {
    const statement = toStatement(stored as StoredStatement, row as StoredAsset);
    statements.set(origin, statement);
    if (statement === stored) saved.set(origin, statement);
  }
  return { asset: row, statements, saved };
}

const movesEdges = (change: Change) => isRename(change) || (change.kind === 'delete' && change.mergedInto);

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
