import { describe, expect, test } from 'vitest';
import { assetPath, table } from '../support/assets.ts';
import { useTokenServer } from '../support/auth.ts';

const server = useTokenServer();

const grant = (caller, role_id, services = []) =>
  server.admin.post('/organizations/default/policies', {
    principal_id: caller.id,
    principal_type: 'serviceuser',
    role_id,
    services,
  });

describe('a service user', () => {
  test('without a policy can only ask who it is', async () => {
    const newcomer = await server.caller('none');
    expect(await newcomer.read('/users/self')).toMatchObject({
      id: newcomer.id,
      role: 'none',
      auth_mode: 'token',
    });
    const refused = await newcomer.get('/assets');
    expect(refused.status).toBe(403);
    expect(refused.body).toMatchObject({ code: 7, message: expect.stringContaining('has no role') });
  });

  test('gains and loses a role with its policy, on the next request', async () => {
    const caller = await server.caller('reader');
    const { policy } = (await grant(caller, 'admin')).body;
    expect((await caller.get('/organizations')).status).toBe(200);
    await server.admin.ok('DELETE', `/organizations/default/policies/${policy.id}`);
    expect((await caller.get('/organizations')).status).toBe(403);
    expect((await caller.get('/assets')).status).toBe(200);
  });

  test('is named by its credential, whatever the identity headers say', async () => {
    const writer = await server.caller('writer');
    const asset = table();
    await writer.as({ 'compass-user-email': 'payments@example.com' }).upsert(asset);
    const { updated_by } = await writer.read(assetPath(asset.urn));
    expect(updated_by).toMatchObject({ id: writer.id, email: '', name: 'writer' });
  });
});

describe('a writer limited to services', () => {
  test('changes their assets and no others, and reads all', async () => {
    const limited = await server.caller('writer', { services: ['kafka'] });
    const foreign = table();
    await server.admin.upsert(foreign);
    await limited.upsert(table(undefined, { service: 'kafka' }));

    const attempts = await Promise.all([
      limited.patch('/assets', { asset: { ...foreign, description: 'mine' } }),
      limited.put('/assets', { asset: foreign }),
      limited.post('/assets/batch', { items: [{ asset: table() }], atomic: true }),
      limited.delete(assetPath(foreign.urn)),
      limited.post(`${assetPath(foreign.urn)}/versions/0.1/restore`),
      limited.post(`${assetPath(foreign.urn)}/probes`, { status: 'ok' }),
    ]);
    expect(attempts.map(({ status }) => status)).toEqual(attempts.map(() => 403));
    expect(attempts[0].body.message).toContain('"kafka"');
    expect(await limited.read(assetPath(foreign.urn))).toMatchObject({ version: '0.1', probes: [] });
  });

  test('has the services of all its policies', async () => {
    const limited = await server.caller('writer', { services: ['kafka'] });
    await grant(limited, 'writer', ['postgres']);
    expect((await limited.read('/users/self')).services.sort()).toEqual(['kafka', 'postgres']);
  });

  test('is the only role that takes services', async () => {
    const reply = await grant(await server.caller('none'), 'admin', ['kafka']);
    expect(reply.status).toBe(400);
    expect(reply.body.message).toBe('services: only a writer can be limited to services');
  });
});

test('only an admin purges', async () => {
  const writer = await server.caller('writer');
  const asset = table();
  await writer.upsert(asset);
  expect((await writer.delete(`${assetPath(asset.urn)}?purge=true`)).status).toBe(403);
  await server.admin.ok('DELETE', `${assetPath(asset.urn)}?purge=true`);
});
