import { hash } from 'node:crypto';
import type pg from 'pg';
import { translateFailure } from './failures.ts';
import type { Sql } from './sql.ts';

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

  constructor(
    private readonly client: pg.PoolClient,
    private readonly namesStatements: boolean,
  ) {}

  query<Row>(statement: Sql): Promise<Row[]> {
    const { text, values } = statement.compile();
    const name = statement.isPrepared && this.namesStatements ? nameOf(text) : undefined;
    const socket = (this.client as unknown as pg.Client).connection.stream;
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    return new Promise((resolve, reject) => {
      this.client.query({ name, text, values }, (error: Error | null, result: pg.QueryResult) => {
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
