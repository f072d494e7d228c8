import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyOptions } from '../../src/app/options.ts';
import { withConfig, withConfigFile, withDatabase, withEnv } from '../../src/index.ts';
import { SETTINGS, valueAsText } from '../../src/platform/config/keys.ts';
import { examineLayers, resolveSettings } from '../../src/platform/config/layers.ts';
import { configTemplate } from '../../src/platform/config/template.ts';
import { tempFolder } from '../support/folders.ts';
import { check } from '../support/property.ts';
import { SETTINGS_DOC, withSettingsTable } from '../support/settings-doc.ts';

const settingsOf = async (...options) => resolveSettings((await applyOptions(options)).layers);
const problemsOf = async (...options) => examineLayers((await applyOptions(options)).layers).problems;

function fileWith(content) {
  const path = join(tempFolder(), 'cairn.yaml');
  writeFileSync(path, content);
  return path;
}

describe('options', () => {
  it('lets a later option win, one setting at a time', async () => {
    const { server } = await settingsOf(
      withConfigFile(fileWith('server: {host: a.example, port: 1, shutdown_timeout: 1s}')),
      withEnv({ CAIRN_SERVER_PORT: '2', CAIRN_SERVER_SHUTDOWN_TIMEOUT: '2s' }),
      withConfig({ server: { port: 3, host: undefined } }),
    );
    expect(server).toMatchObject({ host: 'a.example', shutdown_timeout: 2000, port: 3 });
  });

  it("runs a user's own asynchronous option in its turn", async () => {
    const withVault = async (draft) => withDatabase(await Promise.resolve('postgres://vault/db'))(draft);
    const { database } = await settingsOf(withDatabase('postgres://first/db'), withVault);
    expect(database.url).toBe('postgres://vault/db');
  });

  it('lists every problem with where it came from', async () => {
    const file = fileWith('server:\n  prot: 1\nlog:\n  level: loud\n');
    const failure = await settingsOf(
      withConfigFile(file),
      withEnv({ CAIRN_SERVER_PORT: '70000', CAIRN_DB_URL: 'x' }),
      withConfig({ assets: { extra_types: ['ok', 'not ok'] } }),
    ).catch((error) => error);
    expect(failure.name).toBe('SetupError');
    expect(failure.message.split('\n').slice(1)).toEqual([
      `  ${file}: "server.prot" is not a setting; did you mean server.port?`,
      '  CAIRN_DB_URL: this is not a setting; did you mean CAIRN_DATABASE_URL?',
      '  CAIRN_SERVER_PORT: server.port: must be a whole number from 0 to 65535, not "70000"',
      expect.stringContaining(`${file}: log.level: must be one of trace, debug`),
      expect.stringContaining('withConfig: assets.extra_types.1: must be up to 64 letters'),
    ]);
  });

  it.each(['mysql://u:hunter2@db/x', 'postgres://u:hunter2#@db/x', 'postgres://u:hunter2/@db/x'])(
    'refuses the database URL %s without showing it',
    async (url) => {
      const problems = await problemsOf(withDatabase(url));
      expect(problems).toEqual([expect.stringContaining('withDatabase: database.url: must be')]);
      expect(problems[0]).not.toContain('hunter2');
    },
  );

  it('does not take a missing database URL as a wish for the embedded one', async () => {
    expect(await problemsOf(withDatabase(undefined))).toHaveLength(1);
    expect(await problemsOf(withEnv({ CAIRN_DATABASE_URL: '' }))).toHaveLength(1);
  });

  it('says so when settings are passed in place of an option', async () => {
    await expect(settingsOf({ server: { port: 1 } })).rejects.toThrow('withConfig');
  });

  it('answers any input with settings or problems, and never a crash', () => {
    const names = fc.constantFrom(
      ...SETTINGS.flatMap(({ key }) => key.split('.')),
      '__proto__',
      'constructor',
    );
    const section = fc.dictionary(names, fc.jsonValue({ maxDepth: 1 }));
    check(
      fc.property(fc.dictionary(names, fc.oneof(section, fc.jsonValue())), (values) => {
        const { settings, problems } = examineLayers([{ source: 'test', values }]);
        expect(settings !== undefined || problems.length > 0).toBe(true);
      }),
    );
  });
});

describe('the environment', () => {
  it('reads every default back from its text', async () => {
    const withDefaults = SETTINGS.filter((setting) => setting.default !== undefined);
    const env = withDefaults.map((setting) => [setting.variable, valueAsText(setting.default)]);
    expect(await settingsOf(withEnv(Object.fromEntries(env)))).toEqual(await settingsOf());
  });

  it("passes over the client's variables and those of Kubernetes", async () => {
    const env = {
      CAIRN_URL: 'http://localhost:8080',
      CAIRN_TOKEN: 'secret',
      CAIRN_PORT: 'tcp://10.0.0.1:8080',
      CAIRN_PORT_8080_TCP: 'tcp://10.0.0.1:8080',
      CAIRN_PORT_8080_TCP_ADDR: '10.0.0.1',
      CAIRN_SERVICE_HOST: '10.0.0.1',
      CAIRN_SERVICE_PORT_HTTP: '8080',
      CAIRN_SERVER_PORT: 'tcp://10.0.0.2:8080',
      CAIRN_POSTGRES_SERVICE_PORT: '5432',
    };
    expect(await settingsOf(withEnv(env))).toEqual(await settingsOf());
  });

  it("takes a numeric CAIRN_PORT for a person's mistake", async () => {
    expect(await problemsOf(withEnv({ CAIRN_PORT: '9000' }))).toEqual([
      'CAIRN_PORT: this is not a setting; did you mean CAIRN_SERVER_PORT?',
    ]);
  });
});

describe('the file', () => {
  const text = '# café\nserver:\n  port: 9000\n';

  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows line ends', text.replaceAll('\n', '\r\n')],
    ['no-break spaces', text.replaceAll(' ', '\u00a0')],
    ['JSON', '{"server": {"port": 9000}}'],
  ])('is read with %s', async (_form, content) => {
    expect((await settingsOf(withConfigFile(fileWith(content)))).server.port).toBe(9000);
  });

  it.each([
    ['a legacy code page', Buffer.from(text, 'latin1'), 'line 1: this is not UTF-8'],
    ['a repeated key', `${text}  port: 1\n`, 'line 4: this is not valid YAML'],
    ['two documents', `${text}---\nlog: {}\n`, 'line 4: this is not valid YAML. A second document'],
    ['an unknown alias', 'server: *nothing', 'this is not valid YAML'],
    ['a list', '- server', 'the top level must hold settings'],
    ['a value for a section', 'server: 9000', 'server must hold settings'],
    ['a dotted key', 'server.port: 9000', 'as nested keys'],
    ['a misspelled section', 'sever:\n  port: 1', 'did you mean server.port?'],
    ['__proto__', '__proto__:\n  port: 1', '"__proto__.port" is not a setting'],
  ])('is refused with %s', async (_form, content, message) => {
    await expect(settingsOf(withConfigFile(fileWith(content)))).rejects.toThrow(message);
  });

  it('does not quote a broken line, which may hold a password', async () => {
    const file = fileWith('database:\n  url: "postgres://u:hunter2@db/x\n');
    const { message } = await settingsOf(withConfigFile(file)).catch((error) => error);
    expect(message).toContain('not valid YAML');
    expect(message).not.toContain('hunter2');
  });

  it('must exist if it is named', async () => {
    await expect(settingsOf(withConfigFile(join(tempFolder(), 'no.yaml')))).rejects.toThrow('does not exist');
  });

  it('places a relative database folder beside itself, and ~ in the home', async () => {
    const dirOf = async (file) => (await settingsOf(withConfigFile(file))).database.dir;
    const file = fileWith('database: {dir: data}');
    expect(await dirOf(file)).toBe(join(file, '../data'));
    expect(await dirOf(fileWith('database: {dir: ~/data}'))).toBe(join(homedir(), 'data'));
  });

  it('changes nothing as a template, nor with every setting in it switched on', async () => {
    const switchedOn = configTemplate().replace(/^( +)# /gm, '$1');
    expect(switchedOn).toContain('\n  port: 8080\n');
    for (const content of [configTemplate(), switchedOn]) {
      expect(await settingsOf(withConfigFile(fileWith(content)))).toEqual(await settingsOf());
    }
  });
});

describe('the schema', () => {
  it('gives every setting a description and a variable of its own', () => {
    expect(SETTINGS.filter(({ description }) => !description)).toEqual([]);
    expect(new Set(SETTINGS.map(({ variable }) => variable)).size).toBe(SETTINGS.length);
  });

  it('matches docs/reference/configuration.md, which `npx tsx test/support/write-settings-doc.ts` rewrites', () => {
    const page = readFileSync(SETTINGS_DOC, 'utf8');
    expect(page).toBe(withSettingsTable(page));
  });
});
