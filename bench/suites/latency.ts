import assert from 'node:assert/strict';
import { alternate, forEach, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { printTable, ratio, spread, valuesOf } from '../report.ts';
import { Tables } from '../tables.ts';
import type { Target } from '../target.ts';

const [KEPT, VERSIONS, LAYERS] = [50, 20, 16];

export async function latency(lab: Lab): Promise<void> {
  const printRow = printTable(
    'Median milliseconds, one connection',
    'Work',
    'Cairn',
    'Peer',
    'Peer over Cairn',
  );

  await lab.withCairn(async (cairn) => {
    const sides = lab.beside(cairn).map((target) => new Tables(target, lab.newSpace()));
    const compare = async (name: string, step: (tables: Tables, index: number) => Promise<unknown>) => {
      const steps = sides.map(
        (tables): Step =>
          (turn) =>
            step(tables, turn % KEPT),
      );
      const [ours = [], theirs = []] = (await alternate(steps, 1, lab.plan)).map((side) =>
        valuesOf(side, 'median'),
      );
      printRow(name, spread(ours), spread(theirs), ratio(theirs, ours));
    };
    for (const tables of sides) {
      await tables.createFirst(KEPT);
      await forEach(KEPT * VERSIONS, 1, (turn) => tables.change(turn % KEPT));
      await buildLadder(tables.target, tables.space);
    }

    await compare('Read by id', ({ target, ids }, index) => target.get(`/assets/${ids[index]}`));
    await compare(`Read ${VERSIONS} versions`, ({ target, ids }, index) =>
      target.get(`/assets/${ids[index]}/versions?size=${VERSIONS}`),
    );
    await compare('PATCH that changes one column', (tables, index) => tables.change(index));
    await compare(`Whole lineage of ${LAYERS} layers of 2 fully linked nodes`, ({ target, space }) =>
      target.get(ladderPath(space)),
    );
    for (const tables of sides) await tables.verify();
  });
}

const rung = (space: string, layer: number) =>
  ['left', 'right'].map((side) => ({ urn: `${space}.${side}_${layer}`, type: 'table', service: 'postgres' }));

const ladderPath = (space: string) => `/lineage/${rung(space, 0)[0]?.urn}`;

async function buildLadder(target: Target, space: string): Promise<void> {
  for (let layer = 0; layer < LAYERS; layer++) {
    const upstreams = layer > 0 ? rung(space, layer - 1) : [];
    for (const node of rung(space, layer)) {
      await target.patch({ asset: { ...node, name: node.urn, data: { layer } }, upstreams });
    }
  }
  const { data } = await target.json('GET', ladderPath(space));
  const distinct = new Set(
    data.map((edge: Record<string, unknown>) => JSON.stringify([edge.source, edge.target])),
  );
  assert.equal(distinct.size, 4 * (LAYERS - 1) - 2);
}
