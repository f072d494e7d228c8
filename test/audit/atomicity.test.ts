import { afterAll, describe, expect, test } from 'vitest';
import { withAuditSink, withConfig } from '../../src/index.ts';
import { furnish, routesOf, sampleRequest } from '../auth/route-samples.ts';
import { startTokenServer } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { rowsChangedBy } from '../support/rows.ts';

const sunk = [];
const server = await startTokenServer(
  await createDatabase(),
  withConfig({ webhooks: { allowed_hosts: ['127.0.0.1'] } }),
  withAuditSink((entry) => sunk.push(entry)),
);
afterAll(() => server.stop());

// A request's id says where its transaction fails: at the audit row, or after it, at the commit.
await server.sql(`
  CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
  CREATE TRIGGER at_insert BEFORE INSERT ON audit_logs
    FOR EACH ROW WHEN (NEW.metadata ->> 'request_id' = 'fail-at-insert') EXECUTE FUNCTION fail();
  CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON audit_logs INITIALLY DEFERRED
    FOR EACH ROW WHEN (NEW.metadata ->> 'request_id' = 'fail-at-commit') EXECUTE FUNCTION fail()`);

// Only a person approves a login, and sign-ins have tests of their own.
const writes = routesOf(server).filter(
  ({ isRead, declared, operation }) => !isRead && declared !== 'public' && operation !== 'approveLogin',
);

describe('a change and its audit row commit together or not at all', () => {
  test.each(writes.map((route) => [route.name, route]))('%s', async (_name, route) => {
    const request = await sampleRequest(route, furnish(server));
    const send = (id) => server.admin.send(...request, { 'x-request-id': id, 'user-agent': 'loader/1.0' });
    sunk.length = 0;

    const changed = await rowsChangedBy(server, async () => {
      for (const id of ['fail-at-insert', 'fail-at-commit'])
        expect((await send(id)).text).toContain('try again');
    });
    expect({ changed, sunk }).toEqual({ changed: [], sunk: [] });

    expect((await send(route.operation)).status).toBe(200);
    const rows = await server.sql(
      "SELECT action, actor, metadata FROM audit_logs WHERE metadata ->> 'request_id' = $1 ORDER BY id",
      [route.operation],
    );
    expect(rows[0]).toMatchObject({
      action: expect.stringMatching(/^[a-z]+\.[a-z]+$/),
      actor: server.admin.id,
      metadata: { ip: '127.0.0.1', user_agent: 'loader/1.0' },
    });
    expect(sunk).toMatchObject(rows);
  });
});
