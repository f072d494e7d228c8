import { beforeAll, expect, it } from 'vitest';
import { loadDemo } from '../../src/cli/demo/load.ts';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import {
  button,
  drawnNames,
  eventually,
  expectUsable,
  field,
  heading,
  link,
  pageOf,
  region,
  resultNames,
  settled,
  textOf,
} from './support/page.ts';

const server = useServer();
const open = useBrowser(server);
beforeAll(() => loadDemo(server.url, server.databaseUrl));

const CUSTOMERS = 'postgres://shop-db/shop.public.customers';
const DIM_CUSTOMERS = 'snowflake://larder/analytics.marts.dim_customers';

it('leads from a search to an asset, its diff, its lineage and an edit', async () => {
  const page = await open('/');
  await field(page, 'Search the catalog').pressSequentially('dim_custmers');
  await resultNames(page).toContain('dim_customers');
  await field(page, 'Search the catalog').fill('customers');
  await page.getByTitle(CUSTOMERS, { exact: true }).click();
  await heading(page, 'customers').waitFor();
  await textOf(region(page, 'Columns')).toContain('phone_e164');

  await link(page, 'History').click();
  await textOf(region(page, 'Changes')).toMatch(/1 breaking change.*"phone" was removed.*phone_e164/s);

  await link(page, 'Lineage').click();
  await drawnNames(page).toContain('raw_customers');
  await link(page, 'raw_customers').click();
  await heading(page, 'raw_customers').waitFor();

  await button(page, 'Edit the description').click();
  await page.getByRole('textbox', { name: 'Description' }).fill('Loaded **nightly**');
  await button(page, 'Save').click();
  await textOf(region(page, 'Description').locator('strong')).toBe('nightly');
  expect(await server.read(assetPath('snowflake://larder/analytics.raw.raw_customers'))).toMatchObject({
    description: 'Loaded **nightly**',
    pins: [['description']],
  });
});

it('leads from a recent breaking change to the people it reaches', async () => {
  const page = await open('/');
  await page.getByLabel('Breaking only').check();
  const recent = region(page, 'Recent changes');
  await textOf(recent.locator('strong')).toMatch(/^migration-0042\n.*wrong-database.*orders_report$/s);
  await recent.getByRole('link', { name: 'migration-0042 Breaking' }).click();
  await link(page, 'Impact of customers').click();
  await textOf(page.getByRole('row', { name: 'dim_customers' })).toContain('contact_phone');
  await textOf(region(page, 'Who to tell')).toContain('support@example.com');
});

it('filters by type, service, owner and tag, and keeps the choice in the URL', async () => {
  const page = await open('/');
  await link(page, 'All assets').click();
  await field(page, 'Filter by service').selectOption('snowflake');
  await field(page, 'Filter by type').selectOption('table');
  await field(page, 'Filter by owner').selectOption('analytics@example.com');
  await field(page, 'Filter by tag').selectOption('service_level');
  await resultNames(page).toContain('fct_orders');
  await resultNames(page).not.toContain('daily_revenue');

  const shared = await open(page.url());
  await resultNames(shared).toContain('fct_orders');
  await resultNames(shared).not.toContain('daily_revenue');
  await field(shared, 'Search the catalog').fill('zzzzqq');
  await shared.getByText('Nothing matches').waitFor();
});

it('works from the keyboard', async () => {
  const page = await open('/templates');
  const focused = page.locator(':focus');
  await heading(page, 'Tag templates').waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('dim_customers');
  await page.keyboard.press('Enter');
  await heading(page, 'dim_customers').waitFor();

  const label = () => page.evaluate('document.activeElement.ariaLabel');
  for (let tabs = 0; tabs < 20 && (await label()) !== 'Edit the description'; tabs++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await eventually(label).toBe('Description');
  await page.keyboard.type(' By keyboard / no mouse.');
  await page.keyboard.press('Control+Enter');
  await textOf(region(page, 'Description').locator('.markdown')).toMatch(/. By keyboard \/ no mouse\.$/);
  await eventually(label).toBe('Edit the description');

  await button(page, 'Add a tag').press('Enter');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Escape');
  await eventually(label).toBe('Add a tag');

  await page.keyboard.press('/');
  await page.keyboard.type('average');
  await resultNames(page).toContain('average_order_value');
  await page.keyboard.press('ArrowDown');
  await textOf(focused).toContain('average_order_value');
});

it('remembers a theme that differs from the system', async () => {
  const page = await open('/', { colorScheme: 'light' });
  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  await settled(page);
  const light = await background();
  await button(page, 'Switch between light and dark').click();
  await page.reload();
  await settled(page);
  expect(await background()).not.toBe(light);
});

it.each([
  ['the overview', '/', ''],
  ['search', '/?q=revenue&folder=snowflake', ''],
  ['changes', '/changes', 'Diff of fct_orders'],
  ['the preview of an undo', '/changes?changeset=migration-0042', 'Undo…'],
  ['origins', '/admin/origins', 'Withdraw kafka'],
  ['an asset', pageOf(DIM_CUSTOMERS), ''],
  ['the tag form', pageOf(CUSTOMERS), 'Tag email'],
  ['a diff', pageOf(CUSTOMERS, '/history'), ''],
  ['lineage', pageOf(DIM_CUSTOMERS, '/lineage?column=contact_phone&depth=1'), ''],
  ['impact', pageOf(CUSTOMERS, '/impact?column=phone'), ''],
  ['discussions', pageOf(CUSTOMERS, '/discussions'), ''],
  ['templates', '/templates', ''],
  ['the template form', '/templates', 'Edit Personal data'],
])(
  '%s has no serious accessibility violation in light, in dark or at phone width',
  async (_, path, opener) => {
    const page = await open(path);
    if (opener) await button(page, opener).click();
    await expectUsable(page);
  },
);
