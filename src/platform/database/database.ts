import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Settings } from '../config/settings.ts';
import type { Log } from '../log.ts';
import { Connection, type Queryable } from './connection.ts';
import { isCollision, unreachable } from './failures.ts';
import { requireSchemaVersion } from './schema-version.ts';
import { applySettings, isBehindPooler } from './session.ts';
import { type Sql, sql } from './sql.ts';
import { Transaction } from './transaction.ts';
import { typeParsers } from './values/type-parsers.ts';

const ATTEMPTS = 8;
/** How long past its own timeout the server may stay silent before the connection counts as dead. */
const SILENCE_MS = 5000;

/**
 * A cached plan outlives the table sizes it was made for: one made while a table was empty would go on
 * scanning it as it fills. Statements that go by key are planned once, and only ever by index.
 * They get no parallel workers: the planner expects fewer rows from those, and so would rather have them sort
 * a million rows than read the first ten from an index.
 */
const BY_KEY = sql`
  SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off;
  SET LOCAL max_parallel_workers_per_gather = 0`;

export interface TransactionOptions {
  /** Every statement in it finds its rows by key. */
  byKey?: boolean;
  /** Failures to retry besides deadlocks. */
  retryOn?: (error: unknown) => boolean;
}

export class Database implements Queryable {
  private readonly pool: pg.Pool;
  /** Behind a pooler, nothing outlasts a transaction: no setting, and no named statement. */
  private isPooled = false;

  constructor(
    url: string,
    protected readonly settings: Settings['database'],
    protected readonly log: Log,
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
    return this.withConnection(async (connection) => {
      if (!this.isPooled) return connection.query<Row>(statement);
      return Transaction.run(connection, this.begin(sql`BEGIN`), (tx) => tx.query<Row>(statement));
    });
  }

  /** `work` runs again after a deadlock, so it must change nothing outside the transaction. */
  async transaction<T>(work: (tx: Transaction) => Promise<T>, options: TransactionOptions = {}): Promise<T> {
    const begin = sql`BEGIN ISOLATION LEVEL READ COMMITTED; ${requireSchemaVersion()}`;
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.withConnection((connection) =>
          Transaction.run(connection, this.begin(begin, options), work),
        );
      } catch (error) {
        if (attempt === ATTEMPTS || !(isCollision(error) || options.retryOn?.(error))) throw error;
        await sleep(Math.random() * 2 ** attempt);
      }
    }
  }

  /** Several reads that see the database at one moment. */
  snapshot<T>(work: (tx: Transaction) => Promise<T>, options: { byKey?: boolean } = {}): Promise<T> {
    const begin = sql`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`;
    return this.withConnection((connection) => Transaction.run(connection, this.begin(begin, options), work));
  }

  get connections(): { open: number; idle: number; waiting: number } {
    return { open: this.pool.totalCount, idle: this.pool.idleCount, waiting: this.pool.waitingCount };
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private begin(start: Sql, { byKey }: { byKey?: boolean } = {}): Sql {
    const settings = this.isPooled ? applySettings(this.settings, 'LOCAL') : sql``;
    return sql`${start}; ${settings}; ${byKey ? BY_KEY : sql``}`;
  }

  private async withConnection<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const client = await this.pool.connect().catch((error) => Promise.reject(unreachable(error)));
    const connection = new Connection(client, {
      namesStatements: this.settings.prepared_statements && !this.isPooled,
      waitsForAnswers: this.settings.pipelining === false,
    });
    try {
      return await work(connection);
    } finally {
      connection.release();
    }
  }

  private async prepareSession(client: pg.ClientBase): Promise<void> {
    // The pool listens only while a client is idle. On loan, its queries report the failure instead.
    client.on('error', () => {});
    if (!(await isBehindPooler(client)))
      await client.query(applySettings(this.settings, 'SESSION').compile());
    else if (!this.isPooled) {
      this.isPooled = true;
      this.log.info('the database is behind a pooler, so statements are not prepared');
    }
  }
}
