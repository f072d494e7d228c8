import { createHmac, createPublicKey, generateKeyPairSync, randomUUID } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader, SignJWT } from 'jose';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { basic, bearer, useTokenServer } from '../support/auth.ts';
import { createKey, exchange, now, signAssertion, tokenFor } from './support.ts';

const server = useTokenServer();
const stranger = generateKeyPairSync('rsa', { modulusLength: 2048 });

const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
const unsigned = (kid, claims) => `${encode({ alg: 'none', kid })}.${encode(claims)}.`;

function signedWithPublicKey(kid, claims, pem) {
  const text = `${encode({ alg: 'HS256', kid })}.${encode(claims)}`;
  return `${text}.${createHmac('sha256', pem).update(text).digest('base64url')}`;
}

afterEach(() => vi.useRealTimers());

describe('an access token', () => {
  const ours = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const ourKid = randomUUID();
  let token, claims, kid;

  /** Signs as another server on the same database would, so that only the claims are at fault. */
  const sign = (changes, key = ours.privateKey, header = {}) =>
    new SignJWT({ ...claims, ...changes })
      .setProtectedHeader({ alg: 'RS256', kid: ourKid, ...header })
      .sign(key);

  async function expectRefused(candidate, reason) {
    const reply = await server.get('/assets', bearer(candidate));
    expect(reply.body).toMatchObject({ code: 16, message: expect.stringContaining(reason) });
    expect(reply.status).toBe(401);
    expect(reply.headers.get('www-authenticate')).toContain('invalid_token');
  }

  beforeAll(async () => {
    token = await tokenFor(server, await server.caller('reader'));
    claims = decodeJwt(token);
    ({ kid } = decodeProtectedHeader(token));
    await server.sql("INSERT INTO signing_keys VALUES ($1, $2, false, now() + '1 day')", [
      ourKid,
      ours.publicKey.export({ type: 'spki', format: 'pem' }),
    ]);
  });

  test('is accepted when nothing is wrong with it', async () => {
    expect((await server.get('/assets', bearer(await sign({})))).status).toBe(200);
  });

  test('is refused with alg none', () => expectRefused(unsigned(kid, claims), 'RS256'));

  test('is refused when signed by HS256 with the public key', async () => {
    const { keys } = await server.ok('GET', '/.well-known/jwks.json');
    const key = createPublicKey({ key: keys.find((jwk) => jwk.kid === kid), format: 'jwk' });
    await expectRefused(
      signedWithPublicKey(kid, claims, key.export({ type: 'spki', format: 'pem' })),
      'RS256',
    );
  });

  test.each([
    ['once it has expired', () => ({ exp: now() - 1 }), 'expired'],
    ['without an expiry', () => ({ exp: undefined }), 'exp claim'],
    ['before it is valid', () => ({ nbf: now() + 600 }), 'not valid yet'],
    ['for another audience', () => ({ aud: 'billing' }), 'aud claim'],
    ['from another issuer', () => ({ iss: 'billing' }), 'iss claim'],
    ['when its sub does not hold its credential', () => ({ sub: server.admin.id }), 'revoked'],
  ])('is refused %s', async (_name, changes, reason) => expectRefused(await sign(changes()), reason));

  test('is refused with an unknown kid, or with a known kid and a foreign signature', async () => {
    await expectRefused(await sign({}, stranger.privateKey, { kid: randomUUID() }), 'kid');
    await expectRefused(await sign({}, stranger.privateKey, { kid }), 'signature');
  });

  test('is refused when its claims were edited', async () => {
    const [header, , signature] = token.split('.');
    await expectRefused(
      [header, encode({ ...claims, sub: server.admin.id }), signature].join('.'),
      'signature',
    );
  });

  test('expires even though it has been verified before', async () => {
    await server.read('/assets', bearer(token));
    vi.useFakeTimers({ toFake: ['Date'], now: claims.exp * 1000 });
    await expectRefused(token, 'expired');
  });

  test.each(['x', 'a.b.c', '..', `${encode(null)}..`, `${encode({ kid: {} })}..`, 'x'.repeat(30_000)])(
    'is refused when it is malformed (%#)',
    (text) => expectRefused(text, 'token'),
  );
});

describe('an assertion', () => {
  let key;
  beforeAll(async () => {
    key = await createKey(server, await server.caller('reader'));
  });

  async function expectRefused(assertion, reason) {
    const { status, body } = await exchange(server, assertion);
    expect(body).toEqual({ error: 'invalid_grant', error_description: expect.stringContaining(reason) });
    expect(status).toBe(400);
  }

  test('is refused with alg none, or HS256 with the public key', async () => {
    const claims = { sub: key.principal_id, exp: now() + 600 };
    await expectRefused(unsigned(key.kid, claims), 'RS256');
    await expectRefused(signedWithPublicKey(key.kid, claims, key.public_key), 'RS256');
  });

  test.each([
    ['once it has expired', () => ({ exp: now() - 1 }), 'expired'],
    ['without an expiry', () => ({ exp: undefined }), 'exp claim'],
    ['before it is valid', () => ({ nbf: now() + 600 }), 'not valid yet'],
    ['for another audience', () => ({ aud: 'https://billing.example.com' }), 'aud must be cairn'],
    ['when its sub does not own the key', () => ({ sub: server.admin.id }), 'owns the key'],
  ])('is refused %s', async (_name, claims, reason) =>
    expectRefused(await signAssertion(key, claims()), reason),
  );

  test("is refused with an unknown kid, or a secret's id as kid", async () => {
    await expectRefused(await signAssertion(key, {}, { kid: randomUUID() }), 'kid');
    await expectRefused(await signAssertion(key, {}, { kid: server.admin.secretId }), 'kid');
  });

  test('is no access token, and an access token is no assertion', async () => {
    const reply = await server.get('/assets', bearer(await signAssertion(key)));
    expect(reply.body).toMatchObject({ code: 16, message: expect.stringContaining('exchange it') });
    await expectRefused(await tokenFor(server, server.admin), 'kid');
  });

  test('is refused once its key is revoked, and so is the token that it bought', async () => {
    const doomed = await createKey(server, await server.caller('reader'));
    const assertion = await signAssertion(doomed);
    const holder = server.as(bearer((await exchange(server, assertion)).body.access_token));
    await holder.read('/assets');
    await server.admin.ok('DELETE', `/serviceusers/${doomed.principal_id}/keys/${doomed.kid}`);
    await expectRefused(assertion, 'revoked');
    expect((await holder.get('/assets')).status).toBe(401);
  });
});

test('a disabled service user is refused in every way, until it is enabled', async () => {
  const caller = await server.caller('reader');
  const assertion = await signAssertion(await createKey(server, caller));
  const ways = [
    bearer(caller.secret),
    basic(caller.secretId, caller.secret),
    bearer(await tokenFor(server, caller)),
  ];
  const statuses = async (state) => {
    await server.admin.ok('PATCH', `/serviceusers/${caller.id}`, { state });
    const replies = await Promise.all([
      ...ways.map((way) => server.get('/assets', way)),
      exchange(server, assertion),
    ]);
    return replies.map(({ status }) => status);
  };
  expect(await statuses('disabled')).toEqual([401, 401, 401, 400]);
  await expect(tokenFor(server, caller)).rejects.toThrow('disabled');
  expect(await statuses('enabled')).toEqual([200, 200, 200, 200]);
});

test("a secret is refused under another's id, and its stored hash is no secret", async () => {
  const caller = await server.caller('reader');
  const [{ verifier }] = await server.sql('SELECT verifier FROM credentials WHERE id = $1', [
    caller.secretId,
  ]);
  const ways = [
    basic(server.admin.secretId, caller.secret),
    basic(caller.secretId, verifier),
    { authorization: 'Digest x' },
  ];
  for (const way of ways) expect((await server.get('/assets', way)).status).toBe(401);
});
