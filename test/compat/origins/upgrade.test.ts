import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { assetPath } from '../../support/assets.ts';
import { createDatabase } from '../../support/database.ts';
import { runSql } from '../../support/postgres.ts';
import { startServer } from '../../support/server.ts';
import { COLUMNS, fromDbt, fromPostgres, SENT } from './requests.ts';

const ORDERS = assetPath(fromPostgres.asset.urn);

/** `dump.sql` is a database of release 0.1.0, from `pg_dump --inserts`, without its audit trail and search terms. */
async function upgraded() {
  const databaseUrl = await createDatabase({ migrated: false });
  await runSql(databaseUrl, readFileSync(new URL('dump.sql', import.meta.url), 'utf8'));
  const server = await startServer(databaseUrl);
  onTestFinished(server.stop);
  return server;
}

test('what the origins of 0.1.0 had said changes nothing when they say it again', async () => {
  const server = await upgraded();
  const origins = await server.read(`${ORDERS}/origins`);
  expect(origins.map(({ origin }) => origin)).toEqual(['dbt:shop', 'openlineage:etl/load', 'postgres']);
  for (const request of [...SENT.slice(0, 4), ...SENT.slice(0, 4)]) await server.ok(...request);
  expect(await server.read('/audit')).toEqual([]);
});

test('a catalog that had drifted heals at its next inspection, and keeps what people wrote', async () => {
  const server = await upgraded();
  const structure = async () =>
    (await server.read(ORDERS)).data.columns.map(({ name, data_type }) => [name, data_type]);
  expect(await structure()).toEqual([
    ['id', 'integer'],
    ['placed_at', 'timestamp'],
    ['imagined', undefined],
  ]);

  await server.ok('PATCH', '/assets', { ...fromPostgres, evidence: 'inspected' });
  for (const request of SENT.slice(1, 4)) await server.ok(...request);
  expect(await structure()).toEqual(COLUMNS.map(({ name, data_type }) => [name, data_type]));
  expect(await server.read(ORDERS)).toMatchObject({
    description: 'From dbt',
    url: 'https://example.com/orders',
    labels: { tier: 'silver', team: 'sales' },
    owners: [{ email: 'Sales@example.com', role: 'steward' }],
    data: { columns: [{ description: 'The key' }, { description: 'Where to write' }, {}] },
  });
});

test('an origin of 0.1.0 can be withdrawn, with what it alone had said', async () => {
  const server = await upgraded();
  await server.ok('DELETE', `/origins/${fromDbt.origin}`);
  expect(await server.read(ORDERS)).toMatchObject({
    description: 'A comment',
    owners: [],
    labels: { team: 'sales' },
  });
});
