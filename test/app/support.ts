import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';

/** Makes every write wait at its audit row, until `release` or the end of the test. */
export async function holdWrites(databaseUrl) {
  const client = new pg.Client({ connectionString: databaseUrl });
  await client.connect();
  await client.query('BEGIN; LOCK audit_logs IN EXCLUSIVE MODE');
  onTestFinished(() => client.end());
  const waiting = () =>
    runSql(
      databaseUrl,
      "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'",
    );
  return {
    untilOneWaits: () => eventually(async () => expect(await waiting()).not.toEqual([])),
    release: () => client.query('ROLLBACK'),
  };
}
