import assert from 'node:assert/strict';
import { COMMON_WORD, draw, identityOf, nameOf, rareWord } from '../catalog.ts';
import { alternate, forEach, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { type Cell, figure, measured, printTable, ratio, spread, valuesOf } from '../report.ts';
import type { Server } from '../server.ts';
import { settle } from '../settle.ts';
import { Tables, verifyRows } from '../tables.ts';

const BATCH_SIZE = 500;

/** Two catalogs side by side, one some times larger than the other. */
export async function scale(lab: Lab): Promise<void> {
  const { assets, factor } = lab.plan;
  await lab.withCairn((small) =>
    lab.withCairn(async (large) => {
      const printRow = printTable(
        'Loading',
        'Assets',
        'Assets a second',
        'Server MB, highest in each quarter',
        'kB on disk an asset',
        'kB a version',
      );
      const sides = [await load(small, assets, printRow), await load(large, assets * factor, printRow)];
      await compare(lab, sides);
      for (const tables of sides) await tables.verify();
    }),
  );
}

async function load(cairn: Server, count: number, printRow: (...cells: Cell[]) => void): Promise<Tables> {
  const tables = new Tables(cairn.target, 'warehouse');
  const [batches, peaks, start] = [Math.ceil(count / BATCH_SIZE), [0, 0, 0, 0], performance.now()];
  await forEach(batches, 4, async (turn) => {
    await tables.createBatch(turn * BATCH_SIZE, BATCH_SIZE);
    const [quarter, megabytes] = [Math.floor((4 * turn) / batches), await cairn.residentMegabytes()];
    peaks[quarter] = Math.max(peaks[quarter] ?? 0, megabytes);
  });
  const rate = (count * 1000) / (performance.now() - start);
  await verifyRows(cairn, tables);
  await settle(cairn);
  const [{ whole, versions }] = await cairn.sql(
    "SELECT pg_database_size(current_database()) AS whole, pg_total_relation_size('asset_versions') AS versions",
  );
  printRow(
    figure(count),
    measured(rate),
    peaks.map(figure).join(', '),
    ...[whole, versions].map((bytes) => measured(bytes / count / 1000)),
  );
  return tables;
}

async function compare(lab: Lab, sides: Tables[]): Promise<void> {
  const sizes = sides.map(({ ids }) => `${figure(ids.length)} assets`);
  const printRow = printTable(
    'p95 milliseconds, one connection',
    'Work',
    ...sizes,
    'Ratio',
    'Over a read by id',
  );
  let readById: number[] | undefined;

  const row = async (name: string, step: (tables: Tables, index: number) => Promise<unknown>) => {
    const steps = sides.map(
      (tables): Step =>
        (turn) =>
          step(tables, draw(turn, name.length, tables.ids.length)),
    );
    const [small = [], large = []] = (await alternate(steps, 1, lab.plan)).map((side) =>
      valuesOf(side, 'p95'),
    );
    readById ??= small;
    printRow(name, spread(small), spread(large), ratio(large, small), ratio(small, readById));
  };
  const search = async ({ target }: Tables, text: string, size = 10) =>
    assert.notEqual((await target.json('GET', `/search?size=${size}&text=${text}`)).data.length, 0);
  const cursors = new Map<Tables, string>();

  await row('Read by id', ({ target, ids }, index) => target.get(`/assets/${ids[index]}`));
  await row('Versions', ({ target, ids }, index) => target.get(`/assets/${ids[index]}/versions`));
  await row('Next page of 100, by cursor', async (tables) => {
    const page = await tables.target.json('GET', `/assets?cursor=${cursors.get(tables) ?? ''}`);
    cursors.set(tables, page.next_cursor);
  });
  const places = new Map<Tables, string>();
  await row('Next page of 100 changes, by cursor', async (tables) => {
    const page = await tables.target.json('GET', `/changes?cursor=${places.get(tables) ?? ''}`);
    places.set(tables, page.next_cursor);
  });
  await row('Lineage, 3 levels', ({ target, space }, index) =>
    target.get(`/lineage/${identityOf(space, index).urn}?level=3`),
  );
  await row('Search for a word in 10 assets', (tables, index) => search(tables, rareWord(index)));
  await row('Search for a whole name', (tables, index) => search(tables, nameOf(index)));
  await row('Search for a word in a third of the assets', (tables) => search(tables, COMMON_WORD));
  await row('The same, with the default page of 100 assets', (tables) => search(tables, COMMON_WORD, 100));
  await row('PATCH that changes one column', (tables, index) => tables.change(index));
}
