import fc from 'fast-check';
import { expect, test } from 'vitest';
import { furnish, routesOf, sampleRequest } from '../auth/route-samples.ts';
import { useTokenServer } from '../support/auth.ts';
import { check } from '../support/property.ts';

const server = useTokenServer();

const odd = fc.constantFrom(
  ...[0, -1, 1.5, 2 ** 31, 2 ** 53 - 1, -(2 ** 53) + 1, 1e300, null, true, [], {}],
  ...['', '\0', '\ud800', "'", 'asc', 'created_at', '0000-00-00T00:00:00Z', '9999-12-31T23:59:59Z'],
  '00000000-0000-0000-0000-000000000000',
);

/** The position in a real cursor with one part replaced, so that most of it is still believed. */
function bent(position, choice, value) {
  if (Object(position) !== position) return value;
  const keys = Object.keys(position);
  return Object.assign(structuredClone(position), { [keys[choice % keys.length]]: value });
}

const encode = (position) => Buffer.from(JSON.stringify(position)).toString('base64url');

test('any cursor gives a page, or a 400 that names it, on every list', async () => {
  const get = furnish(server);
  await Promise.all([get('tag'), furnish(server)('tag')]);
  const lists = server.catalog.routes.filter(
    (route: any) => route.method === 'GET' && route.schema?.querystring?.shape?.cursor,
  );
  expect(lists.length).toBeGreaterThan(12);

  for (const { url } of lists) {
    const [, sample] = await sampleRequest(
      routesOf(server).find(({ name }) => name === `GET ${url}`),
      get,
    );
    const path = `${sample}${sample.includes('?') ? '&' : '?'}size=1`;
    const real = Buffer.from((await server.admin.ok('GET', path)).next_cursor ?? '', 'base64url').toString();
    const position = /^[[{]/.test(real) ? JSON.parse(real) : 1;
    const cursors = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      odd.map((offset) => encode({ offset })),
      {
        weight: 3,
        arbitrary: fc.tuple(fc.nat(), odd).map(([choice, value]) => encode(bent(position, choice, value))),
      },
    );
    const property = fc.asyncProperty(cursors, async (cursor) => {
      const { status, body } = await server.admin.get(`${path}&cursor=${encodeURIComponent(cursor)}`);
      if (status !== 200)
        expect([url, status, body.message]).toEqual([url, 400, expect.stringContaining('cursor')]);
    });
    await check(property, 30);
  }
});
