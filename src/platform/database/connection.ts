import { hash } from 'node:crypto';
import type pg from 'pg';
import { giveWay } from '../turns.ts';
import { translateFailure } from './failures.ts';
import type { Sql } from './sql.ts';
import { TextArray } from './values/text-array.ts';

export interface Queryable {
  query<Row>(statement: Sql): Promise<Row[]>;
}

const statementNames = new Map<string, string>();

function nameOf(text: string): string {
  let name = statementNames.get(text);
  if (!name) {
    name = `cairn_${hash('sha1', text, 'base64url')}`;
    statementNames.set(text, name);
  }
  return name;
}

/**
 * One connection, on loan from the pool. It is pipelined: statements are sent without waiting for
 * earlier answers, and all that are sent in one turn of the event loop share a round trip.
 */
export class Connection implements Queryable {
  private isBroken = false;
  /** Settles when the statements that are waiting behind a large one have been sent. */
  private backlog?: Promise<unknown>;

  constructor(
    private readonly client: pg.PoolClient,
    private readonly options: { namesStatements: boolean; waitsForAnswers: boolean },
  ) {}

  query<Row>(statement: Sql): Promise<Row[]> {
    const { text, values } = statement.compile();
    const name = statement.isPrepared && this.options.namesStatements ? nameOf(text) : undefined;
    const isEncoded = () => values.every((value) => !(value instanceof TextArray) || value.encode());
    if (!this.backlog && !this.options.waitsForAnswers && isEncoded())
      return this.send({ name, text, values });

    // The answer is wrapped, because the next statement waits only until this one is sent.
    const sent = Promise.resolve(this.backlog).then(async () => {
      while (!isEncoded()) await giveWay();
      return { answer: this.send<Row>({ name, text, values }) };
    });
    // If it cannot be sent, then neither may the COMMIT behind it.
    const backlog = sent
      .then(
        ({ answer }) => (this.options.waitsForAnswers ? answer.catch(() => {}) : this.untilDrained()),
        () => this.socket.destroy(),
      )
      .then(() => {
        if (this.backlog === backlog) this.backlog = undefined;
      });
    this.backlog = backlog;
    return sent.then(({ answer }) => answer);
  }

  /** Keeps the statements of a large write from piling up in memory faster than PostgreSQL takes them. */
  private async untilDrained(): Promise<void> {
    const { socket } = this;
    if (!socket.writableNeedDrain) return;
    await new Promise<void>((resolve) => {
      const done = () => {
        socket.off('drain', done).off('close', done);
        resolve();
      };
      socket.on('drain', done).on('close', done);
    });
  }

  private get socket() {
    return (this.client as unknown as pg.Client).connection.stream;
  }

  private send<Row>(query: pg.QueryConfig): Promise<Row[]> {
    const { socket } = this;
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    return new Promise((resolve, reject) => {
      this.client.query(query, (error: Error | null, result: pg.QueryResult) => {
        if (!error) return resolve(result.rows);
        // After a failover the old primary still answers, but only a new connection finds the new one.
        const { severity, code } = error as Partial<pg.DatabaseError>;
        this.isBroken ||= severity !== 'ERROR' || code === '25006';
        reject(translateFailure(error));
      });
    });
  }

  release(): void {
    this.client.release(this.isBroken);
  }
}
