import { decodeProtectedHeader } from 'jose';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { Database } from '../../src/platform/database/database.ts';
import { bearer, useTokenServer } from '../support/auth.ts';
import { startServer } from '../support/server.ts';
import { createKey, exchange, now, signAssertion, tokenFor } from './support.ts';

const first = useTokenServer();
const startReplica = () =>
  startServer(first.databaseUrl, withConfig({ auth: { mode: 'token', failed_sign_ins: 10_000 } }));

let second;
beforeAll(async () => {
  second = await startReplica();
});
afterAll(() => second.stop());
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const statusOn = async (server, token) => (await server.get('/users/self', bearer(token))).status;
const kidsOn = async (server) =>
  (await server.ok('GET', '/.well-known/jwks.json')).keys.map(({ kid }) => kid);
const kidOf = (token) => decodeProtectedHeader(token).kid;

/** Moves the clock that ages what a server remembers. It stays ahead, since it must never run backwards. */
const realNow = performance.now.bind(performance);
let ahead = 0;
performance.now = () => realNow() + ahead;
const letSecondsPass = (seconds) => (ahead += seconds * 1000);

test('what one server grants works on another at once', async () => {
  await statusOn(second, first.admin.secret);
  const caller = await first.caller('reader');
  expect((await second.get('/assets', bearer(await tokenFor(first, caller)))).status).toBe(200);
});

test('with single_use_assertions, all servers together take an assertion once', async () => {
  const strict = withConfig({ auth: { mode: 'token', token: { single_use_assertions: true } } });
  const servers = [
    await startServer(first.databaseUrl, strict),
    await startServer(first.databaseUrl, strict),
  ];
  onTestFinished(async () => void (await Promise.all(servers.map((server) => server.stop()))));
  const key = await createKey(first, await first.caller('reader'));
  const onBoth = async (claims, withKey = key) => {
    const assertion = await signAssertion(withKey, claims);
    const replies = await Promise.all(servers.map((server) => exchange(server, assertion)));
    return replies.map(({ body }) => body.error ?? 'taken').sort();
  };

  expect(await onBoth({ jti: 'one' })).toEqual(['invalid_grant', 'taken']);
  expect(await onBoth({ jti: 'one', exp: now() + 5 })).toEqual(['invalid_grant', 'invalid_grant']);
  expect(await onBoth({ exp: 1e300 })).toEqual(['invalid_grant', 'taken']);
  const othersKey = await createKey(first, await first.caller('reader'));
  expect(await onBoth({ jti: 'one' }, othersKey)).toEqual(['invalid_grant', 'taken']);
  // Without the setting, as before.
  expect((await exchange(first, await signAssertion(key, { jti: 'one' }))).status).toBe(200);
});

test.each([
  [
    'revoking a secret',
    ({ id, secretId }) => first.admin.ok('DELETE', `/serviceusers/${id}/secrets/${secretId}`),
  ],
  ['disabling a user', ({ id }) => first.admin.ok('PATCH', `/serviceusers/${id}`, { state: 'disabled' })],
  ['deleting a user', ({ id }) => first.admin.ok('DELETE', `/serviceusers/${id}`)],
])('%s stops its tokens on another server within 5 seconds', async (_name, revoke) => {
  const caller = await first.caller('reader');
  const token = await tokenFor(first, caller);
  expect(await statusOn(second, token)).toBe(200);
  await revoke(caller);
  letSecondsPass(4);
  expect(await statusOn(second, token)).toBe(401);
});

test('an open event stream ends when its credential is revoked', async () => {
  const caller = await first.caller('reader');
  const headers = { ...bearer(caller.secret), accept: 'text/event-stream' };
  const stream = await fetch(`${second.url}/v1beta1/events?cursor=latest`, { headers });
  expect(stream.headers.get('content-type')).toContain('text/event-stream');
  await first.admin.ok('DELETE', `/serviceusers/${caller.id}`);
  await expect(stream.text()).rejects.toThrow('terminated');
});

describe('the database', () => {
  /** Starts counting statements, besides the polling for webhooks that goes on by itself. */
  function countQueries() {
    const { mock } = vi.spyOn(Database.prototype, 'query');
    return () => mock.calls.filter(([statement]) => !statement.compile().text.includes('webhooks')).length;
  }

  /** Runs requests while no time passes. */
  async function queriesFor(token) {
    await statusOn(second, token);
    letSecondsPass(4);
    const frozen = performance.now();
    vi.spyOn(performance, 'now').mockReturnValue(frozen);
    await statusOn(second, token);
    const queries = countQueries();
    const statuses = await Promise.all(Array.from({ length: 200 }, () => statusOn(second, token)));
    return { statuses: [...new Set(statuses)], queries: queries() };
  }

  test('is not asked about a token or a secret that is known', async () => {
    expect(await queriesFor(await tokenFor(first, first.admin))).toEqual({ statuses: [200], queries: 0 });
    vi.restoreAllMocks();
    expect(await queriesFor(first.admin.secret)).toEqual({ statuses: [200], queries: 0 });
  });

  test('is asked once for many unknown secrets that arrive together', async () => {
    const queries = countQueries();
    const guess = (_, index) =>
      second.catalog.app.inject({ url: '/v1beta1/assets', headers: bearer(`cairn_${index}`) });
    const replies = await Promise.all(Array.from({ length: 200 }, guess));
    expect(new Set(replies.map((reply) => reply.statusCode))).toEqual(new Set([401]));
    expect(queries()).toBeLessThan(10);
  });
});

describe('signing keys', () => {
  test('are the same on every server, and hold nothing private', async () => {
    const { keys } = await first.ok('GET', '/.well-known/jwks.json');
    expect((await second.ok('GET', '/.well-known/jwks.json')).keys).toEqual(keys);
    for (const key of keys) expect(Object.keys(key).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
  });

  test('outlive the server that signed with them', async () => {
    const before = await startReplica();
    const token = await tokenFor(before, first.admin);
    await before.stop();
    const after = await startReplica();
    onTestFinished(() => after.stop());
    expect(await statusOn(after, token)).toBe(200);
    expect(await kidsOn(after)).toContain(kidOf(token));
  });

  test('rotate on every server without cutting off live tokens', async () => {
    const before = [await tokenFor(first, first.admin), await tokenFor(second, first.admin)];
    await first.admin.ok('POST', '/auth/keys/rotate');
    const after = [await tokenFor(first, first.admin), await tokenFor(second, first.admin)];
    const tokens = [...before, ...after];
    expect(new Set(tokens.map(kidOf)).size).toBe(4);
    expect(await kidsOn(first)).toEqual(expect.arrayContaining(tokens.map(kidOf)));
    for (const token of tokens)
      expect([await statusOn(first, token), await statusOn(second, token)]).toEqual([200, 200]);
  });

  test('can be revoked, which ends their tokens', async () => {
    const token = await tokenFor(second, first.admin);
    expect(await statusOn(first, token)).toBe(200);
    const { kid } = await first.admin.ok('POST', '/auth/keys/rotate', { revoke: true });
    expect(await kidsOn(first)).toEqual([kid]);
    expect(await statusOn(first, token)).toBe(401);
    expect(await statusOn(first, await tokenFor(second, first.admin))).toBe(200);
  });

  test('rotate by themselves, and leave the list after their last token', async () => {
    const [start, minute, hour] = [Date.now(), 60_000, 3_600_000];
    await first.admin.ok('POST', '/auth/keys/rotate');
    vi.useFakeTimers({ toFake: ['Date'], now: start + 24 * hour - minute });
    const last = await tokenFor(first, first.admin);
    vi.setSystemTime(start + 24.5 * hour);
    expect(kidOf(await tokenFor(first, first.admin))).not.toBe(kidOf(last));
    expect(await statusOn(second, last)).toBe(200);
    vi.setSystemTime(start + 25.5 * hour);
    expect(await kidsOn(first)).not.toContain(kidOf(last));
  });
});
