import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, table } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { emptyCatalog } from '../support.ts';
import { createWarehouse } from './warehouse.ts';

const server = useServer();

describe('a database', () => {
  let catalog;
  let shop;
  beforeAll(async () => {
    catalog = await emptyCatalog(server);
    shop = await createWarehouse(`
      CREATE TABLE buyers (id integer PRIMARY KEY, email varchar(80) UNIQUE, note text);
      COMMENT ON TABLE buyers IS 'Who buys';
      COMMENT ON COLUMN buyers.email IS 'It''s personal';
      CREATE TABLE orders (buyer_id integer REFERENCES buyers, day date) PARTITION BY RANGE (day);
      CREATE TABLE orders_rest PARTITION OF orders DEFAULT;
      CREATE VIEW emails AS SELECT email FROM buyers;
      CREATE VIEW hosts AS SELECT split_part(email, '@', 2) AS host FROM emails;
      CREATE VIEW dump AS SELECT id, to_json(buyers) AS whole FROM buyers;
      CREATE SCHEMA "Odd.one";
      CREATE MATERIALIZED VIEW "Odd.one".days AS SELECT day FROM orders_rest;
      CREATE SEQUENCE numbers`);
    expect(await catalog.import(shop.args)).toMatchObject({ status: 0, stderr: '' });
  });

  test('gives its tables and views, and no partitions or sequences', async () => {
    const names = [
      '"Odd.one".days',
      'public.buyers',
      'public.dump',
      'public.emails',
      'public.hosts',
      'public.orders',
    ];
    expect(await catalog.urns()).toEqual(names.map(shop.urn));
  });

  test('gives columns, comments and keys', async () => {
    expect(await catalog.asset(shop.urn('public.buyers'))).toMatchObject({
      description: 'Who buys',
      data: {
        columns: [
          { name: 'id', data_type: 'integer', is_nullable: false },
          {
            name: 'email',
            data_type: 'character varying(80)',
            is_nullable: true,
            description: "It's personal",
          },
          { name: 'note' },
        ],
        postgres: { primary_key: ['id'], unique_keys: [['email']] },
      },
    });
    expect((await catalog.asset(shop.urn('public.orders'))).data.postgres.foreign_keys).toEqual([
      { columns: ['buyer_id'], references: shop.urn('public.buyers'), referenced_columns: ['id'] },
    ]);
  });

  test('gives the lineage of views, down to the columns that they read', async () => {
    const reached = async (column) =>
      (await catalog.read(`${assetPath(shop.urn('public.buyers'))}/impact?column=${column}`))
        .map(({ urn }) => urn)
        .sort();
    expect(await reached('email')).toEqual(['public.dump', 'public.emails', 'public.hosts'].map(shop.urn));
    expect(await reached('note')).toEqual([shop.urn('public.dump')]);
    expect(await catalog.edges(shop.urn('public.orders'))).toEqual(['orders > days']);
  });

  test('makes no version when it is imported again', async () => {
    expect((await catalog.import(shop.args)).stdout).toBe('0 created, 0 updated, 6 unchanged, 0 failed\n');
  });

  test('names its schemas when asked for one that it lacks', async () => {
    const { status, stderr } = await catalog.import([...shop.args, '--schema', 'pubic']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/no schema "pubic".*"public"/)]);
  });
});

test('a removed comment is cleared', async () => {
  const catalog = await emptyCatalog(server);
  const shop = await createWarehouse(
    `CREATE TABLE a (id int); COMMENT ON TABLE a IS 'x'; COMMENT ON COLUMN a.id IS 'y'`,
  );
  await catalog.import(shop.args);
  await shop.alter('COMMENT ON TABLE a IS NULL; COMMENT ON COLUMN a.id IS NULL');
  await catalog.import(shop.args);
  expect(await catalog.asset(shop.urn('public.a'))).toMatchObject({
    description: '',
    data: { columns: [{ description: '' }] },
  });
});

test('--prune deletes only what was imported from those schemas and has gone', async () => {
  const catalog = await emptyCatalog(server);
  const shop = await createWarehouse(
    'CREATE TABLE kept (); CREATE TABLE gone (); CREATE SCHEMA other; CREATE TABLE other.gone ()',
  );
  await catalog.import(shop.args);
  await catalog.upsert(table(shop.urn('public.planned')));
  await shop.alter('DROP TABLE gone, other.gone');
  const args = [...shop.args, '--schema', 'public', '--prune'];

  const check = await catalog.import([...args, '--check']);
  expect([check.status, check.stdout]).toEqual([1, expect.stringContaining('the asset was deleted')]);
  expect(await catalog.urns()).toHaveLength(4);

  expect((await catalog.import(args)).stdout).toBe(
    '0 created, 0 updated, 1 unchanged, 1 deleted, 0 failed\n',
  );
  expect(await catalog.urns()).toEqual(['other.gone', 'public.kept', 'public.planned'].map(shop.urn));
});
