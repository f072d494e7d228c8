import pg from 'pg';

const pools = new Map<string, pg.Pool>();

/** A connection that is kept for a moment, because a new one is slow to look up every table. */
function connect(connectionString) {
  if (!pools.has(connectionString))
    pools.set(
      connectionString,
      new pg.Pool({ connectionString, idleTimeoutMillis: 1000 }).on('error', () => {}),
    );
  return pools.get(connectionString).connect();
}

/** The rows of every table that meet a condition, as text. */
async function rowsWhere(query, condition) {
  const tables = await query(`
    SELECT format('SELECT %L || stored::text AS line FROM ONLY %I AS stored', tablename, tablename) AS query
    FROM pg_tables WHERE schemaname = current_schema()`);
  const rows = await query(tables.map((table) => `${table.query} WHERE ${condition}`).join(' UNION ALL '));
  return rows.map(({ line }) => line);
}

export const dumpRows = (server): Promise<string[]> => rowsWhere(server.sql, 'true');

/** A session's last field is when it was last used. Any request renews that once a minute, even a refused one. */
const withoutLastUse = (row) => (row.startsWith('sessions(') ? row.slice(0, row.lastIndexOf(',')) : row);

/** The rows that `work` removes or adds. An updated row counts as both. */
export async function rowsChangedBy(server, work): Promise<string[]> {
  const client = await connect(server.databaseUrl);
  const query = async (text) => (await client.query(text)).rows;
  try {
    // This transaction goes on seeing the rows as they were before the work.
    await query('BEGIN ISOLATION LEVEL REPEATABLE READ');
    const [{ oldest }] = await query('SELECT pg_snapshot_xmin(pg_current_snapshot())::xid AS oldest');
    await work();
    // PostgreSQL marks the rows that were written since, and the rest need not be compared.
    const isTouched = `xmax <> 0 OR age(xmin) <= age('${oldest}'::xid)`;
    const before = new Set<string>((await rowsWhere(query, isTouched)).map(withoutLastUse));
    await query('COMMIT AND CHAIN');
    const after = new Set<string>((await rowsWhere(query, isTouched)).map(withoutLastUse));
    const changed = [
      ...[...before].filter((row) => !after.has(row)),
      ...[...after].filter((row) => !before.has(row)),
    ];
    // Readers are counted in the background, for earlier writes.
    return changed.filter((row) => !row.startsWith('search_readers'));
  } finally {
    await query('ROLLBACK').finally(() => client.release());
  }
}
