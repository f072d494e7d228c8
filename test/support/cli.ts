import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

/** `global-setup.ts` compiles it, because from source it takes over three times as long to start. */
export const CAIRN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts `cairn`, without the settings of whoever runs the tests. */
export function spawnCairn(args, { env = {}, cwd = undefined, nodeOptions = [] } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CAIRN_|FORCE_COLOR)/.test(name));
  const child = spawn(process.execPath, [...nodeOptions, CAIRN, ...args], {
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
