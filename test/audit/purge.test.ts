import { expect, test } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { dumpRows } from '../support/rows.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
/** Letters only and with no ending to stem, so that search stores it as it is. */
const secret = (place) => `zqxsecret${place}k`;
const URN = 'postgres://db:5432/shop.public.people';
const PATH = `/assets/${encodeURIComponent(URN)}`;

async function fillWithSecrets(api) {
  const column = { name: secret('column'), data_type: secret('type'), description: secret('note') };
  const asset = table(URN, {
    name: secret('name'),
    description: `The password is ${secret('first')}, as shared`,
    url: `https://example.com/${secret('url')}`,
    labels: { [secret('key')]: secret('label') },
    owners: [{ name: secret('owner') }],
    data: { token: secret('data'), columns: [{ name: 'id' }, column] },
  });
  const upstreams = [
    ref('raw', { props: { sql: secret('props') }, columns: [{ from: 'a', to: column.name }] }),
  ];
  const { id } = await api.upsert(asset, { upstreams, origin: 'files', notes: { note: secret('notes') } });
  await api.ok('POST', '/api/v1/lineage', {
    eventType: 'COMPLETE',
    eventTime: new Date().toISOString(),
    producer: 'https://example.com',
    run: { runId: crypto.randomUUID() },
    job: { namespace: 'scheduler', name: 'load' },
    outputs: [
      {
        namespace: 'postgres://db:5432',
        name: 'shop.public.people',
        facets: {
          documentation: { description: secret('event') },
          schema: { fields: [{ name: secret('field') }] },
        },
      },
    ],
  });
  await api.ok('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    fields: [{ urn: 'kind', data_type: 'string' }],
  });
  const tag_values = (field_value) => [{ field_urn: 'kind', field_value }];
  await api.ok('POST', '/tags', {
    asset_id: id,
    template_urn: 'pii',
    column: column.name,
    tag_values: tag_values(secret('tag')),
  });
  await api.ok('PUT', `/tags/assets/${id}/templates/pii`, {
    column: column.name,
    tag_values: tag_values(secret('retag')),
  });
  await api.ok('POST', `${PATH}/probes`, {
    status: 'FAILED',
    status_reason: secret('probe'),
    metadata: { a: secret('meta') },
  });
  await api.ok('PUT', `/me/starred/${id}`);
  await api.upsert(
    ref(URN, {
      description: secret('second'),
      data: { columns: [{ ...column, description: secret('pin') }] },
    }),
    { pin: true, partial_columns: true },
  );
  await api.upsert(ref(URN, { data: { columns: [{ name: 'id' }] } }));
  await api.ok('POST', `${PATH}/versions/0.1/restore`, {});
}

test("a purge leaves none of an asset's values in any table, and keeps who did what and when", async () => {
  const api = server.as({ 'compass-user-email': 'data-team@example.com', 'cairn-changeset': 'setup' });
  await api.upsert(table('other', { description: 'A shared word' }));
  await fillWithSecrets(api);
  const trail = () => api.read(`/audit?asset=${encodeURIComponent(URN)}`);
  const before = await trail();
  const holding = async () => (await dumpRows(server)).filter((row) => row.includes('zqxsecret'));
  expect((await holding()).length).toBeGreaterThan(30);

  await api.ok('DELETE', `${PATH}?purge=true`);
  expect(await holding()).toEqual([]);
  const [purge, ...after] = await trail();
  expect(purge).toMatchObject({ action: 'asset.purge', data: { breaking: [{ kind: 'asset_deleted' }] } });
  expect(after).toMatchObject(
    before.map(({ data, ...rest }) => ({ ...rest, data: { urn: URN, purged: true } })),
  );
  expect((await api.read('/events?actions=asset.update')).at(-1).data).toMatchObject({
    changelog: [],
    name: '',
  });
  // The words that others use are still completed and corrected.
  expect(await api.read('/search?text=shraed')).toMatchObject([{ urn: 'other' }]);
});
