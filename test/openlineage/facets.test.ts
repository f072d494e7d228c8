import { beforeEach, describe, expect, test } from 'vitest';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { columnLineage, dataset, JOB, minute, runEvent, runId, schema } from './events.ts';

const server = useServer();
let catalog;
beforeEach(async () => {
  catalog = await emptyCatalog(server);
});

const write = (at, facets, table = 'b') =>
  runEvent('COMPLETE', at, at, { outputs: [dataset(table, facets)] });
const read = (at, facets) => runEvent('COMPLETE', at, at, { job: 'report', inputs: [dataset('b', facets)] });

test('a dataset gets nested columns, a description, owners and labels', async () => {
  await catalog.emit(
    write(0, {
      ...schema({
        name: 'address',
        type: 'struct',
        fields: [{ name: 'city', type: 'text', description: 'Town' }],
      }),
      documentation: { description: 'Buyers' },
      ownership: { owners: [{ name: 'team:data@example.com', type: 'MAINTAINER' }, { name: 'finance' }] },
      tags: {
        tags: [
          { key: 'tier', value: 'gold' },
          { key: 'pii', value: 'true', field: 'address' },
        ],
      },
    }),
  );
  const asset = await catalog.asset(urnOf('b'));
  expect(asset).toMatchObject({
    type: 'table',
    service: 'postgres',
    name: 'shop.public.b',
    description: 'Buyers',
  });
  expect(asset.labels).toEqual({ tier: 'gold', 'address.pii': 'true' });
  expect(asset.owners.map(({ email, name }) => email || name).sort()).toEqual([
    'data@example.com',
    'finance',
  ]);
  expect(asset.data.columns).toEqual([
    {
      name: 'address',
      data_type: 'struct',
      columns: [{ name: 'city', data_type: 'text', description: 'Town' }],
    },
  ]);
});

test('a job gets its SQL and its parent', async () => {
  const runFacets = { parent: { run: { runId: runId(0) }, job: { namespace: 'etl', name: 'nightly' } } };
  await catalog.emit(runEvent('START', 1, 0, { runFacets, jobFacets: { sql: { query: 'SELECT 1' } } }));
  expect(await catalog.asset(JOB)).toMatchObject({
    type: 'job',
    service: 'openlineage',
    data: { sql: 'SELECT 1', parent: 'etl/nightly' },
  });
});

test('a facet that is left out stays, and one marked _deleted goes', async () => {
  await catalog.emit(write(0, { documentation: { description: 'Buyers' } }), write(1, {}));
  expect((await catalog.asset(urnOf('b'))).description).toBe('Buyers');
  await catalog.emit(write(2, { documentation: { _deleted: true } }));
  expect((await catalog.asset(urnOf('b'))).description).toBe('');
});

describe('schemas', () => {
  test("a writer's schema removes a column, as a breaking change", async () => {
    await catalog.emit(write(0, schema('id', 'email')), write(1, schema('id')));
    const [newest] = await catalog.read(`${assetPath(urnOf('b'))}/versions`);
    expect(newest.breaking).toMatchObject([{ kind: 'column_removed', column: 'email' }]);
  });

  test("a reader's shorter list, in its own order, case and types, changes nothing", async () => {
    await catalog.emit(
      write(0, schema({ name: 'id', type: 'bigint' }, 'email', 'name')),
      read(1, schema('NAME', { name: 'id', type: 'string' })),
    );
    expect((await catalog.asset(urnOf('b'))).version).toBe('0.1');
  });
});

describe('a schema that only START has', () => {
  const start = runEvent('START', 1, 1, { outputs: [dataset('b', schema('id'))] });

  test.each([
    ['after it', [start, runEvent('COMPLETE', 1, 2)]],
    ['before it', [runEvent('COMPLETE', 1, 2), start]],
    ['at the same time, and naming the output', [start, runEvent('COMPLETE', 1, 1, { outputs: ['b'] })]],
  ])('counts with a COMPLETE that arrives %s', async (_, [first, second]) => {
    await catalog.emit(write(0, schema('id', 'email')), first);
    expect(await catalog.columns(urnOf('b'))).toEqual(['id', 'email']);
    await catalog.emit(second);
    expect(await catalog.columns(urnOf('b'))).toEqual(['id']);
  });

  test('changes nothing if the run fails', async () => {
    await catalog.emit(write(0, schema('id', 'email')), start, {
      ...start,
      eventType: 'FAIL',
      eventTime: minute(2),
    });
    expect((await catalog.asset(urnOf('b'))).version).toBe('0.1');
  });
});

describe('jobs are sources of their own', () => {
  const TABLE = { urn: urnOf('b'), type: 'table', service: 'postgres', name: 'b' };
  const typed = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));

  test('two that write different columns make no version after the first night', async () => {
    const night = (at) => [
      write(at, schema('id', 'a')),
      runEvent('COMPLETE', at + 1, at + 1, { job: 'other', outputs: [dataset('b', schema('id', 'b'))] }),
    ];
    await catalog.emit(...[0, 10, 20, 30, 40].flatMap(night));
    expect((await catalog.asset(urnOf('b'))).version).toBe('0.2');
    expect(await catalog.columns(urnOf('b'))).toEqual(['id', 'a', 'b']);
  });

  test('none removes or retypes what was inspected', async () => {
    const columns = [
      { name: 'at', data_type: 'timestamp with time zone' },
      { name: 'body', data_type: 'jsonb' },
    ];
    const inspection = { origin: 'postgres', evidence: 'inspected', evidence_at: minute(0) };
    await catalog.ok('PATCH', '/assets', { ...inspection, asset: { ...TABLE, data: { columns } } });
    const vague = typed({ at: 'timestamp', body: 'string' });
    await catalog.emit(write(1, schema(...vague)), read(2, schema(...vague)), write(3, schema(vague[0])));
    expect(await catalog.asset(urnOf('b'))).toMatchObject({ version: '0.1', name: 'b', data: { columns } });
  });

  test("BigQuery's INTEGER is the INT64 that dbt gave", async () => {
    const asset = { urn: 'bigquery/p.d.t', type: 'table', service: 'bigquery', name: 'p.d.t' };
    const data = { columns: [{ name: 'id', data_type: 'INT64' }] };
    await catalog.ok('PATCH', '/assets', { origin: 'dbt:shop', asset: { ...asset, data } });
    const output = { namespace: 'bigquery', name: 'p.d.t', facets: schema({ name: 'id', type: 'INTEGER' }) };
    await catalog.emit(runEvent('COMPLETE', 1, 0, { outputs: [output] }));
    expect(await catalog.asset(asset.urn)).toMatchObject({ version: '0.1', data });
  });
});

describe('column lineage', () => {
  const event = runEvent('COMPLETE', 1, 0, {
    inputs: ['a'],
    outputs: [
      dataset('b', columnLineage({ buyer_id: ['a.user_id'] })),
      dataset('c', columnLineage({ buyer_id: ['a.other'] })),
    ],
  });
  const columnEdges = async () =>
    (await catalog.read(`/v2/lineage/${encodeURIComponent(urnOf('b'))}?coverage=column`)).map(
      ({ prop: _, ...edge }) => edge,
    );
  const expected = [
    {
      source_asset: urnOf('a'),
      source_column: 'user_id',
      target_asset: urnOf('b'),
      target_column: 'buyer_id',
    },
  ];

  test('is kept without a schema facet', async () => {
    await catalog.emit(event);
    expect(await columnEdges()).toEqual(expected);
  });

  test('leads impact through the job to the one output that uses the column', async () => {
    await catalog.emit(event);
    expect(await catalog.read(`${assetPath(urnOf('a'))}/impact?column=user_id`)).toMatchObject([
      { urn: JOB },
      { urn: urnOf('b'), columns: ['buyer_id'], certainty: 'column' },
    ]);
  });

  test('leads impact from a column that only filters rows to the output', async () => {
    const facets = columnLineage({ buyer_id: ['a.user_id'] });
    const filter = {
      ...dataset('a'),
      field: 'status',
      transformations: [{ type: 'INDIRECT', subtype: 'FILTER' }],
    };
    Object.assign(facets.columnLineage, { dataset: [filter] });
    await catalog.emit(runEvent('COMPLETE', 1, 0, { inputs: ['a'], outputs: [dataset('b', facets)] }));

    const impact = await catalog.read(`${assetPath(urnOf('a'))}/impact?column=status`);
    expect(impact.map(({ urn }) => urn)).toEqual([JOB, urnOf('b')]);
  });

  test('of a dataset event joins the datasets directly', async () => {
    await catalog.emit({ eventTime: minute(0), dataset: event.outputs[0] });
    expect(await catalog.edges(urnOf('b'))).toEqual(['a > b']);
    expect(await columnEdges()).toEqual(expected);
  });
});

describe('DROP', () => {
  const dropped = { outputs: [dataset('b', { lifecycleStateChange: { lifecycleStateChange: 'DROP' } })] };
  const isDeleted = async () => (await catalog.asset(urnOf('b'))).is_deleted;

  test('deletes once its run completes, and only a later write revives', async () => {
    await catalog.emit(write(0, {}), runEvent('START', 1, 1, dropped));
    expect(await isDeleted()).toBe(false);
    await catalog.emit(runEvent('COMPLETE', 1, 2), write(0, {}), read(3, schema('id')));
    expect(await isDeleted()).toBe(true);
    await catalog.emit(write(4, {}));
    expect(await isDeleted()).toBe(false);
  });

  test('that its own run follows with a CREATE deletes nothing, in any order', async () => {
    const created = { outputs: [dataset('b', { lifecycleStateChange: { lifecycleStateChange: 'CREATE' } })] };
    await catalog.emit(
      runEvent('START', 1, 1, dropped),
      runEvent('COMPLETE', 1, 3),
      runEvent('RUNNING', 1, 2, created),
    );
    expect(await isDeleted()).toBe(false);
  });

  test('of a temporary table leaves impact a way through it', async () => {
    await catalog.emit(
      runEvent('COMPLETE', 1, 0, { job: 'stage', inputs: ['a'], outputs: ['b'] }),
      runEvent('COMPLETE', 2, 1, { inputs: ['b'], outputs: ['c'] }),
      runEvent('COMPLETE', 3, 2, { job: 'tidy', ...dropped }),
    );
    expect(await isDeleted()).toBe(true);
    expect((await catalog.read(`${assetPath(urnOf('a'))}/impact`)).map(({ urn }) => urn)).toContain(
      urnOf('c'),
    );
  });

  test('that arrives after a newer write deletes nothing', async () => {
    await catalog.emit(write(5, {}), runEvent('COMPLETE', 1, 1, dropped));
    expect(await isDeleted()).toBe(false);
  });
});

test('a repeated event does not revive a dataset that a person deleted', async () => {
  await catalog.emit(write(0, schema('id')));
  await catalog.ok('DELETE', assetPath(urnOf('b')));
  await catalog.emit(write(0, schema('id')));
  expect(await catalog.urns()).toEqual([JOB]);
});

test('a purged dataset starts afresh', async () => {
  await catalog.emit(write(5, schema('secret')));
  await catalog.ok('DELETE', `${assetPath(urnOf('b'))}?purge=true`);
  await catalog.emit(write(0, schema('id')));
  expect(await catalog.columns(urnOf('b'))).toEqual(['id']);
});
