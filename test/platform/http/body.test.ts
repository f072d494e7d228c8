import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withConfig } from '../../../src/index.ts';
import { table } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';

const api = useServer(withConfig({ limits: { body_size: '1MiB', lineage_references: 10 } }));

const send = (bytes, headers = {}) =>
  fetch(`${api.url}/v1beta1/assets`, { method: 'PATCH', body: bytes, headers });
const type = (value) => ({ 'content-type': value });
const GZIP = { 'content-encoding': 'gzip' };

test.each([
  ['no content type', (text) => Buffer.from(text), {}],
  ['what curl -d sends', (text) => text, type('application/x-www-form-urlencoded')],
  ['a merge patch', (text) => text, type('application/merge-patch+json')],
  ['a byte-order mark', (text) => `\ufeff${text}`, type('application/json')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), type('application/json')],
  [
    'a declared charset',
    (text) => Buffer.from(text, 'latin1'),
    type('application/json; charset="ISO-8859-1"'),
  ],
  ['gzip', (text) => gzipSync(text), GZIP],
])('reads a body with %s', async (_, encode, headers) => {
  const description = 'café & crème+%41';
  const reply = await send(encode(JSON.stringify(table(undefined, { description }))), headers);
  const { id } = (await reply.json()) as { id: string };
  expect((await api.read(`/assets/${id}`)).description).toBe(description);
});

const references = JSON.stringify({ ...table(), upstreams: Array(11).fill({ urn: 'u' }) });

test.each([
  ['cut-off JSON', '{"urn":', {}, 400, 'JSON'],
  ['bytes that are not UTF-8', Buffer.from('{"name":"é"}', 'latin1'), {}, 400, 'UTF-8'],
  ['deep nesting', `${'['.repeat(65)}${']'.repeat(65)}`, type('application/json'), 400, 'limits.nesting'],
  ['cut-off gzip', gzipSync('{}'.padEnd(999)).subarray(0, 20), GZIP, 400, 'gzip'],
  ['a body past the limit', Buffer.alloc(2 ** 20 + 1, ' '), {}, 413, 'limits.body_size'],
  ['gzip that inflates past it', gzipSync(Buffer.alloc(2 ** 24, ' ')), GZIP, 413, 'limits.body_size'],
  ['too many references', Buffer.from(references), {}, 413, 'limits.lineage_references'],
  ['XML', '<asset/>', type('text/xml'), 415, 'application/json'],
])('refuses %s and says why', async (_, body, headers, status, cause) => {
  const reply = await send(typeof body === 'string' ? Buffer.from(body) : body, headers);
  expect([reply.status, await reply.json()]).toMatchObject([
    status,
    { message: expect.stringContaining(cause) },
  ]);
});

test('an empty body is fine under any content type where none is needed', async () => {
  for (const contentType of ['application/json', 'text/xml']) {
    const { id } = await api.upsert(table());
    await api.ok('DELETE', `/assets/${id}`, '', type(contentType));
  }
});

test('a route that needs no credential takes no large body', async () => {
  const form = type('application/x-www-form-urlencoded');
  expect((await api.post('/auth/token', `assertion=${'a'.repeat(300_000)}`, form)).status).toBe(413);
});
