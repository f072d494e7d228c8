import { beforeEach, describe, expect, test } from 'vitest';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { columnLineage, dataset, JOB, minute, runEvent, schema } from './events.ts';

const server = useServer();
let catalog;
beforeEach(async () => {
  catalog = await emptyCatalog(server);
});

const shortName = (urn) => urn.replace(/^.*[./]/, '');

/** What a table or one of its columns reaches, as `table`, `table.column` or `table (rows)`. */
async function reached(table, column = '') {
  const impact = await catalog.read(`${assetPath(urnOf(table))}/impact?column=${column}`);
  return impact
    .filter(({ type }) => type !== 'job')
    .map(({ urn, columns, certainty }) =>
      certainty === 'rows' ? `${shortName(urn)} (rows)` : [shortName(urn), ...columns].join('.'),
    )
    .sort();
}

describe('runs that overlap', () => {
  const reads = (type, run, at, input) => runEvent(type, run, at, { inputs: [input] });
  const overlapping = [
    reads('START', 1, 0, 'a'),
    reads('START', 2, 1, 'b'),
    reads('COMPLETE', 1, 2, 'a'),
    reads('COMPLETE', 2, 3, 'b'),
  ];

  test.each([
    ['in order', overlapping],
    ['backwards', overlapping.toReversed()],
    ['with their STARTs last', [2, 3, 0, 1].map((index) => overlapping[index])],
  ])('both keep their datasets, arriving %s, until a later run replaces them', async (_, events) => {
    await catalog.emit(...events);
    expect(await catalog.edges(JOB)).toEqual(['a > load', 'b > load']);
    await catalog.emit(reads('COMPLETE', 3, 4, 'c'), ...events);
    expect(await catalog.edges(JOB)).toEqual(['c > load']);
  });

  test('a run that never ends is replaced after a day of silence, and returns if it speaks again', async () => {
    await catalog.emit(reads('START', 1, 0, 'a'), reads('COMPLETE', 2, 23 * 60, 'b'));
    expect(await catalog.edges(JOB)).toEqual(['a > load', 'b > load']);
    await catalog.emit(reads('COMPLETE', 3, 25 * 60, 'b'));
    expect(await catalog.edges(JOB)).toEqual(['b > load']);
    await catalog.emit(runEvent('RUNNING', 1, 26 * 60));
    expect(await catalog.edges(JOB)).toEqual(['a > load', 'b > load']);
  });

  test('150 at once all count, and a repeated START of a run long gone does not', async () => {
    const runs = Array.from({ length: 150 }, (_, run) => run + 1);
    await catalog.ok('POST', '/api/v1/lineage/batch', [
      reads('START', 0, 0, 'old'),
      reads('COMPLETE', 0, 1, 'old'),
      ...runs.flatMap((run) => [reads('START', run, 2, `t${run}`), runEvent('COMPLETE', run, 2 + run)]),
    ]);
    await catalog.emit(reads('START', 0, 0, 'old'));
    expect(await catalog.edges(JOB)).toEqual(runs.map((run) => `t${run} > load`).sort());
  });
});

test("a job's withdrawn edges return only with an event that names them", async () => {
  await catalog.emit(runEvent('COMPLETE', 1, 0, { inputs: ['a'], outputs: ['b'] }));
  await catalog.emit(runEvent('START', 2, 1, { outputs: ['c'] }));
  await catalog.ok('DELETE', `/origins/${encodeURIComponent(`openlineage:${JOB}`)}`);
  await catalog.emit(runEvent('COMPLETE', 2, 2), runEvent('START', 3, 3, { inputs: ['d'] }));

  expect(await catalog.urns()).toEqual([JOB, urnOf('d')]);
  const edges = await catalog.read(`/lineage/${encodeURIComponent(JOB)}?include_deleted=true`);
  expect(edges.map(({ source }) => source.urn)).toEqual([urnOf('d')]);
});

describe('an indirect use', () => {
  const use = (field, ...subtypes) => ({
    ...dataset('a'),
    field,
    transformations: subtypes.map((subtype) => ({
      type: subtype === 'IDENTITY' ? 'DIRECT' : 'INDIRECT',
      subtype,
    })),
  });
  const write = (lineage) => [
    runEvent('COMPLETE', 1, 0, {
      inputs: ['a'],
      outputs: [dataset('b', { columnLineage: lineage }), dataset('c', columnLineage({ id: ['a.id'] }))],
    }),
    runEvent('COMPLETE', 2, 0, {
      job: 'report',
      inputs: ['b'],
      outputs: [dataset('d', columnLineage({ id: ['b.id'] }))],
    }),
  ];

  test.each(['FILTER', 'JOIN', 'GROUP_BY', 'SORT'])(
    'by %s decides the rows of its own output',
    async (kind) => {
      await catalog.emit(
        ...write({ fields: { total: { inputFields: [use('x', kind)] } }, dataset: [use('y', kind)] }),
      );
      for (const column of ['x', 'y']) {
        expect(await reached('a', column)).toEqual([expect.stringMatching(/^b( |$)/), 'd (rows)']);
      }
    },
  );

  test.each(['CONDITIONAL', 'WINDOW'])('by %s feeds the value', async (kind) => {
    await catalog.emit(...write({ fields: { total: { inputFields: [use('x', kind)] } } }));
    expect(await reached('a', 'x')).toEqual(['b.total']);
  });

  test('beside a direct one does both', async () => {
    await catalog.emit(...write({ fields: { total: { inputFields: [use('x', 'IDENTITY', 'FILTER')] } } }));
    expect(await reached('a', 'x')).toEqual(['b.total', 'd (rows)']);
  });
});

describe('the lineage facet', () => {
  const table = (name, more = {}) => ({ ...dataset(name), type: 'DATASET', ...more });
  const job = (name, more = {}) => ({ namespace: 'etl', name, type: 'JOB', ...more });
  const run = (at, entries, datasets = {}) =>
    runEvent('COMPLETE', at, at, { ...datasets, jobFacets: { lineage: { entries } } });
  const twoFlows = [table('x', { inputs: [table('a')] }), table('y', { inputs: [table('b')] })];
  const fields = { buyer: { inputs: [table('a', { field: 'user_id' })] } };

  test('leads each input to its own output, though the START listed them all', async () => {
    const listed = { inputs: ['a', 'b'], outputs: ['x', 'y'] };
    await catalog.emit(runEvent('START', 1, 0, listed), run(1, twoFlows, listed));
    expect([await reached('a'), await reached('b')]).toEqual([['x'], ['y']]);
    expect(await catalog.edges(urnOf('x'))).toEqual(['a > x', 'load > x']);
  });

  test('is replaced by a later run, like any edges', async () => {
    await catalog.emit(run(1, twoFlows), runEvent('COMPLETE', 2, 2, { inputs: ['b'], outputs: ['x'] }));
    expect([await reached('a'), await reached('b')]).toEqual([[], ['x']]);
  });

  test('goes through the job if every input feeds every output, and is preferred to columnLineage', async () => {
    const outputs = [dataset('x', columnLineage({ buyer: ['a.other'] }))];
    await catalog.emit(run(1, [table('x', { fields })], { outputs }));
    expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > x']);
    expect([await reached('a', 'user_id'), await reached('a', 'other')]).toEqual([['x.buyer'], []]);
  });

  test('leaves to the job the datasets that no entry names', async () => {
    await catalog.emit(run(1, [twoFlows[0]], { inputs: ['a', 'c'], outputs: ['x', 'z'] }));
    expect([await reached('a'), await reached('c')]).toEqual([['x'], ['z']]);
  });

  test("joins jobs, and takes a job without a name for the event's own", async () => {
    const entries = [
      { type: 'JOB', inputs: [job('extract'), table('a')] },
      job('publish', { inputs: [job('load')] }),
    ];
    await catalog.emit(run(1, entries), run(2, [job('archive', { inputs: [job('publish')] }), ...entries]));
    expect(await catalog.edges(JOB)).toEqual([
      'a > load',
      'extract > load',
      'load > publish',
      'publish > archive',
    ]);
  });

  test('of a dataset event gives edges and mappings, which an empty list of inputs ends', async () => {
    const event = (at, lineage) => ({ eventTime: minute(at), dataset: dataset('x', { lineage }) });
    await catalog.emit(
      runEvent('START', 1, 0, { inputs: ['a'] }),
      event(1, { inputs: [table('b')], fields }),
    );
    expect(await catalog.edges(urnOf('x'))).toEqual(['a > x', 'b > x']);
    expect([await reached('a', 'user_id'), await reached('a', 'other')]).toEqual([['x.buyer'], []]);
    await catalog.emit(event(2, { inputs: [] }));
    expect(await catalog.edges(urnOf('x'))).toEqual([]);
  });
});

describe('the sql facet', () => {
  const inputs = [dataset('a', schema('id', 'email', 'status', 'note')), 'b'];
  const run = (query, outputs: any[] = ['c'], type = 'COMPLETE') =>
    runEvent(type, 1, 0, { inputs, outputs, jobFacets: { sql: { query } } });
  const select =
    "SELECT a.email AS contact, b.total FROM a JOIN public.b ON b.id = a.id WHERE status = 'paid'";
  const send = (event) => catalog.ok('POST', '/api/v1/lineage', event);

  test.each([
    ['a bare query, as from dbt', select],
    ['an INSERT', `INSERT INTO shop.public.c (contact, total) ${select}`],
    [
      'a script with a temporary table',
      `CREATE TEMP TABLE t AS ${select}; CREATE TABLE c AS SELECT * FROM t`,
    ],
  ])('gives mappings through the job for %s', async (_, query) => {
    expect((await send(run(query))).warnings).toEqual([]);
    await catalog.emit(runEvent('COMPLETE', 2, 1, { job: 'report', inputs: ['c'], outputs: ['d'] }));
    expect(await reached('a', 'email')).toEqual(['c.contact', 'd']);
    expect(await reached('a', 'status')).toContain('d (rows)');
    expect(await reached('a', 'note')).toEqual([]);
  });

  test("expands a star by the catalog's columns", async () => {
    await catalog.emit(
      runEvent('COMPLETE', 9, 0, { job: 'fill', outputs: [dataset('b', schema('id', 'total'))] }),
    );
    await catalog.emit(run('SELECT * FROM b'));
    expect(await reached('b', 'total')).toEqual(['c.total']);
  });

  test("does not expand a star by dbt's documented columns alone", async () => {
    const event = run('SELECT * FROM a');
    await catalog.emit({ ...event, run: { ...event.run, facets: { dbt_version: { version: '1.9' } } } });
    expect(await reached('a', 'undocumented')).toEqual(['c']);
  });

  test('yields to a columnLineage facet of the same run', async () => {
    await catalog.emit(
      run(select, ['c'], 'START'),
      run(select, [dataset('c', columnLineage({ text: ['a.note'] }))]),
    );
    expect([await reached('a', 'email'), await reached('a', 'note')]).toEqual([[], ['c.text']]);
  });

  test.each([
    ['is broken', 'INSERT INTO c SELECT email FROM a WHERE (', 'leaves edges without column mappings'],
    ['is too large', `SELECT email FROM a -- ${'x'.repeat(1_100_000)}`, 'limits.sql_size'],
  ])('that %s is a warning, and hides no reader', async (_, query, reason) => {
    expect((await send(run(query))).warnings).toEqual([expect.stringContaining(reason)]);
    expect(await reached('a', 'note')).toEqual(['c']);
  });

  test('maps no column of an input that also goes where the event does not follow', async () => {
    await send(run('INSERT INTO stage (x) SELECT note FROM a; INSERT INTO c (y) SELECT email FROM a, stage'));
    expect(await reached('a', 'note')).toEqual(['c']);
  });
});
