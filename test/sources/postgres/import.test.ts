import { beforeAll, describe, expect, test, vi } from 'vitest';
import { runEvent } from '../../openlineage/events.ts';
import { table } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { emptyCatalog, NAMESPACE } from '../support.ts';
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
    expect(await catalog.reached(shop.urn('public.buyers'), 'email')).toEqual(['dump', 'emails', 'hosts']);
    expect(await catalog.reached(shop.urn('public.buyers'), 'note')).toEqual(['dump']);
    expect(await catalog.mappings(shop.urn('public.hosts'))).toEqual(['emails.email > host']);
    expect(await catalog.edges(shop.urn('public.orders'))).toEqual(['orders > days']);
  });

  test('makes no version when it is imported again', async () => {
    expect((await catalog.import(shop.args)).lines).toEqual([
      '0 created, 0 updated, 6 unchanged, 0 failed',
      'Mapped the columns of 4 of 4 views.',
    ]);
  });

  test('takes a job that writes a new partition for a writer of its table, with no version', async () => {
    await shop.alter(
      `CREATE TABLE "Odd.one".y2026 PARTITION OF orders FOR VALUES FROM ('2026-01-01') TO ('2027-01-01')`,
    );
    expect((await catalog.import(shop.args)).lines[0]).toContain('0 created, 0 updated');
    const outputs = [{ namespace: NAMESPACE, name: `${shop.name}."Odd.one".y2026` }];
    await catalog.emit(runEvent('COMPLETE', 1, 1, { outputs }));
    expect(await catalog.mappings(shop.urn('public.orders'))).toHaveLength(1);
    expect(await catalog.urns()).toHaveLength(7);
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

  expect((await catalog.import(args)).lines[0]).toBe(
    '0 created, 0 updated, 1 unchanged, 1 deleted, 0 failed',
  );
  expect(await catalog.urns()).toEqual(['other.gone', 'public.kept', 'public.planned'].map(shop.urn));
});

async function imported(statements, ...more) {
  const [catalog, shop] = [await emptyCatalog(server), await createWarehouse(statements)];
  const result = await catalog.import([...shop.args, ...more]);
  expect(result.status).toBe(0);
  return { catalog, shop, result };
}

test('--max-deletes writes nothing past its limit, and there is none by default', async () => {
  const names = [...'abcdefg'];
  const { catalog, shop } = await imported(names.map((name) => `CREATE TABLE ${name} ()`).join(';'));
  await shop.alter(`DROP TABLE ${names.join()}; CREATE TABLE z ()`);
  const { status, stderr } = await catalog.import([...shop.args, '--prune', '--max-deletes', '50%']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('7 of 7 assets would go')]);
  expect(await catalog.urns()).toHaveLength(7);
  await catalog.import([...shop.args, '--prune']);
  expect(await catalog.urns()).toEqual([shop.urn('public.z')]);
});

test('a table that becomes a partition is pruned, and one that is detached is an asset again', async () => {
  const { catalog, shop } = await imported(
    'CREATE TABLE a (n int) PARTITION BY LIST (n); CREATE TABLE b (n int)',
  );
  await shop.alter('ALTER TABLE a ATTACH PARTITION b DEFAULT');
  await catalog.import([...shop.args, '--prune']);
  expect(await catalog.urns()).toEqual([shop.urn('public.a')]);
  await shop.alter('ALTER TABLE a DETACH PARTITION b');
  await catalog.import([...shop.args, '--prune']);
  expect(await catalog.urns()).toEqual(['public.a', 'public.b'].map(shop.urn));
});

test('columns that a request or a restore took away return at the next import', async () => {
  const { catalog, shop } = await imported('CREATE TABLE a (id int, email text)');
  await catalog.upsert({ ...table(shop.urn('public.a')), data: { columns: [{ name: 'id' }] } });
  await catalog.import(shop.args);
  expect(await catalog.columns(shop.urn('public.a'))).toEqual(['id', 'email']);
});

test("the clock of the importer's machine does not date the inspection", async () => {
  const { catalog, shop } = await imported('CREATE TABLE a (id int, email text)');
  await shop.alter('ALTER TABLE a DROP email');
  vi.setSystemTime(Date.now() - 3_600_000);
  await catalog.import(shop.args).finally(vi.useRealTimers);
  expect(await catalog.columns(shop.urn('public.a'))).toEqual(['id']);
});

describe('views', () => {
  test('on views pass on only the columns that they use, also across schemas', async () => {
    const { catalog, shop } = await imported(`
      CREATE TABLE t (a int, b int, c int, d int);
      CREATE VIEW v1 AS SELECT a, b FROM t WHERE c > 0;
      CREATE SCHEMA s; CREATE VIEW s.v2 (x) AS SELECT a FROM v1;
      CREATE VIEW n AS SELECT count(*) FROM t`);
    const reached = (column) => catalog.reached(shop.urn('public.t'), column);
    expect(await Promise.all([...'abcd'].map(reached))).toEqual([['v1', 'v2'], ['v1'], ['v1', 'v2'], []]);
    expect((await catalog.import([...shop.args, '--schema', 's'])).stderr).toBe('');
    expect(await catalog.mappings(shop.urn('s.v2'))).toEqual(['v1.a > x']);
  });

  test('read what the functions that they call read, however deep', async () => {
    const { catalog, shop } = await imported(`
      CREATE TABLE t (id int, rate int, other int); CREATE TABLE u (id int);
      CREATE FUNCTION rate() RETURNS int BEGIN ATOMIC SELECT max(rate) FROM t; END;
      CREATE FUNCTION scaled(n int) RETURNS int RETURN n * rate();
      CREATE FUNCTION whole() RETURNS json BEGIN ATOMIC SELECT json_agg(t) FROM t WHERE id > 0; END;
      CREATE VIEW direct AS SELECT id, rate() FROM t;
      CREATE VIEW nested AS SELECT scaled(id) FROM u;
      CREATE VIEW beyond AS SELECT scaled FROM nested;
      CREATE VIEW dump AS SELECT whole()`);
    expect(await catalog.reached(shop.urn('public.t'), 'rate')).toEqual([
      'beyond',
      'direct',
      'dump',
      'nested',
    ]);
    expect(await catalog.reached(shop.urn('public.t'), 'other')).toEqual(['dump']);
  });

  test('whose SQL cannot be read get a warning, and the columns that PostgreSQL recorded', async () => {
    const { catalog, shop, result } = await imported(`
      CREATE TABLE t (a int, b int);
      CREATE VIEW huge AS SELECT a || '${'x'.repeat(2 ** 20)}' AS x FROM t;
      CREATE VIEW beyond AS SELECT x FROM huge`);
    expect(result.stderr).toMatch(/public.huge: its columns are not all mapped: .*too large/);
    expect(await catalog.reached(shop.urn('public.t'), 'a')).toEqual(['beyond', 'huge']);
    expect(await catalog.reached(shop.urn('public.t'), 'b')).toEqual([]);
  });
});
