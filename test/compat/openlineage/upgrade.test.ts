import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { catalogOf, urnOf } from '../../sources/support.ts';
import { createDatabase } from '../../support/database.ts';
import { runSql } from '../../support/postgres.ts';
import { startServer } from '../../support/server.ts';
import { FILES, run, SENT, writes } from './events.ts';

/** `dump.sql` is a database of release 0.1.0, from `pg_dump --inserts`, without its audit trail and search terms. */
async function upgraded() {
  const databaseUrl = await createDatabase({ migrated: false });
  await runSql(databaseUrl, readFileSync(new URL('dump.sql', import.meta.url), 'utf8'));
  const server = await startServer(databaseUrl);
  onTestFinished(server.stop);
  return catalogOf(server);
}

test('the events that 0.1.0 had taken in change nothing when they come again, in any order', async () => {
  const catalog = await upgraded();
  await catalog.emit(...SENT.toReversed());
  await catalog.ok('POST', '/api/v1/lineage/batch', SENT);
  expect(await catalog.read('/audit')).toEqual([]);
});

test('new events carry on from what 0.1.0 knew', async () => {
  const catalog = await upgraded();
  const versions = await catalog.versions();
  const again = SENT.filter(({ job }: any) => ['spark', 'crawl'].includes(job?.name));
  await catalog.emit(...again.map((event) => ({ ...event, eventTime: '2026-01-02T00:00:00Z' })));
  expect(await catalog.versions()).toEqual(versions);

  await catalog.emit(
    run('stream', 2, 10, {}),
    run('tidy', 2, 10, {}),
    run('load', 3, 10, { inputs: ['raw'], ...writes('orders', 'id') }),
    run('browse', 1, 10, { inputs: [FILES] }),
  );
  expect(await catalog.edges('etl/stream')).toEqual(['new_topic > stream']);
  expect((await catalog.asset(urnOf('elsewhere'))).is_deleted).toBe(true);
  expect(await catalog.asset(urnOf('orders'))).toMatchObject({
    description: 'One row for each order',
    data: { columns: [{ name: 'id', data_type: 'bigint' }] },
  });
  expect(await catalog.edges(urnOf('clicks'))).toEqual([
    'clicks > browse',
    'clicks > crawl',
    'spark > clicks',
  ]);
});
