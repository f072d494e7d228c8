import { BY_HAND } from '../../ingest/statements/statement.ts';
import { type Identity, isSameIdentity } from '../../model/identity.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { LineageEvent } from '../events/event.ts';
import { isOfEvents } from '../origin.ts';
import type { Entry, Ledger } from './ledger.ts';
import type { Dossier } from './store.ts';

/** What events have said of `source` now belongs to `target`. */
export interface Merge {
  event: LineageEvent;
  source: Entry;
  target: Entry;
  /** Given if the source is gone, because it was renamed onto the target. */
  goneAt?: Timestamp;
}

export interface Renaming {
  event: LineageEvent;
  entry: Entry;
  from: Identity;
  /** A live asset has the new name, and is taken in. */
  replacesHolder: boolean;
}

export const isLive = ({ stored }: Entry) => stored !== undefined && !stored.isDeleted;

/** A source other than events calls the asset by its name, or it was made by hand. */
export function isNamedElsewhere(dossier: Dossier | undefined): boolean {
  if (!dossier || dossier.asset.is_deleted) return false;
  const origins = [...dossier.statements.keys()].filter((origin) => origin !== BY_HAND);
  return origins.length === 0 || !origins.every(isOfEvents);
}

/** A person has edited, pinned or tagged something of it. */
export const isCurated = (dossier: Dossier | undefined) =>
  dossier !== undefined &&
  !dossier.asset.is_deleted &&
  (dossier.asset.is_curated || dossier.statements.has(BY_HAND));

/** What symlinks and renames do to assets in one transaction. */
export class Moves {
  readonly merges: Merge[] = [];
  readonly symlinks = new Map<Entry, { event: LineageEvent; urns: Set<string>; replacesStored: boolean }>();
  private readonly renamedBy = new Map<Entry, Pick<Renaming, 'event' | 'replacesHolder'>>();

  constructor(
    readonly ledger: Ledger,
    readonly mayChange: (event: LineageEvent, asset: Identity) => boolean,
  ) {}

  /** The assets whose names differ in the end. One that gets its own name back is not among them. */
  get renames(): Renaming[] {
    return [...this.renamedBy].flatMap(([entry, cause]) => {
      const from = entry.stored;
      return from && !entry.mergedInto && !isSameIdentity(from, entry.dataset)
        ? { ...cause, entry, from }
        : [];
    });
  }

  /** Gives an asset the name of another entry, which ends there. */
  rename(event: LineageEvent, entry: Entry, target: Entry, replacesHolder = false): void {
    entry.dataset = target.dataset;
    target.mergedInto = entry;
    this.renamedBy.set(entry, { event, replacesHolder });
  }

  merge(merge: Merge): void {
    if (merge.source.stored) this.merges.push(merge);
  }

  symlinksOf(event: LineageEvent, entry: Entry) {
    const known = this.symlinks.get(entry) ?? { event, urns: new Set<string>(), replacesStored: false };
    this.symlinks.set(entry, known);
    return known;
  }
}
