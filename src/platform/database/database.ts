import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Settings } from '../config/settings.ts';
import type { Log } from '../log.ts';
import { Connection, type Queryable } from './connection.ts';
import { isCollision, unreachable } from './failures.ts';
import { type Sql, sql } from './sql.ts';
import { Transaction } from './transaction.ts';
import { typeParsers } from './type-parsers.ts';

const ATTEMPTS = 8;
/** How long past its own timeout the server may stay silent before the connection counts as dead. */
const SILENCE_MS = 5000;

/**
 * A cached plan outlives the table sizes it was made for: one made while a table was empty would go on
 * scanning it as it fills. Statements that go by key are planned once, and only ever by index.
 */
const BY_KEY = sql`SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off`;

export interface TransactionOptions {
  /** Every statement in it finds its rows by key. */
  byKey?: boolean;
  /** Failures to retry besides deadlocks. */
  retryOn?: (error: unknown) => boolean;
}

export class Database implements Queryable {
  private readonly pool: pg.Pool;

  constructor(
    url: string,
    private readonly settings: Settings['database'],
    log: Log,
  ) {
    this.pool = new pg.Pool({
      connectionString: url,
      application_name: 'cairn',
      max: settings.pool_size,
      connectionTimeoutMillis: settings.connect_timeout,
      idleTimeoutMillis: 5 * 60_000,
      query_timeout: settings.statement_timeout + SILENCE_MS,
      keepAlive: true,
      pipeline: true,
      types: typeParsers,
      onConnect: (client) => this.prepareSession(client),
    });
    this.pool.on('error', (error) => {
      if (!this.pool.ending) log.warn({ reason: error.message }, 'lost an idle database connection');
    });
  }

  query<Row>(statement: Sql): Promise<Row[]> {
    return this.withConnection((connection) => connection.query<Row>(statement));
  }

  /** `work` runs again after a deadlock, so it must change nothing outside the transaction. */
  async transaction<T>(work: (tx: Transaction) => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    const begin = sql`BEGIN ISOLATION LEVEL READ COMMITTED; ${options.byKey ? BY_KEY : sql``}`;
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.withConnection((connection) => Transaction.run(connection, begin, work));
      } catch (error) {
        if (attempt === ATTEMPTS || !(isCollision(error) || options.retryOn?.(error))) throw error;
        await sleep(Math.random() * 2 ** attempt);
      }
    }
  }

  /** Several reads that see the database at one moment. */
  snapshot<T>(work: (tx: Transaction) => Promise<T>, options: { byKey?: boolean } = {}): Promise<T> {
    const begin = sql`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${options.byKey ? BY_KEY : sql``}`;
    return this.withConnection((connection) => Transaction.run(connection, begin, work));
  }

  get connections(): { open: number; idle: number; waiting: number } {
    return { open: this.pool.totalCount, idle: this.pool.idleCount, waiting: this.pool.waitingCount };
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async withConnection<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const client = await this.pool.connect().catch((error) => Promise.reject(unreachable(error)));
    const connection = new Connection(client, this.settings.prepared_statements);
    try {
      return await work(connection);
    } finally {
      connection.release();
    }
  }

  private async prepareSession(client: pg.ClientBase): Promise<void> {
    // The pool listens only while a client is idle. On loan, its queries report the failure instead.
    client.on('error', () => {});
    // Not start-up parameters, which PgBouncer refuses. Compiling a short query costs more than running it.
    await client.query(
      `SELECT set_config('statement_timeout', $1, false),
              set_config('idle_in_transaction_session_timeout', $1, false),
              set_config('jit', 'off', false),
              set_config('TimeZone', 'UTC', false),
              set_config('DateStyle', 'ISO', false)`,
      [this.settings.statement_timeout],
    );
  }
}
