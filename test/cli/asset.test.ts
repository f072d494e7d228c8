import { describe, expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, shopCatalog } from './support.ts';

const server = useServer();
const ORDERS = 'shop.public.orders';
const urnsOf = ({ rows }) => rows.map(([urn]) => urn);

describe('asset list', () => {
  it('gives a pipe whole values between tabs, and a terminal a table that fits', async () => {
    const { cairn, onTerminal, upsert } = await emptyCatalog(server);
    const name = 'A name that goes on for longer than there is room';
    await upsert(table('orders', { name }));
    await upsert(table('注文'));
    expect((await cairn('asset', 'list')).rows[0]).toEqual(['orders', 'table', 'postgres', '0.1', name, '']);
    expect((await onTerminal(50, 'asset', 'list')).lines).toEqual([
      'URN     TYPE   SERVICE   VERSION  NAME',
      'orders  table  postgres  0.1      A name that goe…',
      '注文    table  postgres  0.1      注文',
    ]);
  });

  it('lists what is in a folder that `asset folders` gave', async () => {
    const { cairn, upsert } = await emptyCatalog(server);
    for (const urn of ['shop.public.a', 'shop.public.b', 'shop.raw.c']) await upsert(table(urn));
    expect((await cairn('asset', 'folders', 'postgres/shop')).rows).toEqual([
      ['postgres/shop/public', '2'],
      ['postgres/shop/raw', '1'],
    ]);
    expect(urnsOf(await cairn('asset', 'list', '--folder', 'postgres/shop/raw'))).toEqual(['shop.raw.c']);
  });

  it('filters', async () => {
    const { cairn } = await shopCatalog(server);
    const list = async (...flags) => urnsOf(await cairn('asset', 'list', ...flags));
    expect(await list('--type', 'dashboard', '--reverse')).toEqual([
      'dashboards/revenue',
      'dashboards/retention',
    ]);
    expect(await list('FACTS')).toEqual(['warehouse.sales.order_facts']);
    expect(await list('--owner', 'finance@example.com')).toEqual(['dashboards/revenue']);
    expect(await list('--label', 'tier=1')).toEqual([ORDERS]);
    expect(await list('--tag', 'privacy')).toEqual([ORDERS]);
    expect(await list('--as-of', '2001-01-01')).toEqual([]);
  });

  it('says when there are more, and keeps its JSON whole', async () => {
    const { cairn } = await shopCatalog(server);
    const some = await cairn('asset', 'list', '--limit', '3', '--json');
    expect(JSON.parse(some.stdout)).toHaveLength(3);
    expect(some.stderr).toContain('--all shows the rest');
    expect(await cairn('asset', 'list', '--limit', '4')).toMatchObject({ lines: { length: 4 }, stderr: '' });
    expect((await cairn('asset', 'list', '--deleted', '--json')).stdout).toBe('[]\n');
  });
});

describe('asset get', () => {
  it('shows facts, tags and columns', async () => {
    const { stdout } = await (await shopCatalog(server)).cairn('asset', 'get', ORDERS);
    expect(stdout).toMatch(/^owners +checkout@example.com$/m);
    expect(stdout).toMatch(/^tags +privacy on user_id: class=personal, retention_days=365$/m);
    expect(stdout).toMatch(/^user_id +bigint +Who placed it$/m);
  });

  it('fails on an unknown URN, and on a shared one until told which is meant', async () => {
    const { cairn, upsert } = await emptyCatalog(server);
    expect(await cairn('asset', 'get', 'a')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: no asset.*"a"\n$/),
    });
    await upsert(table('a'));
    await upsert(table('a', { service: 'mysql' }));
    expect(await cairn('asset', 'get', 'a')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/mysql/),
    });
    expect(
      JSON.parse((await cairn('asset', 'get', 'a', '--service', 'mysql', '--json')).stdout).service,
    ).toBe('mysql');
  });
});

it('lists, shows, compares and restores versions', async () => {
  const { cairn, upsert } = await emptyCatalog(server);
  await upsert(table('a', { description: 'old', ...withColumns('x', 'y') }));
  await upsert(ref('a', withColumns('x')));
  await upsert(ref('a', { description: 'new' }));
  const history = await cairn('asset', 'history', 'a');
  expect(history.rows.map(([version, , , ...rest]) => [version, ...rest])).toEqual([
    ['0.3', '', '~description'],
    ['0.2', 'breaking', '-y'],
    ['0.1', '', 'created'],
  ]);
  expect((await cairn('asset', 'history', 'a', '--breaking')).rows).toEqual([history.rows[1]]);
  expect((await cairn('asset', 'get', 'a', '0.1')).stdout).toMatch(/^description +old$/m);
  expect((await cairn('asset', 'diff', 'a')).lines).toEqual(['- description: "old"', '+ description: "new"']);
  expect((await cairn('asset', 'diff', 'a', '0.1', '0.2')).lines).toEqual([
    '- data.columns.y: {"name":"y"}',
    '! breaking: column "y" was removed',
  ]);
  expect((await cairn('asset', 'restore', 'a', '0.1')).lines.at(-1)).toBe('Restored 0.1 as version 0.4.');
  expect(await cairn('asset', 'diff', 'a', '0.1')).toMatchObject({ stdout: '', stderr: 'No differences.\n' });
});

describe('asset delete', () => {
  it('prints a command that undoes it', async () => {
    const { cairn, get } = await shopCatalog(server);
    const { stdout } = await cairn('asset', 'delete', ORDERS);
    expect((await get(`/assets/${ORDERS}`)).status).toBe(404);
    await cairn(...stdout.trim().split('To undo: cairn ')[1].split(' '));
    expect((await cairn('asset', 'history', ORDERS)).rows.map((row) => row.at(-1))).toEqual([
      'revived',
      'deleted',
      'created',
    ]);
  });

  it('only reports with --check, even beside --purge', async () => {
    const { cairn, read } = await shopCatalog(server);
    const { status, stdout } = await cairn('asset', 'delete', ORDERS, '--check', '--purge', '--yes');
    expect(status).toBe(1);
    expect(stdout).toContain('Reaches 3 assets');
    expect((await read(`/assets/${ORDERS}`)).version).toBe('0.1');
  });

  it('purges only when that is confirmed', async () => {
    const { cairn, get } = await shopCatalog(server);
    expect((await cairn('asset', 'delete', ORDERS, '--purge')).status).toBe(2);
    expect((await get(`/assets/${ORDERS}`)).status).toBe(200);
    expect((await cairn('asset', 'delete', ORDERS, '--purge', '--yes')).status).toBe(0);
    expect((await get(`/assets/${ORDERS}/versions`)).status).toBe(404);
  });
});

describe('search', () => {
  it('forgives a typo unless told not to, filters, and looks in columns', async () => {
    const { cairn } = await shopCatalog(server);
    const search = async (...args) => urnsOf(await cairn('search', ...args));
    expect(await search('retenton')).toEqual(['dashboards/retention']);
    expect(await cairn('search', 'retenton', '--exact')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: 'Nothing matches.\n',
    });
    expect(await search('order', '--service', 'bigquery')).toEqual(['warehouse.sales.order_facts']);
    expect(await search('order', '--label', 'tier=1', '--tag', 'privacy')).toEqual([ORDERS]);
    expect(await search('buyer', '--columns')).toEqual(['warehouse.sales.order_facts']);
  });
});
