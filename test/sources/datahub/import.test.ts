import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { hoursAgo } from '../dbt/artifacts.ts';
import { emptyCatalog } from '../support.ts';
import {
  aspect,
  chart,
  chartOn,
  dashboard,
  datahub,
  dataset,
  field,
  job,
  lineage,
  patch,
  schema,
  seenAt,
  status,
  tags,
} from './records.ts';

const server = useServer();

const [orders, refunds, report] = ['orders', 'refunds', 'report'].map((name) => dataset('mode', `x.${name}`));
const upstreamsOf = async (catalog, urn) =>
  (await catalog.read(`/lineage/${encodeURIComponent(urn)}?direction=upstream&level=1`))
    .map(({ source }) => source.urn)
    .sort();
const impactOf = async (catalog, urn, column) =>
  (await catalog.read(`/assets/${encodeURIComponent(urn)}/impact?column=${column}`))
    .map(({ urn }) => urn)
    .sort();

test('snapshots, aspects, JSON strings and patches of one entity make one version, and a second run none', async () => {
  const catalog = await emptyCatalog(server);
  const properties = { name: 'Orders', description: 'Old', customProperties: { tier: 'gold', numRows: '7' } };
  const owners = [
    { owner: 'urn:li:corpuser:ada@example.com', type: 'TECHNICAL_OWNER' },
    { owner: 'urn:li:corpGroup:finance', type: 'NONE' },
  ];
  const aspects = [{ 'com.linkedin.pegasus2avro.dataset.DatasetProperties': properties }];
  const args = datahub([
    {
      proposedSnapshot: {
        'com.linkedin.pegasus2avro.metadata.snapshot.DatasetSnapshot': { urn: orders, aspects },
      },
    },
    aspect('urn:li:container:1', 'containerProperties', { name: 'x' }),
    {
      ...aspect(orders, 'ownership', {}),
      aspect: { value: JSON.stringify({ owners }), contentType: 'application/json' },
    },
    aspect(refunds, 'datasetProfile', { rowCount: 1 }),
    schema(orders, { id: { nativeDataType: 'int', globalTags: tags('pii') } }),
    aspect(orders, 'glossaryTerms', { terms: [{ urn: 'urn:li:glossaryTerm:Revenue' }] }),
    aspect(orders, 'subTypes', { typeNames: ['View'] }),
    aspect(orders, 'viewProperties', { viewLogic: 'select 1', viewLanguage: 'SQL' }),
    patch(orders, 'datasetProperties', [{ op: 'add', path: '/description', value: 'New' }]),
    patch(orders, 'globalTags', {
      patch: [{ op: 'add', path: '/tags//urn:li:tag:a~1b', value: { tag: 'urn:li:tag:a/b' } }],
    }),
  ]);
  expect(await catalog.import(args)).toMatchObject({
    lines: [
      '1 created, 0 updated, 0 unchanged, 0 failed',
      'Passed over 2 aspects: 1 container, 1 datasetProfile.',
    ],
    stderr: '',
    changeset: expect.stringMatching(/^datahub-/),
  });
  expect((await catalog.import(args)).changeset).toBeUndefined();
  const asset = await catalog.asset(orders);
  expect(asset).toMatchObject({
    version: '0.1',
    type: 'table',
    service: 'mode',
    name: 'Orders',
    description: 'New',
    labels: { 'a/b': 'true', Revenue: 'true' },
    owners: [{ email: 'ada@example.com', role: 'technical_owner' }, { name: 'finance' }],
  });
  expect(asset.data).toEqual({
    columns: [{ name: 'id', data_type: 'int', description: '', labels: ['pii'] }],
    datahub: { urn: orders, kind: 'view', sql: 'select 1', properties: { tier: 'gold' } },
  });
});

test('a later file replaces the aspects that it has, patches build on earlier files, and the rest stays', async () => {
  const catalog = await emptyCatalog(server);
  const properties = (customProperties) =>
    aspect(report, 'datasetProperties', { name: 'Report', customProperties });
  await catalog.import(
    datahub([
      [status(orders), status(refunds)],
      properties({ a: '1', b: '2' }),
      schema(report, { id: { globalTags: tags('key') }, total: 'int' }),
      aspect(report, 'globalTags', tags('old')),
      aspect(report, 'glossaryTerms', { terms: [{ urn: 'urn:li:glossaryTerm:Kept' }] }),
      lineage(report, [orders], [[orders, 'id', 'id']]),
    ]),
  );
  const flow = `/fineGrainedLineages/NONE/${field(report, 'total')}/NONE/${field(refunds, 'sum')}`;
  const edit = '/editableSchemaFieldInfo/total/globalTags/tags/urn:li:tag:money';
  await catalog.import(
    datahub([
      aspect(report, 'globalTags', tags('new')),
      patch(report, 'upstreamLineage', [{ op: 'add', path: flow, value: { confidenceScore: 1 } }]),
      patch(report, 'editableSchemaMetadata', [
        { op: 'add', path: edit, value: { tag: 'urn:li:tag:money' } },
      ]),
    ]),
  );
  const { name, labels, data } = await catalog.asset(report);
  expect([name, labels]).toEqual(['Report', { new: 'true', Kept: 'true' }]);
  expect(data.columns.map(({ labels }) => labels)).toEqual([['key'], ['money']]);
  expect([await impactOf(catalog, orders, 'id'), await impactOf(catalog, refunds, 'sum')]).toEqual([
    [report],
    [report],
  ]);

  const last = datahub([
    properties({ a: '1' }),
    schema(report, { id: {}, total: 'int' }),
    lineage(report, [refunds]),
  ]);
  await catalog.import(last);
  const after = await catalog.asset(report);
  expect(after.data.datahub.properties).toEqual({ a: '1' });
  expect(after.data.columns.map(({ labels }) => labels)).toEqual([[], ['money']]);
  expect(await upstreamsOf(catalog, report)).toEqual([refunds]);
  expect((await catalog.import(last)).changeset).toBeUndefined();

  await catalog.import(datahub([properties({ a: '1', b: '2' })]));
  expect((await catalog.asset(report)).data.datahub.properties).toEqual({ a: '1', b: '2' });
});

test('an older file changes nothing and says so, in whichever order the files are given', async () => {
  const catalog = await emptyCatalog(server);
  const run = (hours, columns, source) =>
    datahub(seenAt(hoursAgo(hours), [schema(report, columns), lineage(report, [source])]));
  const [older, newer] = [run(2, { a: 'int' }, orders), run(1, { b: 'int' }, refunds)];
  for (const args of [[...newer, older[1]], older]) {
    expect((await catalog.import(args)).stderr).toContain('older than what is known');
    expect([await catalog.columns(report), await upstreamsOf(catalog, report)]).toEqual([['b'], [refunds]]);
  }
});

describe('impact', () => {
  test('goes through calculated fields to the charts that use a column, and on to their dashboards', async () => {
    const catalog = await emptyCatalog(server);
    const [margin, names, vague, board] = [
      chart('margin'),
      chart('names'),
      chart('vague', 'sigma'),
      dashboard('b'),
    ];
    const unresolved = [field(report, 'Name'), field(vague, 'Other')].map((schemaFieldUrn) => ({
      schemaFieldUrn,
    }));
    await catalog.import(
      datahub([
        status(orders),
        lineage(
          report,
          [orders],
          [
            [orders, 'cost', 'Cost'],
            [orders, 'name', 'Name'],
            [report, 'Cost', 'Margin %28net%29'],
          ],
        ),
        chartOn(margin, report, 'Margin %28net%29'),
        chartOn(names, report, 'Name'),
        aspect(vague, 'chartInfo', { inputEdges: [{ destinationUrn: report }] }),
        aspect(vague, 'inputFields', { fields: unresolved }),
        patch(board, 'dashboardInfo', [{ op: 'add', path: `/charts/${margin}`, value: margin }]),
      ]),
    );
    expect(await impactOf(catalog, orders, 'cost')).toEqual([vague, margin, board, report]);
    expect(await impactOf(catalog, report, 'Margin (net)')).toEqual([vague, margin, board]);
    expect(await impactOf(catalog, orders, 'unused')).toEqual([]);
  });

  test.each([
    'create or replace secure view shop.s.v as select o.id from shop.s.orders o join s.users u on u.id = o.buyer where paid',
    'select id from orders where buyer in (select u.id from users u) and paid',
  ])('reaches a view from a column that only its SQL shows it to filter on: %s', async (viewLogic) => {
    const catalog = await emptyCatalog(server);
    const [table, users, view] = ['orders', 'users', 'v'].map((name) =>
      dataset('snowflake', `shop.s.${name}`),
    );
    const sql = aspect(view, 'viewProperties', { viewLogic, viewLanguage: 'SQL' });
    await catalog.import(datahub([status(table), sql, lineage(view, [table, users], [[table, 'id', 'id']])]));
    const reached = await Promise.all(
      ['buyer', 'paid', 'note'].map((column) => impactOf(catalog, table, column)),
    );
    expect(reached).toEqual([[view], [view], []]);
  });

  test('goes through a job only to the outputs that a column feeds', async () => {
    const catalog = await emptyCatalog(server);
    const load = job('nightly', 'load');
    const flow = (from, output) => ({ upstreams: [field(orders, from)], downstreams: [field(output, 'x')] });
    const edges = { inputDatasets: [orders], outputDatasets: [report, refunds] };
    await catalog.import(
      datahub([
        status(orders),
        aspect(load, 'dataJobInputOutput', {
          ...edges,
          fineGrainedLineages: [flow('a', report), flow('b', refunds)],
        }),
      ]),
    );
    expect(await catalog.asset(load)).toMatchObject({
      type: 'job',
      service: 'airflow',
      name: 'nightly.load',
    });
    expect(await impactOf(catalog, orders, 'a')).toEqual([load, report]);
  });
});

describe('removals', () => {
  const tables = Array.from({ length: 10 }, (_, index) => dataset('mode', `t${index}`));
  const all = (removed, count = 10) => tables.slice(0, count).map((urn) => status(urn, removed));

  test('stop at the limit, are checked without writing, and are undone', async () => {
    const catalog = await emptyCatalog(server);
    const first = datahub(seenAt(hoursAgo(2), all(false)));
    await catalog.import(first);
    const removal = datahub(seenAt(hoursAgo(1), [all(true, 6), status(orders), status(refunds, true)]));
    expect(await catalog.import(removal)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('6 of 10 assets'),
    });
    expect(await catalog.check([...removal, '--max-deletes', '6'])).toMatchObject({
      status: 1,
      deleted: 6,
      failed: 0,
    });
    expect(await catalog.urns()).toEqual(tables);

    const { lines, changeset } = await catalog.import([...removal, '--max-deletes', '6']);
    expect(lines[0]).toBe('1 created, 0 updated, 0 unchanged, 6 deleted, 0 failed');
    expect((await catalog.import(removal)).status).toBe(0);
    await catalog.import(first);
    expect(await catalog.urns()).toHaveLength(5);

    expect((await catalog.cairn('undo', changeset)).status).toBe(0);
    expect(await catalog.urns()).toEqual(tables);
    expect((await catalog.import(first)).stderr).toBe('');
  });

  test('end when the connector finds the entity again', async () => {
    const catalog = await emptyCatalog(server);
    const described = aspect(orders, 'datasetProperties', { description: 'Back' });
    for (const [record, isDeleted] of [
      [described, false],
      [status(orders, true), true],
      [aspect(orders, 'globalTags', tags('a')), true],
      [status(orders), false],
      [aspect(orders, 'datasetKey', {}, 'DELETE'), true],
      [described, false],
    ]) {
      await catalog.import(datahub([record]));
      expect((await catalog.asset(orders)).is_deleted).toBe(isDeleted);
    }
  });

  test('reach a dashboard that a person has renamed, as its other records do', async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(datahub([status(dashboard('a'))]));
    await catalog.cairn('asset', 'rename', dashboard('a'), 'bi://sales');
    await catalog.import(datahub([status(dashboard('a'))]));
    expect(await catalog.urns()).toEqual(['bi://sales']);
    await catalog.import(datahub([status(dashboard('a'), true)]));
    expect(await catalog.urns()).toEqual([]);
  });

  test('are not made by a file that is cut off, wherever the cut is', async () => {
    const catalog = await emptyCatalog(server);
    await catalog.import(datahub(all(false)));
    const text = JSON.stringify([...all(true, 2), status(orders)]);
    const zipped = gzipSync(text);
    for (const cut of [
      text.slice(0, -1),
      text.slice(0, -30),
      text.slice(0, text.indexOf('},{') + 2),
      zipped.subarray(0, -9),
    ]) {
      expect(await catalog.import(datahub(cut))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('cut off'),
      });
    }
    expect(await catalog.urns()).toEqual(tables);
  });
});

test('a record that cannot be read is named, and the others go on', async () => {
  const catalog = await emptyCatalog(server);
  const broken = { ...aspect(refunds, 'ownership', {}), aspect: { value: '{"owners' } };
  const lines = [broken, status('urn:li:dataset:nonsense'), {}, status(orders)].map((one) =>
    JSON.stringify(one),
  );
  const result = await catalog.import(datahub(lines.join('\n')));
  expect([result.status, result.lines[0]]).toEqual([1, '1 created, 0 updated, 0 unchanged, 3 failed']);
  expect(result.stderr).toMatch(
    /run.json:1: .*ownership is not a JSON object\n.*:2: .*well-formed URN\n.*:3: has neither/,
  );
});

test("Python's NaN in a profile spoils nothing", async () => {
  const catalog = await emptyCatalog(server);
  const records = [
    aspect(orders, 'datasetProfile', { mean: 7 }),
    aspect(orders, 'datasetProperties', { name: '"NaN' }),
  ];
  await catalog.import(datahub(JSON.stringify(records).replace(':7', ':NaN')));
  expect((await catalog.asset(orders)).name).toBe('"NaN');
});

test.each([
  ['', [], 1, 'is empty'],
  ['{"nodes": {}}', [], 1, "is not what DataHub's file sink writes"],
  ['source:\n  type: mysql', [], 1, 'expected a record'],
  ['[\n{"entityUrn": nope}]', [], 1, 'run.json:2: is not valid JSON'],
  ['[]', ['--namespace', 'postgres://app:hunter2@db?ssl=true'], 2, 'takes PLATFORM=URI'],
  ['[]', ['--namespace', 'snowflak=snowflake://a'], 0, 'nothing in the input is on snowflak'],
])('the input %j with %j gets a message that names the cause', async (text, flags, exit, message) => {
  const result = await (await emptyCatalog(server)).import(datahub(text, ...flags));
  expect([result.status, result.stderr]).toEqual([exit, expect.stringContaining(message)]);
  expect(result.stderr).not.toContain('hunter2');
});
