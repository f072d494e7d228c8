import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

const FILE_NAME = 'cairn.yaml';

/** Where this platform keeps a user's data, configuration and caches. */
export const platformFolders = () => envPaths('cairn', { suffix: '' });

/** Only on Linux can root's PostgreSQL, which runs under another account, work inside a private home. */
export function defaultDatabaseDir(): string {
  return process.getuid?.() === 0 && process.platform !== 'linux' ? '/var/lib/cairn' : platformFolders().data;
}

/** A shell leaves the tilde alone in a file, and in `--flag=~/path`. */
export const absolutePath = (path: string, base = '.') => resolve(base, path.replace(/^~(?=$|\/)/, homedir));

export const localConfigFile = () => resolve(FILE_NAME);

/** The file that is read when none is named. */
export function findConfigFile(): string | undefined {
  return [localConfigFile(), join(platformFolders().config, FILE_NAME)].find((path) => existsSync(path));
}
