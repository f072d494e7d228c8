import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { furnish, routesOf, sampleRequest } from '../auth/route-samples.ts';
import { startTokenServer } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql } from '../support/postgres.ts';
import { startServer } from '../support/server.ts';
import { expectWhole, startWriters } from './workload.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** PgBouncer in transaction mode, with so few sessions that each client gets another all the time. */
async function startPgBouncer(databaseUrl) {
  const { host, port, user, password, database } = new pg.Client({ connectionString: databaseUrl });
  const [folder, ownPort] = [tempFolder(), await freePort()];
  chmodSync(folder, 0o755);
  const lines = [
    '[databases]',
    `cairn = host=${host} port=${port} dbname=${database} user=${user} ${password ? `password=${password}` : ''}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${ownPort}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    'default_pool_size = 3',
    'server_round_robin = 1',
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'));
  const child = spawn('pgbouncer', [...(process.getuid() === 0 ? ['--user=nobody'] : []), 'pgbouncer.ini'], {
    cwd: folder,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  const isUp = await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => (log += text).includes('process up') && resolve(true));
    child.on('close', () => resolve(false));
    child.on('error', () => reject(new Error('this test needs pgbouncer on PATH')));
  });
  if (isUp) return `postgres://cairn@127.0.0.1:${ownPort}/cairn`;
  if (log.includes('in use')) return startPgBouncer(databaseUrl);
  throw new Error(log);
}

test('two servers migrate and write through it, with default settings and without pipelining', async () => {
  const direct = await createDatabase({ migrated: false });
  const pooled = await startPgBouncer(direct);
  const servers = await Promise.all([
    startServer(pooled),
    startServer(pooled, withConfig({ database: { pipelining: false } })),
  ]);
  for (const server of servers) onTestFinished(server.stop);

  const writers = startWriters(servers);
  onTestFinished(async () => void (await writers.stop()));
  await writers.progress();
  await writers.progress();
  const record = await writers.stop();
  expect(record.statuses).toEqual([200]);
  await expectWhole(servers[0], direct, record);
});

test('no route fails through it', async () => {
  const pooled = await startPgBouncer(await createDatabase());
  const server = await startTokenServer(pooled, withConfig({ webhooks: { allowed_hosts: ['127.0.0.1'] } }));
  onTestFinished(server.stop);
  for (const route of routesOf(server).filter(({ operation, method }) => operation && method !== 'HEAD')) {
    const reply = await server.admin.send(...(await sampleRequest(route, furnish(server))));
    expect(reply.status, `${route.name}: ${reply.text.slice(0, 300)}`).toBeLessThan(500);
  }
});

test("the statement timeout holds in every session, and is not left there for the pool's other users", async () => {
  const direct = await createDatabase();
  const pooled = await startPgBouncer(direct);
  const server = await startServer(pooled, withConfig({ database: { statement_timeout: '2s' } }));
  onTestFinished(server.stop);
  const holder = new pg.Client({ connectionString: direct });
  await holder.connect();
  onTestFinished(() => holder.end());
  await holder.query('BEGIN; LOCK assets');

  for (const { body } of await Promise.all([1, 2, 3].map(() => server.get('/assets')))) {
    expect(body.message).toContain('database.statement_timeout');
  }
  expect(await runSql(pooled, 'SHOW statement_timeout')).toEqual([{ statement_timeout: '0' }]);
});
