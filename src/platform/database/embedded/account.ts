import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { lchown, lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { SetupError } from '../../errors.ts';

/** Who runs PostgreSQL when Cairn is root, which PostgreSQL refuses to be. */
export interface Account {
  uid: number;
  gid: number;
}

const run = promisify(execFile);

export const isRoot = () => process.getuid?.() === 0;

/** For root: whoever owns the data already, else nobody. Other users run PostgreSQL as themselves. */
export async function chooseAccount(dataDir: string): Promise<Account | undefined> {
  if (!isRoot()) return undefined;
  const owner = await lstat(dataDir).catch(() => undefined);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const idOf = async (flag: string) => Number((await run('id', [flag, 'nobody'])).stdout) | 0;
  try {
    return { uid: await idOf('-u'), gid: await idOf('-g') };
  } catch (cause) {
    throw new SetupError(
      'PostgreSQL does not run as root, and there is no account "nobody" to run it. ' +
        'Start Cairn as another user, or set database.url.',
      { cause },
    );
  }
}

/** Gives the account a folder that root made or restored. The top goes last, as the mark that all is done. */
export async function handOver(folder: string, account: Account | undefined): Promise<void> {
  if (!account || (await lstat(folder)).uid === account.uid) return;
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    await (entry.isDirectory() ? handOver(path, account) : lchown(path, account.uid, account.gid));
  }
  await lchown(folder, account.uid, account.gid);
}

/**
 * The account's name for the folder that `spawnAs` is given. It may be unable to reach the folder by its
 * path, as under root's private home. Linux lets a process reach a folder that it inherited open, regardless.
 */
export function nameOfFolder(folder: string, account: Account | undefined): string {
  return account && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
}

/** Without the caller's PG variables and locale, which would change what PostgreSQL does and says. */
export function spawnAs(
  account: Account | undefined,
  folder: string,
  [program = '', ...args]: string[],
  options: { detached?: boolean } = {},
): ChildProcess {
  const { PATH, SystemRoot } = process.env;
  const inherited = nameOfFolder(folder, account) === folder ? [] : [openSync(folder, 'r')];
  try {
    return spawn(program, args, {
      ...options,
      ...account,
      // PostgreSQL 15 leaves its working directory for a moment, and must be able to return by the path.
      cwd: inherited.length > 0 ? '/' : folder,
      env: { PATH, SystemRoot, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', options.detached ? 'ignore' : 'pipe', 'pipe', ...inherited],
      windowsHide: true,
    });
  } finally {
    for (const descriptor of inherited) closeSync(descriptor);
  }
}

/** Runs one of PostgreSQL's programs to its end, and gives what it printed. */
export async function runAs(account: Account | undefined, folder: string, program: string, args: string[]) {
  const child = spawnAs(account, folder, [program, ...args]);
  const read = (stream: Readable | null) => (stream ? text(stream) : '');
  const [[status], output, errors] = await Promise.all([
    once(child, 'close'),
    read(child.stdout),
    read(child.stderr),
  ]);
  if (status === 0) return output;
  throw new Error(errors.trim() || `${program} failed`);
}
