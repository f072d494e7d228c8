import { execFile } from 'node:child_process';
import { lchown, lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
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
 * The account's name for a folder that its process was started in. It may be unable to reach the folder
 * by its path, as under root's private home; Linux lets a process reach its working directory regardless.
 */
export function nameOfWorkingDirectory(folder: string, account: Account | undefined): string {
  return account && process.platform === 'linux' ? '/proc/self/cwd' : folder;
}

/** Without the caller's PG variables and locale, which would change what PostgreSQL does and says. */
export function spawnOptions(cwd: string, account: Account | undefined) {
  const { PATH, SystemRoot } = process.env;
  return { cwd, ...account, env: { PATH, SystemRoot, LC_ALL: 'C', TZ: 'UTC' }, windowsHide: true };
}

/** Runs one of PostgreSQL's programs to its end, and gives what it printed. */
export async function runAs(account: Account | undefined, cwd: string, program: string, args: string[]) {
  try {
    return (await run(program, args, spawnOptions(cwd, account))).stdout;
  } catch (cause) {
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new Error(stderr?.trim() || message, { cause });
  }
}
