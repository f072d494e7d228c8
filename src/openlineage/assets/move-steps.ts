import { type Change, emptyUpsert, type Upsert } from '../../ingest/change.ts';
import { identityKey, identityOf } from '../../model/identity.ts';
import { indexBy } from '../../platform/collections.ts';
import { textsIn } from '../../platform/json/loose.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { LineageEvent } from '../events/event.ts';
import { type Observation, type Step, saysNothing, toUpsert } from '../observations.ts';
import { isOfEvents, originOf } from '../origin.ts';
import { handedOver } from './handed-over.ts';
import { type Ledger, survivorOf } from './ledger.ts';
import { isCurated, isNamedElsewhere, type Merge, type Moves, type Renaming } from './moves.ts';
import { restated } from './restated.ts';
import type { Dossier } from './store.ts';

/** A table that moves its files with every run would otherwise grow without end. */
const ALIASES_SHOWN = 50;

/** The changes that carry out renames and merges. Assets leave their names before others take them. */
export async function stepsOfMoves(moves: Moves): Promise<Step[]> {
  const { ledger } = moves;
  const merges = [];
  for (const merge of moves.merges) merges.push(await stepsOfMerge(ledger, merge));
  const renames = vacatingFirst(moves.renames).map(({ event, entry, from, replacesHolder }) => {
    const naming = { ...saysNothing(entry), at: undefined, patch: { name: entry.dataset.name } };
    return stepOf(ledger, event, naming, { renamedFrom: identityOf(from), replacesHolder });
  });
  return [
    ...merges.flatMap(({ leaving }) => leaving),
    ...renames,
    ...merges.flatMap(({ arriving }) => arriving),
    ...(await stepsOfAliases(moves)),
  ];
}

function stepOf(
  ledger: Ledger,
  event: LineageEvent,
  observation: Observation,
  more: Partial<Upsert> = {},
): Step {
  const origin = originOf(ledger.entryOf(event.identity).dataset);
  return { event, change: { ...toUpsert(observation, origin, event.caller), ...more }, isUnlisted: true };
}

/** The jobs' statements move from one asset to the other, and so does what people wrote on one that goes. */
async function stepsOfMerge(ledger: Ledger, { event, source, target, goneAt }: Merge) {
  const [dossier, survivor] = [(await ledger.dossierOf(source)) as Dossier, survivorOf(target)];
  const [identity, { caller }] = [identityOf(dossier.asset), event];
  const plain = (change: Change): Step => ({ event, change, isUnlisted: true });
  const [leaving, arriving]: [Step[], Step[]] = [[], []];

  const home = isCurated(dossier) ? await ledger.dossierOf(survivor) : undefined;
  for (const [kind, patch] of Object.entries(home ? handedOver(dossier, home) : {})) {
    if (Object.values(patch).every((value) => value === undefined)) continue;
    const edit = emptyUpsert(caller, identityOf(survivor.dataset));
    arriving.push(plain({ ...edit, patch, partialColumns: true, pin: kind === 'pinned' }));
  }
  for (const [origin, statement] of dossier.statements) {
    if (!isOfEvents(origin)) continue;
    leaving.push(plain({ ...emptyUpsert(caller, identity), origin, isWithdrawal: true, references: [] }));
    for (const one of restated(statement, survivor)) arriving.push(stepOf(ledger, event, one, { origin }));
  }
  if (goneAt)
    leaving.push(
      stepOf(ledger, event, { ...saysNothing(source), at: goneAt, isDropped: true }, { identity }),
    );
  else if (!isNamedElsewhere(dossier)) leaving.push(plain({ kind: 'delete', caller, identity }));
  return { leaving, arriving };
}

/** With `b → c` and `a → b`, in this order. */
function vacatingFirst(renames: Renaming[]): Renaming[] {
  const waiting = indexBy(renames, ({ from }) => identityKey(from));
  return renames.flatMap((rename) => {
    const chain: Renaming[] = [];
    for (let next: Renaming | undefined = rename; next && waiting.delete(identityKey(next.from)); ) {
      chain.push(next);
      next = waiting.get(identityKey(next.entry.dataset));
    }
    return chain.reverse();
  });
}

/** An asset that is new gets its `data.aliases` with the event that makes it. */
async function stepsOfAliases({ ledger, symlinks }: Moves): Promise<Step[]> {
  const steps: Step[] = [];
  for (const [entry, { event, urns, replacesStored }] of symlinks) {
    const shown = textsIn((await ledger.dossierOf(entry))?.asset.data.aliases);
    const all = new Set([...(replacesStored ? [] : shown), ...urns]);
    all.delete(entry.dataset.urn);
    entry.shownAliases = [...all].sort().slice(0, ALIASES_SHOWN);
    if (!entry.stored || jsonEqual(shown, entry.shownAliases)) continue;
    // Dated now, because the list is of all that events have said, however late this one is.
    steps.push(
      stepOf(ledger, event, {
        ...saysNothing(entry),
        at: undefined,
        patch: { data: { aliases: entry.shownAliases } },
      }),
    );
  }
  return steps;
}
