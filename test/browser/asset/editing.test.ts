import { expect, it } from 'vitest';
import { assetPath, table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { useBrowser } from '../support/browser.ts';
import {
  button,
  eventually,
  expectAccessible,
  field,
  heading,
  link,
  pageOf,
  region,
  textOf,
  textsOf,
} from '../support/page.ts';

const server = useServer();
const open = useBrowser(server);
const stored = (urn) => server.read(assetPath(urn));
const editor = (page) => page.getByRole('textbox', { name: 'Description' });

it("pins a nested column's description against ingestion, until it is unpinned", async () => {
  const ingested = table(
    'nested',
    withColumns('id', { name: 'address', columns: [{ name: 'city', description: 'A' }, { name: 'zip' }] }),
  );
  const city = async () => (await stored('nested')).data.columns[1].columns[0].description;
  await server.upsert(ingested);
  const page = await open(pageOf('nested'));
  await button(page, 'Edit the description of address.city').click();
  await editor(page).fill('B');
  await button(page, 'Save').click();
  await page.getByText('Pinned').waitFor();
  expect((await stored('nested')).data.columns).toEqual([
    { name: 'id' },
    { name: 'address', columns: [{ name: 'city', description: 'B' }, { name: 'zip' }] },
  ]);
  await server.upsert(ingested);
  expect(await city()).toBe('B');

  await button(page, 'Edit the description of address.city').click();
  await button(page, 'Unpin').click();
  await page.getByText('Pinned').waitFor({ state: 'detached' });
  await eventually(async () => (await stored('nested')).pins).toEqual([]);
  await server.upsert(ingested);
  expect(await city()).toBe('A');
});

it('shows the conflict of a stale edit, keeps the draft, and overwrites only when told to', async () => {
  await server.upsert(table('contested', { description: 'first text' }));
  const page = await open(pageOf('contested'));
  await button(page, 'Edit the description').click();
  await editor(page).fill('my text');
  await server
    .as({ 'compass-user-email': 'finance@example.com' })
    .upsert(table('contested', { description: 'their text' }));
  await button(page, 'Save').click();

  await textOf(page.getByRole('alert')).toMatch(
    /Not saved.*finance@example.com made version 0.2.*their text/s,
  );
  await expectAccessible(page);
  expect(await editor(page).inputValue()).toBe('my text');
  expect((await stored('contested')).description).toBe('their text');

  await button(page, 'Save mine anyway').click();
  await textOf(region(page, 'Description').locator('.markdown')).toBe('my text');
  expect((await stored('contested')).version).toBe('0.3');
});

it('compares any two versions, with big integers in full', async () => {
  for (let step = 1n; step <= 11n; step++) {
    await server.upsert(
      table('compared', { description: `step ${step}`, data: { rows: 9007199254740990n + step } }),
    );
  }
  const page = await open(pageOf('compared', '/history'));
  await heading(page, 'Changes from 0.10 to 0.11').waitFor();
  await field(page, 'From version').fill('0.3');
  await button(page, 'Compare').click();
  await textsOf(page.locator('del')).toEqual(['3', '9007199254740993']);
  await textsOf(page.locator('ins')).toEqual(['11', '9007199254741001']);

  await field(page, 'From version').fill('0.99');
  await button(page, 'Compare').click();
  await textOf(page.getByRole('alert')).toContain('0.99');
});

it('restores a version after confirmation, and not over a version that it has not shown', async () => {
  for (const description of ['good', 'bad']) await server.upsert(table('restored', { description }));
  const page = await open(pageOf('restored', '/history?to=0.1'));
  const dialog = page.getByRole('dialog');
  await button(page, 'Restore 0.1').click();
  await button(dialog, 'Cancel').click();
  expect((await stored('restored')).version).toBe('0.2');

  await button(page, 'Restore 0.1').click();
  await textOf(dialog.locator('del')).toBe('bad');
  await expectAccessible(page);
  await server.upsert(table('restored', { description: 'worse' }));
  await button(dialog, 'Restore').click();
  await dialog.getByRole('alert').waitFor();
  await textOf(dialog.locator('del')).toBe('worse');
  expect((await stored('restored')).description).toBe('worse');

  await button(dialog, 'Restore').click();
  await heading(page, 'Changes from 0.3 to 0.4').waitFor();
  expect((await stored('restored')).description).toBe('good');
});

it('shows every view of a deleted asset, and brings it back from its history', async () => {
  await server.upsert(table('gone'));
  await server.ok('DELETE', assetPath('gone'));
  const page = await open(pageOf('gone'));
  await page.getByText('This asset was deleted').waitFor();
  expect(await button(page, 'Edit the description').count()).toBe(0);
  for (const [tab, text] of [
    ['Lineage', 'No lineage'],
    ['Impact', 'Nothing downstream'],
    ['Discussions', 'No discussions yet'],
    ['Overview', 'No tags on the asset itself'],
  ]) {
    await link(page, tab).click();
    await page.getByText(text).waitFor();
  }

  await link(page, 'History').click();
  await page.getByRole('link', { name: '0.1 Created' }).click();
  await button(page, 'Restore 0.1').click();
  await button(page, 'Restore').click();
  await page.getByText('Brought back').waitFor();
  expect((await stored('gone')).is_deleted).toBe(false);
});

it('stars and discusses under the address that the reader gave', async () => {
  await server.upsert(table('popular'));
  const page = await open(pageOf('popular'));
  await button(page, 'Account: anonymous').click();
  await field(page, 'Your email').fill('growth@example.com');
  await button(page, 'Save').click();
  await button(page, 'Account: growth@example.com').waitFor();

  await button(page, 'Star').click();
  await page.getByRole('button', { name: 'Star 1', pressed: true }).waitFor();
  expect(await server.read('/assets/popular/stargazers')).toMatchObject([{ email: 'growth@example.com' }]);

  await link(page, 'Discussions').click();
  await button(page, 'New discussion').click();
  await field(page, 'Title').fill('Is it daily?');
  await field(page, 'Message').fill('It looks stale');
  await button(page, 'Post').click();
  await field(page, 'Your comment').fill('Hourly');
  await button(page, 'Comment').click();
  await textsOf(page.locator('article .markdown')).toEqual(['It looks stale', 'Hourly']);
  await link(page, 'Discussions 1').waitFor();
  await button(page, 'Close').click();
  await button(page, 'Reopen').waitFor();
  await expectAccessible(page);

  await link(page, 'Catalog').click();
  await textOf(region(page, 'Starred')).toContain('popular');
});
