import { type Identity, identityKey } from '../../model/identity.ts';
import { serviceOf } from '../../model/names/naming.ts';
import { locate } from '../../model/names/urn.ts';
import { type AliasList, replaceAliases } from '../../names/aliases.ts';
import { type Match, NameBook } from '../../names/name-book.ts';
import { indexSpellings } from '../../names/spellings.ts';
import { requireWriterOf } from '../../platform/caller.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Settings } from '../../platform/config/settings.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { ApiError } from '../../platform/errors.ts';
import { giveWay, mapInTurns } from '../../platform/turns.ts';
import type { Outcome } from '../apply.ts';
import { type Change, emptyUpsert, type Upsert } from '../change.ts';
import { digestOf } from '../rules/digests.ts';

const asksForMatching = (change: Change): change is Upsert =>
  change.kind === 'upsert' && change.matchNames === true;

/** Gives the changes that have `match_names` the identities that their names mean. Others cost nothing. */
export async function matchNames(
  tx: Transaction,
  settings: Settings,
  orgId: string,
  changes: Change[],
  { lock }: { lock: boolean },
): Promise<Change[]> {
  const asking = changes.filter(asksForMatching);
  if (asking.length === 0) return changes;
  const book = new NameBook(tx, settings, orgId, { lock });
  await book.load(asking.flatMap(namesIn));

  // The assets first, so that a new one is called what it calls itself, and not what a reference calls it.
  const matches = new Map<Change, Match>();
  for (const change of asking) {
    const match = book.match(change.identity, change.origin);
    matches.set(change, match);
    book.expectAliases(match, change.aliases ?? [], change.origin);
    await giveWay();
  }
  const matched: Change[] = [];
  for (const change of changes) {
    const match = matches.get(change);
    matched.push(match ? await aimAt(match, change as Upsert, book) : change);
  }
  // A name that only a reference has so far is found by the asset that comes later.
  if (lock) indexSpellings(tx, orgId, book.newNames);
  return matched;
}

const namesIn = ({ identity, renamedFrom, references = [] }: Upsert) => [
  identity,
  ...(renamedFrom ? [renamedFrom] : []),
  ...references.map(({ node }) => node),
];

async function aimAt(match: Match, change: Upsert, book: NameBook): Promise<Upsert> {
  const { identity, isPartition } = match;
  // A statement is taken back from the asset that has it, even a deleted duplicate.
  if (change.isWithdrawal && book.isStored(change.identity)) return change;
  if (isPartition && change.isDropped) return leaveAlone(change, identity);
  const references =
    change.references &&
    (await mapInTurns(change.references, (reference) => ({
      ...reference,
      node: keepVague(book.match(reference.node).identity, reference.node),
    })));
  // To rename a partition, or to rename a table into a partition of another, renames no asset.
  const from = change.renamedFrom && book.match(change.renamedFrom, change.origin);
  const renamedFrom = from && !from.isPartition && !isPartition ? from.identity : undefined;
  const aimed = { ...change, identity, references, renamedFrom };
  if (namesIn(aimed).map(identityKey).join() === namesIn(change).map(identityKey).join()) return change;

  // A name that only repeats the URN follows it, so that two spellings do not rename the asset in turn.
  const repeatsUrn =
    identity.urn !== change.identity.urn && change.identity.urn.endsWith(`/${change.patch.name}`);
  const patch = repeatsUrn ? { ...change.patch, name: match.name } : change.patch;
  // What the names mean depends on other assets, so the request is a repeat only while they mean the same.
  const digest = change.digest && digestOf([change.digest, patch.name, namesIn(aimed).map(identityKey)]);
  return { ...aimed, patch, digest };
}

/** What a reference leaves for the URN to decide is decided later, with the same refusal if it is ambiguous. */
const keepVague = (found: Identity, given: Identity): Identity => ({
  urn: found.urn,
  type: given.type && found.type,
  service: given.service && found.service,
});

function leaveAlone({ caller, warnings, dryRun }: Upsert, identity: Identity): Upsert {
  const warning = 'this is the name of a partition or an alias, so its asset was not dropped';
  return { ...emptyUpsert(caller, identity), updateOnly: true, dryRun, warnings: [...warnings, warning] };
}

/** An alias draws other sources' writes to the asset, so a writer of some services gives none in another. */
export function requireWriterOfAliases({ caller, aliases = [] }: Upsert): void {
  if (caller.services.length === 0) return;
  for (const urn of aliases)
    requireWriterOf(caller, locate(urn)?.service ?? serviceOf(urn).split('/', 1).join());
}

/** Stores the aliases of the changes that went through. An origin that withdraws takes its own with it. */
export async function saveAliases(tx: Transaction, orgId: string, changes: Change[], outcomes: Outcome[]) {
  const lists = changes.flatMap((change, index): AliasList[] => {
    const reply = outcomes[index];
    if (change.kind !== 'upsert' || !reply || reply instanceof ApiError || reply.id === '') return [];
    const urns = change.isWithdrawal ? [] : change.aliases;
    return urns ? [{ assetId: reply.id, origin: change.origin, urns }] : [];
  });
  if (lists.length === 0) return;
  await replaceAliases(tx, orgId, [...indexBy(lists, ({ assetId, origin }) => assetId + origin).values()]);
}
