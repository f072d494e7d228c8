import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/sql/dialects.ts';
import { readScript } from '../../src/sql/script/read-script.ts';
import { resolveScript } from '../../src/sql/script/resolve-script.ts';
import { check } from '../support/property.ts';

const showColumn = ({ name, type, nullable }) =>
  [name, type, nullable === undefined ? '' : nullable ? '?' : '!'].filter(Boolean).join(' ');

function showAlteration({ kind, column, to, schema, other }) {
  const subject = column?.name ? showColumn(column) : column;
  return [kind, subject, [to ?? schema ?? other ?? []].flat().join('.')].filter(Boolean).join(' ');
}

/** Each statement that is not passed over, in a few words. */
function read(dialect, text) {
  return readScript(text, dialect).flatMap((statement) => {
    const { kind, table, tables, columns, alterations, query, mayBreak } = statement as any;
    if (kind === 'create')
      return `create ${table.join('.')} (${columns.map(showColumn).join(', ')})${query ? ` ${query}` : ''}`;
    if (kind === 'alter') return `${table.join('.')}: ${alterations.map(showAlteration).join(', ')}`;
    if (kind === 'drop') return `drop ${tables.map((name) => name.join('.')).join(', ')}`;
    if (kind === 'unreadable') return mayBreak ? 'unreadable and breaking' : 'unreadable';
    return kind === 'other' ? [] : kind;
  });
}

describe('where statements end', () => {
  test.each([
    ['postgres', "select ';drop table a'; /* /* ; */ drop table b; */ -- ; drop table c\n drop table t"],
    ['postgres', 'create function f() returns void as $x$ drop table a; $$ $x$ language sql; drop table t'],
    [
      'postgres',
      'create function f() returns int begin atomic select case when true then 1 end; select 2; end; drop table t',
    ],
    ['postgres', "\\set x 'y\ncopy a from stdin;\nit's; drop table b;\n\\.\ndrop table t"],
    ['postgres', '-- +goose Up\ndrop table t;\n-- +goose Down\ndrop table a;'],
    ['postgres', '-- migrate:down\ndrop table a;\n-- migrate:up\ndrop table t;'],
    ['postgres', 'do $$ begin if exists (select 1 from x) then drop table t; end if; end $$'],
    ['mysql', 'delimiter $$\ncreate procedure p() begin drop table a; end$$\ndelimiter ;\ndrop table t;'],
    ['mysql', 'create procedure p() begin if x then drop table t; end if; end; call p(); # drop table a'],
    ['mysql', "set @s = (select if(x, 'drop table t', 'select 1')); prepare p from @s; execute p"],
    ['mysql', '/*!50001 drop view t*/;'],
    ['sqlserver', 'create procedure p as drop table a; drop table b\nGO\ndrop table [t]\ngo 2'],
    ['sqlserver', "set nocount on if object_id('t') is not null begin print 'x' drop table t end"],
    ['sqlserver', "exec sp_executesql N'drop table t'"],
    [
      'oracle',
      "prompt it's on\ncreate procedure p as x int; begin null; end;\n/\nbegin execute immediate 'drop table \"t\"'; end;\n/",
    ],
  ])('%s: %s', (dialect, text) => expect(read(dialect, text)).toEqual(['drop t']));

  test('each statement knows its line', () => {
    const text = "-- one\nselect '\n';\n\n drop table a; drop table b";
    expect(readScript(text, 'postgres').map(({ line }) => line)).toEqual([2, 5, 5]);
  });
});

test.each([
  [
    'postgres',
    'create unlogged table S."T" (Id serial, "B c" numeric(9, 2) default null, k text[], primary key (k), check (k is not null))',
    'create s.T (id integer !, B c numeric(9, 2) ?, k text[] !)',
  ],
  [
    'postgres',
    'create table t (key int not null, at timestamp with time zone references u on delete set null)',
    'create t (key int !, at timestamp with time zone ?)',
  ],
  [
    'postgres',
    'create materialized view v (a) with (fillfactor = 9) as select 1 with no data',
    'create v (a) select 1',
  ],
  ['postgres', 'select a into t from u', 'create t () select a\nfrom u'],
  [
    'postgres',
    'alter table only t add if not exists a int, drop b cascade, alter c type text using c::text, alter d set not null, owner to x',
    't: add a int ?, drop b, change c text, change d !',
  ],
  [
    'postgres',
    'alter table t alter column type type bigint, alter a set default 1, drop constraint c',
    't: change type bigint',
  ],
  ['postgres', 'alter materialized view v rename a to b', 'v: rename column a b'],
  ['postgres', 'alter table t set schema s', 't: move s'],
  [
    'mysql',
    'create table `t` (a int(11) unsigned not null, key k (a)) engine=InnoDB',
    'create t (a int(11) unsigned !)',
  ],
  [
    'mysql',
    'create algorithm=merge definer=`a`@`b` sql security invoker view v as select 1',
    'create v () select 1',
  ],
  [
    'mysql',
    'alter table t change a b text not null after c, modify d int, drop key k, rename index i to j',
    't: rename column a b, change b text !, change d int ?',
  ],
  [
    'mysql',
    "alter table t change a comment text, modify b set('x'), drop partition p, q",
    "t: rename column a comment, change comment text ?, change b set('x') ?",
  ],
  ['snowflake', 'alter table t set a = 1, b = 2; alter table t unset a, b; drop view v', 'drop V'],
  ['mysql', 'rename table a to s.b', 'a: rename s.b'],
  ['sqlserver', 'alter table t drop constraint c, d, column a, b', 't: drop a, drop b'],
  [
    'sqlserver',
    'alter table t drop fk alter table t alter column a [nvarchar](max) not null',
    't: change a nvarchar(max) !',
  ],
  [
    'sqlserver',
    "exec sp_rename @objname = N'dbo.[t].a', @newname = 'b', @objtype = 'COLUMN'",
    'dbo.t: rename column a b',
  ],
  [
    'oracle',
    'alter table t add (a number(3)) drop (b, c) modify (d not null)',
    'T: add A number(3) ?, drop B, drop C, change D !',
  ],
  ['snowflake', 'alter table t drop column a, b', 'T: drop A, drop B'],
  [
    'sqlserver',
    'create view v as with c as (select 1 a) select a from c',
    'create v () with c as (select 1 a) select a from c',
  ],
  ['postgres', 'Dear team, here is the migration', 'unreadable'],
  ['snowflake', 'alter table t swap with u', 'T: swap U'],
  [
    'bigquery',
    'create table my-project.d.t (a struct<x int64, y array<string>> options (x = 1)) partition by date(a)',
    'create my-project.d.t (a struct<x int64, y array<string>> ?)',
  ],
  ['bigquery', 'alter table `p.d.t` alter column a set data type numeric', 'p.d.t: change a numeric'],
  [
    'databricks',
    'create table t (a int) using delta partitioned by (day date)',
    'create t (a int ?, day date ?)',
  ],
  [
    'clickhouse',
    'alter table t on cluster c modify column a Nullable(String), drop index i settings x = 1, y = 2',
    't: change a Nullable(String)',
  ],
])('%s: %s', (dialect, text, expected) => expect(read(dialect, text)).toEqual([expected]));

test.each([
  'alter table t dorp column a',
  'alter tabel t drop column a',
  'altr table t drop column a',
  'alter table t drop column',
  'alter table t drop column a b',
  'alter table {{ schema }}.t drop column a',
  'create index i on t (a)\nalter table t drop column a',
  "select 'never closed; drop table t;",
  'select 1; /* never closed\n drop table t;',
  'create function f() returns int begin atomic select 1; drop table t;',
  "do $$ begin execute format('alter table %I drop column a', name); end $$",
  'drop type mood cascade',
])('%j may break, and says that it could not be read', (text) => {
  expect(read('postgres', text)).toEqual(['unreadable and breaking']);
});

test('what a condition guards may find its table missing, and what follows the block may not', () => {
  const text = 'if x = 1 begin print 1 drop table a end drop table b if x = 2 drop table c drop table d';
  const drops = readScript(text, 'sqlserver').filter((statement) => statement.kind === 'drop');
  expect(drops.map(({ ifExists }) => ifExists)).toEqual([true, false, true, false]);
});

test('no text makes the reader throw', () => {
  const words =
    `alter table drop column create view as select insert into update set merge using when then ( ) , ; .
    ' " $$ /* begin end a go rename to with values exec if 1`.split(/\s+/);
  const texts = fc.array(fc.constantFrom(...words, '\n'), { maxLength: 14 }).map((list) => list.join(' '));
  check(
    fc.property(fc.constantFrom(...DIALECTS), texts, (dialect, text) =>
      Array.isArray(readScript(text, dialect)),
    ),
    3000,
  );
});

describe('what a script writes, and from where', () => {
  const TABLES = { s: ['id', 'a', 'b'], t: ['id', 'x'] };
  const findTable = ([name]) => TABLES[name] && { id: name, columns: TABLES[name], complete: true };
  const usesOfS = (dialect, text) => {
    const { writes } = resolveScript(text, { dialect, findTable });
    const { mappings } = writes.find(({ table }) => table === 't').reads.find(({ table }) => table === 's');
    return mappings?.map(({ from, to, rows }) => `${from}${to ? `>${to}` : rows ? ' rows' : ''}`).sort();
  };

  test.each([
    [
      'postgres',
      'insert into t select id, a from s where b on conflict do nothing',
      ['a>x', 'b rows', 'id>id'],
    ],
    ['postgres', 'with c as (select a from s) insert into t (x) select * from c', ['a>x']],
    ['postgres', 'update t set x = a from s where s.id = t.id', ['a>x', 'id rows']],
    ['postgres', 'update t set (id, x) = (select id, a from s)', ['a>x', 'id>id']],
    ['sqlserver', 'update u set u.x = s.a from t u join s on s.id = u.id', ['a>x', 'id rows']],
    ['mysql', 'update s join t on s.id = t.id set t.x = s.a', ['a>x', 'id rows']],
    [
      'postgres',
      'merge into t using s on t.id = s.id when matched and b then update set x = a when not matched then insert (id) values (id)',
      ['a>x', 'b rows', 'id rows', 'id>id'],
    ],
    [
      'postgres',
      'create temp table w as select a as c, b from s where id > 0; insert into t (x) select c from w; drop table w',
      ['a>x', 'b', 'id rows'],
    ],
    [
      'sqlserver',
      'declare @w table (c int) insert @w select a from s insert t (x) select c from @w',
      ['a>x'],
    ],
    ['sqlserver', 'select a into #w from s insert into t (x) select a from #w', ['a>x']],
    ['postgres', 'insert into t select id, a ?? )( from s', undefined],
  ])('%s: %s', (dialect, text, expected) => expect(usesOfS(dialect, text)).toEqual(expected));
});
