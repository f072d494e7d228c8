import { expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { basic, bearer, createOrganization, useTokenServer } from '../support/auth.ts';

const server = useTokenServer(withConfig({ auth: { failed_sign_ins: 3 } }));

// The clock of the limits hardly moves unless a test says so, however slow the machine is.
let clock = performance.now();
performance.now = () => (clock += 0.001);

/** Injected, since a test's own connections all come from loopback. */
const from = (remoteAddress, headers) =>
  server.catalog.app.inject({ url: '/v1beta1/assets', remoteAddress, headers });
const failFrom = async (address) => (await from(address, bearer('cairn_wrong'))).statusCode;
const failures = () => server.admin.read('/audit?action=signin.fail&size=1000');

async function letAMinutePass() {
  clock += 61_000;
  await new Promise((resolve) => setTimeout(resolve, 5)); // the cache reads its clock once a millisecond
}

test('failures past the limit get 429 for a minute, and a good credential still passes', async () => {
  const statuses = [];
  for (let count = 0; count < 5; count++) statuses.push(await failFrom('192.0.2.1'));
  expect(statuses).toEqual([401, 401, 401, 429, 429]);
  const limited = await from('192.0.2.1', { ...bearer('cairn_wrong'), 'x-forwarded-for': '192.0.2.9' });
  expect(limited.json()).toMatchObject({ code: 8, message: expect.stringContaining('auth.failed_sign_ins') });
  expect(Number(limited.headers['retry-after'])).toBeCloseTo(60, -1);
  expect(await failures()).toHaveLength(3);

  expect((await from('192.0.2.1', bearer(server.admin.secret))).statusCode).toBe(200);
  expect(await failFrom('192.0.2.2')).toBe(401);
  expect((await failures())[0]).toMatchObject({ data: { unrecorded: 3 }, metadata: { ip: '192.0.2.2' } });
  await letAMinutePass();
  expect(await failFrom('192.0.2.1')).toBe(401);
});

test('the token endpoint has the same limit, and says so as OAuth does', async () => {
  for (let count = 0; count < 3; count++) await failFrom('192.0.2.3');
  const reply = await server.catalog.app.inject({
    method: 'POST',
    url: '/v1beta1/auth/token',
    remoteAddress: '192.0.2.3',
    headers: { ...basic('a', 'b'), 'content-type': 'application/x-www-form-urlencoded' },
    body: 'grant_type=client_credentials',
  });
  expect([reply.statusCode, reply.json().error]).toEqual([429, 'temporarily_unavailable']);
  expect(reply.headers).toHaveProperty('retry-after');
});

test('an IPv6 network counts as one address', async () => {
  for (const host of [1, 2, 3]) await failFrom(`2001:db8:0:1::${host}`);
  expect([await failFrom('2001:db8:0:1::4'), await failFrom('2001:db8:0:2::1')]).toEqual([429, 401]);
});

test('sending no credential is not a failure', async () => {
  const before = await failures();
  for (let count = 0; count < 5; count++) expect((await from('192.0.2.4', {})).statusCode).toBe(401);
  expect(await failures()).toEqual(before);
});

test("a failure with a tenant's credential is in that tenant's trail", async () => {
  const tenant = await server.caller('admin', { org: await createOrganization(server.admin, 'retail') });
  await from('192.0.2.5', basic(tenant.secretId, 'cairn_wrong'));
  expect(await tenant.read('/audit?action=signin.fail')).toMatchObject([
    { actor: 'anonymous', data: { serviceuser_id: tenant.id, credential_id: tenant.secretId } },
  ]);
});

test('many addresses write at most 60 rows a minute', async () => {
  await letAMinutePass();
  const before = (await failures()).length;
  await Promise.all(Array.from({ length: 100 }, (_, host) => failFrom(`198.51.100.${host}`)));
  expect(await failures()).toHaveLength(before + 60);
});
