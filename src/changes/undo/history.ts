import type { StatementImage, WriteDetails } from '../../ingest/plan/write-record.ts';
import type { Path } from '../../model/schemas/version.ts';
import { groupBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { allOf, sql } from '../../platform/database/sql.ts';
import type { Timestamp } from '../../platform/time.ts';
import { loadPasts, type Past, WRITE_COLUMNS, type Write } from '../past.ts';
import { isByWriter, isInPeriod, type Selection } from '../selection.ts';

export interface DetailedWrite extends Write {
  is_selected: boolean;
  details: WriteDetails | null;
  /** Read only for a selected write. */
  statements: StatementImage[] | null;
}

/** An asset's selected writes that still stand, and what has happened since the first of them. */
export interface History extends Past<DetailedWrite> {
  /** Other writes that still stand. */
  others: DetailedWrite[];
  /** When the selected writes renamed columns, of any asset, and so rewrote their mappings. Oldest first. */
  columnsRenamedAt: Set<Timestamp>;
}

/**
 * By asset. `leftEarlier` has the conflicts that earlier undos of the same writes met, so that a request
 * which is repeated after a crash lists them all.
 */
export async function loadHistories(
  db: Queryable,
  assetIds: string[],
  selection: Selection,
  columnsRenamedAt: Set<Timestamp>,
) {
  // An undo is undone only by name. Otherwise, undoing one's own last hour twice would put it all back.
  const isSelected = allOf([
    isInPeriod(selection),
    isByWriter(selection),
    !selection.changeset && sql`details -> 'undoes' IS NULL`,
  ]);
  const all = await db.query<DetailedWrite>(sql`
    SELECT ${WRITE_COLUMNS}, details, (${isSelected}) IS TRUE AS is_selected,
           CASE WHEN ${isSelected} THEN statements END AS statements
    FROM unnest(${assetIds}::uuid[]) AS asset (wanted), LATERAL (
      SELECT * FROM asset_writes WHERE asset_id = wanted AND ${isInPeriod({ from: selection.from })} OFFSET 0
    ) AS write
    ORDER BY id`);

  const sorted = new Map([...groupBy(all, (write) => write.asset_id)].map(([id, own]) => [id, sortOut(own)]));
  const pasts = await loadPasts(
    db,
    [...sorted.values()].flatMap(({ selected }) => selected),
    { since: columnsRenamedAt.values().next().value },
  );
  return new Map(
    [...sorted].map(([id, { others, leftEarlier }]) => {
      const past = pasts.get(id);
      return [
        id,
        { history: past && ({ ...past, others, columnsRenamedAt } satisfies History), leftEarlier },
      ];
    }),
  );
}

function sortOut(writes: DetailedWrite[]) {
  // Newest first, because an undo that has itself been undone no longer counts.
  const undone = new Set<number>();
  const standing = writes.toReversed().filter(({ id, details }) => {
    if (undone.has(id)) return false;
    for (const earlier of details?.undoes ?? []) undone.add(earlier);
    return true;
  });
  standing.reverse();

  const selected = standing.filter((write) => write.is_selected);
  const since = selected[0]?.id ?? Number.POSITIVE_INFINITY;
  // A later write and its undo cancel out.
  const counts = ({ details }: DetailedWrite) => details?.undoes?.some((id) => id < since) ?? true;
  const selectedIds = new Set(writes.flatMap(({ id, is_selected }) => (is_selected ? id : [])));
  const leftEarlier: Path[] = standing.flatMap(({ details }) =>
    details?.undoes?.some((id) => selectedIds.has(id)) ? (details.conflicts ?? []) : [],
  );
  const others = standing.filter((write) => !write.is_selected && write.id > since && counts(write));
  return { selected, others, leftEarlier };
}
