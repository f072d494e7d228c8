import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { claimFolder } from '../../src/platform/database/embedded/folder-lock.ts';
import { installedFolders } from '../../src/platform/database/embedded/installed.ts';
import { table } from '../support/assets.ts';
import { startEmbedded } from '../support/embedded.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';
import { startServer } from '../support/server.ts';

describe('a running embedded database', () => {
  let database;
  beforeAll(async () => {
    database = await startEmbedded();
  });
  afterAll(() => database?.close());

  it('is durable, and reached only on loopback with its private password', async () => {
    const [settings] = await runSql(
      database.url,
      `SELECT current_setting('fsync') AS fsync, current_setting('synchronous_commit') AS commit,
              current_setting('listen_addresses') AS host, current_setting('unix_socket_directories') AS sockets`,
    );
    expect(settings).toEqual({ fsync: 'on', commit: 'on', host: '127.0.0.1', sockets: '' });
    await expect(runSql(database.url.replace(/:\w+@/, ':guess@'), 'SELECT')).rejects.toThrow('password');
    expect(statSync(join(database.dir, 'postgres/cairn.password')).mode & 0o777).toBe(0o600);
  });

  it('knows letters beyond ASCII', async () => {
    const text = `SELECT lower('ÉCOLE Ж') AS lower, 'ÖL' ILIKE 'öl' AS alike`;
    expect(await runSql(database.url, text)).toEqual([{ lower: 'école ж', alike: true }]);
  });

  it('serves as an external database to a user who only owns that database', async () => {
    await runSql(database.url, "CREATE ROLE plain LOGIN PASSWORD 'a#b/c'");
    await runSql(database.url, 'CREATE DATABASE owned OWNER plain TEMPLATE template0');
    const server = await startServer(`postgres://plain:a%23b%2Fc@${new URL(database.url).host}/owned`);
    onTestFinished(server.stop);
    await server.upsert(table('orders'));
    expect(await server.read('/search?text=ordrs')).toMatchObject([{ urn: 'orders' }]);
  });

  it('refuses a second server, and says what to do', async () => {
    await expect(startEmbedded({ dir: database.dir })).rejects.toThrow(
      `another Cairn (process ${process.pid}) is using the embedded database in ${database.dir}. Stop it`,
    );
  });

  it('is shared with a task, which leaves it running', async () => {
    const task = await startEmbedded({ dir: database.dir, purpose: 'task' });
    expect(task.url).toBe(database.url);
    await task.close();
    expect(await runSql(database.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  });

  it('comes back at the same address after it is killed, with what was committed', async () => {
    await runSql(database.url, 'CREATE TABLE kept AS SELECT 42 AS answer');
    const killed = database.pid();
    process.kill(killed, 'SIGKILL');
    await eventually(() => expect(database.pid()).not.toBe(killed));
    expect(await eventually(() => runSql(database.url, 'TABLE kept'))).toEqual([{ answer: 42 }]);
  });
});

describe('its programs', () => {
  async function programOf(dir, binDir) {
    const database = await startEmbedded({ dir, binDir });
    const facts = `SELECT setting AS bin, current_setting('server_version_num')::integer / 10000 AS major
                   FROM pg_config WHERE name = 'BINDIR'`;
    return (await runSql(database.url, facts).finally(database.close))[0];
  }

  it("are the machine's for a new folder, and stay of that version", async ({ skip }) => {
    const [installed] = await installedFolders();
    skip(!installed, 'no PostgreSQL is installed');
    const dir = tempFolder();
    const first = await programOf(dir, '');
    expect(await installedFolders()).toContain(first.bin);
    expect(await programOf(dir, 'bundled')).toMatchObject({ major: first.major });
  });

  it('are of version 18 for a folder that the bundled build made, as all of release 0.1.0 are', async () => {
    const dir = tempFolder();
    expect(await programOf(dir, 'bundled')).toMatchObject({ major: 18 });
    expect(await programOf(dir, '')).toMatchObject({ major: 18 });
  });

  it('are not sought elsewhere if database.bin_dir is wrong', async () => {
    const dir = tempFolder();
    await expect(startEmbedded({ dir, binDir: dir })).rejects.toThrow(
      'database.bin_dir must be a folder with',
    );
    expect(existsSync(join(dir, 'postgres'))).toBe(false);
  });
});

describe('its folder', () => {
  it('keeps data across restarts at a long, odd path, and spares a process with a stale id', async () => {
    const dir = join(tempFolder(), `it's "my" données $HOME`, 'x'.repeat(150));
    const first = await startEmbedded({ dir });
    await runSql(first.url, 'CREATE TABLE kept AS SELECT 42 AS answer').finally(first.close);
    expect(readdirSync(dir).filter((name) => name.endsWith('.lock'))).toEqual([]);

    // Under PostgreSQL's own account, where PostgreSQL would take it for a running server.
    const bystander = spawn('sleep', ['300'], { uid: statSync(join(dir, 'postgres')).uid, cwd: '/' });
    onTestFinished(() => void bystander.kill());
    writeFileSync(join(dir, 'postgres/postmaster.pid'), `${bystander.pid}\n${dir}\n1\n1\n\n\n\nready\n`);
    const second = await startEmbedded({ dir });
    expect(await runSql(second.url, 'TABLE kept').finally(second.close)).toEqual([{ answer: 42 }]);
    expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
  });

  it.each([
    ['postgres/PG_VERSION', /made by PostgreSQL 9, .* install PostgreSQL 9 .* database\.bin_dir/],
    ['postgres/notes.txt', /not a whole database of Cairn's/],
    ['PG_VERSION', /not a whole database of Cairn's/],
  ])('is refused and left alone if it holds a foreign %s', async (file, message) => {
    const dir = tempFolder();
    mkdirSync(join(dir, file, '..'), { recursive: true });
    writeFileSync(join(dir, file), '9\n');
    await expect(startEmbedded({ dir })).rejects.toThrow(message);
    expect(existsSync(join(dir, file))).toBe(true);
  });

  it('is refused with advice if it is a file', async () => {
    const dir = join(tempFolder(), 'file');
    writeFileSync(dir, '');
    await expect(startEmbedded({ dir })).rejects.toThrow('Set database.dir');
  });

  it('is never given to two of many that ask at once', async () => {
    const dir = tempFolder();
    for (let round = 0; round < 20; round++) {
      const claims = await Promise.all(
        Array.from({ length: 1 + (round % 5) }, () => claimFolder(dir, 'server')),
      );
      const granted = claims.filter((claim) => 'release' in claim);
      expect(granted.length).toBeLessThanOrEqual(1);
      if (claims.length === 1) expect(granted).toHaveLength(1);
      await granted[0]?.release();
    }
  });
});
