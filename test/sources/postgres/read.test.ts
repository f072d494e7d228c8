import { expect, test } from 'vitest';
import { readStructure } from '../../../src/sources/postgres/read.ts';
import { postgresUpserts } from '../../../src/sources/postgres/upserts.ts';
import { runSql } from '../../support/postgres.ts';
import { createWarehouse } from './warehouse.ts';

test('a role with no privileges reads everything, and its password goes nowhere', async ({
  onTestFinished,
}) => {
  const shop = await createWarehouse(
    'CREATE SCHEMA closed; CREATE TABLE closed.a (id int); CREATE VIEW closed.b AS TABLE closed.a',
  );
  await shop.alter(`CREATE ROLE ${shop.name} LOGIN PASSWORD 'hunter2'`);
  onTestFinished(() => runSql(shop.url, `DROP ROLE ${shop.name}`).then(() => {}));
  const url = shop.url.replace(/\/\/([^@/]*@)?/, `//${shop.name}:hunter2@`);

  const upserts = [...postgresUpserts(await readStructure(url, []))];
  expect(upserts.map(({ asset }) => asset.name)).toEqual([`${shop.name}.closed.a`, `${shop.name}.closed.b`]);
  expect(JSON.stringify(upserts)).not.toContain('hunter2');

  const error = await readStructure(
    url.replace(`/${shop.name}?`, '/absent?').replace(/\/\w+$/, '/absent'),
    [],
  ).catch(String);
  expect(error).toContain('"absent" does not exist');
  expect(error).not.toContain('hunter2');
});

test.each([
  ['mysql://app:hunter2@localhost/shop', 'must look like'],
  ['postgres://app:1/hunter2@localhost/shop', 'percent-encode'],
  ['postgres://app:1#hunter2@localhost/shop', 'percent-encode'],
])('%s is refused before connecting, without repeating the password', async (url, cure) => {
  const error = await readStructure(url, []).catch(String);
  expect(error).toContain(cure);
  expect(error).not.toContain('hunter2');
});
