import { expect, it } from 'vitest';
import { assetPath, ref, table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { useBrowser } from '../support/browser.ts';
import {
  button,
  drawnNames,
  eventually,
  expectAccessible,
  field,
  heading,
  link,
  pageOf,
  region,
  settled,
  textOf,
} from '../support/page.ts';

const server = useServer();
const open = useBrowser(server);
const stored = (urn) => server.read(assetPath(urn));
const ownersOf = async (urn) => (await stored(urn)).owners.map(({ email, name }) => email || name).sort();

async function save(page) {
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

it('names a first owner from the keyboard, whom ingestion then leaves alone', async () => {
  await server.upsert(table('orphan'));
  const page = await open(pageOf('orphan'));
  await button(page, 'Name an owner').press('Enter');
  await expectAccessible(page);
  await page.keyboard.type('finance@example.com');
  await page.keyboard.press('Tab');
  await page.keyboard.type('steward');
  await page.keyboard.press('Enter');
  await textOf(region(page, 'Owners')).toMatch(/finance@example.com\s+steward/);
  await eventually(() => page.evaluate('document.activeElement.ariaLabel')).toBe('Edit the owners');
  await server.upsert(table('orphan', { owners: [] }));
  expect(await ownersOf('orphan')).toEqual(['finance@example.com']);
});

it("edits owners beside a source's, and loses none that came meanwhile", async () => {
  const load = (...names) =>
    server.upsert(table('shared', { owners: names.map((name) => ({ name })) }), { origin: 'dbt:shop' });
  await load('kept', 'left');
  const page = await open(pageOf('shared'));
  await button(page, 'Edit the owners').click();
  await load('kept', 'left', 'late');
  await button(page, 'Remove left').click();
  await button(page, 'Add an owner').click();
  await field(page, 'Email or team 2').fill('KEPT');
  await button(page, 'Save').click();
  await textOf(page.getByRole('alert')).toContain('"KEPT" is listed twice');
  await field(page, 'Email or team 2').fill('Data platform');
  await save(page);
  expect(await ownersOf('shared')).toEqual(['Data platform', 'kept', 'late']);

  // The source can still take its own away, and repeating itself brings no one back.
  await load('left', 'late');
  expect(await ownersOf('shared')).toEqual(['Data platform', 'late']);
});

it('edits labels in one version, and pins only those that were touched', async () => {
  await server.upsert(table('labelled', { labels: { tier: '3', old: 'x', team: 'a' } }));
  const page = await open(pageOf('labelled'));
  await button(page, 'Edit the labels').click();
  await button(page, 'Remove old').click();
  await page.getByRole('dialog').locator('input[value="3"]').fill('1');
  await button(page, 'Add a label').click();
  await page.keyboard.type(' région ');
  await field(page, 'Value 3').fill('eu');
  await save(page);
  const { labels, pins, version } = await stored('labelled');
  expect(labels).toEqual({ tier: '1', team: 'a', région: 'eu' });
  expect([version, pins]).toEqual([
    '0.2',
    [
      ['labels', 'région'],
      ['labels', 'tier'],
    ],
  ]);
});

it('points out a table that seems renamed, and makes the two one when that is confirmed', async () => {
  const columns = withColumns('id', 'total');
  const inspected = { origin: 'crawler', evidence: 'inspected' };
  const { id } = await server.upsert(table('sales', columns), inspected);
  await server.upsert(table('chart'), { upstreams: [ref('sales')] });
  await server.upsert(table('sales'), { ...inspected, dropped: true });
  await server.upsert(table('revenue', columns), inspected);

  const page = await open(pageOf('sales'));
  await page.getByText('arrived when this was deleted').waitFor();
  await link(page, 'revenue').click();
  await page.getByText('was deleted when this arrived').waitFor();
  await button(page, 'Review the rename').click();
  await expectAccessible(page);
  await button(page, 'Confirm the rename').click();
  await textOf(region(page, 'Other names')).toContain('Formerly sales');
  await heading(page, 'revenue').waitFor();
  expect(await stored('revenue')).toMatchObject({ id, is_deleted: false });
  expect(await page.getByText('Was this renamed?').count()).toBe(0);
  await link(page, 'Lineage').click();
  await drawnNames(page).toEqual(['chart', 'revenue']);
});

it('joins two assets by an earlier name that a person gives', async () => {
  const { id } = await server.upsert(table('visits', { description: 'Worth keeping' }));
  await server.upsert(table('sessions'));
  const page = await open(pageOf('sessions'));
  await button(page, 'Add an earlier name').click();
  await field(page, 'Earlier URN').fill('vists');
  await button(page, 'Continue').click();
  await textOf(page.getByRole('alert')).toContain('vists');
  await field(page, 'Earlier URN').fill('visits');
  await button(page, 'Continue').click();
  await button(page, 'Confirm the rename').click();
  await textOf(region(page, 'Description')).toContain('Worth keeping');
  expect((await stored('sessions')).id).toBe(id);
});

it('carries a description and lineage over a confirmed column rename, and forgets a dismissed one', async () => {
  const load = (...columns) =>
    server.upsert(table('users', withColumns('id', ...columns)), {
      origin: 'crawler',
      evidence: 'inspected',
    });
  await load({ name: 'mail', description: 'Verified' }, { name: 'fax', description: 'Unused' });
  await server.upsert(table('mailing'), {
    upstreams: [ref('users', { columns: [{ from: 'mail', to: 'address' }] })],
  });
  await load('email', 'nickname');

  const page = await open(pageOf('users'));
  const hint = (name) => page.locator('.notice', { hasText: `Was ${name} renamed` });
  await button(hint('fax'), 'Not a rename').click();
  await textOf(hint('mail')).toContain('its description and lineage will follow');
  await button(hint('mail'), 'Confirm the rename').click();
  await textOf(page.getByRole('row', { name: 'email' })).toContain('Verified');
  await hint('mail').waitFor({ state: 'detached' });
  expect(await server.read('/assets/users/impact?column=email')).toMatchObject([{ urn: 'mailing' }]);

  await page.reload({ waitUntil: 'networkidle' });
  await settled(page);
  expect(await page.locator('.notice').count()).toBe(0);
});
