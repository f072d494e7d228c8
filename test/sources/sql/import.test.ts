import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { example } from '../../cli/support.ts';
import { assetPath, ref } from '../../support/assets.ts';
import { useFiles } from '../../support/folders.ts';
import { check } from '../../support/property.ts';
import { useServer } from '../../support/server.ts';
import { createWarehouse } from '../postgres/warehouse.ts';
import { emptyCatalog, NAMESPACE, urnOf } from '../support.ts';

const server = useServer();
const save = useFiles();
const FLAGS = ['--dialect', 'postgres', '--namespace', NAMESPACE, '--database', 'shop'];
const short = (urn) => urn.split('.').at(-1);

async function catalogWith(...files) {
  const catalog = await emptyCatalog(server);
  const run = async (text, ...flags) => {
    const { status, stdout, stderr } = await catalog.import([
      'sql',
      save('m.sql', text),
      ...FLAGS,
      '--json',
      ...flags,
    ]);
    return { status, stderr, ...JSON.parse(stdout || '{}') };
  };
  /** Each finding as `asset: kinds > what it reaches`. */
  const breaks = async (text) =>
    (await run(text, '--check')).findings.map(
      ({ asset, breaking, impact }) =>
        `${short(asset.urn)}: ${breaking.map(({ kind }) => kind)} > ${impact.map(({ urn }) => short(urn)).sort()}`,
    );
  if (files.length > 0) await catalog.import(['sql', ...files, ...FLAGS]);
  return { ...catalog, run, breaks };
}

/** The example's customers and its two views, and a dashboard on one of them. */
async function shop() {
  const catalog = await catalogWith(example('shop.sql'));
  await catalog.ok('PATCH', '/assets', {
    asset: {
      ...ref('campaigns', { type: 'dashboard' }),
      name: 'Campaigns',
      owners: [{ email: 'growth@example.com' }],
    },
    upstreams: [ref(urnOf('mailing_list'), { columns: [{ from: 'address' }] })],
  });
  return catalog;
}

describe('a check of a migration', () => {
  it('names the views, dashboards and owners that it would break, and writes nothing', async () => {
    const { run, versions } = await shop();
    const before = await versions();
    expect(await run('alter table customers drop column email', '--check')).toMatchObject({
      status: 1,
      owners: ['growth@example.com'],
      findings: [
        {
          place: expect.stringMatching(/m\.sql:1$/),
          impact: [{ urn: urnOf('mailing_list') }, { urn: 'campaigns' }],
        },
      ],
    });
    expect(await versions()).toEqual(before);
  });

  it('judges the net effect', async () => {
    const { breaks } = await shop();
    for (const [text, ...expected] of [
      ['alter table customers add phone text, alter id type bigint'],
      ['alter table customers drop email; alter table customers add email text not null'],
      [
        'alter table customers alter country type int',
        'customers: type_changed > campaigns,customers_per_country,mailing_list',
      ],
      ['alter table customers rename email to address', 'customers: column_renamed > '],
      ['alter view mailing_list rename to list', 'list: asset_renamed > campaigns'],
      [
        'alter table customers drop email cascade',
        'customers: column_removed > campaigns,mailing_list',
        'mailing_list: asset_deleted > campaigns',
      ],
      [
        `drop view mailing_list; alter table customers drop email;
        create view mailing_list as select id, '' as address from customers`,
        'customers: column_removed > ',
      ],
      [
        'create table emails as select id, email from customers; drop view mailing_list; alter table customers drop email',
        'customers: column_removed > ',
        'mailing_list: asset_deleted > campaigns',
      ],
    ])
      expect(await breaks(text), text).toEqual(expected);
    expect(await breaks('drop schema public cascade')).toHaveLength(3);
  });

  it('reports a column that only readers know, where the catalog has some of the columns', async () => {
    const { ok, breaks } = await catalogWith();
    const source = { ...ref(urnOf('t')), name: 't', data: { columns: [{ name: 'id' }] } };
    await ok('PATCH', '/assets', { asset: source, origin: 'dbt:shop', partial_columns: true });
    const upstreams = [ref(urnOf('t'), { columns: [{ from: 'undocumented' }] })];
    await ok('PATCH', '/assets', { asset: { ...ref('model'), name: 'model' }, upstreams });
    expect(await breaks('alter table t drop undocumented')).toEqual(['t: column_removed > model']);
    expect(await breaks('alter table t alter undocumented type int')).toEqual(['t: type_changed > model']);
  });

  it('lists the readers of a table that only they have told of, and warns of one that nothing has', async () => {
    const { ok, breaks, run } = await catalogWith();
    await ok('PATCH', '/assets', { asset: { ...ref('model'), name: 'model' }, upstreams: [ref(urnOf('t'))] });
    expect(await breaks('alter table t drop a')).toEqual(['t: column_removed > model']);
    expect(await breaks('drop table t')).toEqual(['t: asset_deleted > model']);
    const { findings, warnings } = await run('drop table u', '--check');
    expect([findings, warnings]).toEqual([
      [],
      [expect.objectContaining({ warning: expect.stringContaining('not in the catalog') })],
    ]);
  });

  it('does not pass a breaking statement in a database that the catalog does not know', async () => {
    const { run } = await shop();
    for (const slip of [
      ['--database', 'shoop'],
      ['--namespace', 'postgres://other:5432'],
    ]) {
      for (const text of [
        'alter table customers drop email',
        'drop table customers',
        'alter table customers rename to c',
      ]) {
        const { status, failures } = await run(text, '--check', ...slip);
        expect([status, failures[0]?.error], text).toEqual([1, expect.stringContaining('has no table in')]);
      }
      const fresh = 'drop table if exists t; create table t (a int); alter table u add b int';
      expect((await run(fresh, '--check', ...slip)).status).toBe(0);
      expect((await run('drop table customers', ...slip)).status).toBe(0);
    }
    expect((await run('alter table other.unknown drop a', '--check')).status).toBe(0);
  });

  it('does not pass a breaking statement that it could not read, while an import only warns of it', async () => {
    const { run } = await shop();
    for (const text of [
      'alter table customers dorp email',
      'create or replace view mailing_list as select )(',
    ]) {
      expect(await run(text, '--check', '--fail-on', 'impact')).toMatchObject({ status: 1, failed: 1 });
      expect(await run(text)).toMatchObject({
        status: 0,
        warnings: [{ warning: expect.stringContaining('could not be read') }],
      });
    }
    expect(await run('create table (', '--check')).toMatchObject({ status: 0, unreadable: 1 });
  });
});

it('keeps an asset and its descriptions through renames and a rebuild, and changes nothing the second time', async () => {
  const { run, ok, asset, versions, urns } = await catalogWith(
    save('t.sql', 'create table t (a int, b text)'),
  );
  const { id } = await ok('PATCH', '/assets', {
    asset: { ...ref(urnOf('t')), data: { columns: [{ name: 'a' }, { name: 'b', description: 'Kept' }] } },
  });
  for (const text of [
    'alter table t rename b to c; alter table t rename to u',
    'create table u_new (like u, d date); insert into u_new select * from u; drop table u; alter table u_new rename to u',
    'alter table u rename a to old_a; alter table u add a bigint; alter table u add e int',
  ]) {
    expect(await run(text)).toMatchObject({ created: 0, updated: 1, failed: 0 });
    const before = await versions();
    await run(text);
    expect(await versions(), text).toEqual(before);
  }
  expect(await urns()).toEqual([urnOf('u')]);
  expect(await run('drop table if exists t; create table t (x int)')).toMatchObject({
    created: 1,
    updated: 0,
    deleted: 0,
  });
  expect(await asset(urnOf('u'))).toMatchObject({
    id,
    data: {
      columns: [
        { name: 'old_a' },
        { name: 'c', description: 'Kept' },
        { name: 'd' },
        { name: 'a' },
        { name: 'e' },
      ],
    },
  });
});

it('sees no change of type when an enum is replaced by one of the same name', async () => {
  const { breaks } = await catalogWith(save('t.sql', 'create table t (a public."Mood", b app.size)'));
  const migration = `alter table t alter a type "Mood_new" using a::text::"Mood_new", alter b type size;
    alter type "Mood" rename to "Mood_old"; alter type "Mood_new" rename to "Mood"; drop type "Mood_old"`;
  expect(await breaks(migration)).toEqual([]);
});

it('passes lineage through temporary tables, and adds to what earlier imports said', async () => {
  const { run, read, urns } = await catalogWith(
    save('t.sql', 'create table a (x int); create table b (y int); create table t (z int)'),
  );
  await run('create temp table w as select x as v from a; insert into t select v from w');
  await run('insert into t select y from b');
  expect(await urns()).toEqual(['a', 'b', 't'].map(urnOf));
  expect(await read(`${assetPath(urnOf('a'))}/impact?column=x`)).toMatchObject([
    { urn: urnOf('t'), columns: ['z'] },
  ]);
  expect(await read(`${assetPath(urnOf('b'))}/impact?column=y`)).toMatchObject([
    { urn: urnOf('t'), columns: ['z'] },
  ]);
});

it('follows the search path, takes a partition for its table, and asks for a database that it needs', async () => {
  const catalog = await catalogWith();
  await catalog.run(`create table t (a int); create table t_1 partition of t default; drop table t_1;
    set search_path = sales, public; create table u (a int); alter table t add b int`);
  expect(await catalog.urns()).toEqual([urnOf('t'), `${NAMESPACE}/shop.sales.u`]);
  expect(await catalog.columns(urnOf('t'))).toEqual(['a', 'b']);
  const { status, stderr } = await catalog.import([
    'sql',
    save('m.sql', '\ndrop table t'),
    ...FLAGS.slice(0, 4),
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/m\.sql:2: t names no database; add --database/),
  ]);
});

it('leaves the catalog as PostgreSQL is left by the same migration, so that an inspection finds no news', async () => {
  const [table, column] = [fc.constantFrom('t', 'u', 'v'), fc.constantFrom('a', 'b', 'c', '"D d"')];
  const type = fc.constantFrom(
    'int',
    'bigint not null',
    'varchar(20)',
    'numeric(9,2)',
    'timestamptz',
    'serial',
  );
  const statement = fc
    .tuple(table, table, column, column, type)
    .chain(([t, other, c, d, type]) =>
      fc.constantFrom(
        `create table if not exists ${t} (${c} ${type}, z text primary key)`,
        `create view ${t} as select ${c} as ${d} from ${other}`,
        `alter table ${t} add column ${c} ${type}`,
        `alter table ${t} drop column ${c} cascade`,
        `alter table ${t} alter ${c} type text`,
        `alter table ${t} alter ${c} drop not null`,
        `alter table ${t} rename ${c} to ${d}`,
        `alter table ${t} rename to ${other}`,
        `drop table ${t} cascade`,
      ),
    );
  const warehouse = await createWarehouse('select 1');
  const catalog = await catalogWith();
  const flags = [...FLAGS.slice(0, 5), warehouse.name];
  const structure = async () =>
    (await catalog.read('/assets?sort=name')).map(({ urn, data }) => [
      urn,
      ...data.columns.map(({ name }) => name),
    ]);
  await check(
    fc.asyncProperty(
      fc.noShrink(fc.array(statement, { minLength: 12, maxLength: 12 })),
      async (statements) => {
        const accepted = [];
        for (const text of statements)
          await warehouse.alter(text).then(
            () => accepted.push(`${text};`),
            () => {},
          );
        await catalog.import(['sql', save('m.sql', accepted.join('\n')), ...flags]);
        const declared = await structure();
        const { stdout } = await catalog.import([...warehouse.args, '--prune', '--check', '--json']);
        expect(JSON.parse(stdout), accepted.join('\n')).toMatchObject({ created: 0, findings: [] });
        await catalog.import([...warehouse.args, '--prune']);
        expect(await structure(), accepted.join('\n')).toEqual(declared);
      },
    ),
    12,
  );
});
