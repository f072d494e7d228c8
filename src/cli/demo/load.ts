import pg from 'pg';
import { createClient } from '../../client/index.ts';
import { STORY } from './story.ts';

/**
 * Loads the demo into a server in open mode, through its API. The API cannot write to the past, so after each
 * chapter every time in the database is moved back: it must be a database that holds nothing of value.
 */
export async function loadDemo(url: string, databaseUrl: string): Promise<void> {
  const client = createClient({ url });
  const database = new pg.Client({ connectionString: databaseUrl });
  database.on('error', () => {}); // the query in flight reports it
  await database.connect();
  try {
    for (const [index, { daysAgo, tell }] of STORY.entries()) {
      await tell(client);
      const next = STORY[index + 1];
      if (next) await moveTimesBack(database, daysAgo - next.daysAgo);
    }
  } finally {
    await database.end();
  }
}

async function moveTimesBack(database: pg.Client, days: number): Promise<void> {
  const { rows } = await database.query<{ statement: string }>(
    `SELECT format('UPDATE %I SET %s', table_name,
                   string_agg(format('%1$I = %1$I - %2$L::interval', column_name, $1::text), ', ')) AS statement
     FROM information_schema.columns
     WHERE table_schema = current_schema() AND data_type = 'timestamp with time zone'
     GROUP BY table_name`,
    [`${Math.round(days * 24 * 60)} minutes`],
  );
  await database.query(rows.map(({ statement }) => statement).join(';'));
}
