const NAMESPACE = 'postgres://db:5432';

export const tableNamed = (name, more = {}) => ({
  urn: `${NAMESPACE}/${name}`,
  type: 'table',
  service: 'postgres',
  name,
  ...more,
});

export const COLUMNS = [
  { name: 'id', data_type: 'bigint', description: '' },
  { name: 'email', data_type: 'text', description: 'A comment' },
  { name: 'placed_at', data_type: 'timestamp with time zone', description: '' },
];

export const fromPostgres = {
  origin: 'postgres',
  asset: tableNamed('orders', { description: 'A comment', data: { columns: COLUMNS } }),
};

export const fromDbt = {
  origin: 'dbt:shop',
  partial_columns: true,
  asset: tableNamed('orders', {
    description: 'From dbt',
    labels: { tier: 'gold' },
    owners: [{ email: 'Sales@example.com', role: 'steward' }],
    data: {
      columns: [
        { name: 'ID', data_type: 'integer', description: 'The key' },
        { name: 'email', description: 'Where to write' },
        { name: 'imagined' },
      ],
    },
  }),
};

const write = (day, ...fields) => ({
  eventType: 'COMPLETE',
  eventTime: `2026-01-0${day}T00:00:00Z`,
  run: { runId: `run ${day}` },
  job: { namespace: 'etl', name: 'load' },
  outputs: [{ namespace: NAMESPACE, name: 'orders', facets: { schema: { fields } } }],
});
const placedAt = { name: 'placed_at', type: 'timestamp' };

/** What release 0.1.0 was sent. It ended with `email` lost, two wrong types and a column that does not exist. */
export const SENT: [string, string, object][] = [
  ['PATCH', '/v1beta1/assets', fromPostgres],
  ['PATCH', '/v1beta1/assets', fromDbt],
  ['POST', '/api/v1/lineage', write(1, { name: 'id' }, { name: 'email' }, placedAt)],
  ['POST', '/api/v1/lineage', write(2, { name: 'id' }, placedAt)],
  [
    'PATCH',
    '/v1beta1/assets',
    { asset: tableNamed('orders', { url: 'https://example.com/orders' }), pin: true },
  ],
  [
    'PATCH',
    '/v1beta1/assets',
    { asset: tableNamed('orders', { labels: { tier: 'silver', team: 'sales' } }) },
  ],
];
