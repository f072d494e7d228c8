import assert from 'node:assert/strict';
import { COMMON_WORD, countedTableBody, draw, rareWord } from '../catalog.ts';
import { alternate, forEach, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { figure, printTable, ratio, spread, valuesOf } from '../report.ts';
import { settle } from '../settle.ts';
import { Tables } from '../tables.ts';

const BATCH_SIZE = 500;
const TAGGED_ONE_IN = 100;

const FACETS = 'facets=type,service,owner,tag';
const COMMON = `/search?text=${COMMON_WORD}`;

/** Each row is a name and a path. The first of each list is the search that the others are compared with. */
const COMPARISONS: [string, string][][] = [
  [
    ['A word in a third of the assets', COMMON],
    ['With facets on type and service', `${COMMON}&facets=type,service`],
    ['With facets on type, service, owner and tag', `${COMMON}&${FACETS}`],
    ['With a facet on a label', `${COMMON}&facets=labels.team`],
    ['With rankby=readers', `${COMMON}&rankby=readers`],
    ['With rankby on the value of a label', `${COMMON}&rankby=labels.tier,tier-1`],
    ['With rankby on a number in data', `${COMMON}&rankby=data.rows`],
  ],
  [
    ['A word in 10 assets', `/search?text=${rareWord(10)}`],
    ['That word, with the four facets', `/search?text=${rareWord(10)}&${FACETS}`],
  ],
  [
    ['No text', '/search'],
    ['No text, with the four facets', `/search?${FACETS}`],
    ['No text, with rankby=readers', '/search?rankby=readers'],
    ['No text, with rankby on a number in data', '/search?rankby=data.rows'],
    ['Groups by service and type', '/groupassets?groupby=service,type'],
    ['Groups by a label', '/groupassets?groupby=labels.team'],
  ],
];

/** What a page of search costs, and what facets, `rankby` and groups add to it. */
export async function search(lab: Lab): Promise<void> {
  await lab.withCairn(async (cairn) => {
    const { target } = cairn;
    const tables = new Tables(target, 'warehouse', countedTableBody);
    await forEach(Math.ceil(lab.plan.assets / BATCH_SIZE), 4, (turn) =>
      tables.createBatch(turn * BATCH_SIZE, BATCH_SIZE),
    );
    await settle(cairn);
    await tagSome(tables);
    const { ids } = tables;
    const { facets } = await target.json('GET', `${COMMON}&${FACETS}`);
    assert.deepEqual(facets.type, [{ value: 'table', count: Math.ceil(ids.length / 3) }]);

    const printRow = printTable(
      `Search in ${figure(ids.length)} assets, with the default page of 100. Milliseconds on one connection`,
      'Work',
      'Median',
      'Over the first of its kind',
      'p95',
      'p95 over a read by id',
    );
    const readById: Step = (turn) => target.get(`/assets/${ids[draw(turn, 0, ids.length)]}`);
    const rows = COMPARISONS.flatMap((kind) => kind.map(([name, path], at) => ({ name, path, at })));
    const steps = rows.map(
      ({ path }): Step =>
        () =>
          target.get(path),
    );
    const [byId, ...samples] = await alternate([readById, ...steps], 1, lab.plan);
    printRow('Read by id', spread(valuesOf(byId, 'median')), '', spread(valuesOf(byId, 'p95')), '');
    for (const [row, { name, at }] of rows.entries()) {
      const [medians, p95s] = [valuesOf(samples[row], 'median'), valuesOf(samples[row], 'p95')];
      printRow(
        name,
        spread(medians),
        at === 0 ? '' : ratio(medians, valuesOf(samples[row - at], 'median')),
        spread(p95s),
        at === 0 ? ratio(p95s, valuesOf(byId, 'p95')) : '',
      );
    }
  });
}

async function tagSome({ target, ids }: Tables): Promise<void> {
  const fields = [{ urn: 'level', display_name: 'Level', description: 'Level', data_type: 'string' }];
  await target.send('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    description: 'PII',
    fields,
  });
  const tag = { template_urn: 'pii', tag_values: [{ field_urn: 'level', field_value: 'high' }] };
  await forEach(ids.length / TAGGED_ONE_IN, 4, (turn) =>
    target.send('POST', '/tags/assets', { ...tag, asset_id: ids[turn * TAGGED_ONE_IN] }),
  );
}
