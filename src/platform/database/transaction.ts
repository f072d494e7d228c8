import type { Connection, Queryable } from './connection.ts';
import { type Sql, sql } from './sql.ts';

export class Transaction implements Queryable {
  private failure: unknown;
  private readonly lastSteps: (() => unknown)[] = [];
  private readonly listeners: ((db: Queryable) => unknown)[] = [];

  private constructor(private readonly connection: Connection) {}

  static async run<T>(connection: Connection, begin: Sql, work: (tx: Transaction) => Promise<T>): Promise<T> {
    const tx = new Transaction(connection);
    let result: T;
    try {
      tx.send(begin);
      result = await work(tx);
      for (const step of tx.lastSteps) step();
      // After a failed statement PostgreSQL takes COMMIT as ROLLBACK, and reports no error.
      await tx.query(sql`COMMIT`);
      if (tx.failure) throw tx.failure;
    } catch (error) {
      await connection.query(sql`ROLLBACK`).catch(() => {});
      throw error;
    }
    for (const listener of tx.listeners) {
      const reading = listener(connection);
      // The change is made, so its caller must not be told that it failed.
      if (reading instanceof Promise) await reading.catch(() => {});
    }
    return result;
  }

  query<Row>(statement: Sql): Promise<Row[]> {
    return this.connection.query<Row>(statement).catch((error) => {
      // Later statements only say that the transaction is aborted; the first failure says why.
      this.failure ??= error;
      throw this.failure;
    });
  }

  /** Sends a statement without waiting for it. If it fails, so does the transaction. */
  send(statement: Sql): void {
    this.query(statement).catch(() => {});
  }

  /** Runs after the transaction's work, just ahead of COMMIT. */
  beforeCommit(step: () => void): void {
    this.lastSteps.push(step);
  }

  /** Runs once the commit is durable, and may still read on the same connection. It must not throw. */
  afterCommit(listener: (db: Queryable) => unknown): void {
    this.listeners.push(listener);
  }
}
