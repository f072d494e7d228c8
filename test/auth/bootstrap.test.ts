import { expect, test, vi } from 'vitest';
import { bearer } from '../support/auth.ts';
import { runCairn } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { serveCairn } from '../support/serve.ts';

// One test starts three processes and PostgreSQL twice.
vi.setConfig({ testTimeout: 300_000 });

test('it makes an admin in the embedded database, before the server starts and while it runs', async () => {
  const env = { CAIRN_DATABASE_DIR: tempFolder(), CAIRN_AUTH_MODE: 'token' };
  const before = await runCairn(['bootstrap'], { env });
  expect(before).toMatchObject({ status: 0, stdout: expect.stringContaining('only this once') });
  const [first] = /cairn_[\da-f]{64}/.exec(before.stdout);
  expect(before.stderr).not.toContain(first);

  const server = await serveCairn([], { env });
  const during = await runCairn(['bootstrap', '--json', '--title', 'second'], { env });
  const second = JSON.parse(during.stdout).secret;
  expect((await server.get('/users/self')).status).toBe(401);
  expect(await server.read('/users/self', bearer(first))).toMatchObject({ role: 'admin', title: 'admin' });
  expect(await server.read('/users/self', bearer(second))).toMatchObject({ role: 'admin', title: 'second' });
  expect(await server.read('/audit?actor=cairn bootstrap&action=secret.create', bearer(first))).toHaveLength(
    2,
  );
});

test('it names an organization that does not exist', async () => {
  const env = { CAIRN_DATABASE_URL: await createDatabase() };
  const { status, stdout, stderr } = await runCairn(['bootstrap', '--org', 'retail'], { env });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('no organization has the id or name "retail"');
});
