import { readdir, realpath } from 'node:fs/promises';
import { delimiter, dirname, isAbsolute, join } from 'node:path';

/** Where packages put PostgreSQL's programs without putting them on PATH. `*` is a version. */
const USUAL_FOLDERS = [
  '/usr/lib/postgresql/*/bin', // Debian and Ubuntu
  '/usr/pgsql-*/bin', // the PostgreSQL project's RPMs
  '/usr/libexec/postgresql*', // Alpine
  '/opt/homebrew/opt/postgresql@*/bin',
  '/usr/local/opt/postgresql@*/bin',
  '/home/linuxbrew/.linuxbrew/opt/postgresql@*/bin',
  '/Applications/Postgres.app/Contents/Versions/*/bin',
  'C:/Program Files/PostgreSQL/*/bin',
];

const SERVER = process.platform === 'win32' ? 'postgres.exe' : 'postgres';

/** The folders that hold a PostgreSQL server: those on PATH in its order, then the usual ones, newest first. */
export async function installedFolders({ PATH = '', CONDA_PREFIX } = process.env): Promise<string[]> {
  const chosen = [...PATH.split(delimiter), CONDA_PREFIX ? join(CONDA_PREFIX, 'bin') : ''].filter(isAbsolute);
  const usual = (await Promise.all(USUAL_FOLDERS.map(expand))).flat();
  const servers = await Promise.all(
    [...chosen, ...usual].map((folder) => realpath(join(folder, SERVER)).catch(() => '')),
  );
  return [...new Set(servers.filter(Boolean).map(dirname))];
}

async function expand(pattern: string): Promise<string[]> {
  const [before = '', after = ''] = pattern.split('*');
  const parent = before.slice(0, before.lastIndexOf('/') + 1);
  const folders = (await readdir(parent).catch(() => [])).map((name) => parent + name);
  const versionOf = (folder: string) => Number(folder.slice(before.length));
  return folders
    .filter((folder) => folder.startsWith(before) && versionOf(folder) > 0)
    .sort((a, b) => versionOf(b) - versionOf(a))
    .map((folder) => folder + after);
}
