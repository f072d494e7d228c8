import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { apiAt } from './api.ts';
import { spawnCairn } from './cli.ts';

/** Waits for `condition` to stop throwing. The limit only catches a hang. */
export const eventually = (condition) => vi.waitFor(condition, { timeout: 90_000, interval: 25 });

/** Runs `cairn serve` on a free port until it listens. It is stopped when the test ends. */
export async function serveCairn(args, options = {}) {
  const cairn = spawnCairn(['serve', '--server.port=0', ...args], options);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    cairn.child.kill(signal);
    return cairn.exited;
  };
  onTestFinished(async () => void (await stop()));
  const url = await new Promise<string>((resolve, reject) => {
    const look = () => {
      const [, address] =
        /listening on (http:[\d./:]+)["\n]/.exec(cairn.output.stdout + cairn.output.stderr) ?? [];
      if (address) resolve(address);
    };
    cairn.child.stdout.on('data', look);
    cairn.child.stderr.on('data', look);
    cairn.exited.then(({ stderr }) => reject(new Error(`cairn serve ended: ${stderr}`)));
  });
  return { ...cairn, ...apiAt(() => url), url, stop };
}

export function postmasterPid(dir) {
  return Number.parseInt(readFileSync(join(dir, 'postgres/postmaster.pid'), 'utf8'), 10);
}
