import { afterAll, describe, expect, test } from 'vitest';
import { createCatalog, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { DEFAULT_ORGANIZATION_ID, ROLES } from '../../src/platform/caller.ts';
import { createOrganization, startTokenServer } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { rowsChangedBy } from '../support/rows.ts';
import { startProvider } from './oidc/provider.ts';
import { PUBLIC_URL, waysIn, withProvider } from './oidc/support.ts';
import { furnish, PRIVATE, routesOf, sampleRequest } from './route-samples.ts';

const provider = await startProvider(PUBLIC_URL);
const roles = { reader: 'reader', writer: 'writer', admin: 'admin' } as const;
const server = await startTokenServer(
  await createDatabase(),
  withProvider(provider),
  withConfig({ auth: { default_role: 'none', oidc: { roles } }, webhooks: { allowed_hosts: ['127.0.0.1'] } }),
);
afterAll(() => Promise.all([server.stop(), provider.stop()]));

const callers: any = {};
for (const role of ROLES) callers[role] = await server.caller(role);
const people: any = {};
for (const role of ROLES) people[role] = await waysIn({ ...server, provider }, { groups: [role] });
const kafkaWriter = await server.caller('writer', { services: ['kafka'] });
const rivalAdmin = await server.caller('admin', { org: await createOrganization(server.admin, 'rival') });
const rival = rivalAdmin.as({ 'x-namespace-id': 'default' });

/** Reads share one of everything, so that no list is empty. */
const shared = furnish(server, callers.admin);
for (const thing of [
  'changeset',
  'origin',
  'tag',
  'star',
  'probe',
  'comment',
  'secret',
  'key',
  'policy',
  'webhook',
  'signedIn',
])
  await shared(thing);

const PUBLIC =
  /^\w+ (\/(ping|ready|metrics|openapi\.yaml|templates|changes|admin(\/\*)?|cli-login|auth\/(login|callback)|asset\/\*|(docs|static|\.well-known)\b.*)?|\/v1beta1\/auth\/(token|options|logout))$/;

/** The rules, stated apart from what routes declare. A new route needs a reader to read and a writer to write. */
function leastRole({ name, url, isRead }) {
  if (PUBLIC.test(name)) return 'public';
  if (url === '/mcp') return name === 'POST /mcp' ? 'reader' : 'public';
  if (url === '/v1beta1/users/self' || name === 'POST /v1beta1/auth/sessions') return 'none';
  if (/^\/v1beta1\/(organizations|serviceusers|auth|audit|webhooks|imports)\b/.test(url)) return 'admin';
  if (isRead || /^\/v1beta1\/(me|discussions)\b/.test(url)) return 'reader';
  return url.startsWith('/v1beta1/tags/templates') ? 'admin' : 'writer';
}

const routes = routesOf(server).map((route) => ({ ...route, least: leastRole(route) }));
const guarded = routes.filter(({ least }) => least !== 'public');

test('only the probes, the documents, the UI and the ways to sign in and out are public', () => {
  const names = (list) => list.map(({ name }) => name);
  expect(names(routes.filter(({ declared }) => declared !== 'public'))).toEqual(names(guarded));
  expect(guarded.length).toBeGreaterThan(80);
});

test.each(routes.filter(({ least }) => least === 'public').map((route) => [route.name, route]))(
  '%s asks for no credential',
  async (_name, { method, url }) => {
    const { statusCode } = await server.catalog.app.inject({ method, url: url.replace('*', 'x') });
    // The callback refuses a browser that began no sign-in.
    expect([url !== '/auth/callback' && 401, 403, 500]).not.toContain(statusCode);
  },
);

describe.each(guarded.map((route) => [route.name, route]))('%s', (_name, route) => {
  const requestBy = (author = server.admin) =>
    sampleRequest(route, route.isRead ? shared : furnish(server, author));
  const changesBy = (work) => (route.isRead ? work().then(() => []) : rowsChangedBy(server, work));
  const tooLow = ROLES.slice(0, ROLES.indexOf(route.least));

  test(`refuses ${['no credential', ...tooLow].join(', ')}`, async () => {
    const request = await requestBy();
    const changed = await changesBy(async () => {
      expect((await server.send(...request)).status).toBe(401);
      for (const role of tooLow) {
        for (const [way, caller] of Object.entries<any>({ 'a service user': callers[role], ...people[role] }))
          expect((await caller.send(...request)).status, `${role}, with ${way}`).toBe(403);
      }
    });
    expect(changed).toEqual([]);
  });

  const admitted = [
    ...ROLES.slice(tooLow.length).map((role) => [role, 'a service user', callers[role]]),
    ...Object.entries(people[route.least]).map((way) => [route.least, ...way]),
  ];
  test.each(admitted)('answers %s, with %s', async (_role, way, caller) => {
    // A star belongs to someone, and the shared one is the admin's.
    if (route.isRead && route.url.includes('/me/'))
      await caller.ok('PUT', `/me/starred/${await shared('asset')}`);
    const { status, text } = await caller.send(...(await requestBy(caller)));
    const isRefused = route.operation === 'approveLogin' && way !== 'a cookie';
    expect(status, `${text} (if a new route needs a body, add one to route-samples.ts)`).toBe(
      isRefused ? 403 : 200,
    );
  });

  if (route.least === 'writer') {
    test('lets a writer of another service change nothing', async () => {
      const request = await requestBy();
      expect(await changesBy(() => kafkaWriter.send(...request))).toEqual([]);
    });
  }

  test('shows and changes nothing for the admin of another organization', async () => {
    const request = await requestBy();
    const changed = await changesBy(async () => {
      const { status, text } = await rival.send(...request);
      expect(text).not.toContain(PRIVATE);
      expect(status).toBeLessThan(500);
      // As in Compass, an unknown discussion has an empty list of comments.
      const namesOurs = /:(id|org|template_urn)\b/.test(route.url) && route.operation !== 'listComments';
      if (namesOurs) expect(status).toBe(404);
      if (route.method === 'GET') expect(text).not.toBe((await callers.admin.send(...request)).text);
    });
    expect(changed.filter((row) => row.includes(DEFAULT_ORGANIZATION_ID) || row.includes(PRIVATE))).toEqual(
      [],
    );
  });
});

test('a route that declares no role stops the start', async () => {
  const catalog = await createCatalog(
    withDatabase(server.databaseUrl),
    withConfig({ server: { port: 0 } }),
    withLogger(false),
  );
  catalog.app.post('/forgotten', async () => ({}));
  await expect(catalog.start()).rejects.toThrow('POST /forgotten declares no role');
});
