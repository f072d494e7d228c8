import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { useTokenServer } from '../support/auth.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { dataset, JOB, minute, runEvent, schema } from './events.ts';

const [ONE, BATCH] = ['/api/v1/lineage', '/api/v1/lineage/batch'];
const event = runEvent('COMPLETE', 1, 0, { inputs: ['a'], outputs: ['b'] });

const server = useServer(withConfig({ limits: { body_size: '100KiB', batch_items: 5 } }));
let catalog;
beforeEach(async () => {
  catalog = await emptyCatalog(server);
});

test('an event gets a 200 with a body', async () => {
  expect(await catalog.ok('POST', ONE, event)).toEqual({ status: 'success', warnings: [] });
});

test('one event is refused as a dry run, and not written', async () => {
  const { status, body } = await catalog.post(`${ONE}?dry_run=true`, event);
  expect([status, body.message]).toEqual([400, expect.stringContaining(BATCH)]);
  expect(await catalog.urns()).toEqual([]);
});

test('a job event declares lineage and is no run', async () => {
  await catalog.emit({ ...event, run: undefined, eventType: undefined });
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
  expect((await catalog.asset(JOB)).probes).toEqual([]);
});

test('a gzipped event is as a plain one; a cut-off one is 400; one that inflates too far is 413', async () => {
  const post = async (body) => (await catalog.post(ONE, body, { 'content-encoding': 'gzip' })).status;
  const zipped = gzipSync(JSON.stringify(event));
  expect(await post(zipped.subarray(0, -12))).toBe(400);
  expect(await post(gzipSync(JSON.stringify({ ...event, padding: ' '.repeat(200_000) })))).toBe(413);
  expect(await catalog.urns()).toEqual([]);
  expect(await post(zipped)).toBe(200);
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
});

test.each([
  ['2026-01-01T10:00:00.123456789Z', '2026-01-01T10:00:00.12345'],
  ['2026-01-01T10:00:00.123', '2026-01-01T10:00:00.123Z'],
  ['2026-01-01T12:00:00+02:00', '2026-01-01T10:00:00'],
])('the time %s is accepted, without a schemaURL', async (eventTime, stored) => {
  await catalog.emit({ ...event, eventTime, schemaURL: undefined });
  expect((await catalog.asset(JOB)).probes[0].timestamp).toContain(stored);
});

test.each([
  ['eventTime', { ...event, eventTime: 'yesterday' }],
  ['eventType', { ...event, eventType: 'DONE' }],
  ['job', { ...event, job: undefined }],
  ['inputs[0].name', { ...event, inputs: [{ namespace: 'n' }] }],
  ['outputs[0]', { ...event, outputs: [dataset('x'.repeat(3000))] }],
  ['/api/v1/lineage/batch', [event]],
])('a refusal names %s, and nothing is written', async (named, body) => {
  const reply = await catalog.post(ONE, body);
  expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(named)]);
  expect(await catalog.urns()).toEqual([]);
});

test('no facet, however malformed, causes a refusal', async () => {
  const text = fc.constantFrom(
    '',
    ' ',
    'a',
    'A',
    '__proto__',
    'constructor',
    '\0',
    'DROP',
    'RENAME',
    'a@b',
    'x'.repeat(3000),
  );
  const scalar = fc.oneof(text, text, fc.constantFrom(null, true, 1, -0.5, [], {}));
  const loose = (fields) => fc.oneof(scalar, { weight: 6, arbitrary: fc.record(fields) });
  const list = (item) => fc.oneof(scalar, { weight: 6, arbitrary: fc.array(item, { maxLength: 2 }) });
  const named = { namespace: scalar, name: scalar };
  const field = { name: scalar, type: scalar, description: scalar, ordinal_position: scalar };
  const inputFields = list(
    loose({ ...named, field: scalar, transformations: list(loose({ type: scalar })) }),
  );
  const entityType = fc.oneof(scalar, fc.constantFrom('JOB', 'DATASET'));
  const inputs = list(loose({ ...named, type: entityType, field: scalar }));
  const entry = { inputs, fields: fc.dictionary(text, loose({ inputs }), { maxKeys: 2 }) };
  const facets = loose({
    schema: loose({ fields: list(loose({ ...field, fields: list(loose(field)) })) }),
    columnLineage: loose({
      fields: fc.dictionary(text, loose({ inputFields }), { maxKeys: 2 }),
      dataset: inputFields,
    }),
    documentation: loose({ description: scalar, _deleted: scalar }),
    ownership: loose({ owners: list(loose({ name: scalar, type: scalar })) }),
    tags: loose({ tags: list(loose({ key: scalar, value: scalar, field: scalar })) }),
    symlinks: loose({ identifiers: list(loose(named)) }),
    lifecycleStateChange: loose({ lifecycleStateChange: scalar, previousIdentifier: loose(named) }),
    parent: loose({ job: loose(named), run: loose({ runId: scalar }) }),
    errorMessage: loose({ message: scalar }),
    sql: loose({ query: scalar, dialect: scalar }),
    lineage: loose({ ...entry, entries: list(loose({ ...named, type: entityType, ...entry })) }),
    unknown: scalar,
  });
  let run = 0;
  await check(
    fc.asyncProperty(facets, fc.boolean(), async (given, isInput) => {
      const datasets = { [isInput ? 'inputs' : 'outputs']: [dataset(`t${++run % 10}`, given)] };
      await catalog.emit(runEvent('COMPLETE', run, run, { ...datasets, jobFacets: given, runFacets: given }));
    }),
    60,
  );
});

describe('a batch', () => {
  test('records its good events and lists the others', async () => {
    expect(await catalog.ok('POST', BATCH, [null, event, { eventTime: minute(0) }])).toEqual({
      status: 'partial_success',
      summary: { received: 3, successful: 1, failed: 2 },
      failed_events: [
        { index: 0, reason: expect.any(String), retriable: false },
        { index: 2, reason: expect.stringContaining('job'), retriable: false },
      ],
    });
    expect(await catalog.edges(JOB)).toHaveLength(2);
  });

  test('may be empty, and may not pass the limit', async () => {
    expect((await catalog.ok('POST', BATCH, [])).status).toBe('success');
    expect((await catalog.post(BATCH, Array(6).fill(event))).status).toBe(413);
  });

  test('as a dry run tells what would break, and writes nothing', async () => {
    const write = (at, ...columns) =>
      runEvent('COMPLETE', at, at, { outputs: [dataset('b', schema(...columns))] });
    await catalog.emit(write(0, 'id', 'email'), runEvent('COMPLETE', 9, 0, { job: 'report', inputs: ['b'] }));
    const { changes } = await catalog.ok('POST', `${BATCH}?dry_run=true`, [write(1, 'id')]);

    expect(changes[0]).toMatchObject({ breaking: [{ column: 'email' }], impact: [{ urn: 'etl/report' }] });
    expect(await catalog.columns(urnOf('b'))).toEqual(['id', 'email']);
    expect((await catalog.asset(JOB)).probes).toHaveLength(1);
  });
});

describe('a job that would have too many edges', () => {
  const limited = useServer(withConfig({ limits: { lineage_references: 20 } }));
  const events = Array.from({ length: 22 }, (_, run) => runEvent('START', run, run, { inputs: [`t${run}`] }));

  test('has its events refused, in a dry run too, and other jobs do not', async () => {
    for (const query of ['?dry_run=true', '']) {
      const other = runEvent('START', 99, 0, { job: 'other', inputs: ['a'] });
      const { failed_events } = await limited.ok('POST', BATCH + query, [...events, other]);
      const reason = expect.stringContaining('limits.lineage_references');
      expect(failed_events).toMatchObject(events.map((_, index) => ({ index, reason })));
    }
    expect(await limited.read('/assets?sort=name')).toMatchObject([{ name: 'other' }, { urn: urnOf('a') }]);
  });
});

describe('with tokens', () => {
  const secured = useTokenServer();

  test('a reader may only try events', async () => {
    const reader = await secured.caller('reader');
    expect((await secured.post(ONE, event)).status).toBe(401);
    expect((await reader.post(ONE, event)).status).toBe(403);
    expect((await reader.post(BATCH, [event])).status).toBe(403);
    expect((await reader.ok('POST', `${BATCH}?dry_run=true`, [event])).status).toBe('success');
  });

  test('a limited writer links to inputs of any service, and writes only its own', async () => {
    const writer = await secured.caller('writer', { services: ['openlineage'] });
    expect((await writer.post(ONE, event)).status).toBe(403);
    expect((await writer.ok('POST', ONE, { ...event, outputs: [] })).warnings).toHaveLength(1);
    expect(await writer.read('/assets')).toMatchObject([{ urn: JOB }]);
    expect(await writer.read(`/lineage/${JOB}`)).toMatchObject([{ source: { urn: urnOf('a') } }]);
  });
});
