import { toStamp } from '../../ingest/statements/statement.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { compareTimestamps, nextTimestamp, type Timestamp } from '../../platform/time.ts';
import type { LineageEvent } from '../events/event.ts';
import { isDropped, type Output } from '../runs/outputs.ts';
import type { Entry, Ledger } from './ledger.ts';
import { isCurated, isLive, isNamedElsewhere, type Moves } from './moves.ts';
import type { Dossier } from './store.ts';
import { preferred } from './symlinks.ts';

/** A table that gets its name back from another within this time was only being rebuilt. */
const REBUILD_MS = 60 * 60 * 1000;

interface Rename {
  event: LineageEvent;
  at: Timestamp;
  /** When the old name stopped meaning the asset. */
  until: Timestamp;
  from: Dataset;
  /** The new name, and then its symlinks. */
  to: [Dataset, ...Dataset[]];
}

/** Follows the renames among the outputs of a run that completed at `at`. */
export async function followRenames(moves: Moves, event: LineageEvent, outputs: Output[], at: Timestamp) {
  const { ledger } = moves;
  const renames = outputs
    .flatMap(({ dataset, rename }) => (rename ? { dataset, ...rename } : []))
    .sort((a, b) => compareTimestamps(a.at, b.at))
    .filter(({ dataset, value }) => !ledger.isPartition(dataset) && !ledger.isPartition(value.from));
  if (renames.length === 0) return;
  // A name that exists before and after the run stays the same asset, as in a swap.
  const made = outputs.filter((output) => output.madeAt && !isDropped(output));
  const staying = new Set(made.map(({ dataset }) => ledger.entryOf(dataset)).filter(isLive));
  const arrived = new Set(renames.map(({ dataset }) => dataset.urn));
  for (const { dataset, value } of renames) {
    const source = ledger.entryOf(value.from);
    if (staying.has(source) && source !== ledger.entryOf(dataset)) continue;
    // In `a → b → c`, the run's own output b is not a new table that has taken the name.
    const until = arrived.has(value.from.urn) ? nextTimestamp(at, at) : at;
    await follow(moves, { event, at, until, from: value.from, to: [dataset, ...value.symlinks] });
  }
}

async function follow(moves: Moves, { event, at, until, from, to }: Rename): Promise<void> {
  const { ledger } = moves;
  const source = ledger.entryOf(from);
  const own = ledger.entryAt(to[0], 'output', at);
  // An external table's files stay where they are, so one of the new names may lead to the old asset.
  const unmoved = to.filter((name) => ledger.entryAt(name, 'output', at) === source);
  const parts = [...new Set(to.map((name) => ledger.entryAt(name, 'output', at)))].filter(
    (one) => one !== source,
  );
  const isRepeatOrLate = ledger.formerEntry(from, 'input', at) !== undefined;
  if (isRepeatOrLate || parts.length === 0) return ledger.addFormerName(from, until, own);

  const target = await preferred(moves, parts, own);
  const dossier = await ledger.dossierOf(source);
  if (![source, target].every(({ dataset }) => moves.mayChange(event, dataset))) return;
  if (isSeenAfter(dossier, at) || isRebuiltAgain(ledger, source, target)) return;

  const urns = [...(dossier?.asset.symlinks ?? []), ...(moves.symlinks.get(source)?.urns ?? [])];
  const symlinks = urns.map((urn) => ({ urn, type: from.type, service: '' }));
  const returning = rebuilt(ledger, target, at);
  const heir = returning ?? (isLive(source) ? source : undefined);
  const keeper = heir && !(await existedBefore(ledger, target, at)) ? heir : target;
  const oldNames = [from, source.dataset, ...symlinks, ...(keeper === returning ? [keeper.dataset] : [])];
  if (keeper !== source) moves.merge({ event, source, target: keeper, goneAt: at });
  if (keeper !== target) await takeName(moves, event, keeper, target);
  for (const name of oldNames) ledger.addFormerName(name, until, keeper);
  for (const name of unmoved) {
    ledger.repoint(name, keeper);
    moves.symlinksOf(event, keeper).urns.add(name.urn);
  }
}

/** Symlinks go with a name: the asset leaves its own behind, and gets those of an asset that had the new name. */
async function takeName(moves: Moves, event: LineageEvent, entry: Entry, target: Entry): Promise<void> {
  const urns = new Set((await moves.ledger.dossierOf(target))?.asset.symlinks);
  moves.ledger.release(entry);
  moves.rename(event, entry, target, isLive(target));
  Object.assign(moves.symlinksOf(event, entry), { urns, replacesStored: true });
}

/** The asset that gave up the new name a moment ago, as in `t → backup` and then `new → t`. */
function rebuilt(ledger: Ledger, target: Entry, at: Timestamp): Entry | undefined {
  const isRecent = (until: Timestamp) => Math.abs(Date.parse(at) - Date.parse(until)) <= REBUILD_MS;
  return ledger.formerNamesOf(target.dataset).find(({ until, entry }) => isRecent(until) && entry.stored)
    ?.entry;
}

/** The source has had its name back before, so the target is only the backup that each rebuild makes. */
function isRebuiltAgain(ledger: Ledger, source: Entry, target: Entry): boolean {
  return (
    target.stored !== undefined && ledger.formerNamesOf(source.dataset).some(({ entry }) => entry === source)
  );
}

/** If not, its asset was made by events that overtook the rename, and gives way. */
async function existedBefore(ledger: Ledger, target: Entry, at: Timestamp): Promise<boolean> {
  const dossier = isLive(target) ? await ledger.dossierOf(target) : undefined;
  const writes = [...(dossier?.statements.values() ?? [])].flatMap(
    ({ observed }) => observed?.firstWrittenAt ?? [],
  );
  return isNamedElsewhere(dossier) || isCurated(dossier) || writes.some((stamp) => stamp < toStamp(at));
}

/** If so, the name was in use before and after, and the rename has come too late to say more. */
function isSeenAfter(dossier: Dossier | undefined, at: Timestamp): boolean {
  return [...(dossier?.statements.values() ?? [])].some(
    ({ inspected, observed }) =>
      Math.max(inspected?.exists ? inspected.at : 0, observed?.lastWrittenAt ?? 0) > toStamp(at),
  );
}
