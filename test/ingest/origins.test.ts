import { expect, test } from 'vitest';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

/** Sends each `[origin, patch]` about one asset, and gives the result. */
async function afterSending(...requests) {
  const asset = table();
  for (const [origin, patch] of requests) await api.upsert({ ...asset, ...patch }, { origin });
  return api.read(assetPath(asset.urn));
}

test('a source adds and removes its own labels and owners, and no others', async () => {
  const { labels, owners } = await afterSending(
    ['dbt', { labels: { model: 'mart' }, owners: [{ email: 'analytics@example.com' }] }],
    ['postgres', { labels: { engine: 'pg' }, owners: [{ email: 'dba@example.com' }] }],
    ['dbt', { labels: {}, owners: [] }],
  );
  expect(labels).toEqual({ engine: 'pg' });
  expect(owners).toMatchObject([{ email: 'dba@example.com' }]);
});

test("a re-send leaves another's later value, and a real change replaces it", async () => {
  const start = [
    ['dbt', { description: 'from dbt' }],
    ['', { description: 'by hand' }],
    ['dbt', { description: 'from dbt' }],
  ];
  expect(await afterSending(...start)).toMatchObject({ description: 'by hand', version: '0.2' });
  expect((await afterSending(...start, ['dbt', { description: 'newer' }])).description).toBe('newer');
});

test('a source removes only the columns that it had sent', async () => {
  const { data } = await afterSending(
    ['postgres', withColumns('id', 'old')],
    ['openlineage', withColumns('id', 'derived')],
    ['postgres', withColumns('id')],
  );
  expect(data.columns.map(({ name }) => name)).toEqual(['id', 'derived']);
});

test('another spelling of a type is no change', async () => {
  const typed = (data_type) => withColumns({ name: 'id', data_type });
  expect(await afterSending(['postgres', typed('integer')], ['spark', typed('INT')])).toMatchObject({
    version: '0.1',
  });
});

test('a value that a source has unset comes back when it sends it again', async () => {
  const asset = table(undefined, { data: { x: 1 } });
  await api.upsert(asset, { origin: 'dbt' });
  await api.upsert(asset, { origin: 'dbt', unset: [['data', 'x']] });
  expect(await api.upsert(asset, { origin: 'dbt' })).toMatchObject({ outcome: 'updated', version: '0.3' });
});
