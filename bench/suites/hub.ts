import assert from 'node:assert/strict';
import { chunks } from '../../src/platform/collections.ts';
import { alternate, median } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { withPlainSelect } from '../plain-select.ts';
import { figure, measured, printTable, ratio, spread, valuesOf } from '../report.ts';
import { settle } from '../settle.ts';
import type { Target } from '../target.ts';

const HUBS = [500, 5000, 50_000];

/** The edges of one hub, without a walk: the URN of each target begins with the hub's. */
const edgesOfHub = (columns: string, more = '') => `
  SELECT ${columns}
  FROM lineage_edges AS edge
  JOIN lineage_nodes AS source ON source.id = edge.source
  JOIN lineage_nodes AS target ON target.id = edge.target ${more}
  WHERE edge.ended_at = 'infinity' AND target.urn LIKE $1 || '.%'`;

const WORKS = [
  {
    name: 'Lineage',
    pathOf: (root: string) => `/lineage/${root}`,
    select: edgesOfHub(`
      source.urn AS source_urn, source.type AS source_type, source.service AS source_service,
      target.urn AS target_urn, target.type AS target_type, target.service AS target_service, props, columns`),
  },
  {
    name: 'Impact',
    pathOf: (root: string) => `/assets/${root}/impact`,
    select: edgesOfHub(
      'asset.id, asset.urn, asset.type, asset.service, name, owners, source.urn AS via, columns',
      `JOIN assets AS asset
         ON (asset.urn, asset.type, asset.service, asset.org_id) = (target.urn, target.type, target.service, target.org_id)`,
    ),
  },
];

export async function hub(lab: Lab): Promise<void> {
  const printRow = printTable(
    'A hub whose readers each have one reader',
    'Work',
    'Edges',
    'Median ms',
    'µs an edge',
    'A plain SELECT of the same rows, ms',
    'Ratio',
  );

  await lab.withCairn(async (cairn) => {
    const { target, databaseUrl } = cairn;
    for (const readers of HUBS) await buildHub(target, readers);
    await settle(cairn);
    for (const { name, pathOf, select } of WORKS) {
      for (const readers of HUBS) {
        const [root, edges] = [`hub_${readers}`, 2 * readers];
        await withPlainSelect(databaseUrl, { text: select, values: [root] }, async (readPlain) => {
          const { data, truncated } = await target.json('GET', pathOf(root));
          assert.deepEqual([data.length, truncated], [edges, false]);
          assert.equal(JSON.parse(String(await readPlain())).length, edges);
          const samples = await alternate([() => target.get(pathOf(root)), readPlain], 1, lab.plan);
          const [ours = [], plain = []] = samples.map((side) => valuesOf(side, 'median'));
          const perEdge = measured((median(ours) * 1000) / edges);
          printRow(name, figure(edges), spread(ours), perEdge, spread(plain), ratio(ours, plain));
        });
      }
    }
  });
}

async function buildHub(target: Target, readers: number): Promise<void> {
  const table = (urn: string, upstream?: string) => {
    const kind = { type: 'table', service: 'postgres' };
    return { asset: { urn, name: urn, ...kind }, upstreams: upstream ? [{ urn: upstream, ...kind }] : [] };
  };
  const root = `hub_${readers}`;
  const around = Array.from({ length: readers }, (_, index) => [
    table(`${root}.reader_${index}`, root),
    table(`${root}.leaf_${index}`, `${root}.reader_${index}`),
  ]);
  for (const items of chunks([table(root), ...around.flat()], 2000)) {
    await target.send('POST', '/assets/batch', { items });
  }
}
