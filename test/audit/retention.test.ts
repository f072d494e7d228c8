import { expect, onTestFinished, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, table } from '../support/assets.ts';
import { createOrganization } from '../support/auth.ts';
import { eventually } from '../support/serve.ts';
import { startServer, useServer } from '../support/server.ts';

const server = useServer();
const actions = async () => (await server.sql('SELECT action FROM audit_logs')).map(({ action }) => action);

test('rows are kept until audit.retention is set, and then only old ones go, in every organization', async () => {
  const asset = table();
  const { next_cursor: missed } = await server.ok('GET', '/events?cursor=latest');
  await server.upsert(asset);
  await createOrganization(server, 'retail');
  await server.sql(`
    INSERT INTO audit_logs (org_id, "timestamp", action, actor, data, metadata)
    SELECT id, now(), 'report.export', '', '{}', '{}' FROM organizations, generate_series(1, 6000);
    UPDATE audit_logs SET "timestamp" = now() - interval '31 days'`);
  const { next_cursor: caughtUp } = await server.ok('GET', '/events?cursor=latest');
  await server.upsert({ ...asset, description: 'recent' });

  await (await startServer(server.databaseUrl)).stop();
  expect(await actions()).toHaveLength(12_003);

  const pruning = () => startServer(server.databaseUrl, withConfig({ audit: { retention: '30d' } }));
  for (const replica of await Promise.all([pruning(), pruning()])) onTestFinished(() => replica.stop());
  await eventually(async () => expect(await actions()).toEqual(['asset.update']));

  expect(await server.read(`${assetPath(asset.urn)}/versions`)).toHaveLength(2);
  expect(await server.read(`/events?cursor=${caughtUp}`)).toMatchObject([{ action: 'asset.update' }]);
  expect((await server.get(`/events?cursor=${missed}`)).status).toBe(410);
});
