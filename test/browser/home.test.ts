import { beforeAll, describe, expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { PHONE, useBrowser } from './support/browser.ts';
import { button, eventually, field, link, region, resultNames, textOf, textsOf } from './support/page.ts';

const server = useServer();
const open = useBrowser(server);
const ME = 'me@example.com';
const load = (api, assets) => api.ok('POST', '/assets/batch', { items: assets.map((asset) => ({ asset })) });
const many = (count, stem) => Array.from({ length: count }, (_, index) => table(`${stem}${index}`));

async function openAsMe(path) {
  const page = await open(path);
  await page.getByRole('button', { name: 'Account' }).click();
  await field(page, 'Your email').fill('Me@example.com');
  await button(page, 'Save').click();
  await button(page, 'Account: Me@example.com')
    .or(button(page, `Account: ${ME}`))
    .waitFor();
  return page;
}

describe('browsing', () => {
  beforeAll(() =>
    load(server, [
      ...['shop.public.orders', 'shop.public.carts', 'shop.a,b%2 <i>.odd', 'crm.public.leads'].map((urn) =>
        table(urn),
      ),
      table('clicks', { type: 'topic', service: 'kafka' }),
    ]),
  );

  it('goes down the tree with counts, and searches inside a folder', async () => {
    const page = await open('/');
    const tree = page.getByRole('navigation', { name: 'Browse' });
    await link(tree, 'postgres 4').click();
    await button(tree, 'Folders in shop').click();
    await link(tree, 'a,b%2 <i> 1').click();
    await resultNames(page).toHaveLength(1);
    await link(tree, 'public 2').click();
    await resultNames(page).toEqual(['carts', 'orders']);

    await page.reload();
    await textOf(tree.locator('[aria-current=page]')).toMatch(/public\s+2/);
    await field(page, 'Search the catalog').fill('leads');
    await page.getByText('Nothing matches').waitFor();
    await link(page.getByRole('navigation', { name: 'Folder' }), 'postgres').click();
    await resultNames(page).toContain('leads');
  });

  it('goes down a level at a time on a phone', async () => {
    const page = await open('/', PHONE);
    for (const name of ['postgres 4', 'crm 1', 'public 1']) await link(page, name).click();
    await resultNames(page).toEqual(['leads']);
  });
});

describe('the overview', () => {
  const reading = (urn, from) => ({ upstreams: [ref(urn, { columns: [{ from }] })] });
  beforeAll(async () => {
    for (const urn of ['used', 'spared']) await server.upsert(table(urn, withColumns('id', 'total')));
    await server.upsert(table('my_report', { owners: [{ email: ME }] }), reading('used', 'total'));
    await server.upsert(table('my_list', { owners: [{ email: ME }] }), reading('spared', 'id'));
    await server.upsert(table('their_report'), reading('used', 'id'));
    for (const urn of ['used', 'spared']) await server.upsert(table(urn, withColumns('id')));
    for (const columns of [['id'], ['key'], ['id']])
      await server.upsert(table('my_mended', { owners: [{ email: ME }], ...withColumns(...columns) }));
  });

  it('leads with your assets, the breaking changes that reach them, and the most used tables', async () => {
    const page = await openAsMe('/');
    await textsOf(region(page, 'Your assets').locator('strong')).toEqual([
      'my_list',
      'my_mended',
      'my_report',
    ]);
    await textsOf(region(page, 'Breaking changes that reach you').getByRole('listitem')).toEqual([
      expect.stringMatching(/^used\s+Column "total" was removed\s+Reaches my_report$/i),
    ]);
    await textOf(region(page, 'Most used tables')).toMatch(/used.*2 readers.*spared.*1 reader/s);
    await link(page, 'See all tables').click();
    await eventually(() => page.locator('.result strong').first().innerText()).toBe('used');
  });

  it('gives a load one line, with or without a changeset, and keeps the edit that came before', async () => {
    await server.as({ 'compass-user-email': ME }).upsert(table('my_list', { description: 'edited' }));
    await load(server.as({ 'compass-user-email': 'meteor@example.com' }), many(12, 'meteor'));
    await load(server.as({ 'cairn-changeset': 'nightly' }), many(20, 'nightly'));
    const page = await open('/');
    const recent = region(page, 'Recent changes');
    await textOf(recent).toMatch(
      /nightly\s+20 created.*12 assets\s+By meteor.*my_list\s+Changed description/s,
    );
    expect(await recent.getByRole('listitem').count()).toBe(4);
    await recent.getByRole('link', { name: '12 assets' }).click();
    await eventually(() => page.locator('.change-row').count()).toBe(12);
  });
});
