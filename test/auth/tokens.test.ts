import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as oauth from 'openid-client';
import { describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { basic, bearer, useTokenServer } from '../support/auth.ts';
import { askForToken, createKey, exchange, JWT_BEARER, signAssertion, tokenFor } from './support.ts';

const server = useTokenServer();
const whoIs = async (headers) => (await server.read('/users/self', headers)).id;

describe('a secret', () => {
  test('works alone as a Bearer key, and with its id as Basic credentials', async () => {
    const { id, secretId, secret } = await server.caller('reader');
    expect(await whoIs(bearer(secret))).toBe(id);
    expect(await whoIs(basic(secretId, secret))).toBe(id);
  });

  test('buys a token that verifies against the published keys', async () => {
    const { id, secretId, secret } = await server.caller('reader');
    const headers = { ...basic(secretId, secret), 'x-project': 'billing' };
    const reply = await askForToken(server, { grant_type: 'client_credentials' }, headers);
    expect(reply.body).toEqual({ access_token: expect.any(String), token_type: 'Bearer', expires_in: 3600 });
    expect(reply.headers.get('cache-control')).toBe('no-store');

    const keys = createLocalJWKSet(await server.ok('GET', '/.well-known/jwks.json'));
    const { payload, protectedHeader } = await jwtVerify(reply.body.access_token, keys);
    expect(protectedHeader).toMatchObject({ alg: 'RS256', kid: expect.any(String) });
    expect(payload).toEqual({
      sub: id,
      iss: 'cairn',
      aud: 'cairn',
      iat: expect.any(Number),
      nbf: payload.iat,
      exp: payload.iat + 3600,
      jti: expect.any(String),
      gen: 'system',
      org_id: '00000000-0000-0000-0000-000000000000',
      client_id: secretId,
      project_id: 'billing',
    });
    expect(await whoIs(bearer(reply.body.access_token))).toBe(id);
  });

  test('can be replaced without a gap, since a service user holds several', async () => {
    const old = await server.caller('reader');
    const oldToken = await tokenFor(server, old);
    const { secret: next } = await server.admin.ok('POST', `/serviceusers/${old.id}/secrets`, {
      title: 'next',
    });
    expect([await whoIs(bearer(oldToken)), await whoIs(bearer(next.secret))]).toEqual([old.id, old.id]);

    await server.admin.ok('DELETE', `/serviceusers/${old.id}/secrets/${old.secretId}`);
    expect((await old.get('/assets')).status).toBe(401);
    expect((await server.get('/assets', bearer(oldToken))).status).toBe(401);
    expect(await whoIs(bearer(next.secret))).toBe(old.id);
  });
});

describe('auth.token.validity', () => {
  const brief = useTokenServer(withConfig({ auth: { token: { validity: '5m' } } }));

  test('sets how long a token lasts', async () => {
    const { secretId, secret } = brief.admin;
    const { body } = await askForToken(brief, { grant_type: 'client_credentials' }, basic(secretId, secret));
    const { exp, iat } = decodeJwt(body.access_token);
    expect([body.expires_in, exp - iat]).toEqual([300, 300]);
  });
});

describe('a key', () => {
  test('buys a token with an assertion in the form or as Bearer', async () => {
    const caller = await server.caller('reader');
    const assertion = await signAssertion(await createKey(server, caller));
    const inForm = await exchange(server, assertion);
    const inHeader = await askForToken(server, { grant_type: JWT_BEARER }, bearer(assertion));
    expect(await whoIs(bearer(inForm.body.access_token))).toBe(caller.id);
    expect(await whoIs(bearer(inHeader.body.access_token))).toBe(caller.id);
    expect(decodeJwt(inForm.body.access_token)).not.toHaveProperty('project_id');
  });

  test("may address its assertion to the audience or to the endpoint's URL", async () => {
    const key = await createKey(server, await server.caller('reader'));
    for (const aud of ['cairn', ['other', 'cairn'], `${server.url}/v1beta1/auth/token`]) {
      expect((await exchange(server, await signAssertion(key, { aud }))).status).toBe(200);
    }
  });
});

describe('an OAuth client library', () => {
  function configure(id, authentication) {
    const metadata = { issuer: server.url, token_endpoint: `${server.url}/v1beta1/auth/token` };
    const config = new oauth.Configuration(metadata, id, undefined, authentication);
    oauth.allowInsecureRequests(config);
    return config;
  }

  test.each(['ClientSecretBasic', 'ClientSecretPost'])('gets and uses a token with %s', async (method) => {
    const { id, secretId, secret } = await server.caller('reader');
    const config = configure(secretId, { ...oauth }[method](secret));
    const { access_token } = await oauth.clientCredentialsGrant(config);
    const self = new URL('/v1beta1/users/self', server.url);
    const response = await oauth.fetchProtectedResource(config, access_token, self, 'GET');
    expect(await response.json()).toMatchObject({ data: { id, role: 'reader' } });
  });

  test('gets a token for an assertion, and understands a refusal', async () => {
    const key = await createKey(server, await server.caller('reader'));
    const ask = async (claims) =>
      oauth.genericGrantRequest(configure(key.kid, oauth.None()), JWT_BEARER, {
        assertion: await signAssertion(key, claims),
      });
    expect(await whoIs(bearer((await ask({})).access_token))).toBe(key.principal_id);
    await expect(ask({ exp: 1 })).rejects.toMatchObject({ error: 'invalid_grant', status: 400 });
  });
});

describe('the token endpoint refuses as RFC 6749 says', () => {
  test.each([
    ['no grant type', {}, {}, 400, 'invalid_request'],
    ['another grant type', { grant_type: 'password' }, {}, 400, 'unsupported_grant_type'],
    [
      'a repeated grant type',
      'grant_type=password&grant_type=client_credentials',
      {},
      400,
      'invalid_request',
    ],
    ['a repeat in another spelling', 'grantType=a&grant_type=client_credentials', {}, 400, 'invalid_request'],
    ['any repeated parameter', 'grant_type=client_credentials&scope=a&scope=a', {}, 400, 'invalid_request'],
    [
      'no client, for two resources',
      'grant_type=client_credentials&resource=a&resource=b',
      {},
      401,
      'invalid_client',
    ],
    ['no client', { grant_type: 'client_credentials' }, {}, 401, 'invalid_client'],
    ['a wrong secret', { grant_type: 'client_credentials' }, basic('a', 'b'), 401, 'invalid_client'],
    ['no assertion', { grant_type: JWT_BEARER }, {}, 400, 'invalid_request'],
    ['an assertion that is no JWT', { grant_type: JWT_BEARER, assertion: '\0."é' }, {}, 400, 'invalid_grant'],
    ['a body of another type', { a: 'b' }, { 'content-type': 'text/"plain"' }, 415, 'invalid_request'],
  ])('%s', async (_name, form, headers, status, error) => {
    const reply = await askForToken(server, form, headers);
    expect(reply.status).toBe(status);
    expect(reply.body).toEqual({ error, error_description: expect.stringMatching(/^[ !#-[\]-~]+$/) });
    expect(reply.headers.has('www-authenticate')).toBe(status === 401);
  });
});
