import { readFileSync } from 'node:fs';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { advisoryLock } from '../../src/platform/database/locks.ts';
import { migrate } from '../../src/platform/database/migrate.ts';
import { table } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { rowsChangedBy } from '../support/rows.ts';
import { eventually } from '../support/serve.ts';
import { startServer } from '../support/server.ts';

test('a server whose schema has moved on writes nothing, is not ready, and says why', async () => {
  const server = await startServer(await createDatabase());
  onTestFinished(server.stop);
  await server.upsert(table('orders'));
  await server.sql('INSERT INTO schema_versions (version) VALUES (999)');

  const changed = await rowsChangedBy(server, async () => {
    for (const reply of [
      await server.get('/ready'),
      await server.patch('/assets', { asset: table('orders') }),
      await server.patch('/assets', { asset: table('new') }),
      await server.delete('/assets/orders'),
      await server.post('/assets/orders/probes', { status: 'OK' }),
      await server.post('/organizations', { name: 'other' }),
    ]) {
      expect([reply.status, reply.body.message]).toEqual([
        503,
        expect.stringContaining('schema version 999'),
      ]);
    }
  });
  expect(changed).toEqual([]);
  await server.ok('GET', '/ping');
});

const AUDIT_ROW = `INSERT INTO audit_logs (org_id, "timestamp", action, actor, data, metadata)
  SELECT id, now(), 'star.create', 'old', '{}', '{}' FROM organizations LIMIT 1`;

test('release 0.1.0, which checks nothing, finishes its write before a migration and is refused after', async () => {
  const url = await createDatabase({ migrated: false });
  await runSql(url, readFileSync(new URL('../compat/releases/0.1.0/dump.sql', import.meta.url), 'utf8'));
  // Its sessions, with the name that it gives them and with one from its URL.
  const [old, renamed] = ['cairn', 'catalog'].map(
    (application_name) => new pg.Client({ connectionString: url, application_name }),
  );
  for (const client of [old, renamed]) {
    await client.connect();
    onTestFinished(() => client.end());
  }

  await old.query('BEGIN; SELECT FROM assets FOR NO KEY UPDATE');
  const migrated = migrate(url);
  const waiting =
    "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'";
  await eventually(async () => expect(await runSql(url, waiting)).toHaveLength(1));
  await old.query(`${AUDIT_ROW}; COMMIT`);
  await migrated;

  const refusal = { code: '57V01', message: expect.stringContaining('Cairn 0.1.0 may not write') };
  await expect(old.query(AUDIT_ROW)).rejects.toMatchObject(refusal);
  await expect(old.query('UPDATE assets SET refreshed_at = now()')).rejects.toMatchObject(refusal);
  await renamed.query('BEGIN');
  await renamed.query(advisoryLock('journal', '').compile());
  await expect(renamed.query(AUDIT_ROW)).rejects.toMatchObject(refusal);
  // A person with psql still may.
  await runSql(url, AUDIT_ROW);
  expect(await runSql(url, "SELECT 1 FROM audit_logs WHERE actor = 'old'")).toHaveLength(2);
});
