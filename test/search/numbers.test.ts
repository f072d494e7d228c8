import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, storeBatch } from './support.ts';

const MIGRATION = new URL('../../migrations/022.do.search-labels-and-numbers.sql', import.meta.url);

const key = fc.constantFrom('a', 'b', 'a.b', '', '__proto__');
const scalar = fc.oneof(
  fc.integer({ min: -50, max: 50 }),
  fc.constantFrom(
    1.5,
    1e-7,
    9_007_199_254_740_993n,
    '9007199254740995',
    '007',
    '-2.25',
    '1e3',
    '3 ',
    'many',
    true,
    null,
  ),
);
const objectOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('json'), { maxLength: 3 }), objectOf(tie('json'))),
}));
const manyNumbers = (last) => ({
  ...Object.fromEntries(Array.from({ length: 500 }, (_, at) => [`count_${at}`, at])),
  a: last,
});

describe('with numbers in every kind of place', () => {
  const api = useServer();
  const PATHS = ['a', 'b', 'a.b', 'b.a', 'a.a.b', 'b.a.b', 'a.', '__proto__', 'a.__proto__'];
  const orders = () =>
    Promise.all(PATHS.map((path) => namesFound(api, '', { rankby: `data.${path}`, size: 1000 })));
  const stored = () => api.sql('SELECT asset_id, numbers::text FROM search_numbers ORDER BY asset_id');

  beforeAll(async () => {
    const documents = fc.sample(objectOf(json), { seed: Number(process.env.TEST_SEED ?? 7), numRuns: 300 });
    const assets = [...documents, manyNumbers(12)].map((data, at) =>
      table(`t${at}`, { data, labels: { half: String(at % 2) } }),
    );
    await storeBatch(api, assets);
  });

  test('the migration stores what the server does', async () => {
    const labels = () => api.sql('SELECT id, labels FROM search_documents ORDER BY id');
    const written = [await stored(), await labels()];
    expect(written[0].length).toBeGreaterThan(100);
    await api.sql('DROP TABLE search_numbers; ALTER TABLE search_documents DROP labels');
    await api.sql(readFileSync(MIGRATION, 'utf8'));
    expect([await stored(), await labels()]).toEqual(written);
  });

  test('the stored numbers give the order that the assets themselves give', async () => {
    const byStored = await orders();
    expect(new Set(byStored.map(String)).size).toBe(PATHS.length);
    await api.sql('DELETE FROM search_numbers; INSERT INTO search_numbers SELECT id, org_id FROM assets');
    expect(await orders()).toEqual(byStored);
  });
});

describe('as assets change', () => {
  const api = useServer();
  const ranked = (text) => namesFound(api, text, { rankby: 'data.a' });

  test.each(['', 'crane'])('the order for the text "%s" follows', async (text) => {
    const put = (name, data) => api.ok('PUT', '/assets', { asset: table(`crane_${name}`, { data }) });
    await put('x', { a: 1 });
    await put('y', { a: '2' });
    await put('z', manyNumbers(3));
    expect(await ranked(text)).toEqual(['crane_z', 'crane_y', 'crane_x']);
    await put('x', { a: [0, 4] });
    await put('y', {});
    await put('z', manyNumbers(-1));
    expect(await ranked(text)).toEqual(['crane_x', 'crane_z', 'crane_y']);
  });

  test('a rebuild follows a change made with SQL, and a purge leaves no number', async () => {
    const rowsOf = (id) => api.sql('SELECT numbers FROM search_numbers WHERE asset_id = $1', [id]);
    const [kept, emptied] = await Promise.all(
      ['kept', 'emptied'].map((name) => api.upsert(table(name, { data: { b: 5 } }))),
    );
    await api.sql("UPDATE assets SET data = '{}' WHERE id = $1", [emptied.id]);
    await api.ok('POST', '/assets/sync', {});
    expect(await rowsOf(emptied.id)).toEqual([]);
    expect(await rowsOf(kept.id)).toEqual([{ numbers: { b: 5 } }]);
    await api.ok('DELETE', `/assets/${kept.id}?purge=true`);
    expect(await rowsOf(kept.id)).toEqual([]);
  });
});
