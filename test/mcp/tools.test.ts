import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { fit, MAX_REPLY_LENGTH } from '../../src/mcp/fit.ts';
import { ref, table } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { rowsChangedBy } from '../support/rows.ts';
import { useServer } from '../support/server.ts';
import { agentAt } from './support.ts';

const server = useServer();
const ORDERS = 'postgres://db:5432/shop.public.orders';
const REVENUE = 'postgres://db:5432/shop.public.revenue';
const columns = (...names) => ({ data: { columns: names.map((name) => ({ name, data_type: 'integer' })) } });
const times = <Item>(length, make: (index) => Item) => Array.from({ length }, (_, index) => make(index));
let beforeDrop;

beforeAll(async () => {
  const team = server.as({ 'compass-user-email': 'data@example.com' });
  await team.upsert(
    table(ORDERS, {
      name: 'orders',
      description: 'One row a sale',
      labels: { tier: '1' },
      ...columns('id', 'total', 'coupon'),
    }),
  );
  beforeDrop = (await server.read(`/assets/${encodeURIComponent(ORDERS)}`)).updated_at;
  await team.upsert(ref(ORDERS, columns('id', 'total')));
  await team.upsert(
    table(REVENUE, { name: 'revenue', owners: [{ email: 'finance@example.com' }], ...columns('amount') }),
    {
      upstreams: [ref(ORDERS, { columns: [{ from: 'total', to: 'amount' }] })],
    },
  );
  await team.upsert(
    { urn: 'sales', type: 'dashboard', service: 'metabase', name: 'Sales' },
    { upstreams: [ref(REVENUE)] },
  );
  await team.ok('POST', '/tags/templates', {
    urn: 'money',
    display_name: 'Money',
    propagate: true,
    fields: [{ urn: 'currency', data_type: 'string' }],
  });
  await team.ok('POST', '/tags/assets', {
    asset_id: ORDERS,
    column: 'total',
    template_urn: 'money',
    tag_values: [{ field_urn: 'currency', field_value: 'EUR' }],
  });
});

test('search finds by words and filters, and says when there is more or nothing', async () => {
  const { ask } = await agentAt(server);
  expect(await ask('search', { text: 'amount' })).toEqual({
    assets: [
      {
        urn: REVENUE,
        type: 'table',
        service: 'postgres',
        name: 'revenue',
        owners: ['finance@example.com'],
        matching_columns: ['amount'],
      },
    ],
  });
  expect((await ask('search', { types: ['dashboard', 'job'] })).assets).toMatchObject([{ urn: 'sales' }]);
  expect((await ask('search', { labels: { tier: '1' } })).assets).toMatchObject([{ urn: ORDERS }]);
  expect((await ask('search', { limit: 1 })).left_out).toEqual([expect.stringContaining('Raise offset')]);
  expect((await ask('search', { text: 'zebra' })).hint).toContain('fewer words');
});

test('get_asset reads columns and tags, now and at a past time', async () => {
  const { ask } = await agentAt(server);
  expect(await ask('get_asset', { urn: REVENUE })).toMatchObject({
    updated_by: 'data@example.com',
    columns: [{ name: 'amount', data_type: 'integer' }],
    tags: [{ template: 'money', column: 'amount', values: ['currency=EUR'], inherited_from: ORDERS }],
  });
  const past = await ask('get_asset', { urn: ORDERS, as_of: beforeDrop, column: 'COUP' });
  expect(past).toMatchObject({ version: '0.1', column_count: 3, columns: [{ name: 'coupon' }] });
  expect(past.tags).toBeUndefined();
});

test('get_history says who broke what, a page at a time', async () => {
  const { ask } = await agentAt(server);
  const first = await ask('get_history', { urn: ORDERS, limit: 1 });
  expect(first.versions).toMatchObject([
    {
      version: '0.2',
      by: 'data@example.com',
      breaking: ['column "coupon" was removed'],
      changes: ['removed data.columns.coupon'],
    },
  ]);
  expect((await ask('get_history', { urn: ORDERS, cursor: first.next_cursor })).versions).toMatchObject([
    { version: '0.1' },
  ]);
  expect((await ask('get_history', { urn: ORDERS, breaking_only: true })).versions).toHaveLength(1);
});

test('get_lineage gives the nearest edges first, of an asset or a column', async () => {
  const { ask } = await agentAt(server);
  expect(await ask('get_lineage', { urn: 'sales', depth: 0 })).toEqual({
    urn: 'sales',
    upstream: [
      { from: REVENUE, to: 'sales', distance: 1 },
      { from: ORDERS, to: REVENUE, distance: 2 },
    ],
    downstream: [],
  });
  expect(
    (await ask('get_lineage', { urn: ORDERS, column: 'total', direction: 'downstream' })).downstream,
  ).toEqual([{ from: ORDERS, from_column: 'total', to: REVENUE, to_column: 'amount' }]);
});

test('get_impact names readers and owners, and does not pass a mistyped column as safe', async () => {
  const { ask } = await agentAt(server);
  expect(await ask('get_impact', { urn: ORDERS, column: 'total' })).toMatchObject({
    total: 2,
    impacted: [
      { urn: REVENUE, certainty: 'column', columns: ['amount'], owners: ['finance@example.com'] },
      { urn: 'sales', certainty: 'asset' },
    ],
  });
  expect(await ask('get_impact', { urn: ORDERS, column: 'id' })).toEqual({
    urn: ORDERS,
    total: 0,
    impacted: [],
  });
  expect((await ask('get_impact', { urn: ORDERS, column: 'totl' })).warning).toContain('no column "totl"');
});

test('list_changes gives the net change of a period or a changeset', async () => {
  const { ask, refusal } = await agentAt(server);
  expect((await ask('list_changes', { from: beforeDrop, breaking_only: true })).assets).toMatchObject([
    {
      urn: ORDERS,
      outcome: 'updated',
      breaking: ['column "coupon" was removed'],
      changes: ['removed data.columns.coupon', 'added the tag money on total'],
    },
  ]);
  const first = await ask('list_changes', { limit: 1 });
  const rest = await ask('list_changes', { cursor: first.next_cursor });
  expect([...first.assets, ...rest.assets].map(({ urn }) => urn).sort()).toEqual([ORDERS, REVENUE, 'sales']);
  await server.as({ 'cairn-changeset': 'nightly' }).upsert(table('loaded'));
  expect((await ask('list_changes', { changeset: 'nightly' })).assets).toMatchObject([
    { urn: 'loaded', outcome: 'created' },
  ]);
  expect(await refusal('list_changes', { from: 'yesterday' })).toMatch(/from: .*Correct that argument/);
});

describe('check_change', () => {
  const place = { namespace: 'postgres://db:5432', database: 'shop' };
  const READERS = [{ urn: REVENUE, owners: ['finance@example.com'] }, { urn: 'sales' }];

  test.each([
    ['an asset that loses a column', { asset: { urn: ORDERS, ...columns('id') } }],
    [
      'a column that is retyped',
      { asset: { urn: ORDERS, data: { columns: [{ name: 'id' }, { name: 'total', type: 'text' }] } } },
    ],
    ['a dropped asset', { asset: { urn: ORDERS }, dropped: true }],
    ['SQL that drops a column', { sql: 'ALTER TABLE orders DROP COLUMN total', ...place }],
    ['SQL that renames one', { sql: 'ALTER TABLE orders RENAME total TO sum', ...place }],
  ])('finds who is broken by %s, and writes nothing', async (_name, input) => {
    const { ask } = await agentAt(server);
    const changed = await rowsChangedBy(server, async () => {
      expect(await ask('check_change', input)).toMatchObject({
        verdict: 'breaking',
        reached: 2,
        impacted: READERS,
      });
    });
    expect(changed).toEqual([]);
  });

  test.each([
    ['safe', { asset: { urn: ORDERS, ...columns('id', 'total', 'tax') } }, /added data.columns.tax/],
    ['safe', { asset: table('brand_new') }, /would be new/],
    ['safe', { sql: 'ALTER TABLE orders ADD COLUMN tax integer', ...place }, /added data.columns.tax/],
    ['breaking', { sql: 'ALTER TABLE orders DROP COLUMN id', ...place }, /"reached":0/],
    ['unknown', { asset: table('odd', { type: 'no such type' }) }, /type/],
    ['unknown', { sql: 'SELECT id FROM orders', ...place }, /CREATE OR REPLACE VIEW/],
    ['unknown', { sql: 'ALTER TABLE orders DROP (((', ...place }, /could not be read/],
  ])('says %s of %j', async (verdict, input, words) => {
    const result = await (await agentAt(server)).ask('check_change', input);
    expect(result.verdict, JSON.stringify(result)).toBe(verdict);
    expect(JSON.stringify(result)).toMatch(words);
  });

  test('takes nested columns as get_asset names them', async () => {
    const { ask } = await agentAt(server);
    const nested = [{ name: 'address', data_type: 'RECORD', columns: [{ name: 'city' }, { name: 'zip' }] }];
    await server.upsert(table('nested', { service: 'bigquery', data: { columns: nested } }));
    const { columns } = await ask('get_asset', { urn: 'nested' });
    const check = (kept) => ask('check_change', { asset: { urn: 'nested', data: { columns: kept } } });
    expect(await check(columns)).toEqual({ verdict: 'safe', reached: 0 });
    expect((await check(columns.slice(0, 2))).breaking).toEqual(['nested: column "address.zip" was removed']);
  });

  test('never passes a table that it cannot find, and says which argument is missing', async () => {
    const { ask, refusal } = await agentAt(server);
    const sql = 'ALTER TABLE orders DROP COLUMN total';
    const elsewhere = await ask('check_change', { sql, ...place, namespace: 'postgres://other:5432' });
    expect(elsewhere.verdict).not.toBe('safe');
    expect(elsewhere.problems.join()).toContain('catalog');
    expect(await refusal('check_change', { asset: { urn: 'public.orders', ...columns('id') } })).toContain(
      ORDERS,
    );
    expect(await refusal('check_change', { asset: { urn: ORDERS, columns: [] } })).toContain('columns');
    expect(await refusal('check_change', {})).toContain('either asset or sql');
    expect(await refusal('check_change', { sql })).toContain('Give namespace');
    expect(await refusal('check_change', { sql, namespace: 'db2://db' })).toContain('Give dialect');
    expect(await refusal('check_change', { sql, namespace: place.namespace })).toContain(
      'the argument database',
    );
  });
});

describe('an error says what to try next', () => {
  test.each(['get_asset', 'get_history', 'get_lineage', 'get_impact'])(
    '%s of a bare name offers URNs',
    async (tool) => {
      const { refusal } = await agentAt(server);
      expect(await refusal(tool, { urn: 'public.orders' })).toContain(`finds "${ORDERS}"`);
      expect(await refusal(tool, { urn: 'zebra' })).toContain('search tool');
    },
  );

  test('for a shared URN, a bad time and an unknown argument', async () => {
    const { ask, refusal } = await agentAt(server);
    for (const service of ['mysql', 'oracle']) await server.upsert(table('twin', { service }));
    expect(await refusal('get_asset', { urn: 'twin' })).toMatch(/mysql.*oracle.*type and service/);
    expect((await ask('get_asset', { urn: 'twin', service: 'oracle' })).service).toBe('oracle');
    expect(await refusal('get_asset', { urn: ORDERS, as_of: 'last week' })).toMatch(
      /as_of.*Correct that argument/,
    );
    expect(await refusal('get_impact', { urn: ORDERS, columns: ['id'] })).toContain('columns');
  });
});

describe('a long reply', () => {
  const lengthOf = (result) => JSON.stringify(result).length;

  test('is cut, says by how much, and leads to the rest', async () => {
    const { ask } = await agentAt(server);
    const names = times(1500, (index) => `column_${index}`);
    await server.upsert(table('wide', { description: '😀'.repeat(50_000), ...columns(...names) }));
    const seen = [];
    while (seen.length < names.length) {
      const result = await ask('get_asset', { urn: 'wide', column_offset: seen.length });
      seen.push(...result.columns.map(({ name }) => name));
      expect(lengthOf(result)).toBeLessThan(MAX_REPLY_LENGTH + 1000);
      expect(result.left_out?.[0].split('.')[0]).toBe(
        seen.length < names.length ? `${names.length - seen.length} more in columns` : undefined,
      );
    }
    expect(seen).toEqual(names);
  });

  test("loses a version's details before it loses a version", async () => {
    const { ask } = await agentAt(server);
    for (const round of times(6, String))
      await server.upsert(table('busy', columns(...times(300, (index) => `c_${round}_${index}`))));
    const { versions, left_out, next_cursor } = await ask('get_history', { urn: 'busy', limit: 5 });
    expect(versions).toHaveLength(5);
    expect(left_out[0]).toMatch(/more in versions.breaking, \d+ more in versions.changes/);
    expect(next_cursor).toBeTruthy();
  });

  test('keeps the start of each list, and counts all that it drops', async () => {
    const texts = fc
      .tuple(fc.nat(400), fc.nat(5000), fc.constantFrom('a', '\u0001', '😀'))
      .map(([count, length, sign]) => times(count, () => sign.repeat(length)));
    await check(
      fc.property(fc.array(fc.record({ details: texts }), { maxLength: 40, size: 'max' }), (items) => {
        const { result, dropped } = fit({ items });
        const detailsOf = (list) => list.flatMap(({ details }) => details);
        expect(lengthOf(result)).toBeLessThanOrEqual(MAX_REPLY_LENGTH);
        expect(result.items.length + (dropped.get('items') ?? 0)).toBe(items.length);
        expect(detailsOf(result.items).length + (dropped.get('items.details') ?? 0)).toBe(
          detailsOf(items.slice(0, result.items.length)).length,
        );
        expect(detailsOf(result.items).every((text) => text.isWellFormed())).toBe(true);
      }),
      25,
    );
  });
});
