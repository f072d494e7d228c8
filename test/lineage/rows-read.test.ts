import { expect, test } from 'vitest';
import { Graph } from '../../src/lineage/graph.ts';
import { walk } from '../../src/lineage/walk.ts';
import { Database } from '../../src/platform/database/database.ts';
import { sql } from '../../src/platform/database/sql.ts';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

test('five nodes beside 100,000 unrelated edges are walked by reading a few rows', async () => {
  await api.upsert(table('c'), { upstreams: [ref('a'), ref('b')], downstreams: [ref('d'), ref('e')] });
  const [{ id: orgId }] = await api.sql('SELECT id FROM organizations');
  const db = new Database(api.databaseUrl, api.catalog.settings.database, api.catalog.app.log);

  const rowsRead = () =>
    Graph.read(db, orgId, {}, async (graph) => {
      const counted = sql`SELECT sum(seq_tup_read + idx_tup_fetch)::integer AS count FROM pg_stat_xact_user_tables`;
      const [before] = await graph.tx.query<{ count: number }>(counted);
      const { edges } = await walk(graph, await graph.find({ urn: 'c' }), ['upstream', 'downstream']);
      const [after] = await graph.tx.query<{ count: number }>(counted);
      expect(edges).toHaveLength(4);
      return after.count - before.count;
    });

  try {
    // The plans that this makes for small tables are the ones that the second walk uses.
    const alone = await rowsRead();
    await api.upsert(table('hub'), {
      upstreams: Array.from({ length: 100_000 }, (_, n) => ref(`spoke${n}`)),
    });
    expect(alone).toBeGreaterThan(0);
    expect(await rowsRead()).toBeLessThanOrEqual(alone);
  } finally {
    await db.close();
  }
});
