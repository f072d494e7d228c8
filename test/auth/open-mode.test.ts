import { describe, expect, test } from 'vitest';
import { createCatalog, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { assetPath, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { rawRequest } from './support.ts';

const FRIEND = 'https://portal.example.com';
const server = useServer(
  withConfig({ server: { allowed_hosts: ['Catalog.example.com'], cors_origins: [FRIEND] } }),
);

const statusWith = async (headers, path = '/v1beta1/assets') =>
  (await rawRequest(server, path, headers)).status;

describe('the caller', () => {
  test.each([
    [{}, 'anonymous'],
    [{ 'compass-user-uuid': 'meteor' }, 'meteor'],
    [{ 'compass-user-uuid': 'meteor', 'compass-user-email': 'data@example.com' }, 'data@example.com'],
    [{ 'compass-user-email': 'données@example.com' }, 'données@example.com'],
    [{ 'compass-user-email': Buffer.from('데이터@example.com').toString('latin1') }, '데이터@example.com'],
  ])('is an admin, named by %o', async (headers, actor) => {
    expect(await server.read('/users/self', headers)).toMatchObject({
      actor,
      role: 'admin',
      auth_mode: 'open',
    });
  });

  test('may have a name of 1,024 bytes, and a longer one is a 400', async () => {
    const asset = table();
    const name = 'x'.repeat(1024);
    await server.as({ 'compass-user-email': name }).upsert(asset);
    expect((await server.read(assetPath(asset.urn))).updated_by.email).toBe(name);
    const reply = await server.get('/assets', { 'compass-user-email': `${name}x` });
    expect(reply.body).toMatchObject({ code: 3, message: expect.stringContaining('compass-user-email') });
  });
});

describe('a Host header', () => {
  test.each([
    'localhost',
    'LOCALHOST:1',
    'ui.localhost',
    '127.0.0.1:8',
    '[::1]:8',
    'catalog.example.com.:443',
  ])('of %s is answered', async (host) => expect(await statusWith({ host })).toBe(200));

  test.each([
    'rebound.example',
    'localhost.example',
    '127.0.0.1.example',
    'x.catalog.example.com',
    'a:b@localhost',
  ])('of %s is refused', async (host) => expect(await statusWith({ host })).toBe(403));

  test.each(['/', '/docs', '/docs/json', '/openapi.yaml', '/metrics', '/nowhere'])(
    'is checked on %s too',
    async (path) => {
      const reply = await rawRequest(server, path, {
        host: 'rebound.example',
        origin: 'http://rebound.example',
      });
      expect(reply.status).toBe(403);
      expect(reply.text).toContain('server.allowed_hosts');
    },
  );
});

describe('a web page', () => {
  test("may call from Cairn's own origin, also behind a proxy that rewrites Host", async () => {
    expect(await statusWith({ origin: server.url })).toBe(200);
    expect(await statusWith({ origin: 'https://catalog.example.com', 'sec-fetch-site': 'same-origin' })).toBe(
      200,
    );
  });

  test('may call from server.cors_origins', async () => {
    expect(await statusWith({ origin: FRIEND, 'sec-fetch-site': 'cross-site' })).toBe(200);
  });

  test.each(['https://elsewhere.example', 'null', 'http://127.0.0.1:1', `${FRIEND}.example`])(
    'from %s cannot post a form',
    async (origin) => {
      const headers = { origin, 'content-type': 'application/x-www-form-urlencoded' };
      const body = JSON.stringify({ name: 'forged' });
      const reply = await rawRequest(server, '/v1beta1/organizations', headers, { method: 'POST', body });
      expect(reply.status).toBe(403);
      expect(reply.text).toContain('server.cors_origins');
      expect(await server.read('/organizations')).toHaveLength(1);
    },
  );
});

describe('an address other than loopback', () => {
  const create = (auth) =>
    createCatalog(
      withDatabase(server.databaseUrl),
      withLogger(false),
      withConfig({ server: { host: '0.0.0.0' }, auth }),
    );

  test('is refused before anything listens', () => expect(create({})).rejects.toThrow('auth.insecure'));

  test.each([{ insecure: true }, { mode: 'token' }])('is accepted with %o', async (auth) => {
    const catalog = await create(auth);
    expect(catalog.settings.server.host).toBe('0.0.0.0');
    await catalog.stop();
  });
});
