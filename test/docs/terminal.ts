import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { runCommand } from '../cli/support.ts';
import { ROOT } from './pages.ts';

// `cairn` and `psql` only report their arguments, on descriptor 3, and are then run in this process.
// That is far quicker than starting Cairn for each line, and PostgreSQL's tools need not be installed.
const PRELUDE = String.raw`
  cairn() { printf '%s\0' cairn "$@" >&3; }
  psql() { printf '%s\0' psql "$@" >&3; }
  npx() { "$@"; }
  npm() { echo 'mark this block <!-- not run -->' >&2; return 1; }
  curl() { command curl --silent --show-error --fail-with-body "$@"; }
  trap 'env -0 >&4' EXIT
  set -a`;

/** Gives a function that types one command into bash. Variables and `$?` last from one to the next. */
export function openTerminal(url, psql) {
  let env = { PATH: process.env.PATH, CAIRN_URL: url };
  let status = 0;

  return async (command) => {
    const bash = spawn('bash', ['-c', `${PRELUDE}; (exit ${status}); ${command}`], {
      cwd: ROOT,
      env,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    });
    const [[code], stdout, stderr, call, variables] = await Promise.all([
      once(bash, 'close'),
      ...bash.stdio.slice(1).map((stream: any) => text(stream)),
    ]);
    env = Object.fromEntries(
      variables
        .split('\0')
        .slice(0, -1)
        .map((pair) => pair.split(/=(.*)/s)),
    );

    const [program, ...args] = call.split('\0').slice(0, -1);
    if (program === 'psql') await psql(args.at(-1));
    const result = program === 'cairn' ? await cairn(args, url) : { status: code, output: stderr + stdout };
    status = result.status;
    return result;
  };
}

async function cairn(args, url) {
  const { status, stdout, stderr, changeset } = await runCommand([...args, '--url', url], { columns: 200 });
  return { status, output: `${stderr}${stdout}${changeset ? `Changeset: ${changeset}\n` : ''}` };
}
