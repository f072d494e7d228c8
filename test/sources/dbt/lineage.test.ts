import { describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { emptyCatalog, urnOf } from '../support.ts';
import {
  compiled,
  dbt,
  dbtCatalog,
  hoursAgo,
  manifest,
  model,
  parsed,
  resource,
  source,
} from './artifacts.ts';

const server = useServer();

/** people > staged > everyone (a star) > mails and ids. `staged` selects the given columns. */
const shop = (selected = 'id, email', more = {}) => [
  source('people'),
  compiled('staged', `select ${selected} from {raw.people} where active`, {
    columns: [{ name: 'email', description: 'Personal' }],
    ...more,
  }),
  compiled('everyone', 'select * from {staged}', more),
  compiled('mails', 'with e as (select * from {everyone}) select lower(email) as mail from e', more),
  compiled('ids', 'select id from {everyone}', more),
];
const person = { id: 'integer', email: 'text' };
const built = dbtCatalog(
  {
    'raw.people': { ...person, active: 'boolean', note: 'text' },
    staged: person,
    everyone: person,
    mails: { mail: 'text' },
    ids: { id: 'integer' },
  },
  hoursAgo(1),
);

async function imported(...args) {
  const catalog = await emptyCatalog(server);
  const result = await catalog.import(dbt(...(args as [any])));
  expect(result.status).toBe(0);
  return { ...catalog, result };
}

describe('mappings', () => {
  test.each([
    ['with', built],
    ['without', undefined],
  ])('come from compiled SQL, %s a catalog', async (_, inspection) => {
    const catalog = await imported(shop(), inspection);
    expect(catalog.result.lines.at(-1)).toBe('Mapped the columns of 4 of 4 models.');
    expect(await catalog.mappings(urnOf('staged'))).toEqual([
      'people.active > (rows)',
      'people.email > email',
      'people.id > id',
    ]);
    expect(await catalog.reached(urnOf('people'), 'email')).toEqual(['everyone', 'mails', 'staged']);
    expect(await catalog.reached(urnOf('people'), 'active')).toHaveLength(4);
    expect(await catalog.columns(urnOf('everyone'))).toEqual(['id', 'email']);
  });

  test('pass through ephemeral models, and an incremental model may name itself', async () => {
    const sql = `with __dbt__cte__step as (select id as key, at from shop.public.a)
      select key, at from __dbt__cte__step where at > (select max(at) from shop.public.b)`;
    const catalog = await imported(
      [
        source('a'),
        compiled('step', 'select id as key, at from {raw.a}', { config: { materialized: 'ephemeral' } }),
        compiled('b', sql, {
          reads: ['model.shop.step'],
          config: { materialized: 'incremental', unique_key: 'key' },
        }),
      ],
      { 'raw.a': { id: 'int', at: 'date' }, b: { key: 'int', at: 'date' } },
    );
    expect(await catalog.mappings(urnOf('b'))).toEqual([
      'a.at > (rows)',
      'a.at > at',
      'a.id > (rows)',
      'a.id > key',
    ]);
  });

  test('know the columns that dbt adds to a snapshot', async () => {
    const snapshot = resource('snapshot.shop.past', {
      compiled_code: 'select * from shop.public.a',
      reads: ['model.shop.a'],
      config: { snapshot_meta_column_names: { dbt_valid_to: 'until' } },
    });
    const now = compiled('now', 'select * from shop.public.past', { reads: [snapshot.unique_id] });
    const catalog = await imported([compiled('a', 'select 1 as id'), snapshot, now]);
    expect(await catalog.mappings(urnOf('past'))).toEqual(['a.id > id']);
    expect(await catalog.mappings(urnOf('now'))).toContain('past.until > until');
  });

  test('link a table that the SQL names without ref(), and tell count(*) from a use of any column', async () => {
    const sql = 'select count(*) as n from {raw.a}, crm.leads as l, information_schema.tables where l.hot';
    const catalog = await imported([source('a'), compiled('b', sql)]);
    expect(await catalog.mappings(urnOf('b'))).toEqual(['a.(rows) > (rows)', 'leads.hot > (rows)']);
  });

  test('from a parent that only Jinja queries are the columns that the file or its macros mention', async () => {
    const raw_code =
      "{% set first = run_query('select min(day) from ' ~ source('raw', 'a')) %} {{ days(first) }}";
    const depends_on = { nodes: ['source.shop.raw.a'], macros: ['macro.shop.days'] };
    const resources = [source('a'), compiled('b', "select date '2026-01-01' as d", { raw_code, depends_on })];
    const macros = { 'macro.shop.days': { macro_sql: 'where not closed' } };
    const catalog = await imported(
      { ...manifest(resources), macros },
      { 'raw.a': { id: 'int', day: 'date', closed: 'bool' } },
    );
    expect(await catalog.mappings(urnOf('b'))).toEqual(['a.closed > (rows)', 'a.day > (rows)']);
  });

  test.each([
    ['is broken', compiled('b', 'select id from {raw.a} where (')],
    ['is too deep', compiled('b', `select ${'('.repeat(5000)}id${')'.repeat(5000)} from {raw.a}`)],
    ['is Python', compiled('b', 'def model(): {raw.a}', { language: 'python' })],
    ['has a star over unknown columns', compiled('b', 'select * from {raw.a}')],
  ])('are left out, with a warning, if the code %s', async (_, unreadable) => {
    const catalog = await imported([source('a', { columns: [{ name: 'id' }] }), unreadable]);
    expect(catalog.result.stderr).toMatch(/model.shop.b: its columns are not all mapped: \S/);
    expect(catalog.result.lines.at(-1)).toBe('Mapped the columns of 0 of 1 model.');
    expect(await catalog.reached(urnOf('a'), 'other')).toEqual(['b']);
  });

  test('expand a star over a table that only another source has inspected', async () => {
    const catalog = await emptyCatalog(server);
    const data = { columns: [{ name: 'id', data_type: 'integer' }] };
    const asset = { urn: urnOf('a'), type: 'table', service: 'postgres', name: 'a', data };
    await catalog.ok('PATCH', '/assets', { asset, origin: 'crawler', evidence: 'inspected' });
    await catalog.import(dbt([source('a'), compiled('b', 'select * from {raw.a}')]));
    expect(await catalog.mappings(urnOf('b'))).toEqual(['a.id > id']);
  });

  test('outlive `dbt parse` unless the code has changed, and no kind of import makes a version', async () => {
    const catalog = await imported(shop(), built);
    const before = await catalog.mappings(urnOf('staged'));
    for (const args of [dbt(shop().map(parsed)), dbt(shop().map(parsed)), dbt(shop()), dbt(shop(), built)]) {
      expect((await catalog.import(args)).lines[0]).toBe('0 created, 0 updated, 5 unchanged, 0 failed');
      expect(await catalog.mappings(urnOf('staged'))).toEqual(before);
    }
    const { stderr } = await catalog.import(dbt(shop('id, note as email').map(parsed)));
    expect(stderr).toContain('no compiled SQL for 1 new or changed model, such as model.shop.staged');
    expect(await catalog.mappings(urnOf('staged'))).toEqual(['people']);
    expect(await catalog.mappings(urnOf('ids'))).toEqual(['everyone.id > id']);
  });
});

describe('--check', () => {
  const LOST_EMAIL = ['everyone: column_removed email > mails', 'staged: column_removed email >'];

  test.each([
    ['a stale catalog', shop(), built, built, {}],
    ['no catalog', shop(), built, undefined, {}],
    ['no catalog ever', shop(), undefined, undefined, {}],
    ['no earlier SQL', shop().map(parsed), built, undefined, {}],
    ["a pull request's own schema", shop(), built, undefined, { schema: 'pr_7' }],
  ])('follows a column that the SQL lost through a star, with %s', async (_, first, then, now, target) => {
    const catalog = await imported(first, then);
    expect(await catalog.check(dbt(shop('id, email', target), now))).toMatchObject({ status: 0, created: 0 });
    expect(await catalog.check(dbt(shop('id', target), now))).toMatchObject({
      status: 1,
      findings: LOST_EMAIL,
    });
  });

  test.each([
    ['is not compiled', parsed(shop('id')[1])],
    ['cannot be read', compiled('staged', 'select id from {raw.people} where (')],
  ])('does not pass a changed model that %s, since it may have lost a column', async (_, staged) => {
    const catalog = await imported(shop(), built);
    expect(await catalog.check(dbt(shop().with(1, staged), built, '--fail-on', 'impact'))).toMatchObject({
      status: 1,
      failures: [{ place: 'model.shop.staged', error: expect.stringContaining('could not be checked') }],
    });
    expect(await catalog.check(dbt(shop().map(parsed), built))).toMatchObject({ status: 0 });
  });

  test('only warns of an edit to a model that could not be read at the last import either', async () => {
    const unreadable = (column) =>
      shop().with(4, compiled('ids', `select ${column} from {everyone} where (`));
    const catalog = await imported(shop(), built);
    expect((await catalog.import(dbt(unreadable('id'), built))).status).toBe(0);
    expect(await catalog.check(dbt(unreadable('email'), built))).toMatchObject({
      status: 0,
      warnings: [{ place: 'model.shop.ids' }],
    });
  });

  test('lists an incremental model whose filter is not in its compiled SQL', async () => {
    const raw_code = `select id from {{ ref('staged') }}
      {%- if is_incremental() %} {% if var('late') %} -- late {% endif %} where changed_at > now() {% endif %}
      {# email is left out #}`;
    const project = (selected, more = {}) => [
      ...shop(selected, more).slice(0, 2),
      compiled('recent', 'select id from {staged}', {
        raw_code,
        config: { materialized: 'incremental' },
        ...more,
      }),
    ];
    const catalog = await imported(project('id, email, changed_at'));
    expect(await catalog.mappings(urnOf('recent'))).toEqual(['staged.changed_at > (rows)', 'staged.id > id']);
    const { findings } = await catalog.check(dbt(project('id, email', { schema: 'pr_7' })));
    expect(findings).toEqual(['staged: column_removed changed_at > recent']);
  });

  test('reports a lost column whose description is pinned', async () => {
    const catalog = await imported(shop(), built);
    const data = { columns: [{ name: 'email', description: 'Mine' }] };
    const asset = { urn: urnOf('everyone'), type: 'table', service: 'postgres', data };
    await catalog.ok('PATCH', '/assets', { asset, pin: true, partial_columns: true });
    expect((await catalog.check(dbt(shop('id'), built))).findings).toEqual(LOST_EMAIL);
  });

  test('lists no reader that the same change mends', async () => {
    const catalog = await imported(shop(), built);
    const mended = shop('id, email as mail').with(3, compiled('mails', 'select mail from {everyone}'));
    expect(await catalog.check(dbt(mended, built, '--fail-on', 'impact'))).toMatchObject({
      status: 0,
      findings: ['everyone: column_removed email >', 'staged: column_removed email >'],
    });
  });

  test('reaches the readers that were not compiled', async () => {
    const catalog = await imported(shop(), built);
    const some = shop('id').map((one) => (one.name === 'staged' ? one : parsed(one)));
    expect((await catalog.check(dbt(some))).findings).toEqual([
      'staged: column_removed email > everyone, mails',
    ]);
  });

  test('lists the readers of a model that is deleted, and a new model is no finding', async () => {
    const catalog = await imported([model('a'), model('b')]);
    const board = { urn: 'board', type: 'dashboard', service: 'bi', name: 'board' };
    await catalog.ok('PATCH', '/assets', { asset: board, upstreams: [{ urn: urnOf('a') }] });
    const { findings } = await catalog.check(dbt(['b', 'c'].map((name) => model(name, { schema: 'pr_7' }))));
    expect(findings).toEqual(['a: asset_deleted > board']);
  });

  test("in a pull request's schema, a table's name counts before its model's id", async () => {
    const catalog = await imported([model('a'), model('b'), model('c')]);
    const aliases = { a: 'a', b: 'b_old', b2: 'b', c: 'd' };
    const models = Object.entries(aliases).map(([name, alias]) => model(name, { alias, schema: 'pr_7' }));
    expect(await catalog.check(dbt(models))).toMatchObject({
      created: 1,
      findings: [expect.stringMatching(/^[cd]: asset_renamed/)],
    });
  });

  test('passes a table that holds more than its SQL produces', async () => {
    const wider = structuredClone(built);
    for (const name of ['staged', 'everyone'])
      wider.nodes[`model.shop.${name}`].columns.old = { name: 'old', type: 'text', index: 9 };
    const catalog = await imported(shop(), wider);
    for (const inspection of [wider, undefined])
      expect(await catalog.check(dbt(shop(), inspection))).toMatchObject({ status: 0, updated: 0 });
  });
});

test('without a catalog, an import removes what the SQL lost, though the YAML still has it', async () => {
  const catalog = await imported(shop());
  for (const _ of 'ab') await catalog.import(dbt(shop('id')));
  expect(await catalog.asset(urnOf('staged'))).toMatchObject({
    version: '0.2',
    data: { columns: [{ name: 'id' }] },
  });
  expect(await catalog.columns(urnOf('everyone'))).toEqual(['id']);
  expect(await catalog.check(dbt(shop('id')))).toMatchObject({ status: 0 });
});
