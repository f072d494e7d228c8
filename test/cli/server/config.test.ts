import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { changeSetting } from '../../../src/platform/config/edit.ts';
import { configTemplate } from '../../../src/platform/config/template.ts';
import { runCairn } from '../../support/cli.ts';
import { tempFolder } from '../../support/folders.ts';

const read = (path) => readFileSync(path, 'utf8');
const modeOf = (path) => statSync(path).mode & 0o777;

describe('cairn config', () => {
  it('writes a private file once, and never over another', async () => {
    const cwd = tempFolder();
    const path = join(cwd, 'cairn.yaml');
    expect(await runCairn(['config', 'init'], { cwd })).toMatchObject({ status: 0 });
    expect([read(path), modeOf(path)]).toEqual([configTemplate(), 0o600]);
    writeFileSync(path, '# mine');
    const again = await runCairn(['config', 'init'], { cwd });
    expect(again).toMatchObject({ status: 1, stderr: expect.stringContaining('exists already') });
    expect(read(path)).toBe('# mine');
  });

  it('gets what was set', async () => {
    const cwd = tempFolder();
    await runCairn(['config', 'set', 'server.port', '9000'], { cwd });
    expect(await runCairn(['config', 'get', 'server.port'], { cwd })).toMatchObject({ stdout: '9000\n' });
  });

  it('lists flags over variables over the file, with their sources and no secret', async () => {
    const cwd = tempFolder();
    const file = join(cwd, 'cairn.yaml');
    writeFileSync(
      file,
      'server: {port: 1, host: a}\nlog: {level: warn}\ndatabase: {url: "postgres://u:hunter2@h"}',
    );
    const env = { CAIRN_SERVER_PORT: '2', CAIRN_SERVER_HOST: 'b' };
    const { stdout } = await runCairn(['config', 'list', '--json', '--server.port=3'], { cwd, env });
    expect(JSON.parse(stdout)).toEqual(
      expect.arrayContaining([
        { key: 'server.port', value: '3', source: '--server.port' },
        { key: 'server.host', value: 'b', source: 'CAIRN_SERVER_HOST' },
        { key: 'log.level', value: 'warn', source: file },
        { key: 'log.format', value: 'auto', source: 'default' },
        { key: 'database.url', value: '********', source: file },
      ]),
    );
    expect((await runCairn(['config', 'get', 'database.url'], { cwd })).stdout).toBe('********\n');
  });

  it.runIf(process.platform === 'linux')("falls back on the platform's configuration folder", async () => {
    const home = tempFolder();
    mkdirSync(join(home, 'cairn'));
    writeFileSync(join(home, 'cairn/cairn.yaml'), 'server: {port: 7}');
    const options = { cwd: home, env: { XDG_CONFIG_HOME: home } };
    expect((await runCairn(['config', 'get', 'server.port'], options)).stdout).toBe('7\n');
  });

  it('takes an unknown key for wrong usage', async () => {
    expect(await runCairn(['config', 'set', 'server.prot', '1'], { cwd: tempFolder() })).toMatchObject({
      status: 2,
      stderr: 'error: "server.prot" is not a setting; did you mean server.port?\n',
    });
  });
});

describe('changing a setting', () => {
  function fileWith(content) {
    const path = join(tempFolder(), 'cairn.yaml');
    writeFileSync(path, content, { mode: 0o644 });
    return { path, set: (key, text) => changeSetting({ path, isNew: false }, key, text, {}) };
  }

  it('keeps comments, and leaves one private file', async () => {
    const { path, set } = fileWith('# ours\nserver:\n  # why\n  port: 1 # agreed\n');
    await set('server.port', '2');
    expect(read(path)).toBe('# ours\nserver:\n  # why\n  port: 2 # agreed\n');
    expect([modeOf(path), readdirSync(join(path, '..'))]).toEqual([0o600, ['cairn.yaml']]);
  });

  it("writes each kind of value in YAML's own form, and keeps the template's comments", async () => {
    const { path, set } = fileWith(configTemplate());
    await set('database.prepared_statements', 'no');
    await set('assets.extra_types', 'notebook, report');
    await set('server.shutdown_timeout', '5s');
    await set('server.host', 'null');
    expect(parse(read(path))).toMatchObject({
      server: { shutdown_timeout: '5s', host: 'null' },
      database: { prepared_statements: false },
      assets: { extra_types: ['notebook', 'report'] },
    });
    const comments = (text) => text.match(/#.*/g);
    expect(comments(read(path))).toEqual(comments(configTemplate()));
  });

  it.each(['', '# nothing yet\n', '---\n'])('adds to the empty file %j', async (content) => {
    const { path, set } = fileWith(content);
    await set('server.port', '2');
    expect(parse(read(path))).toEqual({ server: { port: 2 } });
    expect(read(path)).toContain(content.startsWith('#') ? content : 'server');
  });

  it('refuses a bad value and leaves the file alone', async () => {
    const { path, set } = fileWith('server: {port: 1}');
    await expect(set('server.port', 'many')).rejects.toThrow('must be a whole number');
    expect(read(path)).toBe('server: {port: 1}');
  });

  it('mends one mistake while another remains', async () => {
    const { path, set } = fileWith('server: {port: many}\nlog: {level: loud}');
    await set('log.level', 'warn');
    expect(parse(read(path))).toEqual({ server: { port: 'many' }, log: { level: 'warn' } });
  });

  it('writes through a symbolic link', async () => {
    const { path } = fileWith('');
    const link = join(tempFolder(), 'link.yaml');
    symlinkSync(path, link);
    await changeSetting({ path: link, isNew: false }, 'server.port', '2', {});
    expect([lstatSync(link).isSymbolicLink(), read(path)]).toEqual([true, 'server:\n  port: 2\n']);
  });
});
