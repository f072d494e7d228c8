import { expect, onTestFinished, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { ref, table } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { startServer } from '../support/server.ts';

test('search, lineage and impact read from database.read_url, and all else from the primary', async () => {
  // An empty database stands for a replica that has yet to catch up.
  const lagging = withConfig({ database: { read_url: await createDatabase() } });
  const api = await startServer(await createDatabase(), lagging);
  onTestFinished(api.stop);
  await api.upsert(table('orders'), { downstreams: [ref('report')] });

  expect(await api.read('/search?text=orders')).toEqual([]);
  expect(await api.read('/lineage/orders')).toEqual([]);
  expect((await api.get('/assets/orders/impact')).status).toBe(404);
  expect(await api.read('/assets/orders/versions')).toHaveLength(1);
  expect((await api.ok('DELETE', '/assets/orders?dry_run=true')).impact).toMatchObject([{ urn: 'report' }]);
});
