import type { ImportItem, ImportKind } from '../../imports/schema.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Tables } from './namespaces.ts';
import type { People } from './people.ts';
import type { Snapshot } from './snapshot.ts';

/** One namespace of a Compass database. */
export interface Source {
  snapshot: Snapshot;
  tables: Tables;
  people: People;
  /** Stands in for a time that is missing. */
  now: Timestamp;
}

/** Versions whose own row had no usable time. */
export interface GuessedTimes {
  /** Found in another row, and so exact. */
  recovered: number;
  /** Put between their neighbours. */
  interpolated: number;
}

/** Something to send. `place` names its row for a person. */
export interface Entry<Kind extends ImportKind> {
  place: string;
  item: ImportItem<Kind>;
  guessed?: GuessedTimes;
}

/** A row that cannot be carried, or with `warning` one that is carried with a change. */
export type Problem = { place: string; error: string } | { place: string; warning: string };

export type Reading<Kind extends ImportKind> = AsyncGenerator<Entry<Kind> | Problem>;

/** SQL for the asset of a tag, a probe or a star, from a table called `asset`. */
export const HOLDER = `json_build_object('id', asset.id, 'urn', asset.urn, 'type', asset.type, 'service', asset.service)`;
