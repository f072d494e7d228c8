import { expect, test } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

test('a hub with 10,000 edges is renamed in one transaction, whoever declares them', async () => {
  const downstreams = Array.from({ length: 9900 }, (_, n) => ref(`copy_${n}`));
  const readers = Array.from({ length: 100 }, (_, n) => ({
    asset: table(`reader_${n}`),
    upstreams: [ref('hub')],
  }));
  await server.ok('POST', '/assets/batch', { items: [{ asset: table('hub'), downstreams }, ...readers] });
  await server.upsert(ref('centre'), { renamed_from: ref('hub') });

  // A row's xmin is the transaction that wrote it.
  const live = await server.sql(`
    SELECT node.urn, count(*)::integer AS edges, bool_and(edge.xmin = asset.xmin) AS is_with_the_asset
    FROM lineage_edges AS edge JOIN lineage_nodes AS node ON node.id = edge.source, assets AS asset
    WHERE edge.ended_at = 'infinity' AND asset.urn = 'centre'
    GROUP BY node.urn`);
  expect(live).toEqual([{ urn: 'centre', edges: 10_000, is_with_the_asset: true }]);
});
