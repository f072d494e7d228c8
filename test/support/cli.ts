import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const MAIN = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));
/** The arguments that make Node.js run `cairn`. */
export const CAIRN_FROM_SOURCE = ['--import', TSX, MAIN];

export const CAIRN_COMMAND = [process.execPath, '--import', TSX, MAIN];

/** Starts `cairn` from source, without the settings of whoever runs the tests. */
export function spawnCairn(args, { env = {}, cwd = undefined, nodeOptions = [] } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CAIRN_|FORCE_COLOR)/.test(name));
  const child = spawn(process.execPath, [...nodeOptions, ...CAIRN_FROM_SOURCE, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), XDG_CONFIG_HOME: '/nonexistent', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  return { child, output, exited };
}

/** Runs `cairn` to its end. */
export function runCairn(args, { input = '' as string | Buffer, ...options } = {}) {
  const { child, exited } = spawnCairn(args, options);
  child.stdin.on('error', () => {}).end(input); // it may exit without reading
  return exited;
}
