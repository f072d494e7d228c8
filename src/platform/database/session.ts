import type pg from 'pg';
import type { Settings } from '../config/settings.ts';
import { Sql } from './sql.ts';

/** What Cairn's statements rely on. */
function sessionSettings({ statement_timeout }: Settings['database']) {
  return {
    statement_timeout,
    // Frees the locks of a server that hangs.
    idle_in_transaction_session_timeout: statement_timeout,
    // Compiling a short query costs more than running it.
    jit: 'off',
    TimeZone: 'UTC',
    DateStyle: 'ISO',
  };
}

/** Not start-up parameters, which PgBouncer refuses. `LOCAL` lasts for one transaction. */
export function applySettings(settings: Settings['database'], scope: 'SESSION' | 'LOCAL'): Sql {
  const entries = Object.entries(sessionSettings(settings));
  return new Sql([entries.map(([name, value]) => `SET ${scope} ${name} = '${value}'`).join('; ')]);
}

/**
 * Whether a pooler such as PgBouncer stands in between, and may lend another session for each transaction.
 * A pooler greets a client with a process id of its own making, which the session then does not have.
 */
export async function isBehindPooler(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query('SELECT pg_backend_pid() AS pid');
  return rows[0].pid !== (client as pg.ClientBase & { processID: number }).processID;
}
