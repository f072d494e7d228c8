import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { createClient } from '../../src/client/index.ts';
import { ref, uniqueUrn } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const send = (kind, ...items) => createClient({ url: api.url }).imports.send(kind, items);
const TIME = '2024-01-02T03:04:05.000Z';
const version = (number, more = {}) => ({
  version: `0.${number}`,
  name: `name ${number}`,
  updated_at: TIME,
  updated_by: { email: 'ada@example.com' },
  ...more,
});
const asset = (...versions) => ({ id: randomUUID(), ...ref(uniqueUrn()), versions });

test('a bad item is refused alone, with the field at fault', async () => {
  const replies = await send(
    'assets',
    asset(version(2), version(1)),
    asset(version(1, { updated_by: {} })),
    { ...asset(version(1)), id: 'x' },
    { ...asset(version(3)), after: '0.2' },
    null,
    asset(version(1)),
  );
  expect(replies.map((reply) => reply.outcome ?? reply.error.message)).toEqual([
    expect.stringMatching(/^versions.*rising order/),
    expect.stringMatching(/^versions\[0\].updated_by/),
    expect.stringMatching(/^id.*UUID/),
    'version 0.2 must be imported first',
    expect.any(String),
    'created',
  ]);
});

test('versions never share a time, and none lies in the future', async () => {
  const given = asset(version(1), version(2), version(3, { updated_at: '2999-01-01T00:00:00Z' }));
  await send('assets', given);
  const times = (await api.read(`/assets/${given.id}/versions`)).map(({ updated_at }) => updated_at);
  expect(times.slice(1)).toEqual(['2024-01-02T03:04:05.000001Z', TIME]);
  expect(times[0] < '2999').toBe(true);
});

test('one id is one asset, also when requests race', async () => {
  const first = asset(version(1));
  const replies = await Promise.all(
    [1, 2, 3].map(() => send('assets', first, { ...first, urn: uniqueUrn() })),
  );
  expect(replies.flat().filter(({ outcome }) => outcome === 'created')).toHaveLength(1);
  expect((await api.read(`/assets/${first.id}`)).urn).toBe(first.urn);
});

test('an id cannot use up the sequence that all organizations share', async () => {
  const post = { title: 't', body: 'b', type: 'qanda', state: 'open' };
  const dates = { created_at: TIME, updated_at: TIME };
  await send('discussions', {
    ...post,
    ...dates,
    key: 'k',
    id: 2 ** 31 - 1,
    owner: { email: 'ada@example.com' },
  });
  expect((await api.ok('POST', '/discussions', post)).id).toBe('2');
});
