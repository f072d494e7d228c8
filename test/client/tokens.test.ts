import { afterEach, expect, it, vi } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { useTokenServer } from '../support/auth.ts';

const server = useTokenServer();
afterEach(() => vi.useRealTimers());

/** A client with a service user's secret. `spoil` makes the server see its present token as invalid. */
async function signedIn() {
  const { secretId, secret, id } = await server.caller('reader');
  const seen = { signIns: 0, token: '', spoiled: '' };
  const client = createClient({
    url: server.url,
    credentials: { id: secretId, secret },
    fetch(url, init) {
      if (String(url).endsWith('/auth/token')) seen.signIns++;
      else seen.token = init.headers.get('authorization');
      if (init.headers.get('authorization') === seen.spoiled)
        init.headers.set('authorization', 'Bearer stale');
      return fetch(url, init);
    },
  });
  return { client, seen, id, spoil: () => (seen.spoiled = seen.token) };
}

it('signs in once for calls made together, also through with()', async () => {
  const { client, seen, id } = await signedIn();
  const callers = await Promise.all([client.users.self(), client.users.self(), client.with({}).users.self()]);
  expect(callers).toMatchObject([{ id }, { id }, { id }]);
  expect(seen.signIns).toBe(1);
});

it('renews a token before it runs out', async () => {
  const { client, seen } = await signedIn();
  await client.users.self();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 55 * 60_000 });
  await client.users.self();
  expect(seen.signIns).toBe(2);
});

it('signs in again when the server refuses its token', async () => {
  const { client, seen, spoil } = await signedIn();
  await client.users.self();
  spoil();
  expect(await client.users.self()).toMatchObject({ role: 'reader' });
  expect(seen.signIns).toBe(2);
});

it('reports a wrong secret', async () => {
  const client = createClient({
    url: server.url,
    credentials: { id: server.admin.secretId, secret: 'wrong' },
  });
  await expect(client.users.self()).rejects.toMatchObject({
    status: 401,
    message: expect.stringMatching(/^sign-in failed/),
  });
});

it('sends an API key, given as text or by a function', async () => {
  for (const token of [server.admin.secret, async () => server.admin.secret]) {
    expect(await createClient({ url: server.url, token }).users.self()).toMatchObject({ role: 'admin' });
  }
});
