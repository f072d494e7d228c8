import { expect, it } from 'vitest';
import { moment } from '../changes/support.ts';
import { table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import { button, eventually, field, heading, link, region, textOf, textsOf } from './support/page.ts';

const server = useServer();
const open = useBrowser(server);
const namesIn = (scope) => textsOf(scope.locator('.change-row strong'));

it('lists a changeset with its breaking changes first, previews its undo, undoes it, and undoes that', async () => {
  await server.upsert(table('orders', withColumns('id', 'total')));
  await server.upsert(table('carts'));
  const bad = server.as({ 'cairn-changeset': 'bad <b>load</b> 100%' });
  await bad.upsert(table('orders', withColumns('id')));
  await bad.upsert(table('carts', { description: 'wrong', url: 'wrong' }));
  await server.upsert(table('carts', { description: 'mended by hand' }));

  const page = await open('/changes');
  await page.getByRole('link', { name: 'bad <b>load</b> 100%' }).click();
  await namesIn(page).toEqual(['orders', 'carts']);
  await textOf(region(page, 'Breaking')).toContain('column "total" was removed');
  await button(page, 'Diff of carts').click();
  await textOf(page.locator('.diff-line.after')).toContain('wrong');

  await button(page, 'Undo…').click();
  const dialog = page.getByRole('dialog');
  await textOf(dialog).toMatch(/left as it is: 1\s+description of carts.*added the column total/s);
  expect((await server.read('/assets/orders')).version).toBe('0.2');
  await button(dialog, 'Undo the changes to 2 assets').click();
  await link(dialog, 'See what the undo did').click();
  await heading(page, 'Undo').waitFor();
  expect((await server.read('/assets/orders')).data.columns).toHaveLength(2);
  expect(await server.read('/assets/carts')).toMatchObject({ description: 'mended by hand', url: '' });

  await page.goBack();
  await button(page, 'Undo…').click();
  await textOf(dialog).toContain('There is nothing to undo');
  await button(dialog, 'Close').click();

  await page.goForward();
  await button(page, 'Undo…').click();
  await button(dialog, 'Undo the changes to 2 assets').click();
  await eventually(async () => (await server.read('/assets/orders')).data.columns).toHaveLength(1);
});

it('shows the changes between two times, and undoes those of one actor', async () => {
  const robot = server.as({ 'compass-user-email': 'robot@example.com' });
  await robot.upsert(table('early'));
  const from = await moment();
  await robot.upsert(table('by_robot'));
  await server.upsert(table('by_hand'));
  const to = await moment();
  await robot.upsert(table('late'));

  const page = await open(`/changes?from=${from}&to=${to}`);
  await namesIn(page).toEqual(['by_hand', 'by_robot']);
  expect(await button(page, 'Undo…').count()).toBe(0);
  await field(page, 'Changed by').fill('robot@example.com');
  await page.keyboard.press('Enter');
  await namesIn(page).toEqual(['by_robot']);
  await button(page, 'Undo…').click();
  await button(page, 'Undo the changes to 1 asset').click();
  await button(page, 'Close').click();

  await field(page, 'Period').selectOption('Last 24 hours');
  await namesIn(page).toEqual(['late', 'by_robot', 'early']);
  await field(page, 'Changed by').fill('');
  await page.keyboard.press('Enter');
  await namesIn(page).toContain('by_hand');
  await namesIn(page).not.toContain('by_robot');
  await field(page, 'Period').selectOption('Between two times');
  await field(page, 'From').fill('2020-01-01T00:00');
  await field(page, 'To').fill('2020-01-02T00:00');
  await page.getByText('Nothing changed').waitFor();
  expect(new URL(page.url()).searchParams.get('to')).toBe('2020-01-01T18:30:00.000Z');
});

it.each([
  ['changeset=missing', /no changeset has the name "missing"/i],
  ['from=soon', /^from: /i],
])('says once what is wrong with %s', async (query, message) => {
  await textsOf((await open(`/changes?${query}`)).getByRole('alert')).toEqual([
    expect.stringMatching(message),
  ]);
});
