import { describe, expect, test } from 'vitest';
import { DIALECTS, parseSql, resolveInScope, resolveQuery } from '../../src/sql/index.ts';
import { answerOf, cases, findTable, resolve } from './answers.ts';

const ALL = DIALECTS.join(' ');

describe('values, rows and names', () => {
  cases(
    ALL,
    `select a, b + c as x from t ⇒ t.a>a t.b>x t.c>x
    select case when a > 0 then b else 0 end as x from t where c = 1 ⇒ t.a>x t.b>x t.c>ROWS
    select t.a, v.d from t join u v on t.id = v.id ⇒ t.a>a u.d>d t.id>ROWS u.id>ROWS
    select a, sum(b) as x from t group by a having max(c) > 1 ⇒ t.a>a t.a>ROWS t.b>x t.c>ROWS
    select distinct a from t ⇒ t.a>a t.a>ROWS
    select count(*) as n from t ⇒
    select a from t order by b ⇒ t.a>a t.b
    select rank() over (partition by a order by b) as r from t ⇒ t.a>r t.b>r
    with q as (select * from t) select a from q ⇒ t.a>a
    with q as (select a, b from t) select a from q ⇒ t.a>a t.b
    with q as (select a, b + 1 as z from t) select a from q where z > 1 ⇒ t.a>a t.b>ROWS
    with unused as (select d from u where e = 1) select a from t ⇒ t.a>a u.d u.e
    with t as (select d as a from u) select a from t ⇒ u.d>a
    with t as (select b as a from t) select a from t ⇒ t.b>a
    select a from t where id in (select id from u where d = b) ⇒ t.a>a t.id>ROWS u.id>ROWS u.d>ROWS t.b>ROWS
    select a from t where exists (select * from u where u.id = t.id) ⇒ t.a>a t.id>ROWS u.id>ROWS
    select (select max(d) from u where u.id = t.id) as m from t ⇒ u.d>m t.id>ROWS u.id>ROWS
    select a from (select a, (select max(d) from u where e = b) as m from t) q ⇒ t.a>a t.b u.d u.e
    select a from t union all select d from u ⇒ t.a>a u.d>a
    select a from t union select d from u ⇒ t.a>a u.d>a t.a>ROWS u.d>ROWS
    select a from t intersect select d from u ⇒ t.a>a u.d>a t.a>ROWS u.d>ROWS
    select a from t except select d from u ⇒ t.a>a t.a>ROWS u.d>ROWS
    select x.a, y.a as b from t x, t y ⇒ t.a>a t.a>b
    select s.t.a from s.t ⇒ t.a>a
    select u.* from t, u ⇒ u.id>id u.d>d u.e>e
    select cast(a as date) as x, extract(year from b) as y, current_date as z from t ⇒ t.a>x t.b>y`,
  );
  cases(
    'postgres',
    `select a from t order by b limit 1 ⇒ t.a>a t.b>ROWS
    select a as b from t order by b limit 1 ⇒ t.a>b t.a>ROWS
    select a from t order by b fetch first 1 rows only ⇒ t.a>a t.b>ROWS
    select a from t order by b limit all ⇒ t.a>a t.b>ROWS
    select a from t limit (select max(d) from u) ⇒ t.a>a u.d>ROWS
    select a from (select a from t order by b) q limit 1 ⇒ t.a>a t.b>ROWS
    select string_agg(a, ',') as x from (select a from t order by b) q ⇒ t.a>x t.b>ROWS
    select array(select d from u order by e) as x ⇒ u.d>x u.e>ROWS
    select a, b from t union all select d, e from u order by 2 limit 1 ⇒ t.a>a t.b>b u.d>a u.e>b t.b>ROWS u.e>ROWS
    select distinct on (a) b from t order by a, c ⇒ t.b>b t.a>ROWS t.c>ROWS
    select a + 1 as x, sum(b) as y from t group by 1 ⇒ t.a>x t.a>ROWS t.b>y
    select a + 1 as x, sum(b) as y from t group by x ⇒ t.a>x t.a>ROWS t.b>y
    select max(b) as a from t group by a ⇒ t.b>a t.a>ROWS
    select a as x from t group by grouping sets ((1), (b)), rollup (c) ⇒ t.a>x t.a>ROWS t.b>ROWS t.c>ROWS
    select sum(a) filter (where b > 0) as x, count(*) filter (where c > 0) as y from t ⇒ t.a>x t.b>x t.c>y
    select percentile_cont(0.5) within group (order by a) as x from t ⇒ t.a>x
    select sum(a) over (w order by c) as x from t window w as (partition by b), v as (order by id) ⇒ t.a>x t.b>x t.c>x t.id
    select x from t q (i, x) ⇒ t.a>x
    with q (x, y) as (select a, b from t) select y from q ⇒ t.b>y t.a
    select x from t, lateral (values (a), (b)) v (x) ⇒ t.a>x t.b>x
    select m from t, lateral (select max(d) as m from u where e = a) q ⇒ u.d>m u.e>ROWS t.a>ROWS
    select a from (select * from t union all select *, 1 from u) q ⇒ t.a>a u.d>a t.id t.b t.c u.id u.e
    select a from (select * from t union all select * from t) q ⇒ t.a>a
    select a + 1 from t ⇒ t.a>ROWS
    select a::text, lower(b), count(c) from t ⇒ t.a>a t.b>lower t.c>count
    select a[b:c] as x, coalesce(id -> 'k', '1') as y from t ⇒ t.a>x t.b>x t.c>x t.id>y
    select s.f(a) as x, f(b => c) as y from t ⇒ t.a>x t.c>y`,
  );
});

describe('joins', () => {
  cases(
    'postgres',
    `select id from t join u using (id) ⇒ t.id>id u.id>id t.id>ROWS u.id>ROWS
    select u.id from t left join u using (id) ⇒ u.id>id t.id>ROWS u.id>ROWS
    select a from t natural join u ⇒ t.a>a t.id>ROWS u.id>ROWS
    select j.d from (t join u using (id)) j ⇒ u.d>d t.id>ROWS u.id>ROWS
    select t.a from ((t join u on ((t.b = u.d))) left join dates on ((due = e))) ⇒ t.a>a t.b>ROWS u.d>ROWS u.e>ROWS dates.due>ROWS
    select a from t join u join dates on due = d on b = e ⇒ t.a>a t.b>ROWS u.d>ROWS u.e>ROWS dates.due>ROWS`,
  );
  cases('spark duckdb', 'select id from t semi join u on a = d ⇒ t.id>id t.a>ROWS u.d>ROWS');
  cases('snowflake', 'select a from t asof join u match_condition (b >= d) ⇒ t.a>a t.b>ROWS u.d>ROWS');

  test('the columns of USING come first and once, except in DuckDB', () => {
    const sql = 'select * from (select a, id from t) q join u using (id)';
    expect(namesOf(resolve(sql))).toEqual(['id', 'a', 'd', 'e']);
    expect(namesOf(resolve(sql, 'duckdb'))).toEqual(['a', 'id', 'd', 'e']);
  });
});

describe('recursive CTEs', () => {
  cases(
    'postgres',
    `with recursive r (x, y, z) as (select a, b, c from t union all select y, z, d from r join u on e = x) select x from r ⇒ t.a>x t.b>x t.c>x u.d>x t.a>ROWS t.b>ROWS t.c>ROWS u.d>ROWS u.e>ROWS
    with recursive first as (select * from second), second as (select a from t) select * from first ⇒ t.a>a`,
  );
  cases(
    'sqlserver oracle snowflake',
    'with r (x) as (select a from t union all select d from r join u on e = 1) select x from r ⇒ t.a>x u.d>x u.e>ROWS',
  );
  cases(
    'snowflake oracle',
    'select level as n, a from t start with b = 1 connect by prior id = c ⇒ t.a>a t.b>ROWS t.id>ROWS t.c>ROWS',
  );
});

describe('stars and aliases', () => {
  cases('bigquery databricks clickhouse', 'select * except (id, d) from u ⇒ u.e>e u.id u.d');
  cases('bigquery snowflake duckdb', 'select * replace (d + 1 as e) from u ⇒ u.id>id u.d>d u.d>e u.e');
  cases('snowflake duckdb', 'select u.* exclude (id) rename (d as x) from u ⇒ u.d>x u.e>e u.id');
  cases('redshift', 'select *, d as x exclude (id) from u ⇒ u.d>d u.d>x u.e>e u.id');
  cases(
    'snowflake redshift duckdb databricks',
    `select a + 1 as x, x * 2 as y from t where y > 0 ⇒ t.a>x t.a>y t.a>ROWS
    select a as b, b as y from t ⇒ t.a>b t.b>y`,
  );
  cases(
    'snowflake bigquery duckdb databricks',
    `select a, b + 1 as x, sum(c) as y from t group by all ⇒ t.a>a t.b>x t.c>y t.a>ROWS t.b>ROWS
    select a, row_number() over (order by b) as n from t qualify n = 1 ⇒ t.a>a t.b>n t.b>ROWS`,
  );
  cases(
    'snowflake',
    `select a as x from t join u on x = d ⇒ t.a>x t.a>ROWS u.d>ROWS
    select $2 as x, identifier('b') as y from identifier('db.s.t') ⇒ t.a>x t.b>y
    select column2 as x from (values (1, 2)) ⇒`,
  );
  cases(
    'duckdb snowflake bigquery',
    'select a, b from t union all by name select e as b, d as a from u ⇒ t.a>a t.b>b u.e>b u.d>a',
  );
  cases(
    'duckdb',
    `select a from t union all by name select d from u ⇒ t.a>a u.d>d
    select x: a from t order by all limit 1 ⇒ t.a>x t.a>ROWS
    from u ⇒ u.id>id u.d>d u.e>e
    select x from t, (select a + 1 as x) ⇒ t.a>x`,
  );
  cases(
    'sqlserver',
    'select top 1 x = a + 1, [b] from db..t with (nolock) where id = @id order by c ⇒ t.a>x t.b>b t.c>ROWS t.id>ROWS',
  );
  cases(
    'clickhouse',
    `with a + 1 as k, (select max(d) from u) as m select k + m as x from t ⇒ t.a>x u.d>x
    select y + 1 as x, a as y from t prewhere b = 1 ⇒ t.a>x t.a>y t.b>ROWS
    select (a + 1 as z) * 2 as x from t where z > 1 ⇒ t.a>x t.a>ROWS
    select quantile(0.5)(a) as x from t final order by b limit 1 by c ⇒ t.a>x t.b>ROWS t.c>ROWS`,
  );
});

describe('structs, arrays and table functions', () => {
  cases(
    'bigquery',
    `select s.x, n.s.y from nested n ⇒ nested.s.x>x nested.s.y>y
    select s.* from nested ⇒ nested.s.x>x nested.s.y>y nested.s
    select * from nested ⇒ nested.id>id nested.s>s nested.arr>arr
    select a.deep.field from t ⇒ t.a>field
    select r.x from (select struct(a as x, b as y) as r from t) ⇒ t.a>x t.b
    select k, i.v from nested, unnest(arr) i ⇒ nested.arr.k>k nested.arr.v>v nested.arr>ROWS
    select i.k from nested n left join n.arr i ⇒ nested.arr.k>k nested.arr>ROWS
    select x, o from t, unnest(a) x with offset o ⇒ t.a>x t.a>o t.a>ROWS
    select (select value.text from unnest(a) where key = 'k') as x from t ⇒ t.a>x t.a>ROWS
    select lost from t, unnest(a) x ⇒ t.a>lost t.a>ROWS t.lost
    select id from t where b in unnest(a) ⇒ t.id>id t.a>ROWS t.b>ROWS
    select to_json_string(u) as j, net.host(d) as h from \`my-project.shop.u\` u ⇒ u.id>j u.d>j u.e>j u.d>h
    select one.* from (select array_agg(u order by e limit 1)[offset(0)] one from u group by id) ⇒ u.id>id u.d>d u.e>e u.e>id u.e>d u.id>ROWS
    select as value s from nested ⇒ nested.s.x>x nested.s.y>y nested.s`,
  );
  cases(
    'postgres',
    `select to_json(u) as j from u ⇒ u.id>j u.d>j u.e>j
    select row_to_json(q.*) as j from (select d from u) q ⇒ u.d>j
    select (s).x from nested ⇒ nested.s.x>x
    select (u).* from u ⇒ u.id>id u.d>d u.e>e
    select (f(a)).* from t ⇒ t>UNMAPPED
    select x, y from t, unnest(a, b) with ordinality q (x, y, n) ⇒ t.a>x t.b>y t.a>ROWS t.b>ROWS
    select g from t cross join generate_series(1, a) g ⇒ t.a>g t.a>ROWS
    select key, j.value from t, lateral jsonb_each(a) j ⇒ t.a>key t.a>value t.a>ROWS
    select x from t, jsonb_to_recordset(a) as r (x int) ⇒ t.a>x t.a>ROWS
    select anything from t, my_function(a) ⇒ t.a>anything t.a>ROWS
    select id from (select id, unnest(a) from t) q ⇒ t.id>id t.a>ROWS`,
  );
  cases(
    'snowflake',
    `select f.value:name::string as x from t, lateral flatten(input => a) f ⇒ t.a>x t.a>ROWS
    select value as x, id from t, table(flatten(a:items)) ⇒ t.a>x t.a>ROWS t.id>id
    select a:items[b].name as x, object_construct(*) is null as y from (select a, b from t) ⇒ t.a>x t.b>x t.a>y t.b>y
    select seq4() as n from table(generator(rowcount => 10)) ⇒`,
  );
  cases(
    'spark databricks',
    `select x from t lateral view outer explode(a) q as x ⇒ t.a>x t.a>ROWS
    select explode(a) as (k, v) from t ⇒ t.a>k t.a>v t.a>ROWS
    select posexplode(a) from t ⇒ t.a>pos t.a>col t.a>ROWS
    select inline(a) from t ⇒ t>UNMAPPED`,
  );
  cases(
    'spark trino duckdb snowflake clickhouse',
    'select transform(a, b -> b + c) as x from t ⇒ t.a>x t.c>x',
  );
  cases('trino athena', 'select k, v from t cross join unnest(a) as m (k, v) ⇒ t.a>k t.a>v t.a>ROWS');
  cases(
    'duckdb',
    `select [b + 1 for b in a if b > c] as x, id.lower() as y, upper(b -> 'k') as z from t ⇒ t.a>x t.c>x t.id>y t.b>z`,
  );
  cases('redshift', 'select o.total, i from t x, x.a as o at i ⇒ t.a>total t.a>i t.a>ROWS');
  cases('clickhouse', 'select x, b from t array join a as x, b ⇒ t.a>x t.b>b t.a>ROWS t.b>ROWS');
  cases(
    'sqlserver',
    `select x from t outer apply (select top 1 d as x from u where e = a order by u.id) q ⇒ u.d>x u.e>ROWS t.a>ROWS u.id>ROWS
    select x, s.value from t cross apply openjson(a) with (x int '$.x') j cross apply string_split(b, ',') s ⇒ t.a>x t.b>value t.a>ROWS t.b>ROWS`,
  );
  cases(
    'mysql oracle',
    `select j.x from t, json_table(a, '$[*]' columns (x int path '$.x')) j ⇒ t.a>x t.a>ROWS`,
  );
});

describe('PIVOT and UNPIVOT', () => {
  const GROUPED = 'u.id>id u.id>ROWS';
  cases(
    'bigquery spark duckdb redshift',
    `select * from u pivot (sum(d) for e in ('x', 'z' as y)) ⇒ ${GROUPED} u.d>x u.e>x u.d>y u.e>y`,
  );
  cases('bigquery', `select * from u pivot (sum(d) as s for e in ('x')) ⇒ ${GROUPED} u.d>s_x u.e>s_x`);
  cases('sqlserver', `select id, [x] from u pivot (sum(d) for e in ([x], [y])) p ⇒ ${GROUPED} u.d>x u.e>x`);
  cases(
    'snowflake',
    `select * from u pivot (sum(d) for e in ('x')) ⇒ ${GROUPED} u.d>'x' u.e>'x'
    select * from u pivot (sum(d) for e in ('x')) as p (k, v) ⇒ u.id>k u.id>ROWS u.d>v u.e>v
    select * from u pivot (sum(d) for e in (any order by e)) ⇒ u>UNMAPPED
    select * from t match_recognize (partition by id order by a measures last(up.b) as x pattern (up+) define up as c > 0) ⇒ t.id>id t.b>x t.id>ROWS t.a>ROWS t.c>ROWS`,
  );
  cases(
    'duckdb',
    `with p as (pivot u on e using sum(d) group by id) select id, x from p ⇒ ${GROUPED} u.d>x u.e>x`,
  );
  cases('duckdb', 'unpivot u on d, e into name n value v ⇒ u.id>id u.d>v u.e>v u.d>ROWS u.e>ROWS');
  cases(
    'snowflake bigquery databricks sqlserver oracle',
    'select * from u unpivot (v for n in (d, e)) q ⇒ u.id>id u.d>v u.e>v u.d>ROWS u.e>ROWS',
  );
  cases(
    'bigquery',
    'select x, y from t unpivot include nulls ((x, y) for n in ((id, a), (b, c))) ⇒ t.id>x t.b>x t.a>y t.c>y',
  );
});

describe('words that are not columns', () => {
  cases(
    'snowflake redshift sqlserver databricks',
    'select dateadd(day, month, due) as x from dates ⇒ dates.month>x dates.due>x',
  );
  cases(
    'mysql',
    'select timestampdiff(day, month, due) as x, convert(level, char) as y from dates ⇒ dates.month>x dates.due>x dates.level>y',
  );
  cases(
    'databricks',
    'select datediff(day, due) as x, date_add(month, 1) as y from dates ⇒ dates.day>x dates.due>x dates.month>y',
  );
  cases(
    'bigquery',
    `select date_trunc(day, month) as x, date_diff(day, due, week(monday)) as y from dates ⇒ dates.day>x dates.day>y dates.due>y
    select a from t where _table_suffix = 'x' and t._partitiontime > @since ⇒ t.a>a`,
  );
  cases('postgres duckdb trino', 'select date_trunc(month, due) as x from dates ⇒ dates.month>x dates.due>x');
  cases('mysql', `select concat(a, _utf8' ') as x from t ⇒ t.a>x`);
  cases('postgres', 'select user as x, ctid as y, a from t ⇒ t.a>a');
  cases('redshift', 'select convert(integer, a) as x, sysdate as y from t ⇒ t.a>x');
  cases('oracle', 'select * from (select a from t order by b) where rownum = 1 ⇒ t.a>a t.b>ROWS');
  cases('oracle', 'select s.nextval as x, a from t, dual where rownum < 2 ⇒ t.a>a');
});

describe('SQL that the parser refuses or misreads', () => {
  cases(
    'postgres snowflake bigquery',
    `select a from t where b > (select max(d) from u) union all select e from u ⇒ t.a>a u.e>a t.b>ROWS u.d>ROWS
    select a from (select a, b from t) union all select d from ((select * from u)) union all select c from t ⇒ t.a>a u.d>a t.c>a t.b
    with q as (select 1 from t) select (select max(d) from u) as x from q where 1 = (select 1) union all select c from t ⇒ u.d>x t.c>x
    select a from t where b in (select d from (select d from u) union all select e from u) ⇒ t.a>a t.b>ROWS u.d>ROWS u.e>ROWS
    select x from (select a as x from (select a from t) union all select e from u) q ⇒ t.a>x u.e>x`,
  );
  cases(
    'bigquery',
    'select * except (id, d) from (select * from u) union all select a from t ⇒ u.e>e t.a>e u.id u.d',
  );
  cases('snowflake', 'select interval from unknown ⇒ unknown.interval>interval');
  cases(
    'postgres',
    `select x from t cross join lateral jsonb_to_recordset(a) r (x integer) ⇒ t.a>x t.a>ROWS
    select not "a" like 'b''s' as x, not t.b ilike lower(c) y from t ⇒ t.a>x t.b>y t.c>y
    select a <#> b as x, 'a <#> b' as y, c::bit varying as z from t ⇒ t.a>x t.b>x t.c>z
    select a from t where not b like all (array[c]) ⇒ t.a>a t.b>ROWS t.c>ROWS`,
  );
  cases('duckdb', 'select a // b as x, #3 as y from t where id in c ⇒ t.a>x t.b>x t.b>y t.id>ROWS t.c>ROWS');
  cases(
    'snowflake',
    `select a['k']:name as x, format, settings as y from unknown ⇒ unknown.a>x unknown.format>format unknown.settings>y`,
  );
  cases('databricks', 'select a, d from stream t, stream(u) ⇒ t.a>a u.d>d');
  cases('bigquery', 'select `p.d.t`.a from `p.d.t` ⇒ t.a>a');
});

describe('tables whose columns are not all known', () => {
  cases(
    'postgres snowflake bigquery',
    `select x from unknown where y = 1 ⇒ unknown.x>x unknown.y>ROWS
    with q as (select * from unknown) select x from q ⇒ unknown.x>x
    select * from unknown ⇒ unknown>UNMAPPED
    select partly.*, a from partly join t on t.id = p ⇒ partly>UNMAPPED t.a>a t.id>ROWS
    select a, x from t, unknown ⇒ t.a>a unknown.x>x
    select x from partly, unknown ⇒ partly.x>x unknown.x>x
    select x from (select distinct * from unknown) q ⇒ unknown>UNMAPPED
    select a from t where exists (select 1 from unknown where x = b) ⇒ t.a>a t.b>ROWS unknown.x>ROWS unknown.b>ROWS
    select a from t where exists (select 1 from unknown k where k.x = t.b) ⇒ t.a>a t.b>ROWS unknown.x>ROWS
    select a from t union all select * from unknown ⇒ t.a>a unknown>UNMAPPED
    select p from (select * from partly union all select * from u) q ⇒ partly>UNMAPPED u>UNMAPPED`,
  );
  cases('postgres', 'select a from t natural join unknown ⇒ t>UNMAPPED unknown>UNMAPPED');
  cases(
    'duckdb',
    'select x from (select * from unknown union all by name select * from partly) ⇒ unknown.x>x partly.x>x',
  );

  test('an unmapped table has a warning, and a star over it an incomplete list', () => {
    expect(resolve('select *, 1 as one from partly')).toMatchObject({
      columns: [{ name: 'id' }, { name: 'p' }, { name: 'one' }],
      complete: false,
      warnings: ['partly has no column mappings: all its columns are used, and they are not all known'],
    });
  });

  test('a column that a table has lost is still mapped, through a star too', () => {
    expect(resolve('with q as (select * from t) select gone from q')).toMatchObject({
      reads: [{ table: 't', found: true, mappings: [{ from: 'gone', to: 'gone' }], missing: ['gone'] }],
      warnings: ['t is not known to have gone'],
    });
  });
});

describe('letter case', () => {
  const inTable = (columns, sql, dialect, complete = true) =>
    resolveQuery(sql, { dialect, findTable: () => ({ id: 't', columns, complete }) });

  test.each([
    ['postgres', ['Id', 'id'], 'select ID, "Id" as "X" from t', 'id>id Id>X'],
    ['postgres', ['Id'], 'select id from t', 'id>id'],
    ['snowflake', ['ID', 'id'], 'select id, "id" as "x" from t', 'ID>ID id>x'],
    ['snowflake', ['id'], 'select Id as x from t', 'id>X'],
    ['oracle', ['ID'], 'select T.id from t', 'ID>ID'],
    ['redshift', ['id'], 'select "ID" as "X" from t', 'id>x'],
    ['trino', ['id'], 'select "ID" from t', 'id>id'],
    ['bigquery', ['userId'], 'with Q as (select USERID as X from t) select x from q', 'userId>x'],
    ['sqlserver', ['Order Id'], 'select [order id] as Id from t', 'Order Id>Id'],
    ['mysql', ['id'], 'select `ID`, "id" as s from t', 'id>ID'],
    ['clickhouse', ['id', 'ID'], 'select ID from t', 'ID>ID'],
  ])('%s, with %j: %s', (dialect, columns, sql, answer) => {
    const { reads }: any = inTable(columns, sql, dialect);
    expect(reads[0].mappings.map(({ from, to }) => `${from}>${to}`).join(' ')).toBe(answer);
  });

  test('a partial list, which a person wrote, is matched in any case', () => {
    expect(inTable(['ID'], 'select id from t', 'postgres', false)).toMatchObject({
      reads: [{ mappings: [{ from: 'ID', to: 'id' }] }],
    });
  });

  test.each([
    ['postgres', 'Db."S".T', ['db', 'S', 't']],
    ['snowflake', 'db."s".t', ['DB', 's', 'T']],
    ['bigquery', '`my-project.Shop`.Orders', ['my-project', 'Shop', 'Orders']],
    ['bigquery', 'my-project.shop.orders', ['my-project', 'shop', 'orders']],
    ['postgres', '"a.b".c', ['a.b', 'c']],
  ])('%s asks for %s as %j', (dialect: any, written, stored) => {
    const asked: string[][] = [];
    resolveQuery(`select 1 from ${written}`, { dialect, findTable: (name) => void asked.push(name) });
    expect(asked).toEqual([stored]);
  });
});

test('the parts of an UPDATE are resolved in the scope of its FROM', () => {
  const { statements }: any = parseSql('select d + a, e from t, u where t.id = u.id', 'postgres');
  const { expressions, from, where_clause } = statements[0].select;
  const parts = {
    from: from.expressions,
    conditions: [where_clause.this],
    values: [{ name: 'b', value: expressions[0] }],
  };
  const result = resolveInScope(parts, { dialect: 'postgres', findTable });
  expect(answerOf(result)).toEqual(['t.a>b', 't.id>ROWS', 'u.d>b', 'u.id>ROWS']);
});

function namesOf(result) {
  return result.columns.map(({ name }) => name);
}
