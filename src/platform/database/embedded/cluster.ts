import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SetupError } from '../../errors.ts';
import { type Account, chooseAccount, handOver, nameOfWorkingDirectory, runAs } from './account.ts';
import { findBinaries } from './binaries.ts';

/** A PostgreSQL data directory, and what it takes to run it. */
export interface Cluster {
  dataDir: string;
  bin: string;
  account: Account | undefined;
}

const USER = 'cairn';
const PASSWORD_FILE = 'cairn.password';
const DRAFT_PREFIX = 'initdb-draft-';

/** Written to postgresql.conf once, so that an operator can change them there. */
const TUNING = {
  shared_buffers: '256MB',
  work_mem: '16MB',
  max_wal_size: '2GB',
  random_page_cost: '1.1',
  log_checkpoints: 'off',
  // Errors reach Cairn anyway, and here they would carry users' data.
  log_min_messages: 'log',
  log_min_error_statement: 'panic',
};

export const dataDirIn = (dir: string) => join(dir, 'postgres');

export async function urlOf(dataDir: string, port: number): Promise<string> {
  const password = await readFile(join(dataDir, PASSWORD_FILE), 'utf8');
  return `postgres://${USER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres?sslmode=disable`;
}

/** The cluster in `dir`, created if there is none. The caller holds the folder's lock. */
export async function prepareCluster(dir: string): Promise<Cluster> {
  const dataDir = dataDirIn(dir);
  const account = await chooseAccount(dataDir);
  const { bin, major } = await findBinaries(dir, account);
  const cluster = { dataDir, bin, account };
  await removeDrafts(dir);
  if (existsSync(join(dir, 'PG_VERSION'))) throw notOurs(dir);
  if (!existsSync(dataDir)) await createCluster(dir, cluster);
  await checkCluster(dataDir, major);
  // A restored backup may have come with another owner and mode.
  await handOver(dataDir, account);
  await chmod(dataDir, 0o700);
  return cluster;
}

const notOurs = (folder: string) =>
  new SetupError(
    `${folder} holds files that are not a whole database of Cairn's. Set database.dir to an empty folder, ` +
      'or to one that Cairn made, which has a folder "postgres" in it.',
  );

async function checkCluster(dataDir: string, major: string): Promise<void> {
  const files = await readdir(dataDir);
  if (!files.includes('PG_VERSION')) throw notOurs(dataDir);
  const stored = (await readFile(join(dataDir, 'PG_VERSION'), 'utf8')).trim();
  if (stored !== major) {
    throw new SetupError(
      `${dataDir} was made by PostgreSQL ${stored}, and this Cairn embeds PostgreSQL ${major}. ` +
        'Run the Cairn that made it and move the data with pg_dump, or set database.dir to another folder.',
    );
  }
  if (!files.includes(PASSWORD_FILE)) throw notOurs(dataDir);
}

/** Built aside and then renamed, so that a first start that is killed leaves no half of a database. */
async function createCluster(dir: string, cluster: Cluster): Promise<void> {
  const draft = await mkdtemp(join(dir, DRAFT_PREFIX));
  try {
    const data = join(draft, 'data');
    await mkdir(data);
    const password = randomBytes(24).toString('hex');
    await writeFile(join(draft, PASSWORD_FILE), password, { mode: 0o600, flush: true });
    await handOver(draft, cluster.account);
    await runInitdb({ ...cluster, dataDir: data });
    await rename(join(draft, PASSWORD_FILE), join(data, PASSWORD_FILE));
    await syncFolder(data);
    await rename(data, cluster.dataDir);
    await syncFolder(dir);
  } finally {
    await removeDrafts(dir);
  }
}

async function runInitdb({ dataDir, bin, account }: Cluster): Promise<void> {
  await runAs(account, dataDir, join(bin, 'initdb'), [
    `--pgdata=${nameOfWorkingDirectory(dataDir, account)}`,
    `--username=${USER}`,
    `--pwfile=${join('..', PASSWORD_FILE)}`,
    '--auth=scram-sha-256',
    // PostgreSQL's own Unicode tables, so that the machine's locales do not matter.
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    ...Object.entries(TUNING).map(([name, value]) => `--set=${name}=${value}`),
  ]);
}

async function removeDrafts(dir: string): Promise<void> {
  for (const name of await readdir(dir)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    // The initdb of a killed Cairn may still be writing there. Then the next start removes it.
    await rm(join(dir, name), { recursive: true, force: true }).catch(() => {});
  }
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}
