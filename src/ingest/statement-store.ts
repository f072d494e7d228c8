import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { mapInTurns } from '../platform/turns.ts';
import type { StoredStatement } from './statements/released.ts';
import { repeated, timesOf } from './statements/repeat.ts';
import { type Statement, type Times, toTimestamp } from './statements/statement.ts';

export interface StatementRow {
  asset_id: string;
  origin: string;
  statement: StoredStatement;
}

/** The statement is left unread if the asset's changes are known repeats. One of release 0.1.0 has no times. */
export type TimedRow = Omit<StatementRow, 'statement'> & {
  times: Times | null;
  statement: StoredStatement | null;
};

/** An origin's new statement, or only the new times of one that it repeated. With neither, it has withdrawn. */
export type StatementWrite = Omit<StatementRow, 'statement'> & { statement?: Statement; times?: Times };

export async function loadStatements(db: Queryable, assetIds: string[]): Promise<StatementRow[]> {
  const assets = sql`(SELECT unnest(${[...new Set(assetIds)]}::uuid[]) AS id, false AS is_repeat)`;
  return (await loadTimedStatements(db, assets)) as StatementRow[];
}

/** `assets` is a subquery with `id` and `is_repeat`. */
export async function loadTimedStatements(db: Queryable, assets: Sql): Promise<TimedRow[]> {
  const rows = await db.query<TimedRow>(
    sql`
      SELECT said.* FROM ${assets} AS asset, LATERAL (
        SELECT asset_id, origin, times, CASE WHEN NOT asset.is_repeat THEN statement END AS statement
        FROM asset_statements WHERE asset_id = asset.id
        ORDER BY origin
      ) AS said`.prepared(),
  );
  return mapInTurns(rows, (row) =>
    row.statement && row.times ? { ...row, statement: repeated(row.statement as Statement, row.times) } : row,
  );
}

export function saveStatements(tx: Transaction, orgId: string, writes: StatementWrite[]): void {
  const whole = writes.flatMap(({ asset_id, origin, statement }) =>
    statement ? { asset_id, origin, statement, ...timeColumns(statement) } : [],
  );
  if (whole.length > 0) {
    const given = rowsOf(whole, {
      asset_id: 'uuid',
      origin: 'text',
      spoke_at: 'timestamptz',
      times: 'json',
      statement: 'json',
    });
    tx.send(
      sql`
        INSERT INTO asset_statements (org_id, asset_id, origin, spoke_at, times, statement)
        SELECT ${orgId}, asset_id, origin, spoke_at, times, statement FROM ${given} AS given
        ON CONFLICT (asset_id, origin) DO UPDATE
        SET spoke_at = excluded.spoke_at, times = excluded.times, statement = excluded.statement`.prepared(),
    );
  }
  saveTimes(tx, writes);
  const withdrawn = writes.filter(({ statement, times }) => !statement && !times);
  if (withdrawn.length > 0) {
    tx.send(sql`
      DELETE FROM asset_statements
      WHERE asset_id = ANY (${withdrawn.map((row) => row.asset_id)})
        AND asset_id || origin = ANY (${withdrawn.map((row) => row.asset_id + row.origin)})`);
  }
}

const timeColumns = (times: Times) => ({ spoke_at: toTimestamp(times.arrivedAt), times: timesOf(times) });

function saveTimes(tx: Transaction, writes: StatementWrite[]): void {
  const repeats = writes.filter(({ times }) => times);
  if (repeats.length === 0) return;
  const byKey = JSON.stringify(
    Object.fromEntries(repeats.map((row) => [row.asset_id + row.origin, timeColumns(row.times as Times)])),
  );
  tx.send(
    sql`
      UPDATE asset_statements
      SET (spoke_at, times) = (
        SELECT (given ->> 'spoke_at')::timestamptz, (given -> 'times')::json
        FROM jsonb_extract_path(${byKey}, asset_id || origin) AS given)
      WHERE asset_id = ANY (${repeats.map((row) => row.asset_id)})
        AND ${byKey}::jsonb ? (asset_id || origin)`.prepared(),
  );
}

export function eraseStatements(tx: Transaction, assetId: string): void {
  tx.send(sql`DELETE FROM asset_statements WHERE asset_id = ${assetId}`);
}
