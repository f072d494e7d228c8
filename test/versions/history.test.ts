import { describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer(withConfig({ assets: { ignored_paths: ['data.update_time', 'data.stats.*.rows'] } }));

/** Makes one version for each patch, and gives the asset's path. */
async function history(...patches) {
  const asset = table();
  for (const patch of patches) await api.upsert({ ...asset, ...patch });
  return assetPath(asset.urn);
}

const numbers = (versions) => versions.map(({ version }) => version);

test('swapping two columns keeps their descriptions, and is one entry', async () => {
  const described = ['a', 'b'].map((name) => ({ name, description: `about ${name}` }));
  const path = await history(withColumns(...described), withColumns('b', 'a'));
  const { data, changelog } = await api.read(`${path}/versions/0.2`);
  expect(data.columns).toEqual(described.toReversed());
  expect(changelog).toEqual([
    { type: 'update', path: ['data', 'columns'], from: ['a', 'b'], to: ['b', 'a'], reorder: true },
  ]);
});

test('editing one of 1,000 columns is one entry, and leaves the old version as it was', async () => {
  const columns = Array.from({ length: 1000 }, (_, index) => ({ name: `c${index}`, description: 'old' }));
  const edited = columns.with(700, { name: 'c700', description: 'new' });
  const [second, first] = await api.read(
    `${await history(withColumns(...columns), withColumns(...edited))}/versions`,
  );
  expect(second.changelog).toEqual([
    { type: 'update', path: ['data', 'columns', 'c700', 'description'], from: 'old', to: 'new' },
  ]);
  expect(first).toMatchObject({ data: { columns }, changelog: [] });
});

test('after eleven changes 0.12 comes first, and 0.10 is not 0.1', async () => {
  const path = await history(...Array.from({ length: 12 }, (_, index) => ({ description: `v${index + 1}` })));
  const page = await api.ok('GET', `${path}/versions?size=8`);
  const rest = await api.ok('GET', `${path}/versions?size=8&cursor=${page.next_cursor}`);
  expect(numbers([...page.data, ...rest.data])).toEqual(Array.from({ length: 12 }, (_, n) => `0.${12 - n}`));
  expect(rest.next_cursor).toBe('');
  expect(numbers(await api.read(`${path}/versions?size=2&offset=2`))).toEqual(['0.10', '0.9']);
  expect((await api.read(`${path}/versions/0.10`)).description).toBe('v10');
  expect((await api.read(`${path}/versions/0.1`)).description).toBe('v1');
});

test('a version that was never made is 404', async () => {
  const path = await history({});
  const missing = await api.get(`${path}/versions/0.2`);
  expect([missing.status, missing.body.message]).toEqual([404, expect.stringContaining('the newest is 0.1')]);
  expect((await api.get(`${path}/versions/0.99999999999`)).status).toBe(404);
  expect((await api.get(`${path}/versions/latest`)).status).toBe(404);
});

test('breaking filters the versions', async () => {
  const path = await history(withColumns('a', 'b'), withColumns('a'), withColumns('a', 'c'));
  expect(await api.read(`${path}/versions?breaking=true`)).toMatchObject([
    { version: '0.2', breaking: [{ kind: 'column_removed', column: 'b' }] },
  ]);
  expect(numbers(await api.read(`${path}/versions?breaking=false`))).toEqual(['0.3', '0.1']);
});

test('a diff goes between any two versions, in either direction', async () => {
  const path = await history(
    withColumns('a'),
    { description: 'passing' },
    { description: '', ...withColumns('a', 'b') },
  );
  expect(await api.read(`${path}/diff?from=0.1&to=0.3`)).toMatchObject({
    changelog: [{ type: 'create', path: ['data', 'columns', 'b'] }],
    breaking: [],
  });
  expect((await api.read(`${path}/diff?from=0.3&to=0.1`)).breaking).toMatchObject([{ column: 'b' }]);
  expect((await api.get(`${path}/diff?from=0.1&to=0.9`)).status).toBe(404);
});

describe('restore', () => {
  test('makes a new version equal to the old one, once', async () => {
    const path = await history({ labels: { a: '1' } }, { labels: {}, description: 'later', data: { x: 1 } });
    expect(await api.ok('POST', `${path}/versions/0.1/restore`)).toMatchObject({ version: '0.3' });
    expect((await api.read(`${path}/diff?from=0.1&to=0.3`)).changelog).toEqual([]);
    expect(await api.ok('POST', `${path}/versions/0.1/restore`)).toMatchObject({ outcome: 'unchanged' });
  });

  test('revives a deleted asset, but not in a dry run', async () => {
    const path = await history({});
    await api.ok('DELETE', path);
    await api.ok('POST', `${path}/versions/0.1/restore`, { dry_run: true });
    expect((await api.get(path)).status).toBe(404);
    await api.ok('POST', `${path}/versions/0.1/restore`);
    expect(await api.read(path)).toMatchObject({ version: '0.3', is_deleted: false });
  });
});

describe('an ignored path', () => {
  const at = (time) => ({ data: { update_time: time, stats: { daily: { rows: time } } } });

  test('is stored without a version', async () => {
    const path = await history({}, at(1), at(2));
    expect(await api.read(path)).toMatchObject({ version: '0.1', ...at(2) });
    expect((await api.read(`${path}/versions/0.1`)).data).toEqual({});
  });

  test("is in the next real version's changelog, from the value that the version before has", async () => {
    const path = await history(at(1), at(2), { description: 'real' });
    expect((await api.read(`${path}/versions/0.2`)).changelog).toEqual(
      expect.arrayContaining([{ type: 'update', path: ['data', 'update_time'], from: 1, to: 2 }]),
    );
  });
});
