import { expect, it } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { emptyCatalog, jsonLines } from '../cli/support.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { useFiles } from '../support/folders.ts';
import { useServer } from '../support/server.ts';

// Limits so low that no two records of these tests travel together with the fillers between them.
const server = useServer(withConfig({ limits: { batch_items: 4 } }));
const save = useFiles();

const FILLERS = Array.from({ length: 9 }, (_, index) => ({ asset: table(`filler ${index}`) }));
const reading = (name, source, ...names) => ({
  asset: table(name),
  upstreams: [ref(source, { columns: names.map((from) => ({ from, to: from })) })],
});

/** users → orders → report, and users → mail. All of them read both columns. */
async function shop() {
  const catalog = await emptyCatalog(server);
  const items = [
    { asset: table('users', withColumns('id', 'email')) },
    reading('orders', 'users', 'id', 'email'),
    reading('report', 'orders', 'id', 'email'),
    reading('mail', 'users', 'id', 'email'),
  ];
  await catalog.ok('POST', '/assets/batch', { items });
  /** For each asset that breaks, what it reaches. */
  const check = async (...records) => {
    const file = save('change.jsonl', jsonLines(records.flatMap((record) => [record, ...FILLERS])));
    const { findings, failures } = JSON.parse((await catalog.cairn('check', file, '--json')).stdout);
    expect(failures).toEqual([]);
    return Object.fromEntries(
      findings.map(({ asset, impact }) => [asset.urn, impact.map(({ urn }) => urn).sort()]),
    );
  };
  return { ...catalog, check };
}

const DROP = { asset: table('users', withColumns('id')) };

it('does not list a reader that the input fixes, nor what lies only beyond it, in whatever order', async () => {
  const { check } = await shop();
  const [fixed, unfixed] = [reading('orders', 'users', 'id'), reading('mail', 'users', 'email')];
  expect(await check(DROP)).toEqual({ users: ['mail', 'orders', 'report'] });
  expect(await check(DROP, fixed, unfixed)).toEqual({ users: ['mail'] });
  expect(await check(unfixed, fixed, DROP)).toEqual({ users: ['mail'] });
});

it('lists new readers of what it drops, also by a URN alone', async () => {
  const { check } = await shop();
  const newer = { asset: table('newer'), upstreams: [{ urn: 'new' }] };
  expect((await check(DROP, newer, reading('new', 'users', 'email'))).users).toEqual([
    'mail',
    'new',
    'newer',
    'orders',
    'report',
  ]);
});

it('passes a column that a later record brings back', async () => {
  const { check } = await shop();
  expect(await check(DROP, { asset: table('users', withColumns('id', 'email')) })).toEqual({});
});

it('reports what lies beyond a deleted reader under that reader', async () => {
  const { check } = await shop();
  const gone = { asset: ref('orders'), origin: 'files', dropped: true };
  expect(await check(DROP, gone)).toEqual({ users: ['mail'], orders: ['report'] });
});

it('on a rename, lists the readers that still use the old name, but no view of PostgreSQL', async () => {
  const { check, ok } = await shop();
  await ok('PATCH', '/assets', { ...reading('view', 'users', 'email'), origin: 'postgres' });
  const column = {
    asset: table('users', withColumns('id', 'address')),
    renamed_columns: [{ from: 'email', to: 'address' }],
  };
  expect(await check(column, reading('orders', 'users', 'address'))).toEqual({ users: ['mail'] });
  const asset = { asset: table('people'), renamed_from: ref('users') };
  expect(await check(asset, reading('orders', 'people', 'id'))).toEqual({ people: ['mail'] });
  expect(await check(asset, reading('mail', 'users', 'id'))).toEqual({
    people: ['mail', 'orders', 'report'],
  });
});

it("does not list a fixed model for its old view's sake, nor for the job that last built it", async () => {
  const { check, ok } = await shop();
  const model = (...columns) => ({
    ...reading('model', 'users', ...columns),
    origin: 'dbt:shop',
    match_names: true,
  });
  const job = {
    asset: table('job', { type: 'job' }),
    upstreams: [ref('users', { columns: [{ from: 'email', to: 'model#email' }] })],
    downstreams: [ref('model', { columns: [{ from: 'model#email', to: 'email' }] })],
  };
  const view = { ...reading('model', 'users', 'email'), origin: 'postgres' };
  await ok('POST', '/assets/batch', { items: [model('id', 'email'), view, job] });
  expect((await check(DROP, model('id', 'email'))).users).toEqual([
    'job',
    'mail',
    'model',
    'orders',
    'report',
  ]);
  expect((await check(DROP, model('id'))).users).toEqual(['mail', 'orders', 'report']);
});
