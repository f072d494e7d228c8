import { expect, onTestFinished, test } from 'vitest';
import { table } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { startEmbedded } from '../support/embedded.ts';
import { runSql } from '../support/postgres.ts';
import { startRelay } from '../support/relay.ts';
import { eventually, serveCairn } from '../support/serve.ts';
import { expectWhole, killPostgres, startWriters } from './workload.ts';

/** Starts two servers at once on an empty PostgreSQL of the test's own, and harms them while they write. */
async function survive(harm) {
  const postgres = await startEmbedded();
  onTestFinished(postgres.close);
  const relay = await startRelay(postgres.url);
  onTestFinished(relay.close);
  const serve = () => serveCairn(['--log.level=warn'], { env: { CAIRN_DATABASE_URL: relay.url } });
  const servers = await Promise.all([serve(), serve()]);

  const writers = startWriters(servers);
  onTestFinished(async () => void (await writers.stop()));
  for (let round = 0; round < 3; round++) {
    await writers.progress();
    await harm({ postgres, relay, servers, serve, round });
  }
  await writers.progress();
  const record = await writers.stop();
  for (const server of servers) await eventually(() => server.ok('GET', '/ready'));
  await expectWhole(servers[0], postgres.url, record);
}

test('of two servers that start at once on an empty database, one migrates it and both serve', async () => {
  const env = { CAIRN_DATABASE_URL: await createDatabase({ migrated: false }) };
  const servers = await Promise.all([serveCairn([], { env }), serveCairn([], { env })]);
  expect(servers.filter(({ output }) => output.stdout.includes('migrated the database'))).toHaveLength(1);
  for (const server of servers) await server.upsert(table());
});

test('kill -9 of a server loses nothing that it acknowledged', async () => {
  await survive(async ({ servers, serve, round }) => {
    await servers[round % 2].stop('SIGKILL');
    servers[round % 2] = await serve();
  });
});

test('kill -9 of PostgreSQL loses nothing that was acknowledged', async () => {
  await survive(({ postgres }) => killPostgres(postgres));
});

test('connections that the network drops lose nothing that was acknowledged', async () => {
  await survive(({ relay }) => relay.dropConnections());
});

test('connections that PostgreSQL ends lose nothing that was acknowledged', async () => {
  await survive(({ postgres }) =>
    runSql(
      postgres.url,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'cairn'",
    ),
  );
});
