import assert from 'node:assert/strict';
import { chunks } from '../../src/platform/collections.ts';
import { alternate, median, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { figure, printTable, spread, valuesOf } from '../report.ts';
import type { Target } from '../target.ts';

const HUBS = [500, 5000, 50_000];

export async function hub(lab: Lab): Promise<void> {
  const printRow = printTable(
    'A hub whose readers each have one reader',
    'Work',
    'Edges',
    'Median ms',
    'µs an edge',
  );

  await lab.withCairn(async ({ target }) => {
    for (const readers of HUBS) await buildHub(target, readers);
    for (const [name, pathOf] of [
      ['Lineage', (readers: number) => `/lineage/hub_${readers}`],
      ['Impact', (readers: number) => `/assets/hub_${readers}/impact`],
    ] as const) {
      for (const readers of HUBS) {
        const { data, truncated } = await target.json('GET', pathOf(readers));
        assert.deepEqual([data.length, truncated], [2 * readers, false]);
        const read: Step = () => target.get(pathOf(readers));
        const times = valuesOf((await alternate([read], 1, lab.plan))[0], 'median');
        printRow(name, figure(data.length), spread(times), figure((median(times) * 1000) / data.length));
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
