import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { chunks } from '../../src/platform/collections.ts';
import { ref, table } from '../support/assets.ts';
import { runCairn } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { serveCairn } from '../support/serve.ts';

const ASSETS = 10_000;

test('kill -9 during an undo of 10,000 assets, then the same command, leaves the catalog whole', async () => {
  const databaseUrl = await createDatabase();
  const serve = () => serveCairn(['--log.level=warn'], { env: { CAIRN_DATABASE_URL: databaseUrl } });
  const first = await serve();
  const load = async (word) => {
    const items = Array.from({ length: ASSETS }, (_, n) => ({
      asset: table(`t${n}`, { description: word }),
      origin: 'files',
      upstreams: [ref(word)],
    }));
    for (const part of chunks(items, 1000))
      await first.ok('POST', '/assets/batch', { items: part }, { 'cairn-changeset': word });
  };
  await load('good');
  await load('bad');
  await first.upsert(ref(`t${ASSETS - 1}`, { description: 'mine' }));
  const count = async (rows) => Number((await runSql(databaseUrl, `SELECT count(*) FROM ${rows}`))[0].count);
  const mended = () => count(`assets WHERE description = 'good'`);

  const cut = first.post('/changes/undo', { changeset: 'bad' }).catch(() => 'cut');
  while ((await mended()) < ASSETS / 10) await sleep(200);
  await first.stop('SIGKILL');
  expect(await cut).toBe('cut');
  expect(await mended()).toBeLessThan(ASSETS - 1);

  const second = await serve();
  const { status, stdout } = await runCairn(['undo', 'bad', '--json', '--url', second.url]);
  const { changeset, conflicts } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(conflicts).toMatchObject([{ urn: `t${ASSETS - 1}`, path: ['description'] }]);
  expect(await count(`assets WHERE description = 'good' AND version = 3`)).toBe(ASSETS - 1);
  expect(await count(`asset_statements WHERE statement::text LIKE '%"good"%'`)).toBe(ASSETS);
  expect(
    await count(`audit_logs WHERE action = 'lineage.update' AND metadata ->> 'changeset' = '${changeset}'`),
  ).toBe(ASSETS);
  expect(await second.read('/lineage/good?level=1')).toHaveLength(ASSETS);
  expect(await second.read('/lineage/bad?level=1')).toEqual([]);
  // One changeset, so that the undo can be undone in one go too.
  expect(await second.read('/changesets')).toMatchObject([
    { id: changeset, counts: { updated: ASSETS } },
    {},
    {},
  ]);
});
