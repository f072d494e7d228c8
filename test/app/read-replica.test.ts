import { expect, onTestFinished, test } from 'vitest';
import { withConfig, withLogger } from '../../src/index.ts';
import { ref, table } from '../support/assets.ts';
import { recordingLogger } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { startRelay } from '../support/relay.ts';
import { eventually } from '../support/serve.ts';
import { startServer } from '../support/server.ts';

/** An empty database stands for a replica that has yet to catch up, so each answer shows who gave it. */
async function start({ isUp = true, connect_timeout = '30s' } = {}) {
  const replicaUrl = await createDatabase();
  const relay = await startRelay(replicaUrl);
  onTestFinished(relay.close);
  relay.setUp(isUp);
  const logger = recordingLogger();
  const database = { read_url: relay.url, connect_timeout, statement_timeout: '10m' };
  const api = await startServer(await createDatabase(), withConfig({ database }), withLogger(logger));
  onTestFinished(api.stop);
  await api.upsert(table('orders'), { downstreams: [ref('report')] });
  const servedBy = async () => ((await api.read('/search?text=orders')).length > 0 ? 'primary' : 'replica');
  const untilServedBy = (who) => eventually(async () => expect(await servedBy()).toBe(who));
  return { api, relay, replicaUrl, logger, servedBy, untilServedBy };
}

test('search, lineage and impact read from database.read_url, and all else from the primary', async () => {
  const { api } = await start();
  expect(await api.read('/search?text=orders')).toEqual([]);
  expect(await api.read('/lineage/orders')).toEqual([]);
  expect((await api.get('/assets/orders/impact')).status).toBe(404);
  expect(await api.read('/assets/orders/versions')).toHaveLength(1);
  expect((await api.ok('DELETE', '/assets/orders?dry_run=true')).impact).toMatchObject([{ urn: 'report' }]);
});

test('no read fails while the replica is down, at the start or later, and it is used again', async () => {
  const { api, relay, logger, servedBy, untilServedBy } = await start({ isUp: false });
  expect(await servedBy()).toBe('primary');
  expect(logger.text()).toContain('cannot read from the replica');
  expect((await api.get('/metrics')).text).toContain('cairn_replica_up 0');

  relay.setUp(true);
  await untilServedBy('replica');
  relay.setUp(false);
  expect(await servedBy()).toBe('primary');
  expect(await api.read('/lineage/orders')).toHaveLength(1);
  expect(await api.read('/assets/orders/impact')).toHaveLength(1);
});

test('a read that the replica never answers goes to the primary', async () => {
  const { relay, servedBy, untilServedBy } = await start({ connect_timeout: '3s' });
  await untilServedBy('replica');
  relay.goSilent();
  expect(await servedBy()).toBe('primary');
  relay.setUp(false);
});

test('a replica that has yet to apply a migration is not read', async () => {
  const { replicaUrl, logger, untilServedBy } = await start();
  await runSql(replicaUrl, 'DELETE FROM schema_versions WHERE version > 10');
  await untilServedBy('primary');
  expect(logger.text()).toContain('schema version 10');
});
