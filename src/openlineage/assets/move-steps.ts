import type { Upsert } from '../../ingest/change.ts';
import { identityOf } from '../../model/identity.ts';
import { addAliases } from '../../names/aliases.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { quote } from '../../platform/errors.ts';
import { textsIn } from '../../platform/json/loose.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { LineageEvent } from '../events/event.ts';
import { type Observation, type Step, saysNothing, toUpsert } from '../observations.ts';
import { isOfEvents, originOf } from '../origin.ts';
import { type Entry, survivorOf } from './ledger.ts';
import { isCurated, isNamedElsewhere, type Merge, type Moves } from './moves.ts';
import { restated } from './restated.ts';
import { type Dossier, forgetSymlinks, saveFormerNames } from './store.ts';

/** A table that moves its files with every run would otherwise grow without end. */
const ALIASES_SHOWN = 50;

/** The changes that carry out renames and merges. Assets leave their names before others take them. */
export async function stepsOfMoves(moves: Moves): Promise<Step[]> {
  const { ledger } = moves;
  const step = (event: LineageEvent, observation: Observation, more: Partial<Upsert> = {}): Step => {
    const origin = originOf(ledger.entryOf(event.identity).dataset);
    return { event, change: { ...toUpsert(observation, origin, event.caller), ...more }, isUnlisted: true };
  };
  const [leaving, arriving]: [Step[], Step[]] = [[], []];

  for (const merge of moves.merges) {
    const { event, source, target, goneAt } = merge;
    const dossier = (await ledger.dossierOf(source)) as Dossier;
    const identity = identityOf(dossier.asset);
    const stays = !goneAt && isCurated(dossier) && !isNamedElsewhere(dossier);
    if (stays) moves.warn(event, twoAssetsWarning(merge));
    for (const [origin, statement] of dossier.statements) {
      if (!isOfEvents(origin)) continue;
      if (!stays)
        leaving.push(
          step(event, saysNothing(source), { identity, origin, isWithdrawal: true, references: [] }),
        );
      for (const one of restated(statement, survivorOf(target))) arriving.push(step(event, one, { origin }));
    }
    if (goneAt)
      leaving.push(step(event, { ...saysNothing(source), at: goneAt, isDropped: true }, { identity }));
  }

  const renames = moves.renames.map(({ event, entry, from }) =>
    step(event, { ...saysNothing(entry), at: undefined, patch: { name: entry.dataset.name } }, {
      renamedFrom: identityOf(from),
    } as Partial<Upsert>),
  );

  for (const [entry, { event, urns, replacesStored }] of moves.symlinks) {
    const shown = textsIn((await ledger.dossierOf(entry))?.asset.data.aliases);
    const all = new Set([...(replacesStored ? [] : shown), ...urns]);
    all.delete(entry.dataset.urn);
    entry.shownAliases = [...all].sort().slice(0, ALIASES_SHOWN);
    // Dated now, because the list is of all that events have said, however late this one is.
    const patch = { data: { aliases: entry.shownAliases } };
    if (entry.stored && !jsonEqual(shown, entry.shownAliases))
      arriving.push(step(event, { ...saysNothing(entry), at: undefined, patch }));
  }
  return [...leaving, ...renames, ...arriving];
}

function twoAssetsWarning({ source, target }: Merge): string {
  const [own, other] = [source, survivorOf(target)].map(({ dataset }) => quote(dataset.urn));
  return `${own} is a symlink of ${other}, which now gets its events. It stays, because people have edited both`;
}

export function saveMoves(
  tx: Transaction,
  orgId: string,
  moves: Moves,
  idOf: (entry: Entry) => string | undefined,
) {
  const symlinks = [...moves.symlinks].flatMap(([entry, known]) => {
    const id = idOf(entry);
    return id ? { id, entry, ...known } : [];
  });
  forgetSymlinks(tx, [
    ...symlinks.flatMap(({ id, replacesStored }) => (replacesStored ? id : [])),
    ...moves.merges.flatMap(({ source }) => source.stored?.id ?? []),
  ]);
  addAliases(
    tx,
    orgId,
    symlinks.flatMap(({ id, entry, urns }) =>
      [...urns].flatMap((urn) =>
        urn === entry.dataset.urn ? [] : { assetId: id, urn, kind: 'symlink' as const },
      ),
    ),
  );
  saveFormerNames(
    tx,
    orgId,
    moves.ledger.newFormerNames.flatMap(({ key, until, entry }) => {
      const id = idOf(entry);
      return id ? { key, until, asset_id: id } : [];
    }),
  );
}
