import type pg from 'pg';
import { typeParsers } from '../../platform/database/values/type-parsers.ts';
import { quote, SetupError } from '../../platform/errors.ts';
import { withConnection } from '../postgres/connection/connect.ts';

const REQUIRED = ['assets', 'assets_versions', 'asset_owners', 'users'];

/**
 * A Compass database at one moment. The two forks number their migrations alike and mean different things by
 * them, so what a database has is told by its columns.
 */
export class Snapshot {
  private cursors = 0;

  constructor(
    private readonly client: pg.Client,
    private readonly columns: Set<string>,
  ) {}

  has(table: string, column: string): boolean {
    return this.columns.has(`${table}.${column}`);
  }

  async query<Row>(text: string, ...values: unknown[]): Promise<Row[]> {
    return (await this.client.query({ text, values, types: typeParsers })).rows;
  }

  /** A query's rows, of which only `size` are in memory at a time. */
  async *pages<Row>(text: string, size = 500): AsyncGenerator<Row[]> {
    const name = `rows_${this.cursors++}`;
    await this.query(`DECLARE ${name} NO SCROLL CURSOR FOR ${text}`);
    for (let rows: Row[] | undefined; !rows || rows.length === size; ) {
      rows = await this.query<Row>(`FETCH ${size} FROM ${name}`);
      yield rows;
    }
    await this.query(`CLOSE ${name}`);
  }

  async *rows<Row>(text: string, size?: number): AsyncGenerator<Row> {
    for await (const page of this.pages<Row>(text, size)) yield* page;
  }
}

/** Calls `read` in a read-only transaction, in which times without a zone are taken to be in `timezone`. */
export function withSnapshot<T>(url: string, timezone: string, read: (snapshot: Snapshot) => Promise<T>) {
  return withConnection(url, async (client) => {
    // Compass has few indexes and a restored dump has no statistics, so a nested loop could take for ever.
    await client.query(`
      BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY;
      SET LOCAL statement_timeout = 0;
      SET LOCAL idle_in_transaction_session_timeout = 0;
      SET LOCAL enable_nestloop = off;
      SET LOCAL cursor_tuple_fraction = 1;
      SET LOCAL jit = off;
      SET LOCAL work_mem = '64MB'`);
    await setTimezone(client, timezone);
    const { rows } = await client.query(`
      SELECT relname || '.' || attname AS name FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
      WHERE relkind IN ('r', 'p', 'v') AND pg_table_is_visible(pg_class.oid) AND attnum > 0 AND NOT attisdropped`);
    const snapshot = new Snapshot(client, new Set(rows.map(({ name }) => name)));
    const missing = REQUIRED.filter((table) => !rows.some(({ name }) => name.startsWith(`${table}.`)));
    if (missing.length === 0) return read(snapshot);
    throw new SetupError(
      `this is not the database of Compass (goto's, or raystack's up to v0.7): it has no table ${missing.join(', ')}. ` +
        'If they are in another schema, add ?options=-csearch_path=NAME to the URL',
    );
  });
}

/** Only a name will do: PostgreSQL reads `+07:00` and `UTC+7` as seven hours west. */
async function setTimezone(client: pg.Client, timezone: string): Promise<void> {
  const { rowCount } = await client.query(
    timezone === 'UTC'
      ? "SELECT set_config('TimeZone', $1, true)"
      : "SELECT set_config('TimeZone', name, true) FROM pg_timezone_names WHERE lower(name) = lower($1)",
    [timezone],
  );
  if (!rowCount)
    throw new SetupError(
      `the database knows no time zone ${quote(timezone)}; give a name such as Asia/Jakarta`,
    );
}

const inRfc3339 = (utc: string) =>
  `CASE WHEN ${utc} BETWEEN '1971-01-01' AND '9999-01-01' THEN to_char(${utc}, 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"') END`;

/** SQL for a time that Compass wrote by its own clock. NULL for Go's zero time, which is in the year 1. */
export const localTime = (column: string) => inRfc3339(`(${column}::timestamptz AT TIME ZONE 'UTC')`);

/** The same for tags, templates and probes, whose times Compass always writes in UTC. */
export const utcTime = inRfc3339;
