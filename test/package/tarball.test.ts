import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { agentOn } from '../mcp/support.ts';
import { eventually } from '../support/serve.ts';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const project = realpathSync(mkdtempSync(join(tmpdir(), 'cairn-package-')));
const inherited = Object.entries(process.env).filter(([name]) => !/^(CAIRN_|NODE_ENV|NODE_PATH)/.test(name));
const env = { ...Object.fromEntries(inherited), XDG_CONFIG_HOME: project, XDG_DATA_HOME: project };

const CAIRN = join(project, 'node_modules/.bin/cairn');

const run = async (command, args, options = {}) =>
  (await promisify(execFile)(command, args, { cwd: project, env, ...options })).stdout;

let server;
let url;

beforeAll(async () => {
  const packed = await run('npm', ['pack', '--silent', '--pack-destination', project], { cwd: ROOT });
  writeFileSync(join(project, 'package.json'), '{"type": "module", "private": true}');
  await run('npm', ['install', '--no-audit', '--prefer-offline', `./${packed.trim().split('\n').at(-1)}`]);
  cpSync(join(ROOT, 'examples'), join(project, 'examples'), { recursive: true });

  // What npx would run. Started directly, it gets the signal that stops it.
  server = spawn(CAIRN, ['serve', '--server.port=0'], {
    cwd: project,
    env,
  });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  await eventually(() => expect(output).toContain('listening on'));
  [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
}, 600_000);

afterAll(async () => {
  if (server?.kill()) await once(server, 'exit');
  rmSync(project, { recursive: true, force: true });
});

test('the installed server has its UI and its API reference', async () => {
  const page = await (await fetch(url)).text();
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
  for (const path of [script, '/docs', '/ready']) expect((await fetch(url + path)).status, path).toBe(200);
  expect(await (await fetch(`${url}/openapi.yaml`)).text()).toBe(
    readFileSync(join(project, 'node_modules/cairn-catalog/openapi.yaml'), 'utf8'),
  );
});

test.each(['README.md', 'docs/guides/looking-back-in-time.md'])(
  'the shell examples in %s print what their comments say',
  async (page) => {
    const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```sh\n(.*?)```/gs)];
    const script = blocks.map(([, code]) => code.replaceAll('http://127.0.0.1:8080', url)).join('');
    // Each run of comments becomes a mark in the output, so that it is held to the command just before it.
    const comments = /(?:^# .*\n)+/gm;
    const printed = await run('bash', ['-c', script.replace(comments, 'echo "<mark>"\n')], {
      env: { ...env, CAIRN_URL: url },
    });
    const expected = script.match(comments);
    expect(expected.length).toBeGreaterThan(4);
    for (const [index, lines] of expected.entries()) {
      for (const line of lines.trim().split('\n'))
        expect(printed.split('<mark>')[index]).toContain(line.slice(2));
    }
  },
);

test('an agent asks cairn mcp what a migration would break in an imported dbt project', async () => {
  const [namespace, withUrl] = ['postgres://agents.example.com:5432', { ...env, CAIRN_URL: url }];
  await run(CAIRN, ['import', 'dbt', 'examples/dbt/main', '--namespace', namespace], { env: withUrl });
  const agent = await agentOn(new StdioClientTransport({ command: CAIRN, args: ['mcp'], env: withUrl }));
  const sql = 'ALTER TABLE shop.public.customers DROP email';
  const { verdict, impacted } = await agent.ask('check_change', { sql, namespace });
  expect(verdict).toBe('breaking');
  expect(impacted.map(({ urn }) => urn)).toContain(`${namespace}/shop.marts.stg_customers`);
});

test('a TypeScript program compiles against it, and runs', async () => {
  writeFileSync(
    join(project, 'program.ts'),
    `import { createCatalog, withConfig, withLogger } from 'cairn-catalog';
     import { createClient } from 'cairn-catalog/client';

     const catalog = await createCatalog(withConfig({ server: { port: 0 }, database: { dir: 'own' } }), withLogger(false));
     const client = createClient({ url: await catalog.start() });
     const { version } = await client.assets.upsert({ asset: { urn: 'a', type: 'table', service: 's', name: 'a' } });
     console.log(version.padEnd(4, '!'));
     await catalog.stop();
     // @ts-expect-error the types are real, and not "any"
     withConfig({ nonsense: true });`,
  );
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node', 'program.ts'];
  await run(join(ROOT, 'node_modules/.bin/tsc'), options).catch((error) => expect.fail(error.stdout));
  expect(await run(process.execPath, ['program.js'])).toBe('0.1!\n');
});
