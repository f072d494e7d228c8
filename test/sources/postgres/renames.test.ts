import { expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { emptyCatalog } from '../support.ts';
import { createWarehouse } from './warehouse.ts';

const server = useServer();

/** A database whose assets are imported. `change` alters it, imports, and tells which asset each name now is. */
async function imported(statements) {
  const [catalog, shop] = [await emptyCatalog(server), await createWarehouse(statements)];
  const names = async () =>
    (await catalog.read('/assets')).map(({ id, urn }) => [
      id,
      urn.replace(shop.urn(''), '').replace('public.', ''),
    ]);
  await catalog.import(shop.args);
  const firstNames = new Map(await names());
  const change = async (statement, ...more) => {
    await shop.alter(statement);
    const { status, stderr } = await catalog.import([...shop.args, '--prune', ...more]);
    expect(status, stderr).toBe(0);
    const assets = Object.fromEntries(
      (await names()).map(([id, name]) => [name, firstNames.get(id) ?? 'new']),
    );
    return { assets, stderr };
  };
  const describe = (table, name, description) => {
    const asset = { urn: shop.urn(`public.${table}`), type: 'table', service: 'postgres' };
    const data = { columns: [{ name, description }] };
    return catalog.ok('PATCH', '/assets', { asset: { ...asset, data }, pin: true, partial_columns: true });
  };
  const descriptions = async (table) =>
    Object.fromEntries(
      (await catalog.asset(shop.urn(`public.${table}`))).data.columns.map((c) => [c.name, c.description]),
    );
  return { catalog, shop, change, describe, descriptions };
}

const rename = (...pairs) => pairs.map((pair) => `ALTER TABLE ${pair.replace('>', ' RENAME TO ')};`).join('');

test.each([
  ['a rename', [rename('a>c')], { c: 'a', b: 'b' }],
  [
    'renames over several imports, and back',
    [rename('a>c'), rename('c>d'), rename('d>a', 'b>c')],
    { a: 'a', c: 'b' },
  ],
  ['a move to another schema', ['CREATE SCHEMA s; ALTER TABLE a SET SCHEMA s'], { 's.a': 'a', b: 'b' }],
  ['a swap', [rename('a>t', 'b>a', 't>b')], { a: 'a', b: 'b' }],
  ['a swap and then a rename', [rename('a>t', 'b>a', 't>b'), rename('a>c')], { c: 'a', b: 'b' }],
  ['a chain through a name that stays', [rename('b>c', 'a>b')], { b: 'b', c: 'new' }],
  ['a name used again at once', [`${rename('a>c')} CREATE TABLE a ()`], { a: 'a', b: 'b', c: 'new' }],
  ['a name used again later', [rename('a>c'), 'CREATE TABLE a ()'], { a: 'new', b: 'b', c: 'a' }],
  ['a replacement', [`DROP TABLE a; ${rename('b>a')}`], { a: 'a' }],
  ['a rename to the name of a deleted table', ['DROP TABLE a', rename('b>a')], { a: 'b' }],
])('after %s, each name is the right asset', async (_, changes, expected) => {
  const { change } = await imported('CREATE TABLE a (x int); CREATE TABLE b (y int)');
  let assets;
  for (const statement of changes) ({ assets } = await change(statement));
  expect(assets).toEqual(expected);
});

test('a table and its column are renamed at once, and the view on them is not broken', async () => {
  const { catalog, shop, change, describe, descriptions } = await imported(
    'CREATE TABLE a (id int, email text); CREATE VIEW v AS SELECT email FROM a',
  );
  await describe('a', 'email', 'Personal');
  await shop.alter(`${rename('a>b')} ALTER TABLE b RENAME email TO mail`);
  const { findings } = await catalog.check([...shop.args, '--prune']);
  expect(findings).toEqual([expect.stringMatching(/asset_renamed.*column_renamed email >$/)]);

  expect((await change('')).assets).toEqual({ b: 'a', v: 'v' });
  expect(await descriptions('b')).toEqual({ id: '', mail: 'Personal' });
  expect(await catalog.mappings(shop.urn('public.v'))).toEqual(['b.mail > email']);
  expect((await catalog.import(shop.args)).lines[0]).toContain('0 updated');
});

test('a column name that exists before and after keeps its description, and a new column inherits none', async () => {
  const { change, describe, descriptions } = await imported('CREATE TABLE a (x int, y int)');
  await describe('a', 'x', 'X');
  await describe('a', 'y', 'Y');
  await change('ALTER TABLE a RENAME x TO old; ALTER TABLE a ADD x int, DROP y, ADD z int');
  expect(await descriptions('a')).toEqual({ old: '', x: 'X', z: '' });
});

test('a rebuild renames nothing and makes no version, though every number changes', async () => {
  const { catalog, change } = await imported(`
    CREATE TABLE a (gap int, x int, y int); ALTER TABLE a DROP gap; CREATE VIEW v AS TABLE a`);
  const before = await catalog.versions();
  const { stderr } = await change(
    'DROP TABLE a CASCADE; CREATE TABLE a (x int, y int); CREATE VIEW v AS TABLE a',
  );
  expect([await catalog.versions(), stderr]).toEqual([before, '']);
  expect((await change(rename('a>b'))).assets).toEqual({ b: 'a', v: 'v' });
});

test('a copy of the database renames nothing, though its tables have the same numbers', async () => {
  const { shop, change } = await imported('CREATE TABLE a (x int)');
  const { name } = shop;
  const other = await createWarehouse('');
  await other.alter(`ALTER DATABASE ${name} RENAME TO ${name}_old`);
  await other.alter(`CREATE DATABASE ${name} TEMPLATE ${name}_old`);
  expect((await change(rename('a>b'))).assets).toEqual({ b: 'new' });
});

test('a table is followed into a schema that is imported by itself', async () => {
  const { change } = await imported('CREATE SCHEMA s; CREATE TABLE a (x int)');
  expect((await change('ALTER TABLE a SET SCHEMA s', '--schema', 'public')).assets).toEqual({});
  expect((await change('', '--schema', 's')).assets).toEqual({ 's.a': 'a' });
});

test('a copy under a new name is a likely rename, which the command in the warning confirms', async () => {
  const { catalog, change } = await imported('CREATE TABLE a (x int, y text)');
  const { assets, stderr } = await change('CREATE TABLE b (LIKE a); DROP TABLE a');
  expect(assets).toEqual({ b: 'new' });
  await catalog.follow(stderr);
  expect(await change('')).toEqual({ assets: { b: 'a' }, stderr: '' });
});

test('so is a column that a rebuild puts in the place of another', async () => {
  const { catalog, change, describe, descriptions } = await imported('CREATE TABLE a (x int, y text)');
  await describe('a', 'y', 'Y');
  await catalog.follow((await change('DROP TABLE a; CREATE TABLE a (x int, z text)')).stderr);
  expect(await descriptions('a')).toEqual({ x: '', z: 'Y' });
});

test('a new name that another source has made an asset of fails nothing', async () => {
  const { catalog, shop, change } = await imported('CREATE TABLE a (x int)');
  await catalog.upsert({ urn: shop.urn('public.b'), type: 'table', service: 'postgres', name: 'b' });
  await catalog.follow((await change(rename('a>b'))).stderr);
  expect((await change('')).assets).toEqual({ b: 'a' });
});

test('a table that was renamed in Cairn first is not pruned, whether the database renames or rebuilds it', async () => {
  const { catalog, shop, change } = await imported('CREATE TABLE a (x int); CREATE TABLE b (x int)');
  for (const name of ['public.a', 'public.b'])
    await catalog.cairn('asset', 'rename', shop.urn(name), shop.urn(`${name}2`));
  const { assets } = await change(`${rename('a>a2')} DROP TABLE b; CREATE TABLE b2 (x int)`);
  expect(assets).toEqual({ a2: 'a', b2: 'b' });
});
