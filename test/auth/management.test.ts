import { describe, expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { createOrganization, useTokenServer } from '../support/auth.ts';
import { useServer } from '../support/server.ts';

describe('in token mode', () => {
  const server = useTokenServer();

  test('a service user is created, read, edited and deleted, with one audit row for each change', async () => {
    const { admin } = server;
    const body = { title: 'Loader', metadata: { team: 'data' } };
    const { serviceuser } = await admin.ok('POST', '/organizations/default/serviceusers', body);
    const path = `/serviceusers/${serviceuser.id}`;
    expect(serviceuser).toMatchObject({ ...body, state: 'enabled' });
    expect(await admin.read(path)).toEqual(serviceuser);
    expect(await admin.read(`/organizations/${serviceuser.org_id}/serviceusers`)).toContainEqual(serviceuser);

    const edited = await admin.ok('PATCH', path, { state: 'disabled' });
    expect(edited.serviceuser).toMatchObject({ ...body, state: 'disabled' });
    expect(await admin.ok('PATCH', path, { state: 'disabled' })).toEqual(edited);
    await admin.ok('DELETE', path);
    expect((await admin.get(path)).status).toBe(404);
    expect((await admin.read('/audit?size=3')).map(({ action }) => action)).toEqual([
      'serviceuser.delete',
      'serviceuser.update',
      'serviceuser.create',
    ]);
  });

  test("a tenant's admin manages its own access, and cannot reach out of it", async () => {
    const tenant = await server.caller('admin', { org: await createOrganization(server.admin, 'retail') });
    const grant = (caller, org, principal_id) =>
      caller.post(`/organizations/${org}/policies`, {
        principal_id,
        principal_type: 'serviceuser',
        role_id: 'admin',
      });
    const { serviceuser } = await tenant.ok('POST', '/organizations/retail/serviceusers');
    expect((await grant(tenant, 'retail', serviceuser.id)).status).toBe(200);

    const replies = await Promise.all([
      grant(tenant, 'default', tenant.id),
      grant(tenant, 'retail', server.admin.id),
      grant(server.admin, 'default', tenant.id),
      tenant.delete(`/serviceusers/${tenant.id}/secrets/${server.admin.secretId}`),
      tenant.get('/organizations'),
      tenant.post('/organizations', { name: 'another' }),
      tenant.post('/auth/keys/rotate'),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 404, 403, 403, 403]);
    expect(await tenant.read(`/audit?actor=${server.admin.id}`)).toHaveLength(3);
  });

  test.each([
    ['POST', '/organizations', { name: 'default' }, 409, 'exists already'],
    ['POST', '/organizations', { name: 'a b' }, 400, 'name'],
    ['POST', '/organizations', { name: '11111111-1111-1111-1111-111111111111' }, 400, 'like an id'],
    ['POST', '/organizations/%00/serviceusers', {}, 404, 'no organization'],
    ['POST', '/organizations/default/serviceusers', { metadata: [] }, 400, 'metadata'],
    ['POST', '/organizations/default/policies', { principal_id: 'x', role_id: 'owner' }, 400, 'role_id'],
    ['PATCH', '/serviceusers/1', { state: 'paused' }, 400, 'state'],
    ['POST', "/serviceusers/'/secrets", {}, 404, 'no service user'],
    ['DELETE', '/organizations/default/policies/1', undefined, 404, 'no policy'],
  ])('%s %s with %j is a %i', async (method, path, body, status, text) => {
    const reply = await server.admin.send(method, path, body);
    expect([reply.status, reply.body.message]).toEqual([status, expect.stringContaining(text)]);
  });
});

describe('x-namespace-id', () => {
  const server = useServer();

  test('picks an organization by name or id, each with its own asset of one URN', async () => {
    const { organization } = await server.ok('POST', '/organizations', { name: 'retail', title: 'Retail' });
    const asset = table();
    await server.upsert({ ...asset, description: 'ours' });
    await server.as({ 'x-namespace-id': 'retail' }).upsert({ ...asset, description: 'theirs' });
    const read = (name) => server.read(assetPath(asset.urn), { 'x-namespace-id': name });
    expect(await read(organization.id.toUpperCase())).toMatchObject({
      description: 'theirs',
      version: '0.1',
    });
    expect(await read('default')).toMatchObject({ description: 'ours', version: '0.1' });
  });

  test('that names none is a 404, and not the default', async () => {
    const { body } = await server.patch('/assets', table(), { 'x-namespace-id': 'retial' });
    expect(body).toMatchObject({ code: 5, message: expect.stringContaining('"retial"') });
  });
});
