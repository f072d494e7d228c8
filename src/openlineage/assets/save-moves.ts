import type { Journal } from '../../audit/journal.ts';
import { identityOf } from '../../model/identity.ts';
import { addAliases } from '../../names/aliases.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import { copyTags } from '../../tags/move-tags.ts';
import { type Entry, survivorOf } from './ledger.ts';
import type { Moves } from './moves.ts';
import { forgetSymlinks, saveFormerNames } from './store.ts';

type IdOf = (entry: Entry) => string | undefined;

/** Stores the other names that the moves have given assets, once those assets are written. */
export function saveNames(tx: Transaction, orgId: string, moves: Moves, idOf: IdOf): void {
  const symlinks = [...moves.symlinks].flatMap(([entry, known]) => {
    const assetId = idOf(entry);
    return assetId ? { assetId, ownUrn: survivorOf(entry).dataset.urn, ...known } : [];
  });
  forgetSymlinks(tx, [
    ...symlinks.flatMap(({ assetId, replacesStored }) => (replacesStored ? assetId : [])),
    ...moves.merges.flatMap(({ source }) => source.stored?.id ?? []),
  ]);
  const aliases = symlinks.flatMap(({ assetId, ownUrn, urns }) =>
    [...urns].flatMap((urn) => (urn === ownUrn ? [] : { assetId, urn, kind: 'symlink' as const })),
  );
  addAliases(tx, orgId, aliases);

  const formerNames = moves.ledger.newFormerNames.flatMap(({ key, until, entry }) => {
    const id = idOf(entry);
    return id ? { key, until, asset_id: id } : [];
  });
  saveFormerNames(tx, orgId, formerNames);
}

/** Gives each asset the tags of those that were merged into it. */
export async function saveTags(
  tx: Transaction,
  journal: Journal,
  { merges }: Moves,
  idOf: IdOf,
): Promise<void> {
  if (merges.length === 0) return;
  const [clock] = await tx.query<{ now: Timestamp }>(sql`SELECT clock_timestamp() AS now`);
  for (const { event, source, target } of merges) {
    const [id, replacedId] = [idOf(target), source.stored?.id];
    if (!id || !replacedId) continue;
    const asset = { ...identityOf(survivorOf(target).dataset), id };
    await copyTags(tx, journal, [
      { caller: event.caller, at: clock?.now as Timestamp, asset, origin: '', replacedId },
    ]);
  }
}
