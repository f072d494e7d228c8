import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { runSql } from '../test/support/postgres.ts';
import { Target } from './target.ts';

const mainOf = (checkout: string) => resolve(checkout, 'dist/cli/main.js');
export const MAIN = mainOf(fileURLToPath(new URL('..', import.meta.url)));
/** For `node --import`. Makes a command print its peak memory, in kB, as the last line of its standard error. */
export const PRINT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

export type Server = Awaited<ReturnType<typeof startServer>>;

/** The built `cairn serve` with its default settings, in a process of its own, logging to a file. */
export async function startServer(databaseUrl: string, checkout?: string) {
  const folder = await mkdtemp(join(tmpdir(), 'cairn-bench-'));
  const log = await open(join(folder, 'log'), 'w');
  const child = spawn(process.execPath, [checkout ? mainOf(checkout) : MAIN, 'serve', '--server.port', '0'], {
    cwd: folder,
    env: { ...process.env, CAIRN_DATABASE_URL: databaseUrl },
    stdio: ['ignore', log.fd, log.fd],
  });
  const exited = once(child, 'exit');
  await log.close();

  let url: string | undefined;
  while (!url) {
    await sleep(100);
    const text = await readFile(join(folder, 'log'), 'utf8');
    if (child.exitCode !== null) throw new Error(`Cairn did not start. Has npm run build run?\n${text}`);
    url = /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.[0];
  }
  const target = new Target('Cairn', url);
  const metric = async (name: string) => {
    const metrics = await (await fetch(`${target.url}/metrics`)).text();
    return Number(new RegExp(`^${name} (\\S+)`, 'm').exec(metrics)?.[1]);
  };
  return {
    target,
    databaseUrl,
    sql: (text: string) => runSql(databaseUrl, text),
    residentMegabytes: async () => (await metric('process_resident_memory_bytes')) / 1e6,
    /** Of the event loop since the last call, in milliseconds. It is sampled every 20, so it is up to 20 too high. */
    longestPause: async () => (await metric('nodejs_eventloop_lag_max_seconds')) * 1000,
    async stop() {
      await target.close();
      child.kill();
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}
