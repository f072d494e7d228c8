import { expect, test } from 'vitest';
import { createWarehouse } from '../sources/postgres/warehouse.ts';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { newCatalog } from './support.ts';

const server = useServer();

async function importedShop() {
  const catalog = await newCatalog(server);
  const shop = await createWarehouse(`
    CREATE TABLE buyers (id integer PRIMARY KEY, email text);
    COMMENT ON COLUMN buyers.email IS 'Personal';
    CREATE VIEW emails AS SELECT email FROM buyers`);
  const run = (...flags) => catalog.cairn('import', ...shop.args, '--prune', ...flags);
  await run();
  const buyers = shop.urn('public.buyers');
  await catalog.tag(buyers, { level: 'secret' }, 'email');
  await catalog.upsert(table('report'), { upstreams: [ref(buyers, { columns: [{ from: 'email' }] })] });
  return { catalog, shop, run, before: await catalog.stateAt() };
}

test.each([
  ['the pruning of an emptied database', 'DROP TABLE buyers CASCADE'],
  [
    'the rename of a table and its column',
    'ALTER TABLE buyers RENAME email TO mail; ALTER TABLE buyers RENAME TO people',
  ],
])('one command undoes %s, and the next import does it again', async (_name, ddl) => {
  const { catalog, shop, run, before } = await importedShop();
  await shop.alter(ddl);
  const { changeset } = await run();
  const after = await catalog.stateAt();
  expect(after).not.toEqual(before);

  expect(await catalog.cairn('undo', changeset)).toMatchObject({ status: 0, stderr: '' });
  expect(await catalog.stateAt()).toEqual(before);
  expect(await run()).toMatchObject({ status: 0 });
  expect(await catalog.stateAt()).toEqual(after);
  expect((await run()).changeset).toBeUndefined();
});
