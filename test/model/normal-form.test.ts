import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetNamed, jobNamed } from '../../src/model/names/naming.ts';
import { nameKey, normalForm } from '../../src/model/names/normal-form.ts';
import { WAREHOUSES } from '../../src/model/names/warehouses.ts';
import { check } from '../support/property.ts';

/** A dataset as an event gives it: a namespace, a space and a name. */
const sent = (text) => datasetNamed(...text.split(/ (.*)/s, 2));

/** The URN that a new asset gets from each of the spellings that follow it; with ~, just the same key. */
const ONE_TABLE = {
  'postgres://db:5432/shop.public.a': [
    'jdbc:postgresql://DB/shop?ssl=true public.a',
    'postgresql+psycopg2://app@db:5432/shop "shop"."public"."a"',
    'postgres://db?dbname=shop public.a',
    '~postgres://standby,db shop.public.a',
  ],
  'postgres://db:5432/shop."a.b".c/d': ['postgres://db shop.a\\.b.c/d'],
  'sqlserver://h/Shop.dbo.Orders': [
    'sqlserver://h [Shop].[dbo].[Orders]',
    'jdbc:sqlserver://h;databaseName=Shop;encrypt=true dbo.Orders',
    'jdbc:jtds:sqlserver://h/Shop dbo.Orders',
    '~sqlserver://H:1433 shop.dbo.orders',
    '~mssql://tcp:h,1433 SHOP.DBO.ORDERS',
    '~mssql+pyodbc://h/shop dbo.orders',
    '~mssql://h/shop shop.dbo.orders',
  ],
  'sqlserver://h/east/s.dbo.t': [
    'jdbc:sqlserver://h\\east s.dbo.t',
    '~sqlserver://h;instanceName=EAST s.dbo.t',
  ],
  'snowflake://org-my_acct/DB.S.T': [
    'snowflake://Org-My_Acct.snowflakecomputing.com db.s.t',
    'jdbc:snowflake://org-my_acct.privatelink.snowflakecomputing.com:443/?db=db&warehouse=w s.t',
    '~snowflake://https://org-my-acct.snowflakecomputing.com "DB"."S"."T"',
  ],
  'snowflake://xy1.us-east-1/D.S.T': ['~snowflake://xy1.us-east-1.aws d.s.t'],
  'snowflake://xy1/D.S.T': ['~snowflake://xy1.us-west-1.aws d.s.t'],
  'redshift://dw.eu-west-1:5439/d.s.t': ['~redshift://dw.c1x.eu-west-1.redshift.amazonaws.com D.S.T'],
  'bigquery/p.d.hits_*': [
    'bigquery p.d.hits_20261101',
    'bigquery `p.d.hits_2026*`',
    'bigquery p:d.hits_20240229$20240229',
    '~bigquery:// p.d.hits_*',
  ],
  'bigquery/p.d.t': ['bigquery `p`.`d`.`t`', 'bigquery p.d.t$2026110103', 'bigquery p:d.t@-3600000'],
  'bigquery/example.com:p.d.t': ['bigquery `example.com:p`.d.t'],
  'arn:aws:glue:eu-west-1:123/table/shop/orders': [
    'aws:glue:eu-west-1:123 table/shop/orders',
    '~arn:aws:glue:eu-west-1:123 Shop.Orders',
  ],
  'awsathena://athena.r.amazonaws.com/d.t': [
    '~jdbc:awsathena://athena.r.amazonaws.com:443 AwsDataCatalog.d.t',
  ],
  'oracle://h:1521/orcl.hr.emp': [
    'jdbc:oracle:thin:@h:1521:orcl hr.emp',
    'jdbc:oracle:thin:@(DESCRIPTION=(ADDRESS=(HOST=h)(PORT=1521))(CONNECT_DATA=(SERVICE_NAME=orcl))) hr.emp',
    '~jdbc:oracle:thin:@//h/ORCL HR.EMP',
  ],
  'mysql://h:3306/shop.t': ['jdbc:mysql:loadbalance://h/shop `t`'],
  'clickhouse://h:8443/d.t': ['jdbc:ch:https://h:8443 d.t', '~clickhouse://h:9000 `d`.`t`'],
  'databricks://h/c.s.t': ['databricks://h `c`.`s`.`t`', '~unitycatalog://h:443 C.S.T'],
  'hive://h:9083/d.t': ['~jdbc:hive2://h:10000/d;auth=noSasl d.T', '~hive://h spark_catalog.d.t'],
  'duckdb:///data/Dev.duckdb/dev.main.t': ['~jdbc:duckdb:/data/Dev.duckdb Dev.Main.T'],
  's3://b/clicks': [
    's3a://b /clicks/',
    's3://b clicks/day=2026-11-01/hour=03',
    's3n://b/clicks day=1/part-00000.snappy.parquet',
    's3://b clicks/day=*/*.parquet',
  ],
  'abfss://raw@lake.dfs.core.windows.net/t': ['abfs://raw@lake.dfs.core.windows.net /t/y=1'],
  'hdfs://nn//user/a@REALM/t': ['hdfs://nn /user/a@REALM/t/d=1', '~hdfs://nn:8020 user/a@REALM/t'],
  'file//tmp/t': ['file /tmp/t/', '~file:// /tmp/t', 'file: /tmp/t', '~file:/tmp t'],
  'kafka://a:9092/t': ['kafka://SASL_SSL://a:9092 t', '~kafka://b:9092,A:9092 t', '~kafka://a t'],
};

test.each(Object.entries(ONE_TABLE).flatMap(([urn, all]) => all.map((one) => [one, urn])))(
  '%s is %s',
  (spelling, urn) => {
    const { key, tidy } = normalForm(sent(spelling.replace(/^~/, '')));
    expect(key).toBe(nameKey({ urn, type: '', service: '' }));
    if (!spelling.startsWith('~')) expect(tidy.urn).toBe(urn);
  },
);

test.each([
  ['postgres://db shop.public.Orders', 'postgres://db shop.public.orders'],
  ['postgres://db shop.public.t', 'postgres://db:5433 shop.public.t'],
  ['postgres://db/a public.t', 'postgres://db/b public.t'],
  ['postgres://db s.p.t_20261101', 'postgres://db s.p.t_20261102'],
  ['postgres://db s.p.why?', 'postgres://db s.p.why'],
  ['postgres://db s.p.[a]', 'postgres://db s.p.a'],
  ['postgres://fd00::1 d.s.t', 'postgres://fd00::2 d.s.t'],
  ['etl load:a@2026', 'etl load:b@2026'],
  ['urn:team:a@example.com t', 'urn:team:b@example.com t'],
  ['etl load key=1', 'etl load key=2'],
  ['mysql://db shop.Orders', 'mysql://db shop.orders'],
  ['sqlserver://h/east s.dbo.t', 'sqlserver://h/west s.dbo.t'],
  ['bigquery p.d.Hits', 'bigquery p.d.hits'],
  ['bigquery p.d.t_20261301', 'bigquery p.d.t_20261401'],
  ['bigquery p.d.t_120261101', 'bigquery p.d.t_120261102'],
  ['bigquery p.d.sales_2025', 'bigquery p.d.sales_2026'],
  ['bigquery p.d.orders_20261101', 'bigquery p.d.orders'],
  ['snowflake://xy1.us-east-1 d.s.t', 'snowflake://xy1.eu-west-1 d.s.t'],
  ['arn:aws:glue:r:1 table/d/t', 'arn:aws:glue:r:2 table/d/t'],
  ['s3://b Clicks', 's3://b clicks'],
  ['s3://b env=prod/orders', 's3://b env=prod/users'],
  ['s3://b table=orders', 's3://b table=users'],
  ['abfss://raw@lake t', 'abfss://gold@lake t'],
  ['hive://h /a/b/t', 'hive://h /a/c/t'],
  ['spark://h a/t', 'spark://h b/t'],
  ['kafka://a t/k=1', 'kafka://a t'],
  ['other://h?db=a t', 'other://h?db=b t'],
])('%s is not %s', (one, other) => expect(nameKey(sent(one))).not.toBe(nameKey(sent(other))));

test.each([
  ['postgres://h:5432/db?password=pw/db.public.t', 'postgres', 'postgres://h/db?password=pw db.public.t'],
  ['jdbc:postgresql://u:pw@h/db.s.t', 'jdbc:postgresql://u:pw@h', 'jdbc:postgresql://u:pw@h db.s.t'],
  ['sqlserver://h;databaseName=s;password=pw/dbo.t', 'sqlserver', 'mssql://h s.dbo.t'],
  ['jdbc:oracle:thin:u/pw@//h/orcl/hr.t', 'jdbc:oracle:thin:u/pw@//h/orcl', 'oracle://h orcl.hr.t'],
  ['arn:aws:glue:r:1/table/d/t', 'arn:aws:glue:r:1', 'arn:aws:glue:r:1 table/d/t'],
  ['jdbc:other://u:pw@h/db/t', 'jdbc:other://u:pw@h/db', 'jdbc:other://u:pw@h/db t'],
  ['other://h?token=pw/t', 'other', 'other://h?token=new t'],
])('%s, which release 0.1.0 stored, has the key of its new spelling', (urn, service, now) => {
  expect(nameKey({ urn, type: 'table', service })).toBe(nameKey(sent(now)));
});

test('a Glue table has the service glue', () => {
  expect(sent('arn:aws:glue:r:1 table/d/t').service).toBe('glue');
});

test("a warehouse's rules do not hold for a job, and a job's name without a secret stays as it is", () => {
  for (const namespace of ['spark://H:7077', 'me@example.com', 'etl?user=1', 'a b=c']) {
    const job = jobNamed(namespace, 'Load/day=1');
    expect([job.urn, nameKey(job)]).toEqual(Array(2).fill(`${namespace}/Load/day=1`));
  }
});

const WITH_SECRETS = [
  'postgres://u:$@h/db',
  'postgres://h/db?user=me@example.com&password=$&ssl=true',
  'jdbc:postgresql://u:$@h',
  'jdbc:mysql://u:$@h1:1,u:$@h2:2/db',
  'jdbc:sqlserver://h;user=u;password={$};databaseName=d',
  'jdbc:oracle:thin:u/$@//h:1521/orcl',
  'jdbc:teradata://h/USER=u,PASSWORD=$',
  'jdbc:db2://h:50000/d:user=u;password=$;',
  'jdbc:databricks://h:443;UID=token;PWD=$',
  'snowflake://acct?private_key_file_pwd=$',
  'duckdb://md:db?motherduck_token=$',
  's3a://KEY:$@bucket',
  'wasbs://raw@lake?sv=1&sig=$',
  'kafka://u:$@b:9092',
  'mongodb+srv://u:$@h/db',
  'https://h/api?api_key=$',
  'jdbc:other://h;AccessToken=$',
  'u:$@h:5432',
  '{"login":"u","password":"$","host":"h"}',
  "host=h user=u password='$' dbname=d",
  'Server=h;Uid=u;Pwd=$;',
];

test('no secret survives, in a namespace, a name or a job', () => {
  const secrets = fc
    .array(fc.constantFrom(...'@/:?#&;%!,.$a1'), { maxLength: 3 })
    .map((odd) => `Zq${odd.join('')}Xw`);
  check(
    fc.property(fc.constantFrom(...WITH_SECRETS), secrets, (pattern, secret) => {
      const text = pattern.replaceAll('$', () => secret);
      const names = [
        datasetNamed(text, 'd.s.t'),
        datasetNamed('other', text),
        jobNamed(text, 'j'),
        jobNamed('n', text),
      ];
      expect(JSON.stringify([names, names.map(normalForm)])).not.toMatch(/zq|xw/i);
    }),
    1000,
  );
});

const schemes = WAREHOUSES.flatMap((warehouse) => warehouse.schemes);
const pieces = ['a', 'B', 'db', 'k=1', '_20261101', '1433', ...'./:@?;,"`[]\\*$ '];
const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''));

test('any text has a normal form', () => {
  check(
    fc.property(
      fc.constantFrom('', 'jdbc:', ...schemes.map((one) => `${one}://`)),
      noise,
      noise,
      (start, rest, name) => {
        expect(nameKey(datasetNamed(start + rest, name))).toBeTypeOf('string');
      },
    ),
    1000,
  );
});

test('a tidy name is tidy already, and has the key of the name that it came from', () => {
  const servers = fc.constantFrom('h', 'H:1433', 'b,a:9', 'h/db', 'h.snowflakecomputing.com', 'h?db=x');
  const parts = fc.array(fc.constantFrom('a', 'B', '"c.d"', '`e`', '[f]', 't_20261101', 'g/k=1'), {
    minLength: 2,
    maxLength: 3,
  });
  check(
    fc.property(fc.constantFrom(...schemes), servers, parts, (scheme, server, name) => {
      const { key, tidy } = normalForm(datasetNamed(`${scheme}://${server}`, name.join('.')));
      expect(normalForm(tidy)).toMatchObject({ key, tidy });
    }),
    1000,
  );
});

test.each(['@', 'a:', '"', '[', '://', ';pwd={', '?key=', ' ', 'a/', '=', '('])(
  '%s, 20,000 times, is just a name',
  (piece) => {
    const long = piece.repeat(20_000);
    for (const start of ['', 'postgres://', 'mssql://h?db=x', 'jdbc:oracle:thin:@', 'arn:aws:glue:']) {
      expect(nameKey(datasetNamed(start + long, long))).toBeTypeOf('string');
    }
  },
);
