import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { runSql } from '../support/postgres.ts';
import { check } from '../support/property.ts';
import { startServer, useServer } from '../support/server.ts';
import { columnLineage, dataset, JOB, minute, runEvent, runId, schema } from './events.ts';

const server = useServer();
let catalog;
beforeEach(async () => {
  catalog = await emptyCatalog(server);
});

const aToB = { inputs: ['a'], outputs: ['b'] };

test('100 runs with one schema and changing statistics make one version', async () => {
  const output = (rowCount) => ({
    ...dataset('b', schema('id')),
    outputFacets: { outputStatistics: { rowCount } },
  });
  const events = Array.from({ length: 100 }, (_, run) =>
    runEvent('COMPLETE', run, run, { outputs: [output(run)] }),
  );
  await Promise.all(events.map((event) => catalog.emit(event)));

  expect(await catalog.versions()).toEqual({ [JOB]: '0.1', [urnOf('b')]: '0.1' });
  expect((await catalog.asset(JOB)).probes[0]).toMatchObject({
    id: runId(99),
    metadata: { outputs: { [urnOf('b')]: { rows: 99 } } },
  });
});

test('COMPLETE, START and START again are one completed run', async () => {
  const start = runEvent('START', 1, 0, { inputs: ['a'] });
  await catalog.emit(runEvent('COMPLETE', 1, 5, { outputs: ['b'] }), start, start);

  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
  expect((await catalog.asset(JOB)).probes).toMatchObject([
    { id: runId(1), status: 'COMPLETED', metadata: { started_at: minute(0), ended_at: minute(5) } },
  ]);
});

test.each(['FAIL', 'COMPLETE', 'ABORT'])('an empty %s keeps the edges of its START', async (ending) => {
  await catalog.emit(runEvent('START', 1, 0, aToB), runEvent(ending, 1, 1));
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
});

test("a newer run replaces the job's edges only when it completes", async () => {
  await catalog.emit(
    runEvent('COMPLETE', 1, 0, aToB),
    runEvent('START', 2, 1, { inputs: ['c'], outputs: ['b'] }),
  );
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'c > load', 'load > b']);
  await catalog.emit(runEvent('COMPLETE', 2, 2));
  expect(await catalog.edges(JOB)).toEqual(['c > load', 'load > b']);
});

test('a failed run, and one that names no dataset, remove no edge', async () => {
  const runFacets = { errorMessage: { message: 'out of memory' } };
  await catalog.emit(
    runEvent('COMPLETE', 1, 0, aToB),
    runEvent('COMPLETE', 2, 1),
    runEvent('FAIL', 3, 2, { inputs: ['a'], runFacets }),
  );
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
  expect((await catalog.asset(JOB)).probes[0]).toMatchObject({
    status: 'FAILED',
    status_reason: 'out of memory',
  });
});

test('a late event of an older run changes neither edges nor schema', async () => {
  await catalog.emit(
    runEvent('COMPLETE', 2, 9, { inputs: ['c'], outputs: [dataset('b', schema('id'))] }),
    runEvent('COMPLETE', 1, 0, { inputs: ['a'], outputs: [dataset('b', schema('id', 'old'))] }),
  );
  expect(await catalog.edges(JOB)).toEqual(['c > load', 'load > b']);
  expect(await catalog.asset(urnOf('b'))).toMatchObject({
    version: '0.1',
    data: { columns: [{ name: 'id' }] },
  });
});

test('two jobs that share a run id each get a probe', async () => {
  await catalog.emit(runEvent('COMPLETE', 1, 0), runEvent('FAIL', 1, 1, { job: 'other' }));
  expect((await catalog.asset(JOB)).probes).toMatchObject([{ status: 'COMPLETED' }]);
  expect((await catalog.asset('etl/other')).probes).toMatchObject([{ status: 'FAILED' }]);
});

test('events of one run that reach two servers at once all count', async ({ onTestFinished }) => {
  const other = await startServer(server.databaseUrl);
  onTestFinished(other.stop);
  const tables = Array.from({ length: 20 }, (_, index) => `t${index}`);
  await Promise.all(
    tables.map((table, index) =>
      (index % 2 ? server : other).ok(
        'POST',
        '/api/v1/lineage',
        runEvent('RUNNING', 1, index, { inputs: [table] }),
      ),
    ),
  );
  expect(await server.read(`/lineage/${JOB}`)).toHaveLength(20);
});

test('order of arrival and repeats do not change the result', async () => {
  const facets = fc.record(
    {
      schema: fc.shuffledSubarray(['id', 'name', 'total']).map((names) => schema(...names).schema),
      documentation: fc.record({ description: fc.constantFrom('one', 'two') }),
    },
    { requiredKeys: [] },
  );
  const datasets = fc
    .uniqueArray(fc.tuple(fc.constantFrom('a', 'b'), facets), { selector: ([table]) => table })
    .map((list) => list.map(([table, given]) => dataset(table, given)));
  const type = fc.constantFrom('START', 'RUNNING', 'COMPLETE', 'COMPLETE', 'FAIL', 'OTHER');
  const event = fc
    .tuple(type, fc.nat(3), fc.nat(6), datasets, datasets)
    .map(([type, run, at, inputs, outputs]) =>
      runEvent(type, run, at, { job: run === 3 ? 'other' : 'load', inputs, outputs }),
    );
  const orders = fc
    .array(event, { minLength: 2, maxLength: 6 })
    .chain((events) =>
      fc.tuple(
        fc.constant(events),
        fc.shuffledSubarray([...events, ...events], { minLength: events.length * 2 }),
      ),
    );

  async function stateAfter(events) {
    const fresh = await emptyCatalog(server);
    await fresh.emit(runEvent('START', 0, 0), ...events);
    const assets = await fresh.read('/assets?sort=name');
    const { probes } = await fresh.asset(JOB);
    return {
      edges: await fresh.edges(JOB),
      assets: assets.map(({ urn, description, data }) => ({ urn, description, data })),
      runs: Object.fromEntries(probes.map(({ id, status, metadata }) => [id, { status, metadata }])),
    };
  }
  await check(
    fc.asyncProperty(orders, async ([events, shuffled]) => {
      expect(await stateAfter(shuffled)).toEqual(await stateAfter(events));
    }),
    15,
  );
});

test('a dry run says what the batch then does', async () => {
  const output = (table, facets) => ({ outputs: [dataset(table, facets)] });
  const renamed = { lifecycleStateChange: 'RENAME', previousIdentifier: dataset('b') };
  await catalog.emit(runEvent('COMPLETE', 0, 0, output('b', schema('id', 'email'))));
  const events = [
    runEvent('START', 1, 1, output('b', schema('id'))),
    ...Array.from({ length: 250 }, (_, at) => runEvent('RUNNING', 1, 2 + at, { inputs: [`t${at % 3}`] })),
    runEvent('COMPLETE', 1, 300),
    runEvent('COMPLETE', 2, 301, output('c', { lifecycleStateChange: renamed })),
    runEvent('COMPLETE', 3, 302, output('t9', { symlinks: { identifiers: [dataset('t1')] } })),
  ];
  const send = async (query) => {
    const { changes, ...reply } = await catalog.ok('POST', `/api/v1/lineage/batch?${query}=true`, events);
    return { ...reply, changes: changes.map(({ id, impact, impact_truncated, ...change }) => change) };
  };
  const predicted = await send('dry_run');
  expect(await send('with_changes')).toEqual(predicted);
  const breaking = predicted.changes.flatMap(({ breaking }) => breaking.map(({ kind }) => kind));
  expect(breaking).toEqual(['column_removed', 'asset_renamed']);
});

test('a batch that repeats one schema counts its first and its last time', async () => {
  const write = (at, ...columns) =>
    runEvent('COMPLETE', at, at, { outputs: [dataset('b', schema(...columns))] });
  await catalog.ok(
    'POST',
    '/api/v1/lineage/batch',
    [1, 2, 3, 5].map((at) => write(at, 'id', 'email')),
  );
  await catalog.emit(write(4, 'id'));
  expect(await catalog.columns(urnOf('b'))).toEqual(['id', 'email']);
});

test('heartbeats of a job with many mappings read and declare none of them', async () => {
  const mappings = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`c${at}`, [`a.c${at}`]]));
  await catalog.emit(
    runEvent('START', 1, 0, { inputs: ['a'], outputs: [dataset('b', columnLineage(mappings))] }),
  );
  // Were the run's links read, this would take the job's edges away.
  await runSql(server.databaseUrl, `UPDATE openlineage_runs SET details = '{"links": [], "outputs": []}'`);
  const heartbeats = Array.from({ length: 20 }, (_, at) => runEvent('RUNNING', 1, 1 + at));
  await catalog.ok('POST', '/api/v1/lineage/batch', heartbeats);
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
});
