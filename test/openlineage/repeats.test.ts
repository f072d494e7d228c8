import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { assetPath } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { columnLineage, dataset, JOB, runEvent, schema } from './events.ts';

const server = useServer();

const readsFrom = (input) => ({
  inputs: [dataset(input, schema('id'))],
  outputs: [dataset('out', { ...schema('key'), ...columnLineage({ key: [`${input}.id`] }) })],
});
const tableNamed = (name) => ({ urn: urnOf(name), type: 'table', service: 'postgres' });
const job = { urn: JOB, type: 'job', service: 'openlineage' };

test('a run that is like the last ones writes only the times of its job', async () => {
  const catalog = await emptyCatalog(server);
  for (const run of [1, 2, 3]) await catalog.emit(runEvent('COMPLETE', run, run, readsFrom('a')));
  const { id } = await catalog.asset(JOB);
  const stored = async () =>
    (
      await server.sql('SELECT statement::text, times::text FROM asset_statements WHERE asset_id = $1', [id])
    )[0];
  const before = await stored();
  await catalog.emit(runEvent('COMPLETE', 4, 4, readsFrom('a')));
  const after = await stored();
  expect(after.statement).toBe(before.statement);
  expect(after.times).not.toBe(before.times);

  await catalog.emit(runEvent('COMPLETE', 5, 5, readsFrom('b')));
  expect(await catalog.edges(JOB)).toEqual(['b > load', 'load > out']);
});

/** What may happen between two runs. */
const DISTURBANCES = {
  'another input': (catalog, at) => catalog.emit(runEvent('COMPLETE', at, at, readsFrom('b'))),
  'a failed run': (catalog, at) => catalog.emit(runEvent('FAIL', at, at, readsFrom('c'))),
  'a late run': (catalog, at) => catalog.emit(runEvent('COMPLETE', at, 0, readsFrom('c'))),
  'a heartbeat': (catalog, at) => catalog.emit(runEvent('RUNNING', at, at)),
  'a renamed input': (catalog) =>
    catalog.ok('PATCH', '/assets', { asset: tableNamed('z'), renamed_from: { urn: urnOf('a') } }),
  'a renamed column': (catalog) =>
    catalog.ok('PATCH', '/assets', {
      asset: tableNamed('out'),
      renamed_columns: [{ from: 'key', to: 'pk' }],
    }),
  'a deleted job': (catalog) => catalog.ok('DELETE', assetPath(JOB)),
  'a purged output': (catalog) => catalog.ok('DELETE', `${assetPath(urnOf('out'))}?purge=true`),
  'a replaced job': (catalog) => catalog.ok('PUT', '/assets', { asset: { ...job, name: 'load' } }),
  'a withdrawal': (catalog) =>
    catalog.ok('PATCH', '/assets', { asset: job, origin: `openlineage:${JOB}`, withdraw: true }),
  'an undo': (catalog) => catalog.ok('POST', '/changes/undo', { actor: 'anonymous', from: '2026-01-01' }),
};

test('known repeats leave the catalog as working each run out in full would', async () => {
  const stateAfterEach = async (names, forgetsRepeats) => {
    const [catalog, states] = [await emptyCatalog(server), []];
    const usualRun = (catalog, at) => catalog.emit(runEvent('COMPLETE', at, at, readsFrom('a')));
    const usualRuns = [usualRun, usualRun, usualRun];
    const steps = [...usualRuns, ...names.flatMap((name) => [DISTURBANCES[name], ...usualRuns])];
    for (const [at, step] of steps.entries()) {
      if (forgetsRepeats) await server.sql("UPDATE assets SET digests = '{}' WHERE digests <> '{}'");
      await step(catalog, at + 1);
      const lineage = await catalog.get(`/lineage/${encodeURIComponent(JOB)}`);
      const edges = lineage.body.data?.map(({ source, target, columns }) => [
        source.urn,
        target.urn,
        columns,
      ]);
      states.push([await catalog.versions(), edges?.sort()]);
    }
    return states;
  };
  const everyOrder = fc.shuffledSubarray(Object.keys(DISTURBANCES), {
    minLength: Object.keys(DISTURBANCES).length,
  });
  await check(
    fc.asyncProperty(everyOrder, async (names) => {
      expect(await stateAfterEach(names, false)).toEqual(await stateAfterEach(names, true));
    }),
    2,
  );
}, 120_000);
