import { expect, it } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { replyWith, startReceiver, urnsOf } from '../events/receiver.ts';
import { table } from '../support/assets.ts';
import { bearer, useTokenServer } from '../support/auth.ts';
import { useBrowser } from './support/browser.ts';
import { button, eventually, expectUsable, field, link, textOf } from './support/page.ts';

const server = useTokenServer(withConfig({ webhooks: { allowed_hosts: ['127.0.0.1'], retry_delay: '10m' } }));
const open = useBrowser(server);

async function openAs({ secret }, path) {
  const page = await open(path);
  await field(page, 'Secret').fill(secret);
  await button(page, 'Sign in').click();
  await page.getByRole('button', { name: 'Account' }).waitFor();
  return page;
}

async function takeSecret(page) {
  const secret = await page.getByRole('dialog').locator('pre').innerText();
  await button(page, 'I have stored it').click();
  await eventually(() => page.content()).not.toContain(secret);
  return secret;
}

async function confirm(page, verb, subject) {
  await button(page, `${verb} ${subject}`).click();
  await button(page.getByRole('dialog'), verb).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

const self = (secret) => server.get('/users/self', bearer(secret));

it('makes a service user whose secret works, rotates it, and disables and deletes the user', async () => {
  const page = await openAs(server.admin, '/admin');
  await button(page, 'New service user').click();
  await field(page, 'Name').fill('loader');
  await field(page, 'Role').selectOption('writer');
  await field(page, 'Only these services').fill('k'.repeat(400));
  await button(page, 'Create').click();
  await textOf(page.getByRole('alert')).toMatch(/services/i);
  expect(await server.admin.read('/organizations/default/serviceusers')).toHaveLength(1);
  await field(page, 'Only these services').fill('kafka, s3');
  await button(page, 'Create').click();
  const first = await takeSecret(page);
  expect((await self(first)).body.data).toMatchObject({
    title: 'loader',
    role: 'writer',
    services: ['kafka', 's3'],
  });

  await button(page, 'Credentials of loader').click();
  await button(page, 'New credential').click();
  await field(page, 'Name').fill('second');
  await button(page, 'Create').click();
  const second = await takeSecret(page);
  await button(page, 'New credential').click();
  await field(page, 'Kind').selectOption('RSA key');
  await button(page, 'Create').click();
  expect(await takeSecret(page)).toContain('BEGIN PRIVATE KEY');
  await expectUsable(page);
  await confirm(page, 'Revoke', 'second');
  expect([(await self(first)).status, (await self(second)).status]).toEqual([200, 401]);

  await confirm(page, 'Disable', 'loader');
  expect((await self(first)).status).toBe(401);
  await button(page, 'Enable loader').click();
  await eventually(async () => (await self(first)).status).toBe(200);
  await confirm(page, 'Delete', 'loader');
  await textOf(page.getByRole('list', { name: 'Service users' })).not.toContain('loader');
});

it('grants a person a role, and withdraws it', async () => {
  const page = await openAs(server.admin, '/admin/policies');
  const granted = async () => (await server.admin.read('/organizations/default/policies')).slice(1);
  await button(page, 'Grant a role').click();
  await field(page, 'Email or id').fill('analytics@example.com');
  await button(page, 'Grant').click();
  await eventually(granted).toMatchObject([
    { principal_type: 'user', principal_id: 'analytics@example.com', role_id: 'reader' },
  ]);
  await confirm(page, 'Withdraw', 'reader from analytics@example.com');
  expect(await granted()).toEqual([]);
});

it("shows a webhook's last result, and keeps the hidden part of its address through an edit", async () => {
  const receiver = await startReceiver();
  receiver.answer = replyWith(503);
  const page = await openAs(server.admin, '/admin/webhooks');
  await button(page, 'New webhook').click();
  await field(page, 'Address').fill(`${receiver.url}?token=hidden`);
  await field(page, 'Events').fill('asset.create');
  await button(page, 'Create').click();
  const secret = await takeSecret(page);
  await server.admin.upsert(table('orders'));
  const list = page.getByRole('list', { name: 'Webhooks' });
  await textOf(list).toMatch(/failing.*503/s);
  await expectUsable(page);

  await list.getByRole('button', { name: 'Edit' }).click();
  await field(page, 'Services').fill('postgres');
  await button(page, 'Save').click();
  await eventually(() => receiver.requests.length).toBe(2);
  await textOf(list).toMatch(/in postgres.*503/s);
  receiver.answer = replyWith(200);
  await button(page, 'Retry now').click();
  await textOf(list).toMatch(/active.*last delivered \(200\)/s);
  expect(urnsOf(receiver.accepted(secret))).toEqual(['orders']);
  expect(receiver.requests.at(-1).url).toBe('/hook?token=hidden');
  await button(page, 'Pause').click();
  await textOf(list).toContain('paused');
});

it('previews the withdrawal of an origin, which can then be undone', async () => {
  await server.admin.upsert(table('stale'), { origin: 'dbt:old/shop' });
  const page = await openAs(server.admin, '/admin/origins');
  await button(page, 'Withdraw dbt:old/shop').click();
  await textOf(page.getByRole('dialog')).toMatch(/1 would be deleted.*stale/s);
  await button(page, 'Withdraw').click();
  await page.getByText('No origins yet').waitFor();

  await link(page, 'Changes').click();
  await page.getByRole('link', { name: 'Withdrew an origin' }).click();
  await button(page, 'Undo…').click();
  await button(page, 'Undo the changes to 1 asset').click();
  await eventually(async () => (await server.admin.get('/assets/stale')).status).toBe(200);
});

it('offers a reader no administration, no undo and no selection', async () => {
  await server.admin.as({ 'cairn-changeset': 'load' }).upsert(table('loaded'));
  const page = await openAs(await server.caller('reader'), '/admin');
  await page.getByText('This page is for admins').waitFor();
  expect(await link(page, 'Admin').count()).toBe(0);
  await page.goto('/changes?changeset=load');
  await link(page, 'loaded').waitFor();
  expect(await button(page, 'Undo…').count()).toBe(0);
  await page.goto('/?all=true');
  await page.getByRole('link', { name: 'loaded' }).waitFor();
  expect(await page.getByRole('checkbox').count()).toBe(0);
});
