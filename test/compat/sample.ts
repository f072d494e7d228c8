import type { Client } from '../../src/index.ts';
import { ref, table, withColumns } from '../support/assets.ts';

const run = {
  eventType: 'COMPLETE',
  eventTime: '2026-01-02T03:04:05Z',
  run: { runId: '0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77' },
  job: { namespace: 'scheduler', name: 'export' },
  inputs: [{ namespace: 'kafka://broker:9092', name: 'order-log' }],
  outputs: [
    {
      namespace: 's3://lake',
      name: 'orders',
      facets: {
        symlinks: { identifiers: [{ namespace: 'hive://metastore', name: 'lake.orders', type: 'TABLE' }] },
      },
    },
  ],
};

const nightly = {
  asset: table('orders', {
    description: 'Commandes, 注文',
    labels: { tier: 'gold' },
    owners: [{ email: 'sales@example.com' }],
    data: { columns: [{ name: 'id', data_type: 'bigint' }], rows: 9_007_199_254_740_993n },
  }),
  origin: 'nightly',
  upstreams: [ref('users', { columns: [{ from: 'email', to: 'id' }], props: { via: 'copy' } })],
};

const inspection = {
  asset: table('accounts', withColumns('id', 'mail')),
  origin: 'warehouse',
  evidence: 'inspected',
  aliases: ['accounts_2026'],
};

/** Sources that disagree, a rename, and a load that was undone. */
async function storeHistory(send) {
  await send('PATCH', '/assets', { ...inspection, asset: table('clients', withColumns('id', 'email')) });
  const documented = withColumns({ name: 'email', description: 'Where to write' });
  await send('PATCH', '/assets', {
    asset: ref('clients', documented),
    origin: 'docs',
    partial_columns: true,
    upstreams: [ref('users', { columns: [{ from: 'email', rows: true }] })],
  });
  await send('PATCH', '/assets', {
    ...inspection,
    renamed_from: ref('clients'),
    renamed_columns: [{ from: 'email', to: 'mail' }],
  });
  await send('PATCH', '/assets', { ...ref('accounts'), description: 'A mistake' }, 'oops');
  await send('POST', '/changes/undo', { changeset: 'oops' });
}

/** Stores some of everything. Gives the replies to reading it back, and requests that must then change nothing. */
export async function storeSample(client: Client) {
  const send = (method, path, body = undefined, changeset = undefined): Promise<any> =>
    client.with({ changeset }).request(method, path, { body });

  await send('PATCH', '/assets', table('users', withColumns('email')));
  await send('PATCH', '/assets', {
    ...table('orders', withColumns('id', 'gone')),
    origin: 'nightly',
    upstreams: [{ urn: 'raw' }],
  });
  const { data: first } = await send('GET', '/assets/orders');
  await send('PATCH', '/assets', nightly);
  await send('PATCH', '/assets', { ...ref('orders'), description: 'Written by a person', pin: true });
  await send('PATCH', '/assets', table('dropped'));
  await send('DELETE', '/assets/dropped');
  await send('POST', '/api/v1/lineage', run);
  await send('POST', '/assets/orders/probes', { status: 'SUCCESS', metadata: { rows: 3 } });

  await storeHistory(send);

  const fields = [{ urn: 'kind', data_type: 'enumerated', options: ['email', 'phone'] }];
  await send('POST', '/tags/templates', { urn: 'pii', display_name: 'PII', propagate: true, fields });
  const tag_values = [{ field_urn: 'kind', field_value: 'email' }];
  await send('POST', '/tags', { asset_id: 'users', template_urn: 'pii', column: 'email', tag_values });
  await send('PUT', '/me/starred/orders');
  const thread = await send('POST', '/discussions', {
    title: 'Why?',
    body: 'A column left',
    type: 'qanda',
    assets: [first.id],
  });
  await send('POST', `/discussions/${thread.id}/comments`, { body: 'It was unused' });
  await send('POST', '/webhooks', { url: 'https://hooks.example.com/cairn', enabled: false });

  await send('POST', '/organizations', { name: 'other' });
  const { serviceuser } = await send('POST', '/organizations/default/serviceusers', { title: 'reader' });
  await send('POST', '/organizations/default/policies', {
    principal_id: serviceuser.id,
    principal_type: 'serviceuser',
    role_id: 'reader',
  });
  const { secret } = await send('POST', `/serviceusers/${serviceuser.id}/secrets`, {});

  const paths = [
    ...['/assets?with_lineage=true', '/assets?is_deleted=true', `/assets?as_of=${first.updated_at}`],
    ...['/assets/orders/versions', '/assets/orders/probes', '/assets/users/impact?column=email'],
    ...['/lineage/orders', `/lineage/orders?as_of=${first.updated_at}`, '/lineage/scheduler/export'],
    ...['/tags/templates', '/tags/assets/users', '/tags/assets/orders?inherited=true', '/search?text=ordrs'],
    ...[
      '/me/starred',
      '/discussions',
      `/discussions/${thread.id}/comments`,
      '/webhooks',
      '/events',
      '/audit',
    ],
    ...['/assets/clients', '/assets/accounts/origins', '/assets/accounts/aliases', '/origins', '/folders'],
    ...['/changesets', '/changes?changeset=oops', '/tags/assets/users/history'],
    ...['/organizations', '/organizations/default/serviceusers', '/organizations/default/policies'],
  ];
  const replies = {};
  for (const path of paths) replies[path] = await send('GET', path);
  const resends = [
    ['PATCH', '/assets', nightly],
    ['PATCH', '/assets', inspection],
    ['POST', '/api/v1/lineage', run],
  ];
  return { replies, resends, readerSecret: secret.secret };
}
