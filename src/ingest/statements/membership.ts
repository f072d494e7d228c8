import { inLowerCase, twinsIn } from '../../model/column-names.ts';
import { addTo, compareText, indexBy } from '../../platform/collections.ts';
import { isListed, type ListingKind } from './listing.ts';
import { type ListedColumn, type Listing, latestOf, NEVER, type Stamp } from './statement.ts';

/** One origin's listing of one kind. */
export interface Source {
  origin: string;
  kind: ListingKind;
  listing: Listing;
  /** What it said up to this time no longer counts, because the column that holds these was gone then. */
  voidUntil: Stamp;
}

/** One source's entry for one column. */
export interface Entry extends Source {
  column: ListedColumn;
}

/** A column that the asset has. */
export interface Member {
  name: string;
  /** Its name in the asset so far, if it is not new. */
  currentName?: string;
  /** When it was last known not to exist. */
  absentAt: Stamp;
  /** The inspections and declarations that list it. */
  stated: Entry[];
  /** The jobs that have named it, the earliest first. */
  observed: Entry[];
}

export const isStated = ({ kind }: Source) => kind === 'inspected' || kind === 'declared';

/** Decides which columns there are, at one level of nesting. The asset's own names only settle spelling. */
export function membersOf(sources: Source[], currentNames: string[], isInspected: boolean): Member[] {
  const lists = sources.map(({ listing }) => listing.columns.map(({ name }) => name));
  const twins = twinsIn([currentNames, ...lists]);
  const keyOf = (name: string) => (twins.has(inLowerCase(name)) ? name : inLowerCase(name));
  const current = indexBy(currentNames, keyOf);
  const inspections = sources.filter(({ kind }) => kind === 'inspected');
  const hasWriter = sources.some(({ kind }) => kind === 'written');

  const members: Member[] = [];
  const byKey = new Map<string, Entry[]>();
  for (const { origin, kind, listing, voidUntil } of sources) {
    for (const column of listing.columns)
      addTo(byKey, keyOf(column.name), { origin, kind, listing, voidUntil, column });
  }
  for (const [key, entries] of byKey) {
    const listed = entries.filter((entry) => isStated(entry) && isListed(entry.column));
    const absentAt = latestOf([
      ...inspections.map(({ listing }) =>
        listed.some((one) => one.listing === listing) ? NEVER : listing.completeAt,
      ),
      ...entries.map(({ kind, column }) => (kind === 'declared' ? column.goneAt : NEVER)),
    ]);
    const counts = (entry: Entry) => namedAt(entry) > Math.max(absentAt, entry.voidUntil);
    const observed = entries.filter((entry) => !isStated(entry)).sort(byFirstSight);
    if (!listed.some(counts) && !jobsHaveIt(observed.filter(counts), isInspected, hasWriter)) continue;
    const currentName = current.get(key);
    members.push({
      name: spelling(listed, observed, currentName),
      currentName,
      absentAt,
      stated: listed,
      observed,
    });
  }
  return members;
}

/** An inspection confirms a column each time. Others only repeat themselves, so their first naming counts. */
const namedAt = ({ kind, column }: Entry) => (kind === 'inspected' ? column.lastAt : column.firstAt);

function jobsHaveIt(entries: Entry[], isInspected: boolean, hasWriter: boolean): boolean {
  // Only the next inspection takes back what a job has added, so that no job breaks an inspected table.
  if (isInspected) return entries.some(({ kind }) => kind !== 'unfinished');
  const written = entries.filter(({ kind }) => kind === 'written');
  if (written.length > 0) return written.some(({ column }) => isListed(column));
  // An unfinished run's schema is shown only until some run has completed.
  return entries.some(({ kind }) => kind === 'read' || !hasWriter);
}

const JOB_RANK: ListingKind[] = ['written', 'read', 'unfinished'];

export function byFirstSight(a: Entry, b: Entry): number {
  return (
    JOB_RANK.indexOf(a.kind) - JOB_RANK.indexOf(b.kind) ||
    a.column.firstAt - b.column.firstAt ||
    compareText(a.origin, b.origin) ||
    a.column.firstIndex - b.column.firstIndex ||
    compareText(a.column.name, b.column.name)
  );
}

/** The first spelling stays, unless the system itself is seen to spell the name another way. */
function spelling(stated: Entry[], observed: Entry[], currentName: string | undefined): string {
  const inspected = stated.filter(({ kind }) => kind === 'inspected').map(({ column }) => column);
  if (currentName && (inspected.length === 0 || inspected.some(({ name }) => name === currentName)))
    return currentName;
  const newest = inspected.sort((a, b) => b.lastAt - a.lastAt)[0];
  return (newest ?? ((stated[0] ?? observed[0]) as Entry).column).name;
}
