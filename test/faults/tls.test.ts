import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { migrate } from '../../src/platform/database/migrate.ts';
import { startEmbedded } from '../support/embedded.ts';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';

test('a database.url that fails on TLS names the cure, and each cure works', async () => {
  const postgres = await startEmbedded();
  onTestFinished(postgres.close);
  const withTls = (parameters) => postgres.url.replace('sslmode=disable', parameters);
  await expect(migrate(withTls('sslmode=prefer'))).rejects.toThrow('set sslmode=disable');

  const data = join(postgres.dir, 'postgres');
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=db.example -keyout server.key -out server.crt';
  execFileSync('openssl', request.split(' '), { cwd: data, stdio: 'ignore' });
  chmodSync(join(data, 'server.key'), 0o600);
  chownSync(join(data, 'server.key'), statSync(data).uid, statSync(data).gid);
  await runSql(postgres.url, 'ALTER SYSTEM SET ssl = on');
  await runSql(postgres.url, 'SELECT pg_reload_conf()');
  await eventually(() => migrate(withTls('sslmode=no-verify')));

  const trusted = `sslrootcert=${join(data, 'server.crt')}`;
  await expect(migrate(withTls('sslmode=require'))).rejects.toThrow(/sslrootcert=FILE.* sslmode=no-verify/);
  await expect(migrate(withTls(`sslmode=require&${trusted}`))).rejects.toThrow(
    'uselibpqcompat=true&sslmode=verify-ca',
  );
  await migrate(withTls(`uselibpqcompat=true&sslmode=verify-ca&${trusted}`));
});
