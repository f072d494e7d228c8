import { afterAll, beforeAll } from 'vitest';
import { bootstrapAdmin } from '../../src/auth/accounts/bootstrap.ts';
import { withConfig } from '../../src/index.ts';
import { Database } from '../../src/platform/database/database.ts';
import { createDatabase } from './database.ts';
import { startServer } from './server.ts';

export const bearer = (token) => ({ authorization: `Bearer ${token}` });
export const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });

/** Makes an organization through `admin`, and gives its name. In open mode, send that as x-namespace-id. */
export async function createOrganization(admin, name) {
  await admin.ok('POST', '/organizations', { name });
  return name;
}

/**
 * Starts a catalog in token mode. The server itself calls without a credential, `admin` as an admin of
 * `default`, and `caller('writer', {services, org})` makes a service user and calls as it.
 */
export async function startTokenServer(databaseUrl, ...options) {
  const tokenMode = withConfig({ auth: { mode: 'token', failed_sign_ins: 10_000 } });
  const server = await startServer(databaseUrl, tokenMode, ...options);
  const db = new Database(databaseUrl, server.catalog.settings.database, server.catalog.app.log);
  const first = await bootstrapAdmin(db).finally(() => db.close());
  const callerWith = (id, { id: secretId, secret }) => ({
    ...server.as(bearer(secret)),
    id,
    secretId,
    secret,
  });
  const admin = callerWith(first.serviceuser_id, first);

  async function caller(role, { org = 'default', services = [] } = {}) {
    const { serviceuser } = await admin.ok('POST', `/organizations/${org}/serviceusers`, { title: role });
    if (role !== 'none') {
      const policy = { principal_id: serviceuser.id, principal_type: 'serviceuser', role_id: role, services };
      await admin.ok('POST', `/organizations/${org}/policies`, policy);
    }
    const { secret } = await admin.ok('POST', `/serviceusers/${serviceuser.id}/secrets`);
    return callerWith(serviceuser.id, secret);
  }
  return { ...server, admin, caller };
}

/** A token-mode server on a database of its own for the enclosing file or `describe`. */
export function useTokenServer(...options) {
  const server = {} as Awaited<ReturnType<typeof startTokenServer>>;
  beforeAll(async () => {
    Object.assign(server, await startTokenServer(await createDatabase(), ...options));
  });
  afterAll(() => server.stop?.());
  return server;
}

/** A logger for `withLogger` that keeps what it is given. */
export function recordingLogger() {
  const lines = [];
  const keep = (message, fields) => lines.push(JSON.stringify({ message, ...fields }));
  return { debug: keep, info: keep, warn: keep, error: keep, text: () => lines.join('\n') };
}
