import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { LARGE_REQUESTS, type LargeRequest } from '../large-requests.ts';
import { figure, printTable, ratio } from '../report.ts';
import type { Server } from '../server.ts';

const MAX_GROWTH = 12;
const READ_EVERY_MS = 20;

/** Each large request at a tenth of its size and at its size, with a small read beside it. */
export async function limits(lab: Lab): Promise<void> {
  const printRow = printTable(
    `Median milliseconds of large requests. The targets: growth of at most ${MAX_GROWTH} ×, and no pause of the event loop over 100 ms or a tenth of the request`,
    ...[
      'Request',
      'Size',
      'At a tenth',
      'At full size',
      'Growth',
      'Longest pause',
      'Slowest small read',
      'Missed',
    ],
  );
  for (const request of LARGE_REQUESTS.filter(({ name }) => name.includes(lab.plan.only ?? ''))) {
    await lab.withCairn(async (cairn) => {
      await cairn.target.patch({ asset: { urn: 'small', type: 'table', service: 'small', name: 'small' } });
      const runs = async (size: number, rounds = lab.plan.rounds) => {
        const results = [];
        while (results.length < rounds) results.push(await measure(cairn, request, size, lab.newSpace()));
        return results;
      };
      await runs(request.size / 10, 1);
      const [small, large] = [await runs(request.size / 10), await runs(request.size)];
      const [smallMs, largeMs] = [median(small.map(({ ms }) => ms)), median(large.map(({ ms }) => ms))];
      const pause = median(large.map(({ pause }) => pause));
      const missed = [
        largeMs > MAX_GROWTH * smallMs && 'growth',
        pause > Math.max(100, largeMs / 10) && 'pause',
      ];
      printRow(
        request.name,
        ...[request.size, smallMs, largeMs].map(figure),
        ratio([largeMs], [smallMs]),
        ...[pause, median(large.map(({ read }) => read))].map(figure),
        missed.filter(Boolean).join(', '),
      );
    });
  }
}

async function measure(cairn: Server, request: LargeRequest, size: number, space: string) {
  const [method, path, body] = await request.prepare(cairn.target, size, space);
  const bytes = body ? Buffer.from(JSON.stringify(body)) : undefined;
  await cairn.longestPause();

  let [isRunning, read] = [true, 0];
  const reading = (async () => {
    for (; isRunning; await sleep(READ_EVERY_MS))
      read = Math.max(read, await timeOf(() => cairn.target.get('/assets/small')));
  })();
  const ms = await timeOf(() => cairn.target.send(method, path, bytes)).finally(() => {
    isRunning = false;
  });
  await reading;
  return { ms, read, pause: await cairn.longestPause() };
}

async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
