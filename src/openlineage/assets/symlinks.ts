import type { Dataset } from '../../model/names/naming.ts';
import { compareText } from '../../platform/collections.ts';
import type { LineageEvent } from '../events/event.ts';
import type { Entry } from './ledger.ts';
import { isCurated, isLive, isNamedElsewhere, type Moves } from './moves.ts';

const FILE_STORES = ['file', 's3', 's3a', 's3n', 'gs', 'hdfs', 'dbfs', 'abfs', 'abfss', 'wasb', 'wasbs'];

/**
 * The name that a dataset goes by: the one that other sources use or are likely to, so a table before its
 * files. `own` is what the event called it.
 */
export async function preferred({ ledger }: Moves, parts: Entry[], own: Entry): Promise<Entry> {
  const ranks = new Map<Entry, number>();
  for (const part of parts) {
    const isShared = isNamedElsewhere(await ledger.dossierOf(part));
    ranks.set(
      part,
      (isShared ? 0 : 4) + (FILE_STORES.includes(part.dataset.service) ? 2 : 0) + (part === own ? 0 : 1),
    );
  }
  const rank = (part: Entry) => ranks.get(part) as number;
  return parts.toSorted((a, b) => rank(a) - rank(b) || compareText(a.dataset.urn, b.dataset.urn))[0] as Entry;
}

/** Makes one asset of a dataset and its symlinks. */
export async function followSymlinks(
  moves: Moves,
  event: LineageEvent,
  [dataset, ...symlinks]: [Dataset, ...Dataset[]],
  role: 'input' | 'output',
): Promise<void> {
  const { ledger } = moves;
  const entryOf = (name: Dataset) => ledger.entryAt(name, role, event.at);
  const own = entryOf(dataset);
  const parts = [...new Set([own, ...symlinks.map(entryOf)])].filter((part) =>
    moves.mayChange(event, part.dataset),
  );
  if (parts.length < 2 || !parts.includes(own)) return;

  const urns = parts.map((part) => part.dataset.urn);
  const named = await preferred(moves, parts, own);
  const keeper = await keeperOf(moves, parts, named);
  const known = moves.symlinksOf(event, keeper);
  for (const urn of urns) known.urns.add(urn);
  for (const source of parts) {
    if (source === keeper) continue;
    for (const urn of moves.symlinks.get(source)?.urns ?? []) known.urns.add(urn);
    for (const urn of (await ledger.dossierOf(source))?.asset.symlinks ?? []) known.urns.add(urn);
    moves.symlinks.delete(source);
    moves.merge({ event, source, target: keeper });
    source.mergedInto = keeper;
  }
  if (keeper !== named) moves.rename(event, keeper, named);
}

/** The asset that carries on, under the preferred name: one that a source depends on, else one that people have edited. */
async function keeperOf({ ledger }: Moves, parts: Entry[], named: Entry): Promise<Entry> {
  const dossier = await ledger.dossierOf(named);
  if (isNamedElsewhere(dossier) || isCurated(dossier)) return named;
  const live = parts.filter(isLive);
  for (const part of live) if (isCurated(await ledger.dossierOf(part))) return part;
  return named.stored ? named : (live[0] ?? named);
}
