import { describe, expect, onTestFinished, test } from 'vitest';
import { createClient, withConfig } from '../../src/index.ts';
import { requireWriterOfAliases } from '../../src/ingest/names/match-names.ts';
import { runCommand } from '../cli/support.ts';
import { assetPath, withColumns } from '../support/assets.ts';
import { dumpRows } from '../support/rows.ts';
import { startServer, useServer } from '../support/server.ts';

const aliases = ['postgres://pooler:6432=postgres://main', 'replica=main'];
const server = useServer(withConfig({ sources: { namespace_aliases: aliases } }));

const ref = (urn) => ({ urn, type: 'table', service: urn.match(/^(?:jdbc:)?(\w+)/)[1] });
const asset = (urn, more = {}) => ({ ...ref(urn), name: urn.split('/').at(-1), ...more });
const matched = (urn, rest = {}) => ({ asset: asset(urn), match_names: true, ...rest });
const send = (urn, rest = {}) => server.ok('PATCH', '/assets', matched(urn, rest));
const batch = async (items, rest = {}) => (await server.ok('POST', '/assets/batch', { items, ...rest })).data;
const urnOf = async ({ id }) => (await server.read(`/assets/${id}?include_deleted=true`)).urn;
const edges = async (urn) =>
  (await server.read(`/lineage/${encodeURIComponent(urn)}?nodes=urn`)).map(({ source, target }) => [
    source,
    target,
  ]);

describe('match_names', () => {
  test('finds an asset by another spelling, which makes no version', async () => {
    const first = await send('sqlserver://one/Shop.dbo.Orders');
    expect(await send('mssql://ONE:1433/shop.dbo.orders')).toMatchObject({
      id: first.id,
      outcome: 'unchanged',
    });
  });

  test('a plain PATCH compares exactly, an exact match is preferred, and a deleted duplicate gives way', async () => {
    const [upper, lower] = ['sqlserver://two/S.dbo.T', 'sqlserver://two/s.dbo.t'];
    const [a, b] = [await server.upsert(asset(upper)), await server.upsert(asset(lower))];
    expect(b.outcome).toBe('created');
    const ids = async () =>
      (await batch([upper, lower, 'sqlserver://two/s.DBO.t'].map((urn) => matched(urn)))).map(({ id }) => id);
    expect(await ids()).toEqual([a.id, b.id, a.id]);
    await server.ok('DELETE', `/assets/${a.id}`);
    expect(await ids()).toEqual([b.id, b.id, b.id]);
  });

  test('never joins what are two tables', async () => {
    const redshift = (id) => `redshift://dw.${id}eu-west-1${id && '.redshift.amazonaws.com'}:5439/d.s.t`;
    const urns = [
      'postgres://pg:5432/d.s.T',
      'postgres://pg:5432/d.s.t',
      redshift('dev.'),
      redshift('prod.'),
      redshift(''),
    ];
    for (const urn of urns) expect((await send(urn)).outcome, urn).toBe('created');
    const job = { asset: asset('postgres://pg:5432/d.s.t', { type: 'job', service: 'openlineage' }) };
    expect((await send('postgres://pg:5432/d.s.t', job)).outcome).toBe('created');
  });

  test.each([
    ['snowflake://acct.snowflakecomputing.com/db.s.t', 'snowflake://acct/DB.S.T'],
    ['s3a://b/clicks/day=1', 's3://b/clicks'],
    ['bigquery/p.d.hits_20261101', 'bigquery/p.d.hits_*'],
    ['postgres://pooler:6432/d.s.a', 'postgres://main:5432/d.s.a'],
    ['mysql://replica/d.a', 'mysql://main:3306/d.a'],
  ])('a new %s is called %s, and is read by both', async (given, urn) => {
    const { id } = await send(given);
    expect(await server.read(assetPath(given))).toMatchObject({ id, urn, name: urn.split('/').at(-1) });
  });

  test('an asset that was stored under an alias of its server is found by the main name', async () => {
    const { id } = await server.upsert(asset('postgres://pooler:6432/d.s.old'));
    expect((await send('postgres://main/d.s.old')).id).toBe(id);
  });

  test('stores no credential', async () => {
    const upstreams = [ref('postgres://u:hunter2@h/d.s.up')];
    const reply = await send('postgres://h/d?password=hunter2/s.t', {
      upstreams,
      aliases: ['mysql://u:hunter2@h/d.t'],
    });
    expect(await urnOf(reply)).toBe('postgres://h:5432/d.s.t');
    expect((await dumpRows(server)).join()).not.toContain('hunter2');
  });

  test.each([{ dry_run: true }, { atomic: true }, {}])(
    'matches among the items of a batch: %j',
    async (options) => {
      const at = `trino://batch${Object.keys(options)}`;
      const items = [
        matched(`${at}/c.s.view`, { upstreams: [ref(`${at}:443/C.S.T`)] }),
        matched(`${at}/c.s.T`),
        matched(`${at}/c.s.t`),
      ];
      expect((await batch(items, options)).map(({ outcome }) => outcome)).toEqual([
        'created',
        'created',
        'unchanged',
      ]);
      expect(await edges(`${at}/c.s.t`)).toEqual(
        'dry_run' in options ? [] : [[`${at}/c.s.T`, `${at}/c.s.view`]],
      );
    },
  );

  test('an asset that comes after a reference to it joins the edge', async () => {
    await send('trino://late/c.s.view', { upstreams: [ref('trino://late/c.s.Orders')] });
    expect(await urnOf(await send('trino://late/c.s.ORDERS'))).toBe('trino://late/c.s.Orders');
  });

  test('a request that is sent again follows an alias that has come since', async () => {
    const again = () =>
      send('postgres://re:5432/d.s.view', { upstreams: [ref('postgres://re:5432/d.s.p1')] });
    await again();
    await send('postgres://re:5432/d.s.t', { aliases: ['postgres://re:5432/d.s.p1'] });
    await again();
    expect(await edges('postgres://re:5432/d.s.view')).toEqual([
      ['postgres://re:5432/d.s.t', 'postgres://re:5432/d.s.view'],
    ]);
  });

  test('requests that race with different spellings make one asset', async () => {
    for (let round = 0; round < 5; round++) {
      const spellings = ['abc', 'Abc', 'aBc', 'abC', 'ABC'].map((name) => `mssql://race${round}/d.s.${name}`);
      const replies = await Promise.all(spellings.map((urn) => batch([matched(urn)], { atomic: true })));
      expect(new Set(replies.map(([{ id }]) => id)).size).toBe(1);
    }
  });

  test('the client can ask what names mean', async () => {
    const { id } = await send('s3://ask/t');
    const names = [ref('s3a://ask/t/day=1'), { urn: 's3://ask/t' }, ref('s3://ask/new/')];
    expect(await createClient({ url: server.url }).names.match(names)).toEqual([
      { ...ref('s3://ask/t'), id, is_deleted: false, is_partition: true },
      { ...ref('s3://ask/t'), id, is_deleted: false, is_partition: false },
      { ...ref('s3://ask/new'), id: '', is_deleted: false, is_partition: false },
    ]);
  });

  test('to withdraw from a deleted duplicate leaves the live asset', async () => {
    const [upper, lower] = ['hive://twins/d.T', 'hive://twins/d.t'];
    const live = await server.upsert(asset(upper), { origin: 'dbt' });
    const gone = await server.upsert(asset(lower), { origin: 'dbt' });
    await server.ok('DELETE', `/assets/${gone.id}`);
    expect((await send(lower, { origin: 'dbt', withdraw: true })).id).toBe(gone.id);
    expect((await server.read(assetPath(lower))).id).toBe(live.id);
    expect((await server.read(`${assetPath(lower)}?include_deleted=true`)).id).toBe(gone.id);
  });

  test('dropping a partition leaves its table', async () => {
    const { id } = await send('s3://b/kept');
    const reply = await send('s3://b/kept/day=1', { origin: 'script', dropped: true });
    expect(reply).toMatchObject({
      id,
      outcome: 'unchanged',
      warnings: [expect.stringContaining('partition')],
    });
    expect((await server.delete(assetPath('s3://b/kept/day=1'))).status).toBe(404);
  });
});

describe('aliases', () => {
  const [orders, january] = ['postgres://al:5432/d.s.orders', 'postgres://al:5432/d.s.orders_jan'];
  const declare = (list) =>
    send(orders, { origin: 'db', aliases: list, asset: asset(orders, withColumns('id')) });

  test('make no version, and work in every read', async () => {
    const { id } = await declare([]);
    await send('postgres://al:5432/d.s.view', { upstreams: [ref(orders)] });
    expect((await declare([january])).outcome).toBe('unchanged');
    const paths = [
      '/assets/$',
      '/assets/$/versions',
      '/assets/$/versions/0.1',
      '/assets/$/probes',
      '/assets/$/impact',
    ];
    for (const path of [
      ...paths,
      '/assets/$/origins',
      '/tags/assets/$',
      '/lineage/$',
      '/v2/lineage/$?coverage=column',
    ]) {
      const read = (urn) => server.ok('GET', path.replace('$', encodeURIComponent(urn)));
      expect(await read(january), path).toEqual(await read(orders));
    }
    expect(await send('postgresql://al/d.s.orders_jan', { origin: 'dbt' })).toMatchObject({
      id,
      outcome: 'unchanged',
    });
  });

  test('do not capture a partition that its origin now describes as a table', async () => {
    const { id } = await declare([january]);
    const [detached] = await batch([matched(january, { origin: 'db' })], { dry_run: true });
    expect(detached.outcome).toBe('created');
    expect((await server.read(assetPath(january))).id).toBe(id);
  });

  test('go when their origin leaves them out, or withdraws', async () => {
    await declare([january]);
    await declare([]);
    expect((await server.get(assetPath(january))).status).toBe(404);
    await declare([january]);
    await send(orders, { origin: 'db', withdraw: true });
    expect((await server.get(assetPath(january))).status).toBe(404);
  });

  test('are listed by the command line, which deletes nothing by them', async () => {
    await declare([january]);
    const cairn = (...args) => runCommand(['asset', ...args, '--url', server.url]);
    expect((await cairn('aliases', orders)).rows).toContainEqual([january, 'alias', 'db']);
    expect((await cairn('delete', january)).stderr).toContain('another name');
    expect((await server.get(assetPath(orders))).status).toBe(200);
  });

  test('from an inspection take in the partitions that jobs named first, unless a person has edited them', async () => {
    const [table, first, second, edited] = ['t', 't_1', 't_2', 't_3'].map(
      (name) => `postgres://early:5432/d.s.${name}`,
    );
    const write = (day, ...names) =>
      server.ok('POST', '/api/v1/lineage', {
        eventType: 'COMPLETE',
        eventTime: `2026-01-0${day}T00:00:00Z`,
        run: { runId: crypto.randomUUID() },
        job: { namespace: 'etl', name: 'load' },
        outputs: names.map((name) => ({ namespace: 'postgres://early', name: `d.s.${name}` })),
      });
    await write(1, 't_1', 't_2', 't_3');
    await server.upsert(asset(edited, { description: 'March' }));
    const inspection = { origin: 'postgres', evidence: 'inspected', aliases: [first, second, edited] };
    const { warnings } = await send(table, { ...inspection, dry_run: true });
    const reply = await send(table, inspection);
    expect([warnings, reply.warnings]).toEqual(
      Array(2).fill([expect.stringContaining('2 of its partitions')]),
    );

    const written = async () => (await edges('etl/load')).map(([, target]) => target).sort();
    expect(await written()).toEqual([table, edited]);
    expect((await server.read(assetPath(first))).id).toBe(reply.id);
    await write(2, 't_1');
    expect(await written()).toEqual([table]);
    expect(await send(table, inspection)).toMatchObject({ outcome: 'unchanged', warnings: [] });
  });

  test('in another service need a writer of that service', () => {
    const give = (urn) => () =>
      requireWriterOfAliases({ caller: { role: 'writer', services: ['bigquery'] }, aliases: [urn] } as never);
    expect(give('bigquery/p.d.t')).not.toThrow();
    expect(give('s3://b/t')).toThrow('not to "s3"');
  });

  test('are bounded', async () => {
    for (const list of [Array(10_001).fill('a'), ['a'.repeat(3000)]]) {
      const reply = await server.patch('/assets', matched(orders, { aliases: list }));
      expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining('aliases')]);
    }
  });
});

test('after an upgrade, assets are found by their new spellings and keep their URNs', async () => {
  const stored = [
    [ref('sqlserver://old/Shop.dbo.Orders'), ref('sqlserver://old:1433/shop.dbo.orders')],
    [ref('snowflake://old.snowflakecomputing.com/D.S.T'), ref('snowflake://old/D.S.T')],
    [ref('postgres://old:5432/d?password=pw/d.s.t'), ref('postgres://old:5432/d/d.s.t')],
    ['arn:aws:glue:r:1', 'glue'].map((service) => ({ ...ref('arn:aws:glue:r:1/table/d/t'), service })),
  ];
  const ids = [];
  for (const [old] of stored) ids.push((await server.upsert({ ...old, name: 't' })).id);
  await server.sql("DELETE FROM urn_spellings; UPDATE naming_rules SET fingerprint = ''");
  const upgraded = await startServer(server.databaseUrl);
  onTestFinished(upgraded.stop);
  for (const [index, [old, now]] of stored.entries()) {
    const reply = await upgraded.upsert(now, { match_names: true });
    expect([reply.id, reply.outcome, await urnOf(reply)]).toEqual([ids[index], 'unchanged', old.urn]);
  }
});
