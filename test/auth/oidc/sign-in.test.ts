import fc from 'fast-check';
import { decodeJwt } from 'jose';
import { afterEach, describe, expect, test } from 'vitest';
import { mergeClaims } from '../../../src/auth/oidc/code-flow.ts';
import { returnAddress } from '../../../src/auth/oidc/login-routes.ts';
import { personFrom } from '../../../src/auth/oidc/person.ts';
import { withConfig, withLogger } from '../../../src/index.ts';
import { table } from '../../support/assets.ts';
import { createOrganization, recordingLogger } from '../../support/auth.ts';
import { check } from '../../support/property.ts';
import { dumpRows } from '../../support/rows.ts';
import { startServer } from '../../support/server.ts';
import { CLIENT, newKey } from './provider.ts';
import { PUBLIC_URL, signIn, useSignInServer, verified, visitor } from './support.ts';

const roles = { engineers: 'writer', 'cn=platform,dc=example': 'admin' } as const;
const server = useSignInServer(withConfig({ auth: { admins: ['Platform@example.com'], oidc: { roles } } }));
afterEach(() => Object.assign(server.provider, { tamper: undefined, isDown: false }));

const grant = (principal_id, role_id, org = 'default') =>
  server.admin.ok('POST', `/organizations/${org}/policies`, {
    principal_id,
    principal_type: 'user',
    role_id,
  });
const lastAudit = async (action) =>
  (await server.admin.read(`/audit?action=${action}`)).sort((a, b) => b.id - a.id)[0];

describe('signing in', () => {
  test('begins on one server, ends on another, and returns to the page that was wanted', async () => {
    const log = recordingLogger();
    const other = await server.another({}, withLogger(log));
    server.provider.accounts.first = { name: 'Data Team', ...verified('data@example.com') };
    const browser = visitor(server);
    const callback = await browser.toCallback(
      'first',
      `${PUBLIC_URL}/auth/login?return_to=/asset/a%252Fb%3Fx=1%23y`,
    );
    const { location, headers } = await browser.visit(callback, { via: other });

    expect(location).toBe(`${PUBLIC_URL}/asset/a%2Fb?x=1#y`);
    const [, token] =
      /^__Host-cairn_session=(\w+); Max-Age=604800; Path=\/; HttpOnly; Secure; SameSite=Lax$/.exec(
        headers.getSetCookie().at(-1),
      );
    expect(browser.cookie()).toEqual({ cookie: `__Host-cairn_session=${token}` });
    const self = await server.read('/users/self', browser.cookie());
    expect(self).toMatchObject({
      actor: 'data@example.com',
      title: 'Data Team',
      role: 'reader',
      provider: 'oidc',
    });
    expect(await lastAudit('signin.succeed')).toMatchObject({
      actor: 'data@example.com',
      data: { client: 'browser', person_id: self.id, subject: 'first' },
    });
    const kept = [log.text(), ...(await dumpRows(server))].join();
    for (const secret of [token, CLIENT.client_secret, new URL(callback).searchParams.get('code')])
      expect(kept).not.toContain(secret);
  });

  test('works in two tabs at once, and leaves one session', async () => {
    server.provider.accounts.tabs = verified('tabs@example.com');
    const browser = visitor(server);
    const callbacks = [await browser.toCallback('tabs'), await browser.toCallback('tabs')];
    for (const callback of callbacks) expect((await browser.visit(callback)).status).toBe(302);
    expect(await server.admin.read('/auth/sessions?person=tabs@example.com')).toHaveLength(1);
  });

  test('works for a public client, and with an issuer written with a closing slash', async () => {
    const { provider } = server;
    const oidc = { issuer: `${provider.issuer}/`, client_id: 'public' };
    const other = await startServer(
      server.databaseUrl,
      withConfig({ server: { public_url: `${PUBLIC_URL}/` }, auth: { mode: 'token', oidc } }),
    );
    const { sub, self } = await signIn({ ...other, provider }).finally(other.stop);
    expect((await signIn(server, { sub })).self.id).toBe(self.id);
  });

  test('works where the provider takes only Basic credentials', async () => {
    server.provider.tamper = (path, body) =>
      path.includes('well-known') ? { ...body, token_endpoint_auth_methods_supported: undefined } : body;
    expect((await signIn(await server.another())).self.role).toBe('reader');
  });

  test('never returns to another origin', async () => {
    const parts = [
      '/',
      '\\',
      '//',
      '.',
      '..',
      '@',
      ':',
      '\t',
      '\n',
      '%2f',
      'https:',
      'javascript:',
      'blob:',
      PUBLIC_URL,
      'other.example',
    ];
    await check(
      fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 7 }), (wanted) => {
        expect(returnAddress(wanted.join(''), PUBLIC_URL)).toMatch(/^https:\/\/cairn\.example\.com\/[!-~]*$/);
      }),
      2000,
    );
  });
});

describe('a sign-in is refused, audited, and makes no session', () => {
  async function expectRefusal(browser, callback, reason) {
    const { status, text } = await browser.visit(callback);
    expect({ status, text }).toEqual({ status: 401, text: expect.stringMatching(reason) });
    expect((await lastAudit('signin.fail')).data.reason).toMatch(reason);
    expect(browser.cookie().cookie).not.toContain('session');
    return text;
  }
  async function begin(at = server, account = 'refused') {
    server.provider.accounts.refused = {};
    const browser = visitor(at);
    return [browser, await browser.toCallback(account)] as const;
  }
  const withParameter = (url, name, value) => url.replace(new RegExp(`${name}=[^&]*`), `${name}=${value}`);

  test('in a browser that did not begin it', async () => {
    await expectRefusal(visitor(server), (await begin())[1], /did not begin this sign-in/);
  });

  test.each([
    ['another state', 'state', /did not begin/],
    ['another code', 'code', /invalid_grant/],
    ['another issuer', 'iss', /not valid: unexpected/],
  ])('with %s', async (_name, parameter, reason) => {
    const [browser, callback] = await begin();
    await expectRefusal(browser, withParameter(callback, parameter, 'other'), reason);
  });

  test("with the code of another browser's attempt", async () => {
    const [browser, callback] = await begin();
    const othersCode = new URL((await begin())[1]).searchParams.get('code');
    await expectRefusal(browser, withParameter(callback, 'code', othersCode), /invalid_grant/);
  });

  test('when the provider denies it, whose words stay text', async () => {
    const text = await expectRefusal(...(await begin(server, '<b>')), /access_denied.*is not assigned/);
    expect(text).not.toContain('<b>');
  });

  test.each([
    ['another nonce', { nonce: 'other' }, /nonce/],
    ['another audience', { aud: 'other' }, /aud/],
    ['another issuer', { iss: 'https://other.example.com' }, /iss/],
    ['an expiry in the past', { exp: 1 }, /exp/],
    ['another signature', undefined, /signature/],
  ])('with an ID token that has %s', async (_name, claims, reason) => {
    const { provider } = server;
    const key = claims ? provider.keys[0] : { ...newKey('rsa'), kid: provider.keys[0].kid };
    provider.tamper = async (path, body) =>
      path === '/token'
        ? { ...body, id_token: await provider.sign({ ...decodeJwt(body.id_token), ...claims }, key) }
        : body;
    await expectRefusal(...(await begin()), reason);
  });

  test('when userinfo is about someone else', async () => {
    server.provider.tamper = (path, body) => (path === '/me' ? { ...body, sub: 'other' } : body);
    await expectRefusal(...(await begin()), /not valid/);
  });

  test('with a wrong client secret, and the message names the setting', async () => {
    const other = await server.another({ oidc: { client_secret: 'wrong' } });
    await expectRefusal(...(await begin(other)), /auth\.oidc\.client_secret/);
  });
});

describe('a person', () => {
  test.each([
    ['nothing', {}, 'reader'],
    ["an admin's verified email", verified('PLATFORM@example.com'), 'admin'],
    ["an admin's email, unverified", { email: 'platform@example.com', email_verified: false }, 'reader'],
    ["an admin's email, with no word on it", { email: 'platform@example.com' }, 'reader'],
    [
      "an admin's email as their subject and name",
      { sub: 'platform@example.com', name: 'platform@example.com' },
      'reader',
    ],
    ['a mapped group', { groups: ['sales', 'engineers'] }, 'writer'],
    ['two mapped groups', { groups: Object.keys(roles) }, 'admin'],
    ['one group, as text', { groups: 'engineers' }, 'writer'],
    ['odd groups', { groups: ['constructor', '__proto__', 'Engineers', 7, null, 'engineers\0'] }, 'reader'],
  ])('with %s has the role it gives', async (_name, claims, role) => {
    const { self } = await signIn(server, claims);
    expect(self.role).toBe(role);
    if (role !== 'admin') expect(JSON.stringify(self)).not.toContain('platform@');
  });

  test('has an unverified email believed only with trust_email', async () => {
    const { cookie } = await signIn(server, { email: 'platform@example.com' });
    const trusting = await server.another({ oidc: { trust_email: true } });
    expect(await trusting.read('/users/self', cookie)).toMatchObject({
      role: 'admin',
      email: 'platform@example.com',
    });
  });

  test('gets policies by email or id, and in another organization nothing else', async () => {
    const person = await signIn(server, { ...verified('retail@example.com'), groups: ['engineers'] });
    const org = await createOrganization(server.admin, 'retail');
    const roleThere = async () => (await person.read('/users/self', { 'x-namespace-id': org })).role;
    expect(await roleThere()).toBe('none');
    await grant('Retail@example.com', 'reader', org);
    expect(await roleThere()).toBe('reader');
    await grant(person.self.id, 'admin', org);
    expect(await roleThere()).toBe('admin');
    expect((await person.read('/users/self')).role).toBe('writer');
  });

  test('is on their changes, stars and comments, and keeps them when the email passes to someone else', async () => {
    const person = await signIn(server, { ...verified('old@example.com'), groups: ['engineers'] });
    const user = { id: person.self.id, email: 'old@example.com' };
    await person.upsert(table('orders'));
    await person.ok('PUT', '/me/starred/orders');
    const { id } = await person.ok('POST', '/discussions', { title: 'a', body: 'b', type: 'qanda' });
    const comment = await person.ok('POST', `/discussions/${id}/comments`, { body: 'mine' });
    expect((await person.read('/assets/orders')).updated_by).toMatchObject(user);
    expect(await person.read('/assets/orders/stargazers')).toMatchObject([user]);
    expect(await person.read('/users/OLD@example.com/starred')).toHaveLength(1);
    expect(await person.read('/discussions?owner=old@example.com')).toHaveLength(1);
    expect(await lastAudit('asset.create')).toMatchObject({
      actor: user.email,
      metadata: { person_id: user.id },
    });

    const renamed = await signIn(server, { sub: person.sub, ...verified('new@example.com') });
    const heir = await signIn(server, verified('old@example.com'));
    expect(await renamed.read('/me/starred')).toHaveLength(1);
    expect(await heir.read('/me/starred')).toEqual([]);
    const edit = (who) => who.put(`/discussions/${id}/comments/${comment.id}`, { body: 'edited' });
    expect([(await edit(heir)).status, (await edit(renamed)).status]).toEqual([403, 200]);
  });

  test('finds the stars that were imported for their email, if it is verified', async () => {
    const { id } = await server.admin.upsert(table('moved'));
    const star = {
      asset: { id, ...table('moved') },
      user: { email: 'Mover@example.com' },
      created_at: '2024-01-02',
    };
    await server.admin.ok('POST', '/imports/stars', { items: [star] });
    const [mover, claimant] = [
      await signIn(server, verified('mover@example.com')),
      await signIn(server, { email: 'mover@example.com' }),
    ];
    expect([await mover.read('/me/starred'), await claimant.read('/me/starred')]).toMatchObject([
      [{ id }],
      [],
    ]);
  });

  test.each([
    ['realm_access.roles', { realm_access: { roles: ['a'] } }],
    ['https://example.com/groups', { 'https://example.com/groups': ['a'] }],
  ])('has groups in the claim %s', (name, claims) => {
    expect(personFrom('issuer', { sub: 's', ...claims }, name).groups).toEqual(['a']);
  });

  test.each([
    [{ email_verified: 'true' }, true],
    [{ email_verified: 'false' }, false],
    [{ xms_edov: true }, true],
    [{ xms_edov: true, email_verified: false }, false],
  ])('with %j has a verified email: %s', (claims, isVerified) => {
    expect(
      personFrom('issuer', { sub: 's', email: 'a@example.com', ...claims }, 'groups').is_email_verified,
    ).toBe(isVerified);
  });

  test("is not verified by the provider's word on another email", () => {
    expect(mergeClaims({ email: 'a@example.com' }, verified('b@example.com')).email_verified).toBeUndefined();
    expect(mergeClaims({ email: 'a@example.com' }, verified('a@example.com')).email_verified).toBe(true);
  });
});

describe('while the provider is down', () => {
  test('a server starts, service users and sessions go on, and sign-in resumes by itself', async () => {
    const person = await signIn(server);
    server.provider.isDown = true;
    const other = await server.another();
    expect((await other.get('/assets', person.cookie)).status).toBe(200);
    expect((await other.get('/assets', { authorization: `Bearer ${server.admin.secret}` })).status).toBe(200);
    expect(await visitor(other).visit(`${PUBLIC_URL}/auth/login`)).toMatchObject({
      status: 503,
      text: expect.stringContaining('auth.oidc.issuer'),
    });
    server.provider.isDown = false;
    expect((await signIn(other)).self.role).toBe('reader');
  });

  test('a sign-in that was under way gets a 503', async () => {
    server.provider.accounts.late = {};
    const browser = visitor(server);
    const callback = await browser.toCallback('late');
    server.provider.isDown = true;
    expect((await browser.visit(callback)).status).toBe(503);
  });
});

describe('a wrong setting is named', () => {
  const oidc = { issuer: 'https://id.example.com', client_id: 'cairn' };
  test.each([
    [{ mode: 'open', oidc }, /Set auth.mode to token/],
    [{ oidc }, /needs server.public_url/],
    [{ oidc: { client_id: 'cairn' } }, /set auth.oidc.issuer/],
    [{ oidc: { issuer: oidc.issuer } }, /set auth.oidc.client_id/],
    [{ oidc: { ...oidc, issuer: 'http://id.example.com' } }, /auth.oidc.issuer must begin with https/],
    [
      { oidc: { issuer: `${oidc.issuer}/.well-known/openid-configuration` } },
      /auth.oidc.issuer: must end before/,
    ],
    [{ oidc: { roles: { team: 'owner' } } }, /auth.oidc.roles.team: must give each group/],
    [{ oidc: { roles: 'team:writer' } }, /auth.oidc.roles.*must give each group/],
  ])('at the start: %j', async (auth: any, message) => {
    await expect(
      startServer(server.databaseUrl, withConfig({ auth: { mode: 'token', ...auth } })),
    ).rejects.toThrow(message);
  });

  test.each([
    ['has no provider', (issuer) => `${issuer}/realms/none`, /status 404.*auth.oidc.issuer/],
    [
      'the provider does not call itself',
      (issuer) => issuer.replace('localhost', '127.0.0.1'),
      /calls itself .*localhost.*auth.oidc.issuer/,
    ],
  ])('in the log, for an issuer that %s', async (_name, change, message) => {
    const log = recordingLogger();
    await server.another({ oidc: { issuer: change(server.provider.issuer) } }, withLogger(log));
    await expect.poll(log.text, { timeout: 30_000 }).toMatch(message);
  });

  test('and lists may be written as text, for a variable', async () => {
    const { catalog } = await server.another({
      oidc: { roles: 'a b = writer, cn=c=admin', scopes: 'email groups,x' },
    });
    expect(catalog.settings.auth.oidc).toMatchObject({
      roles: { 'a b': 'writer', 'cn=c': 'admin' },
      scopes: ['email', 'groups', 'x'],
    });
  });
});
