import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { emptyCatalog, urnOf } from '../sources/support.ts';
import { folderWith } from '../support/folders.ts';
import { useServer } from '../support/server.ts';
import { columnLineage, dataset, JOB, runEvent, schema } from './events.ts';

// A small limit, so that the command has to split its batches.
const server = useServer(withConfig({ limits: { batch_items: 2 } }));

const write = (at, ...columns) =>
  runEvent('COMPLETE', at, at, { inputs: ['a'], outputs: [dataset('b', schema(...columns))] });
const fileWith = (name, content) => join(folderWith({ [name]: content }), name);
const asLines = (...events) => events.map((event) => JSON.stringify(event)).join('\n');

test('saved events are imported, counted by asset, and make no version the second time', async () => {
  const catalog = await emptyCatalog(server);
  const events = [write(0, 'id'), write(1, 'id', 'email'), write(2, 'id', 'email')];
  const file = fileWith('events.json', events);

  expect(await catalog.import(['openlineage', file])).toMatchObject({
    status: 0,
    stdout: '3 created, 0 updated, 0 unchanged, 0 failed\n',
  });
  const again = await catalog.import([
    'openlineage',
    fileWith('events.jsonl', asLines(...events.toReversed())),
  ]);
  expect(again.stdout).toBe('0 created, 0 updated, 3 unchanged, 0 failed\n');
  expect(await catalog.versions()).toEqual({ [JOB]: '0.1', [urnOf('a')]: '0.1', [urnOf('b')]: '0.2' });
});

test('an import that was undone can be made again', async () => {
  const catalog = await emptyCatalog(server);
  const file = fileWith('events.json', [write(0, 'id')]);
  const { changeset } = JSON.parse((await catalog.import(['openlineage', file, '--json'])).stdout);
  await catalog.ok('POST', '/changes/undo', { changeset });
  expect(await catalog.urns()).toEqual([]);

  expect((await catalog.import(['openlineage', file])).status).toBe(0);
  expect(await catalog.edges(JOB)).toEqual(['a > load', 'load > b']);
  expect(await catalog.columns(urnOf('b'))).toEqual(['id']);
});

test('a bad line or a missing file is named, and the rest is imported', async () => {
  const catalog = await emptyCatalog(server);
  const file = fileWith(
    'events.jsonl',
    `${asLines({ ...write(0), eventTime: 'soon' }, write(1, 'id'))}\n{"cut`,
  );
  const { status, stdout, stderr } = await catalog.import(['openlineage', 'absent.json', file]);

  expect([status, stdout]).toEqual([1, '3 created, 0 updated, 0 unchanged, 3 failed\n']);
  expect(stderr).toContain('absent.json: there is no such file');
  expect(stderr).toContain('events.jsonl:1: eventTime');
  expect(stderr).toContain('events.jsonl:3');
});

test('--check reports a DROP with what it reaches, and deletes nothing', async () => {
  const catalog = await emptyCatalog(server);
  await catalog.emit(write(0, 'id'));
  const outputs = [dataset('a', { lifecycleStateChange: { lifecycleStateChange: 'DROP' } })];
  const file = fileWith('drop.json', runEvent('COMPLETE', 1, 1, { job: 'tidy', outputs }));
  const { status, stdout } = await catalog.import(['openlineage', file, '--check', '--json']);

  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    deleted: 1,
    findings: [{ breaking: [{ kind: 'asset_deleted' }], impact: [{ urn: JOB }, { urn: urnOf('b') }] }],
  });
  expect(await catalog.urns()).toEqual([JOB, urnOf('a'), urnOf('b')]);
});

describe('--check judges all the events together', () => {
  const reads = (at, column) =>
    runEvent('COMPLETE', `report${at}`, at, {
      job: 'report',
      inputs: ['b'],
      outputs: [dataset('c', columnLineage({ out: [`b.${column}`] }))],
    });
  const between = [1, 2, 3].map((run) => runEvent('COMPLETE', run, 1, { job: `other${run}` }));
  const start = runEvent('START', 9, 1, { outputs: [dataset('b', schema('id'))] });
  const narrowing = [start, ...between, runEvent('COMPLETE', 9, 2)];

  async function findings(events) {
    const catalog = await emptyCatalog(server);
    await catalog.emit(write(0, 'id', 'email'), reads(0, 'email'));
    const { stdout } = await catalog.import([
      'openlineage',
      fileWith('events.json', events),
      '--check',
      '--json',
    ]);
    const { findings, warnings } = JSON.parse(stdout);
    const reached = findings.map(({ impact }) => impact.map(({ urn }) => urn));
    return { reached, warnings: warnings?.length ?? 0 };
  }

  test.each([
    ['a START and its COMPLETE far apart', narrowing, [['etl/report', urnOf('c')]], 0],
    ['a reader that is mended in another batch', [...narrowing, reads(3, 'id')], [[]], 0],
    ['a column that comes back', [write(1, 'id'), ...between, write(2, 'id', 'email')], [], 0],
    ['more events of one job than a request holds', [1, 2, 3].map((at) => write(at, 'id', 'email')), [], 1],
  ])('%s', async (_, events, reached, warnings) => {
    expect(await findings(events)).toEqual({ reached, warnings });
  });
});
