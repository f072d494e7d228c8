import { expect, it } from 'vitest';
import { runCairn, spawnCairn } from '../../support/cli.ts';
import { createDatabase } from '../../support/database.ts';
import { tempFolder } from '../../support/folders.ts';
import { runSql } from '../../support/postgres.ts';
import { serveCairn } from '../../support/serve.ts';

it('exits with 2 on wrong usage, and with 0 on help', async () => {
  const wrong = await runCairn(['serve', '--server.prot=1']);
  expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining('--server.port') });
  expect(await runCairn(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('migrate') });
});

it('reports an expected failure in one harmless line, with no stack', async () => {
  const { status, stderr } = await runCairn(['serve', '--config', 'no\u001b[2J.yaml'], { cwd: tempFolder() });
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^error: cannot read the configuration file .*no\\u001b\[2J.yaml: it does not exist.*\n$/,
  );
});

it('is quiet when the reader of its output has left', async () => {
  const { child, exited } = spawnCairn(['config', 'list'], { cwd: tempFolder() });
  child.stdout.destroy();
  expect(await exited).toMatchObject({ status: 0, stderr: '' });
});

it('migrates an empty database, and then has nothing to do', async () => {
  const options = {
    cwd: tempFolder(),
    env: { CAIRN_DATABASE_URL: await createDatabase({ migrated: false }) },
  };
  expect((await runCairn(['migrate'], options)).stdout).toMatch(/^Applied organizations/);
  expect((await runCairn(['migrate'], options)).stdout).toMatch(
    /^The schema is up to date, at version \d+\.\n$/,
  );
});

it.each(['serve', 'migrate'])('%s fails on a database that is newer than the program', async (command) => {
  const url = await createDatabase();
  await runSql(url, 'INSERT INTO schema_versions (version) VALUES (9999)');
  expect(await runCairn([command, '--database.url', url], { cwd: tempFolder() })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: the database has schema version 9999, .* Upgrade Cairn.*\n$/),
  });
});

it('serves until SIGTERM, and logs only JSON', async () => {
  const cairn = await serveCairn(['--database.url', await createDatabase()], { cwd: tempFolder() });
  const reply = await cairn.get('/types');
  const { status, stdout } = await cairn.stop();
  expect(status).toBe(0);
  const lines = stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ request_id: reply.headers.get('x-request-id'), status: 200 }),
  );
});

it('prints its address even when the log is silent', async () => {
  const args = ['--database.url', await createDatabase(), '--log.level=silent'];
  const cairn = await serveCairn(args, { cwd: tempFolder() });
  expect(await cairn.stop('SIGINT')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: `Cairn is listening on ${cairn.url}\n`,
  });
});
