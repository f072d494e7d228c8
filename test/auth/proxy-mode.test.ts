import { expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { createOrganization } from '../support/auth.ts';
import { startServer, useServer } from '../support/server.ts';

const server = useServer(
  withConfig({
    auth: { mode: 'proxy', trusted_proxies: ['127.0.0.1', '10.1.0.0/16'], admins: ['Platform@example.com'] },
  }),
);

const as = (email, more = {}) => server.as({ 'compass-user-email': email, ...more });
const admin = () => as('platform@example.com');
const roleOf = async (caller) => (await caller.read('/users/self')).role;
const grant = (org, principal_id, role_id) =>
  admin().ok('POST', `/organizations/${org}/policies`, { principal_id, principal_type: 'user', role_id });

/** Injected, since a test's own connections all come from loopback. */
const from = (remoteAddress, headers = {}) =>
  server.catalog.app.inject({
    url: '/v1beta1/users/self',
    remoteAddress,
    headers: { 'compass-user-email': 'platform@example.com', ...headers },
  });

test('an identity header is required', async () => {
  const reply = await server.get('/assets');
  expect(reply.body).toMatchObject({ code: 16, message: expect.stringContaining('Compass-User-Email') });
});

test('an identity header is believed only from a trusted address, whatever X-Forwarded-For says', async () => {
  expect((await from('10.1.2.3')).statusCode).toBe(200);
  expect((await from('::ffff:10.1.2.3')).statusCode).toBe(200);
  const refused = await from('10.2.0.1', { 'x-forwarded-for': '127.0.0.1' });
  expect(refused.statusCode).toBe(401);
  expect(refused.json().message).toContain('auth.trusted_proxies');
  expect(await admin().read('/audit?action=signin.fail')).toMatchObject([{ metadata: { ip: '10.2.0.1' } }]);
});

test('roles come from the settings, then from policies, in any letter case', async () => {
  await grant('default', 'Payments@example.com', 'writer');
  expect(await roleOf(admin())).toBe('admin');
  expect(await roleOf(as('PAYMENTS@example.com'))).toBe('writer');
  expect(await roleOf(as('sales@example.com'))).toBe('reader');
});

test("a uuid header that names an admin adds nothing to the email's role", async () => {
  expect(await roleOf(as('sales@example.com', { 'compass-user-uuid': 'platform@example.com' }))).toBe(
    'reader',
  );
});

test('another organization is closed to those without a policy in it', async () => {
  const inRetail = { 'x-namespace-id': await createOrganization(admin(), 'retail') };
  await grant('retail', 'shops@example.com', 'admin');
  expect((await as('sales@example.com', inRetail).get('/assets')).status).toBe(403);
  expect(await roleOf(as('shops@example.com', inRetail))).toBe('admin');
  expect(await roleOf(as('shops@example.com'))).toBe('reader');
});

test("audit rows hold the client's address, not the proxy's or one that the client made up", async () => {
  const forwarded = { 'x-forwarded-for': '192.0.2.1, 203.0.113.9, 10.1.0.1' };
  await createOrganization(as('platform@example.com', forwarded), 'forwarded');
  expect((await admin().read('/audit?size=1'))[0].metadata.ip).toBe('203.0.113.9');
});

test("a foreign page cannot ride on the proxy's cookie", async () => {
  const reply = await admin().post(
    '/organizations',
    { name: 'forged' },
    { origin: 'https://elsewhere.example' },
  );
  expect(reply.status).toBe(403);
});

test('it does not start without trusted proxies, or with one that is no address', async () => {
  const start = (auth) => startServer(server.databaseUrl, withConfig({ auth: { mode: 'proxy', ...auth } }));
  await expect(start({})).rejects.toThrow('auth.trusted_proxies');
  await expect(start({ trusted_proxies: ['gateway'] })).rejects.toThrow('10.0.0.0/24');
});
