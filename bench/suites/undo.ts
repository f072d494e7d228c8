import assert from 'node:assert/strict';
import { tableBody } from '../catalog.ts';
import { forEach } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { figure, printTable, ratio, spread } from '../report.ts';

const BATCH_SIZE = 500;

/** A load that creates tables, then one that changes them all, each against its undo. */
export async function undo(lab: Lab): Promise<void> {
  const { assets, rounds } = lab.plan;
  const printRow = printTable(
    `Seconds for ${figure(assets)} tables`,
    'The load',
    'Loading',
    'Undoing',
    'Ratio',
  );

  await lab.withCairn(async ({ target }) => {
    const seconds = async (work: () => Promise<unknown>) => {
      const start = performance.now();
      await work();
      return (performance.now() - start) / 1000;
    };
    // One batch at a time, as `cairn apply` sends them.
    const load = (space: string, revision: number) =>
      forEach(Math.ceil(assets / BATCH_SIZE), 1, (turn) => {
        const first = turn * BATCH_SIZE;
        const items = Array.from({ length: Math.min(BATCH_SIZE, assets - first) }, (_, at) => ({
          ...tableBody(space, first + at, revision),
          origin: 'nightly',
        }));
        return target.send('POST', '/assets/batch', { items }, { 'cairn-changeset': `${space}-${revision}` });
      });
    const putBack = async (changeset: string) =>
      assert.equal((await target.json('POST', '/changes/undo', { changeset })).undone, assets);

    const newTimes = () => ({ load: [] as number[], undo: [] as number[] });
    const [creating, changing] = [newTimes(), newTimes()];
    for (let round = 0; round < rounds; round++) {
      const space = lab.newSpace();
      creating.load.push(await seconds(() => load(space, 0)));
      changing.load.push(await seconds(() => load(space, 1)));
      changing.undo.push(await seconds(() => putBack(`${space}-1`)));
      creating.undo.push(await seconds(() => putBack(`${space}-0`)));
    }
    for (const [name, times] of Object.entries({
      'Creates them': creating,
      'Changes one column of each': changing,
    }))
      printRow(name, spread(times.load), spread(times.undo), ratio(times.undo, times.load));
  });
}
