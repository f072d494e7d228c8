import { randomBytes, randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand } from '../../cli/support.ts';
import { createOrganization, useTokenServer } from '../../support/auth.ts';
import { dates, importInto, newCompass, tagValuesOf } from './support.ts';

const server = useTokenServer();
const as = ({ secret }) => ({
  cairn: (...args) => runCommand([...args, '--url', server.url, '--token', secret]),
});

/** raystack's Compass, with an asset called `orders` in the default namespace and in another. */
async function withTenant(name) {
  const compass = await newCompass('raystack');
  const tenant = { namespace_id: randomUUID() };
  await compass.insert('namespaces', { id: tenant.namespace_id, name });
  const shared = await compass.addAsset('orders');
  const own = await compass.addAsset('orders', [{ ...tenant, owners: [{ email: compass.bob.email }] }]);
  // As Compass does, this leaves the row in the default namespace.
  await compass.insert('asset_owners', { asset_id: own, user_id: compass.bob.id });
  await compass.addTemplate(tenant);
  await compass.insert('tags', { ...tenant, asset_id: 'orders', field_id: 11, value: 'pii', ...dates(2) });
  await compass.insert('lineage_graph', { ...tenant, source: 'raw', target: 'orders' });
  return { compass, shared, own, namespaceId: tenant.namespace_id };
}

test('each namespace becomes an organization, also for a role under row-level security', async () => {
  const { compass, shared, own, namespaceId } = await withTenant('acme');
  const role = `reader_${randomBytes(4).toString('hex')}`;
  await compass.sql(`
    CREATE ROLE ${role};
    GRANT USAGE ON SCHEMA ${compass.schema} TO ${role};
    GRANT SELECT ON ALL TABLES IN SCHEMA ${compass.schema} TO ${role}`);
  onTestFinished(() => compass.sql(`DROP OWNED BY ${role}; DROP ROLE ${role}`));

  expect(await importInto(as(server.admin), { url: `${compass.url}%20-crole%3D${role}` })).toMatchObject({
    status: 0,
    namespaces: [
      { namespace: 'default', cairn: { assets: 1, edges: 0, tag_values: 0 } },
      { namespace: 'acme', organization: 'acme', cairn: { assets: 1, edges: 1, tag_values: 1 } },
    ],
  });
  expect(await server.admin.read('/organizations')).toContainEqual(
    expect.objectContaining({ id: namespaceId }),
  );
  const tenant = await server.caller('reader', { org: 'acme' });
  expect(await server.admin.read('/assets')).toMatchObject([{ id: shared, owners: [] }]);
  expect(await tenant.read('/assets')).toMatchObject([{ id: own, owners: [compass.bob] }]);
  expect(await tagValuesOf(tenant, own)).toEqual({ class: 'pii' });
});

test("another organization's admin imports one namespace, and no more", async () => {
  const { compass, own } = await withTenant('Big Corp');
  const admin = await server.caller('admin', { org: await createOrganization(server.admin, 'corp') });
  expect((await importInto(as(admin), compass)).stderr).toMatch(
    /"Big Corp" needs an organization.*--namespace/,
  );
  expect((await importInto(as(admin), compass, '--namespace', 'x')).stderr).toMatch(
    'it has "default", "Big Corp"',
  );
  expect(await admin.read('/assets')).toEqual([]);
  expect((await importInto(as(admin), compass, '--namespace', 'Big Corp')).status).toBe(0);
  expect(await admin.read('/assets')).toMatchObject([{ id: own }]);
  expect((await admin.get('/imports/counts?organization=default')).status).toBe(404);

  const again = await importInto(as(server.admin), compass, '--namespace', 'Big Corp');
  expect(again.stderr).toMatch(`the id ${own} is in use in another organization`);
  expect((await importInto(as(await server.caller('writer')), compass)).stderr).toMatch(
    'needs the role admin',
  );
});
