import { beforeAll, describe, expect, it } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { table, withColumns } from '../support/assets.ts';
import { useTokenServer } from '../support/auth.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import { button, expectAccessible, field, heading, link, pageOf, settled, textOf } from './support/page.ts';

const server = useTokenServer();
const open = useBrowser(server);

beforeAll(async () => {
  for (const description of ['old', 'new'])
    await server.admin.upsert(table('orders', { description, ...withColumns('id') }));
});

async function signIn(page, secret) {
  await field(page, 'Secret').fill(secret);
  await button(page, 'Sign in').click();
}

async function openAs({ secret }) {
  const page = await open(pageOf('orders'));
  await signIn(page, secret);
  await heading(page, 'orders').waitFor();
  return page;
}

it('asks for a secret, refuses a wrong one, goes on to the shared page, and signs out', async () => {
  const page = await open(pageOf('orders', '/history'));
  await signIn(page, 'wrong');
  await page.getByRole('alert').waitFor();
  await expectAccessible(page);
  await signIn(page, server.admin.secret);
  await heading(page, 'Changes from 0.1 to 0.2').waitFor();
  expect(await page.evaluate('localStorage.length')).toBe(0);
  expect(page.requested.join()).not.toContain(server.admin.secret);

  await page.getByRole('button', { name: 'Account' }).click();
  await button(page, 'Sign out').click();
  await heading(page, 'Sign in').waitFor();
  expect(await page.evaluate('sessionStorage.length')).toBe(0);
});

it('says so when what was pasted cannot be a secret', async () => {
  const page = await open('/');
  await signIn(page, '“secret”');
  await textOf(page.getByRole('alert')).toMatch(/not a secret/);
});

const WRITES = ['Edit the description', 'Edit the description of id', 'Tag id', 'Add a tag', 'Restore 0.1'];

it.each([
  ['reader', [], []],
  ['writer', ['kafka'], []],
  ['writer', ['postgres'], WRITES],
  ['admin', [], [...WRITES, 'New template']],
])('offers the %s of %j only what it may do', async (role, services, expected) => {
  const page = await openAs(await server.caller(role, { services }));
  const offered = [];
  for (const path of [pageOf('orders'), pageOf('orders', '/history?to=0.1'), '/templates']) {
    await page.goto(path);
    await settled(page);
    for (const name of [...WRITES, 'New template']) if (await button(page, name).count()) offered.push(name);
  }
  expect(offered).toEqual(expected);
});

it('lets a caller without a role sign out again', async () => {
  const page = await open('/');
  await signIn(page, (await server.caller('none')).secret);
  await page.getByRole('alert').first().waitFor();
  await page.getByRole('button', { name: 'Account' }).click();
  await button(page, 'Sign out').click();
  await heading(page, 'Sign in').waitFor();
});

it('returns to the sign-in when the secret is revoked', async () => {
  const reader = await server.caller('reader');
  const page = await openAs(reader);
  await settled(page);
  await server.admin.ok('DELETE', `/serviceusers/${reader.id}/secrets/${reader.secretId}`);
  await link(page, 'Impact').click();
  await heading(page, 'Sign in').waitFor();
});

describe('behind a proxy', () => {
  const proxied = useServer(withConfig({ auth: { mode: 'proxy', trusted_proxies: ['10.1.0.0/16'] } }));
  const openProxied = useBrowser(proxied);

  it.each([
    ['names no one', {}, /The proxy must name the caller/],
    ['is not trusted', { 'compass-user-email': 'analytics@example.com' }, /auth.trusted_proxies/],
  ])('that %s, says so and asks for no secret', async (_, extraHTTPHeaders, reason) => {
    const page = await openProxied('/', { extraHTTPHeaders });
    await textOf(page.getByRole('alert')).toMatch(reason);
    expect(await field(page, 'Secret').count()).toBe(0);
  });
});
