import { beforeEach, describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { tagging } from '../tags/support.ts';
import { dataset, JOB, runEvent, schema } from './events.ts';

const server = useServer(
  withConfig({
    sources: { namespace_aliases: ['postgres://replica.example.com=postgres://db.example.com'] },
  }),
);
let catalog;
beforeEach(async () => {
  catalog = await emptyCatalog(server);
});

const write = (at, output, job = 'load') => runEvent('COMPLETE', at, at, { job, outputs: [output] });
const read = (at, input) => runEvent('COMPLETE', at, at, { job: 'report', inputs: [input] });
const changing = (lifecycleStateChange, previousIdentifier?) => ({
  lifecycleStateChange: { lifecycleStateChange, previousIdentifier },
});
const datasets = async () => (await catalog.urns()).filter((urn) => !urn.startsWith('etl/'));
const identity = (table) => ({ urn: urnOf(table), type: 'table', service: 'postgres' });
const describeByHand = (asset, description) =>
  catalog.ok('PATCH', '/assets', { asset: { ...asset, description }, pin: true });
const batch = (events, query = '') => catalog.ok('POST', `/api/v1/lineage/batch${query}`, events);

describe('two spellings', () => {
  test.each([
    ['mssql://db:1433', 'Shop.dbo.Orders', 'mssql://db:1433', 'shop.dbo.orders'],
    ['sqlserver://db', 'shop.dbo.orders', 'sqlserver://db:1433', 'shop.dbo.orders'],
    [
      'snowflake://acme-prod',
      'shop.public.t',
      'snowflake://acme-prod.snowflakecomputing.com',
      'SHOP.PUBLIC.T',
    ],
    ['s3://b', 'clicks', 's3://b', 'clicks/day=2026-11-01'],
    ['bigquery', 'p.d.hits_20261101', 'bigquery', 'p.d.hits_*'],
    ['postgres://db.example.com', 'shop.public.t', 'postgres://replica.example.com:5432', 'shop.public.t'],
  ])('%s %s and %s %s are one asset, in one batch or in two', async (...parts) => {
    const [one, other] = [0, 2].map((at) => ({ namespace: parts[at], name: parts[at + 1] }));
    for (const send of [(events) => batch(events), (events) => catalog.emit(...events)]) {
      catalog = await emptyCatalog(server);
      await send([write(0, one), read(1, other)]);
      expect(await datasets()).toHaveLength(1);
      const impact = await catalog.read(`${assetPath(JOB)}/impact`);
      expect(impact.map(({ urn }) => urn)).toEqual([...(await datasets()), 'etl/report']);
    }
  });

  test('to drop or rename a partition leaves its table', async () => {
    const day = (number, facets = {}) => ({ namespace: 's3://b', name: `clicks/day=${number}`, facets });
    await catalog.emit(
      write(0, day(1)),
      write(1, day(1, changing('DROP'))),
      write(2, day(3, changing('RENAME', day(2)))),
    );
    expect(await catalog.versions()).toEqual({ [JOB]: '0.1', 's3://b/clicks': '0.1' });
  });
});

test.each(['postgres://h/db?password=hunter2', 'jdbc:postgresql://u:hunter2@h'])(
  'the password in %s is stored nowhere',
  async (namespace) => {
    const named = { namespace, name: 'public.t' };
    const event = runEvent('COMPLETE', 1, 0, {
      inputs: [{ ...named, name: 'public.s', inputFacets: { inputStatistics: { rowCount: 1 } } }],
      outputs: [{ ...named, facets: { symlinks: { identifiers: [{ ...named, name: 'public.u' }] } } }],
      runFacets: { parent: { job: named, run: { runId: '1' } } },
    });
    await catalog.emit({ ...event, job: named });
    expect(await catalog.urns()).toHaveLength(3);
    const stored = [
      await catalog.read('/origins'),
      await catalog.read('/audit'),
      await catalog.read('/assets'),
    ];
    for (const urn of await catalog.urns()) stored.push(await catalog.asset(urn));
    expect(JSON.stringify(stored)).not.toContain('hunter2');
  },
);

test('a Glue ARN gives the service glue', async () => {
  await catalog.emit(
    write(0, { namespace: 'arn:aws:glue:eu-west-1:123456789012', name: 'table/shop/orders' }),
  );
  expect((await catalog.asset((await datasets())[0])).service).toBe('glue');
});

describe('symlinks', () => {
  const files = (facets = {}) => ({ namespace: 's3://lake', name: 'warehouse/files', facets });
  const FILES = { urn: 's3://lake/warehouse/files', type: 'table', service: 's3' };
  const symlinks = { identifiers: [{ ...dataset('b'), type: 'TABLE' }] };
  const [writer, reader] = [write(0, files({ symlinks })), read(1, files(schema('id')))];

  test.each([
    ['before', [writer, reader]],
    ['after', [reader, writer]],
  ])('make one asset of a table and its files, arriving %s the files are named', async (_, events) => {
    await catalog.emit(...events, ...events);
    expect(await catalog.urns()).toEqual([JOB, 'etl/report', urnOf('b')]);
    expect(await catalog.edges(urnOf('b'))).toEqual(['b > report', 'load > b']);
    expect((await catalog.asset(urnOf('b'))).data).toEqual({
      aliases: [FILES.urn],
      columns: [{ name: 'id' }],
    });
  });

  test('keep all that jobs and people have said of two assets that they merge', async () => {
    await catalog.emit(
      write(
        0,
        files({ ...schema('id', 'raw'), ownership: { owners: [{ name: 'ana@example.com' }] } }),
        'land',
      ),
      write(
        1,
        dataset('b', { ...schema('id', 'total'), tags: { tags: [{ key: 'tier', value: 'gold' }] } }),
        'sum',
      ),
    );
    await describeByHand(FILES, 'Raw orders');
    await catalog.emit(read(2, files({ symlinks })), write(3, files(), 'land'));

    expect(await datasets()).toEqual([urnOf('b')]);
    expect(await catalog.edges(urnOf('b'))).toEqual(['b > report', 'land > b', 'sum > b']);
    expect(await catalog.asset(urnOf('b'))).toMatchObject({
      description: 'Raw orders',
      labels: { tier: 'gold' },
      owners: [{ email: 'ana@example.com' }],
      data: { columns: [{ name: 'id' }, { name: 'raw' }, { name: 'total' }] },
    });
  });

  test('give an imported table the words and tags of its files, and leave it its id', async () => {
    const columns = [{ name: 'id' }, { name: 'email' }];
    const { id } = await catalog.ok('PATCH', '/assets', {
      origin: 'postgres',
      asset: { ...identity('b'), name: 'b', labels: { tier: 'gold' }, data: { columns } },
    });
    await catalog.emit(write(0, files(schema('id', 'email'))));
    await describeByHand(FILES, 'Raw orders');
    const edit = { labels: { team: 'growth' }, data: { columns: [{ name: 'email', description: 'Buyer' }] } };
    await catalog.ok('PATCH', '/assets', { asset: { ...FILES, ...edit }, partial_columns: true });
    await tagging(catalog).tag(await catalog.asset(FILES.urn), await tagging(catalog).template());
    await catalog.emit(read(2, files({ symlinks })));

    expect(await datasets()).toEqual([urnOf('b')]);
    expect(await catalog.asset(urnOf('b'))).toMatchObject({
      id,
      description: 'Raw orders',
      pins: [['description']],
      labels: { tier: 'gold', team: 'growth' },
      data: { columns: [{ name: 'id' }, { name: 'email', description: 'Buyer' }] },
    });
    expect(await catalog.read(`/tags/assets/${id}`)).toHaveLength(1);
  });

  test('keep the name that another source uses', async () => {
    await catalog.ok('PATCH', '/assets', { origin: 'crawler', asset: { ...FILES, name: 'files' } });
    await catalog.emit(
      write(0, dataset('b', schema('id'))),
      read(1, files({ symlinks })),
      write(2, dataset('b')),
    );
    expect(await datasets()).toEqual([FILES.urn]);
    expect(await catalog.edges(FILES.urn)).toEqual(['files > report', 'load > files']);
    expect(await catalog.columns(FILES.urn)).toEqual(['id']);
  });

  test('make one asset of thousands of paths, and remember each', async () => {
    const path = (number, facets = {}) => ({
      namespace: 's3://lake',
      name: `warehouse/part${number}`,
      facets,
    });
    const inputs = Array.from({ length: 2000 }, (_, number) => path(number, { symlinks }));
    await catalog.emit(runEvent('COMPLETE', 1, 0, { inputs }), read(2, path(1999)));
    expect(await catalog.urns()).toEqual([JOB, 'etl/report', urnOf('b')]);
    expect(await catalog.edges(urnOf('b'))).toEqual(['b > load', 'b > report']);
    expect((await catalog.asset(urnOf('b'))).data.aliases).toHaveLength(50);
  });
});

describe('RENAME', () => {
  const renamed = (from, to, facets = {}) => dataset(to, { ...changing('RENAME', dataset(from)), ...facets });
  const rename = (at, from, to) => write(at, renamed(from, to), 'migrate');
  const history = [write(0, dataset('a', schema('id'))), read(1, dataset('a'))];
  let id;
  beforeEach(async () => {
    await catalog.emit(...history);
    await describeByHand(identity('a'), 'Orders');
    ({ id } = await catalog.asset(urnOf('a')));
  });
  const expectOnly = async (table, others = []) => {
    expect(await datasets()).toEqual([table, ...others].map(urnOf).sort());
    expect(await catalog.asset(urnOf(table))).toMatchObject({ id, description: 'Orders' });
  };

  test('is followed once its run completes, and repeats and late events change nothing', async () => {
    const start = runEvent('START', 5, 5, { job: 'migrate', outputs: [renamed('a', 'b')] });
    await catalog.emit(start);
    await expectOnly('a');
    const complete = runEvent('COMPLETE', 5, 6, { job: 'migrate' });
    await catalog.emit(complete);
    await expectOnly('b');

    const versions = await catalog.versions();
    await catalog.emit(start, complete, ...history, read(2, dataset('a')));
    expect(await catalog.versions()).toEqual(versions);
    expect(await catalog.edges(urnOf('b'))).toEqual(['b > report', 'load > b', 'migrate > b']);
  });

  test('by a person is followed by the events from before it, too', async () => {
    await catalog.ok('PATCH', '/assets', { asset: identity('b'), renamed_from: identity('a') });
    await catalog.emit(...history);
    await expectOnly('b');
    expect(await catalog.edges(urnOf('b'))).toEqual(['b > report', 'load > b']);
  });

  test('frees the old name for a new table, which a repeat leaves alone', async () => {
    await catalog.emit(
      rename(5, 'a', 'b'),
      write(6, dataset('a', schema('fresh'))),
      rename(5, 'a', 'b'),
      ...history,
    );
    await expectOnly('b', ['a']);
    expect([await catalog.columns(urnOf('a')), await catalog.columns(urnOf('b'))]).toEqual([
      ['fresh'],
      ['id'],
    ]);
  });

  test.each([
    ['a chain', [rename(5, 'a', 'b'), rename(6, 'b', 'c')], 'c'],
    ['a chain backwards', [rename(6, 'b', 'c'), rename(5, 'a', 'b')], 'c'],
    ['a write that overtook it', [write(6, dataset('b')), rename(5, 'a', 'b')], 'b'],
    ['there and back', [rename(5, 'a', 'b'), rename(6, 'b', 'a')], 'a'],
    ['there and back, backwards', [rename(6, 'b', 'a'), rename(5, 'a', 'b')], 'a'],
    [
      'a chain in one run',
      [runEvent('COMPLETE', 5, 5, { outputs: [renamed('a', 'b'), renamed('b', 'c')] })],
      'c',
    ],
  ])('ends at one asset after %s', async (_, events, table) => {
    await catalog.emit(...events, ...events);
    await expectOnly(table);
  });

  const rebuild = (at) => [
    write(at, dataset('next', schema('id', 'total')), 'build'),
    rename(at + 1, 'a', 'backup'),
    rename(at + 2, 'next', 'a'),
    write(at + 3, dataset('backup', changing('DROP')), 'migrate'),
  ];

  test.each([
    ['one by one', (events) => catalog.emit(...events)],
    ['in a batch', (events) => batch(events)],
  ])('that rebuilds a table, sent %s, leaves it the same asset', async (_, send) => {
    await send(rebuild(10));
    await expectOnly('a');
    expect(await catalog.columns(urnOf('a'))).toEqual(['id', 'total']);
    const { version } = await catalog.asset(urnOf('a'));
    await send(rebuild(2000));
    await expectOnly('a');
    expect((await catalog.asset(urnOf('a'))).version).toBe(version);
    expect(await catalog.edges(urnOf('a'))).toContain('build > a');
  });

  test("that names a table's old files, as Spark's does, renames the table", async () => {
    const at = (path, table, facets = {}) => ({
      namespace: 'file',
      name: `/warehouse/${path}`,
      facets: { symlinks: { identifiers: [dataset(table)] }, ...facets },
    });
    const move = (minute, from, to, table) => write(minute, at(to, table, changing('RENAME', at(from, ''))));
    // The second is an external table's, whose files stay where they are.
    const events = [write(2, at('a', 'a')), move(3, 'a', 'b', 'b'), move(4, 'b', 'b', 'c')];
    await batch(events);
    await catalog.emit(...events, write(5, at('a', 'a')), write(6, at('b', 'c')));
    await expectOnly('c', ['a']);
    expect((await catalog.asset(urnOf('c'))).data.aliases).toEqual(['file//warehouse/b']);
  });
});
