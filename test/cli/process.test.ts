import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { table } from '../support/assets.ts';
import { runCairn, spawnCairn } from '../support/cli.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, example, runCommand, shopCatalog } from './support.ts';

const server = useServer();

it('reads standard input, takes its server from the environment, and exits with 0', async () => {
  const input = Buffer.from('\ufeffURN;Type;Service;Name\r\na;table;pg;Café\r\n', 'utf16le');
  const { status, stdout } = await runCairn(['apply'], { input, env: { CAIRN_URL: server.url } });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^1 created, 0 updated, 0 unchanged, 0 failed\nChangeset: \S+\n$/),
  ]);
  expect((await server.read('/assets/a')).name).toBe('Café');
});

it('exits with 1 for a breaking change, in colour only where that is wanted', async () => {
  const args = ['check', example('drop-user-id.yaml'), ...(await shopCatalog(server)).flags];
  const plain = await runCairn(args, { env: { NO_COLOR: '', CI: 'true' } });
  expect(plain.status).toBe(1);
  expect(plain.stdout).toContain('  ! column "user_id" was removed\n');
  expect(plain.stdout).not.toContain('\x1b');
  expect((await runCairn(args, { env: { NO_COLOR: '', FORCE_COLOR: '1' } })).stdout).toContain(
    '\x1b[31m! column',
  );
});

it('ends quietly when its reader leaves', async () => {
  const { ok, flags } = await emptyCatalog(server);
  const items = Array.from({ length: 20 }, (_, n) => table(`t${n}`, { data: { text: 'x'.repeat(100_000) } }));
  await ok('POST', '/assets/batch', { items });
  const { child, exited } = spawnCairn(['export', ...flags]);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await exited).toMatchObject({ status: 0, stderr: '' });
});

it('exits with 2 for an option that it does not know', async () => {
  expect(await runCairn(['search', 'a', '--nope', '--url', server.url])).toMatchObject({
    status: 2,
    stdout: '',
  });
});

it.each([
  'asset get',
  'asset get a latest',
  'asset get a 0.1 --as-of 2026-01-01',
  'asset list --limit 0',
  'asset list --as-of 01/02/2026',
  'asset list --label tier',
  'lineage a --format png',
  'check a.yaml --json --markdown',
])('takes "%s" for wrong usage', async (line) => {
  expect(await runCommand([...line.split(' '), '--url', server.url])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: /),
  });
});

it.each([
  ['hangs up', (response) => response.destroy(), /no answer from http.*cairn serve/],
  ['sends a web page', (response) => response.end('<html>'), /not as Cairn does/],
  ["sends another program's JSON", (response) => response.end('{"ok": true}'), /not as Cairn does/],
])('fails a check in one line when the server %s', async (_, reply, message) => {
  const other = createServer((_request, response) => reply(response)).listen(0, '127.0.0.1');
  await once(other, 'listening');
  onTestFinished(() => void other.close().closeAllConnections());
  const { status, stdout, stderr } = await runCommand([
    'check',
    example('model.json'),
    '--url',
    `127.0.0.1:${other.address().port}`,
  ]);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
});
