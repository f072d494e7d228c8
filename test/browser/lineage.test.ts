import { expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import {
  button,
  drawnNames,
  eventually,
  expectAccessible,
  field,
  link,
  pageOf,
  textOf,
  textsOf,
} from './support/page.ts';

const server = useServer();
const open = useBrowser(server);
const reads = (urn, ...upstreams) =>
  server.upsert(table(urn), { upstreams: upstreams.map((one) => ref(one)) });
const boxOf = (page, name) => page.locator('.box', { has: link(page, name) });

it('draws from left to right, expands a node, and shares that in the URL', async () => {
  await reads('b', 'a');
  await reads('c', 'b');
  await reads('d', 'c');
  const page = await open(pageOf('b', '/lineage?depth=1'));
  await drawnNames(page).toEqual(['a', 'b', 'c']);
  await textOf(page.locator('.box.unknown')).toContain('Not in the catalog');
  await button(page, 'Expand +1 downstream of c').click();
  await drawnNames(page).toEqual(['a', 'b', 'c', 'd']);

  const shared = await open(page.url());
  await eventually(() => shared.locator('.arrow').count()).toBe(3);
  const [b, c, d] = await Promise.all(['b', 'c', 'd'].map((name) => boxOf(shared, name).boundingBox()));
  expect(b.x + b.width).toBeLessThan(c.x);
  expect(c.x + c.width).toBeLessThan(d.x);
  await button(shared, 'Collapse downstream of c').click();
  await drawnNames(shared).toEqual(['a', 'b', 'c']);
});

it('pans and zooms, and draws cycles and self-loops', async () => {
  await reads('ping', 'pong', 'ping');
  await reads('pong', 'ping');
  const page = await open(pageOf('ping', '/lineage'));
  await eventually(() => page.locator('.arrow').count()).toBe(3);
  const place = () => boxOf(page, 'ping').boundingBox();
  await boxOf(page, 'ping').hover();
  const before = await place();

  await page.mouse.move(100, 300);
  await page.mouse.down();
  await page.mouse.move(200, 300, { steps: 2 });
  await page.mouse.up();
  await eventually(async () => Math.round((await place()).x - before.x)).toBe(100);
  await button(page, 'Zoom out').click();
  await eventually(async () => (await place()).width).toBeLessThan(before.width);
});

it('traces a column through its mappings only', async () => {
  const mapped = (urn, from, to) => ({ upstreams: [ref(urn, { columns: [{ from, to }] })] });
  await server.upsert(table('users', withColumns('user_id', 'age')));
  await server.upsert(table('orders'), mapped('users', 'user_id', 'buyer_id'));
  await server.upsert(table('revenue'), mapped('orders', 'BUYER_ID', 'customer'));
  await server.upsert(table('ages'), mapped('users', 'age', 'years'));
  const page = await open(pageOf('users'));
  await link(page, 'Trace user_id').click();
  await textsOf(page.locator('.box > code')).toEqual(['user_id', 'buyer_id', 'customer']);
  await textsOf(page.locator('.box.aside strong')).toEqual(['ages']);
  await field(page, 'Column to trace').selectOption('age');
  await textsOf(page.locator('.box > code')).toEqual(['age', 'years']);
});

it('redraws the graph as it was', async () => {
  await reads('report', 'old_source');
  await reads('report', 'new_source');
  const page = await open(pageOf('report', '/lineage'));
  await drawnNames(page).toEqual(['new_source', 'report']);
  await field(page, 'Step through past changes').press('ArrowLeft');
  await drawnNames(page).toEqual(['old_source', 'report']);
  await button(page, 'Now').click();
  await drawnNames(page).toEqual(['new_source', 'report']);

  // Key by key, the field passes through the years 2, 20 and 202.
  await field(page, 'As of').pressSequentially('01022020');
  await page.keyboard.press('Tab');
  await page.keyboard.type('030405A');
  await page.getByText('No lineage on Jan 2, 2020, 3:04:05').waitFor();
  expect(new URL(page.url()).searchParams.get('as_of')).toBe('2020-01-01T21:34:05.000Z');
});

it('folds 1,000 neighbours into a group, from which any can be picked', async () => {
  const downstreams = Array.from({ length: 1000 }, (_, index) => ref(`spoke-${index}`));
  await server.upsert(table('hub'), { downstreams });
  const page = await open(pageOf('hub', '/lineage'));
  await page.getByRole('button', { name: '994 more downstream' }).click();
  expect(await page.locator('.box').count()).toBe(8);
  await expectAccessible(page);
  await field(page, 'Filter by name').fill('spoke-777');
  await page.getByRole('dialog').getByRole('button', { name: 'spoke-777' }).click();
  await drawnNames(page).toContain('spoke-777');
  await page.getByRole('button', { name: '993 more downstream' }).waitFor();

  await link(page, 'Impact').click();
  await page.getByText('1,000 assets', { exact: true }).waitFor();
  expect(await page.getByRole('rowheader').count()).toBe(100);
});
