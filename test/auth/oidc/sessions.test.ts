import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { withConfig } from '../../../src/index.ts';
import { runCommand } from '../../cli/support.ts';
import { basic, bearer, createOrganization } from '../../support/auth.ts';
import { tempFolder } from '../../support/folders.ts';
import { rawRequest, tokenFor } from '../support.ts';
import { AUDIENCE, newKey } from './provider.ts';
import { PUBLIC_URL, signIn, useSignInServer, verified } from './support.ts';

const server = useSignInServer(
  withConfig({ server: { cors_origins: ['*'] }, auth: { oidc: { roles: { engineers: 'writer' } } } }),
);
afterEach(() => {
  server.provider.isDown = false;
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const statusOf = async (headers, at = server) => (await at.get('/users/self', headers)).status;
/** Makes a person's sessions older. */
const letPass = ({ sub }, time) =>
  server.sql(
    'UPDATE sessions SET signed_in_at = signed_in_at - $2::interval, last_used_at = last_used_at - $2::interval WHERE subject = $1',
    [sub, time],
  );

describe('a session', () => {
  test('ends after a day unused, and that is no failed sign-in', async () => {
    const person = await signIn(server);
    await letPass(person, '25 hours');
    expect(await statusOf(person.cookie)).toBe(401);
    expect(await server.admin.read('/audit?action=signin.fail')).toEqual([]);
    expect(await server.admin.read(`/auth/sessions?person=${person.self.id}`)).toEqual([]);
  });

  test('lasts while it is used, but no longer than a week', async () => {
    const person = await signIn(server);
    const statuses = [];
    for (let day = 1; day <= 8; day++) {
      await letPass(person, '23 hours');
      statuses.push(await statusOf(person.cookie));
    }
    expect(statuses).toEqual([...Array(7).fill(200), 401]);
  });

  test('ends on every server at sign-out, and leaves the others of that person', async () => {
    const other = await server.another();
    const person = await signIn(server);
    const elsewhere = await signIn(server, { sub: person.sub });
    expect(await statusOf(person.cookie, other)).toBe(200);
    for (const _again of [1, 2])
      expect((await person.post('/auth/logout')).headers.get('set-cookie')).toMatch(
        /^__Host-cairn_session=; Max-Age=0/,
      );
    expect([await statusOf(person.cookie, other), await statusOf(elsewhere.cookie, other)]).toEqual([
      401, 200,
    ]);
    expect(await server.admin.read(`/audit?action=session.delete&actor=${person.self.id}`)).toHaveLength(1);
  });

  test('is ended by an admin of default, with its event stream', async () => {
    const [leaver, stayer] = [await signIn(server, verified('leaver@example.com')), await signIn(server)];
    const stream = await fetch(`${server.url}/v1beta1/events`, {
      headers: { ...leaver.cookie, accept: 'text/event-stream' },
    });
    const tenantAdmin = await server.caller('admin', {
      org: await createOrganization(server.admin, 'tenant'),
    });
    expect((await tenantAdmin.delete('/auth/sessions?person=leaver@example.com')).status).toBe(403);
    expect((await server.admin.delete('/auth/sessions?person=')).status).toBe(400);

    const asAdmin = (...args) =>
      runCommand(['session', ...args, '--url', server.url, '--token', server.admin.secret]);
    expect((await asAdmin('list', leaver.self.id)).rows).toMatchObject([
      [leaver.self.id, 'leaver@example.com', 'browser', expect.any(String), ''],
    ]);
    expect((await asAdmin('end', 'Leaver@example.com')).stderr).toBe(
      'Ended 1 session of Leaver@example.com.\n',
    );
    expect([await statusOf(leaver.cookie), await statusOf(stayer.cookie)]).toEqual([401, 200]);
    await expect(stream.text()).rejects.toThrow('terminated');
  });

  test('is void on a server with another provider, and yields to an Authorization header', async () => {
    const { cookie } = await signIn(server);
    const other = await server.another({ oidc: { issuer: `${server.provider.issuer}/other` } });
    expect(await statusOf(cookie, other)).toBe(401);
    expect((await server.admin.read('/users/self', cookie)).id).toBe(server.admin.id);
  });

  test.each([
    ['POST', { origin: PUBLIC_URL }, 200],
    ['POST', { origin: PUBLIC_URL, 'sec-fetch-site': 'same-origin' }, 200],
    ['POST', {}, 200],
    ['GET', { 'sec-fetch-site': 'cross-site' }, 200],
    ['GET', { origin: 'https://wiki.example.com' }, 403],
    ['POST', { origin: 'https://wiki.example.com', 'sec-fetch-site': 'same-site' }, 403],
    ['POST', { origin: 'https://cairn.example.com:8443' }, 403],
    ['POST', { origin: 'null' }, 403],
    ['POST', { 'sec-fetch-site': 'cross-site' }, 403],
  ])('answers %s with %j by %i, whatever cors_origins says', async (method, headers, status) => {
    const { cookie } = await signIn(server);
    const body = method === 'POST' ? '{"title": "a", "body": "b", "type": "qanda"}' : '';
    const send = async (path) =>
      (await rawRequest(server, `/v1beta1${path}`, { ...cookie, ...headers }, { method, body })).status;
    expect(await send('/discussions')).toBe(status);
    if (method === 'POST')
      expect([await send('/auth/logout'), await statusOf(cookie)]).toEqual([
        status,
        status === 200 ? 401 : 200,
      ]);
  });
});

describe('cairn login', () => {
  const cairn = (...args) => runCommand([...args, '--url', server.url]);

  /** Runs the command, and does in `browser` what a person would. */
  async function login({ browser, sub }) {
    const running = cairn('login', '--no-browser');
    const printed = () => vi.mocked(process.stderr.write).mock.calls.join('\n');
    await expect.poll(printed, { timeout: 30_000 }).toContain(PUBLIC_URL);
    const { location } = await browser.visit(await browser.toCallback(sub, /https:\S+/.exec(printed())[0]));
    const token_hash = new URL(location).searchParams.get('token_hash');
    await server.ok('POST', '/auth/sessions', { token_hash }, browser.cookie());
    return { ...(await running), token_hash };
  }

  test('keeps a private token for that server alone, until logout', async () => {
    const home = tempFolder();
    vi.stubEnv('XDG_CONFIG_HOME', home);
    const folder = join(home, 'cairn', 'sessions');
    const person = await signIn(server, verified('cli@example.com'));
    expect((await cairn('asset', 'list')).stderr).toContain('sign in with "cairn login"');

    await login(person);
    const { stderr, token_hash } = await login(person);
    expect(stderr).toContain(`Signed in to ${server.url} as cli@example.com, with the role reader.`);
    const file = join(folder, readdirSync(folder)[0]);
    const token = readFileSync(file, 'utf8').trim();
    expect([statSync(folder).mode & 0o777, statSync(file).mode & 0o777]).toEqual([0o700, 0o600]);
    expect(stderr).not.toContain(token);
    expect((await cairn('asset', 'list')).status).toBe(0);
    expect((await runCommand(['asset', 'list', '--url', (await server.another()).url])).stderr).toContain(
      'needs a credential',
    );
    const sessions = await server.admin.read('/auth/sessions?person=cli@example.com');
    expect(sessions.map(({ client }) => client).sort()).toEqual(['browser', 'cli']);
    expect(sessions[0].signed_in_at).toBe(sessions[1].signed_in_at);

    // The address is no credential, serves once, and only a browser approves one.
    expect(await statusOf(bearer(`cairn_session_${token_hash}`))).toBe(401);
    expect((await (await signIn(server)).post('/auth/sessions', { token_hash })).status).toBe(409);
    for (const other of [token, server.admin.secret, await server.provider.sign()])
      expect(
        (await server.post('/auth/sessions', { token_hash: 'a'.repeat(64) }, bearer(other))).status,
      ).toBe(403);

    expect((await cairn('logout')).stderr).toBe(`Signed out of ${server.url}.\n`);
    expect([readdirSync(folder), await statusOf(bearer(token))]).toEqual([[], 401]);
    expect(await cairn('logout')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('not signed in'),
    });
  });
});

describe("the provider's JWT", () => {
  const reasonFor = async (token, at = server) => {
    const { status, body } = await at.get('/users/self', bearer(await token));
    return status === 200 ? 'accepted' : `${status} ${body.message}`;
  };

  test('works as the provider issues it, beside the tokens of service users', async () => {
    const reply = await fetch(`${server.provider.issuer}/token`, {
      method: 'POST',
      headers: basic('robot', 'robot'),
      body: new URLSearchParams({ grant_type: 'client_credentials', resource: AUDIENCE }),
    });
    expect(await reasonFor((await reply.json()).access_token)).toBe('accepted');
    expect(await reasonFor(tokenFor(server, server.admin))).toBe('accepted');
  });

  test('names the same person as their session, with the same role', async () => {
    const claims = { sub: 'both', ...verified('both@example.com'), groups: ['engineers'] };
    const token = await server.provider.sign({ ...claims, aud: ['other', AUDIENCE] });
    expect(await server.read('/users/self', bearer(token))).toEqual((await signIn(server, claims)).self);
  });

  test.each([
    [{ aud: 'other' }, /401 .*auth.oidc.audience/],
    [{ aud: undefined }, /401 .*auth.oidc.audience/],
    [{ iss: 'https://other.example.com' }, /401 .*auth.oidc.issuer/],
    [{ iss: 'cairn' }, /401 .*not a live signing key/],
    [{ exp: 1 }, /401 .*expired/],
    [{ exp: undefined }, /401 .*exp claim/],
    [{ nbf: 4e9 }, /401 .*not valid yet/],
    [{ sub: undefined }, /401 .*sub claim/],
    [{ sub: 'a\0' }, /401 .*sub claim/],
    [{ cnf: { jkt: 'a' } }, /401 .*not meant/],
  ])('is refused with %j', async (claims, reason) => {
    expect(await reasonFor(server.provider.sign(claims))).toMatch(reason);
  });

  test('is refused unsigned, signed with a shared secret or another key, or without the audience setting', async () => {
    const { sign, keys } = server.provider;
    const { kid } = keys[0];
    const unsigned = `${Buffer.from(JSON.stringify({ alg: 'none', kid })).toString('base64url')}.${(await sign()).split('.')[1]}.`;
    expect(await reasonFor(unsigned)).toMatch(/401 .*public keys/);
    expect(await reasonFor(sign({}, { kid, alg: 'HS256', privateKey: Buffer.from(keys[0].jwk.n) }))).toMatch(
      /401 .*public keys/,
    );
    expect(await reasonFor(sign({}, { ...newKey('rsa'), kid }))).toMatch(/401 .*signature/);
    expect(await reasonFor(sign({}, newKey()))).toMatch(/401 .*kid/);
    expect(await reasonFor(sign(), await server.another({ oidc: { audience: [] } }))).toMatch(
      /401 .*set auth.oidc.audience/,
    );
  });

  test('follows keys as they rotate, and outlasts an outage', async () => {
    const { provider } = server;
    const other = await server.another();
    const [old, next] = [newKey(), newKey()];
    const [base] = provider.keys;
    const realNow = performance.now.bind(performance);
    const skipMinutes = (minutes) =>
      vi.spyOn(performance, 'now').mockImplementation(() => realNow() + minutes * 60_000);
    provider.useKeys([base, old]);
    expect(await reasonFor(provider.sign({}, old), other)).toBe('accepted');

    provider.useKeys([base, next, old]);
    await sleep(1100); // keys are fetched at most once a second
    expect(await reasonFor(provider.sign({}, next), other)).toBe('accepted');

    provider.useKeys([base, next]);
    provider.isDown = true;
    skipMinutes(6);
    expect(await reasonFor(provider.sign({}, next), other)).toBe('accepted');
    expect(await reasonFor(provider.sign({}, next), await server.another())).toMatch(/^503/);
    provider.isDown = false;
    skipMinutes(12);
    expect(await reasonFor(provider.sign({}, old), other)).toMatch(/401 .*kid/);
  });
});
