import { beforeAll, describe, expect, test } from 'vitest';
import { namespaceOf, parseUrl, serversOf } from '../../../src/sources/postgres/connection/url.ts';
import { readStructure } from '../../../src/sources/postgres/read.ts';
import { folderWith } from '../../support/folders.ts';
import { runSql } from '../../support/postgres.ts';
import { behindTls, selfSigned } from './tls-front.ts';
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

  const structure = await readStructure(url, []);
  expect(structure.chosen.map(({ name }) => name)).toEqual(['a', 'b']);
  expect(structure.columns).toHaveLength(2);
  expect(JSON.stringify(structure)).not.toContain('hunter2');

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
  ['postgres://app:1?hunter2@localhost/shop', 'percent-encode'],
  ['postgres://app:hunter2/shop', 'port must be a number'],
  ['postgres://app:hunter2@localhost/shop?sslmode=on', 'sslmode must be one of'],
  ['postgres://app:hunter2@localhost/shop?sslrootcert=/no/such.crt', 'for sslrootcert: ENOENT'],
])('%s is refused before connecting, without repeating the password', async (url, cure) => {
  const error = await readStructure(url, []).catch(String);
  expect(error).toContain(cure);
  expect(error).not.toContain('hunter2');
});

test.each([
  ['postgres://a%40b:p%2Fw%@h/d%23b', { user: 'a@b', password: 'p/w%', host: 'h', dbname: 'd#b' }],
  ['postgresql:///x?dbname=y&user=a@b&password=1+2=', { dbname: 'y', user: 'a@b', password: '1+2=' }],
  ['postgres://%2Frun%2Fpg/d?ssl=true', { host: '/run/pg', sslmode: 'require' }],
  ['postgres://h?options=-c+a%3Db', { host: 'h', port: '6432', sslmode: 'allow', options: '-c a=b' }],
])('%s is read as libpq reads it', (url, parameters) => {
  const environment = { PGHOST: 'other', PGPORT: '6432', PGSSLMODE: 'allow' };
  expect(Object.fromEntries(parseUrl(url, environment))).toMatchObject(parameters);
});

test('a URL may name several servers', () => {
  expect(serversOf(parseUrl('postgres://a,[::1]:5433,c:5434/d', {})).map(namespaceOf)).toEqual([
    'postgres://a:5432',
    'postgres://[::1]:5433',
    'postgres://c:5434',
  ]);
});

describe('TLS', () => {
  const own = selfSigned('db.example.com');
  let shop;
  beforeAll(async () => {
    shop = await createWarehouse('');
  });
  const outcome = (url) => readStructure(url, []).then(() => 'connected', String);

  test.each([
    ['', 'connected'],
    ['sslmode=allow', 'connected'],
    ['sslmode=prefer', 'connected'],
    ['sslmode=require', 'connected'],
    ['sslmode=disable', 'cannot read'],
    ['sslmode=verify-full', 'sslrootcert=FILE'],
    ['sslrootcert=system', 'self-signed'],
    ['sslmode=require&sslrootcert=DIR/other', 'cannot read'],
    ['sslmode=verify-ca&sslrootcert=DIR/own', 'connected'],
    ['sslmode=verify-full&sslrootcert=DIR/own', 'does not match'],
    ['sslmode=verify-full&sslrootcert=DIR/own&host=db.example.com&hostaddr=127.0.0.1', 'connected'],
  ])('with a self-signed certificate, "%s" gives "%s"', async (query, expected) => {
    const folder = folderWith({ own: own.cert, other: selfSigned('other').cert });
    const url = await behindTls(shop.url, own);
    expect(await outcome(`${url}?${query.replace('DIR', folder)}`)).toContain(expected);
  });

  test('prefer goes on without it, and require does not', async () => {
    const url = await behindTls(shop.url);
    expect(await outcome(`${url}?sslmode=prefer`)).toBe('connected');
    expect(await outcome(`${url}?sslmode=require`)).toContain('does not support SSL');
  });

  test('the next server is tried when one refuses, and the first names the tables', async () => {
    const [refusing, url] = [new URL(await behindTls(shop.url)).host, await behindTls(shop.url, own)];
    const { namespace } = await readStructure(`${url.replace('@', `@${refusing},`)}?sslmode=require`, []);
    expect(namespace).toBe(`postgres://${refusing}`);
  });
});

/** Runs a statement in which \351 and the like stand for single bytes, as an old client would send them. */
const inBytes = (statement) =>
  `DO $$ BEGIN EXECUTE convert_from($b$${statement}$b$::bytea, getdatabaseencoding()); END $$;`;

test('Latin-1 in a SQL_ASCII database is read with a warning, wherever it stands, and UTF-8 beside it too', async () => {
  const shop = await createWarehouse(
    inBytes(String.raw`
      CREATE SCHEMA "d\351p"; CREATE TYPE "\351tat" AS ENUM ();
      CREATE TABLE "d\351p"."caf\351" ("cl\351" "\351tat" PRIMARY KEY, "na\303\257f" text);
      COMMENT ON TABLE "d\351p"."caf\351" IS 'cr\350me';
      CREATE VIEW "d\351p".v AS SELECT "na\303\257f" || '\351' AS x FROM "d\351p"."caf\351"`),
    'SQL_ASCII',
  );
  expect(await readStructure(shop.url, ['dép'])).toMatchObject({
    chosen: [{ name: 'café', comment: 'crème' }, { name: 'v' }],
    columns: [{ name: 'clé', data_type: '"état"' }, { name: 'naïf' }, { name: 'x' }],
    keys: [{ columns: ['clé'] }],
    views: [{ sql: expect.stringContaining(`"naïf" || 'é'`) }],
    warnings: [expect.stringMatching(/SQL_ASCII.*read as Latin-1/)],
  });
});

test('a comment that is only Latin-1 gets the warning too', async () => {
  const statements = String.raw`CREATE TABLE a (); COMMENT ON TABLE a IS 'caf\351'`;
  const shop = await createWarehouse(inBytes(statements), 'SQL_ASCII');
  expect(await readStructure(shop.url, [])).toMatchObject({
    chosen: [{ comment: 'café' }],
    warnings: [expect.stringContaining('as in "café"')],
  });
});

test("a byte that the database's code page does not define spoils only itself", async () => {
  const statements = String.raw`CREATE TABLE a (); COMMENT ON TABLE a IS '\344\340 \230'`;
  const shop = await createWarehouse(inBytes(statements), 'WIN1251');
  expect(await readStructure(shop.url, [])).toMatchObject({
    chosen: [{ comment: 'да \ufffd' }],
    warnings: [expect.stringContaining('WIN1251')],
  });
});
