import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import {
  appendFile,
  chmod,
  mkdir,
  mkdtemp,
  open,
  readdir,
  readFile,
  rename,
  rm,
  writeFile,
} from 'node:fs/promises';
import { join } from 'node:path';
import { SetupError } from '../../errors.ts';
import { type Account, chooseAccount, handOver, nameOfFolder, runAs } from './account.ts';
import type { Binaries } from './binaries.ts';
import { binariesToCreate, binariesToOpen } from './choose-binaries.ts';

/** A PostgreSQL data directory, and what it takes to run it. */
export interface Cluster extends Binaries {
  dataDir: string;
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
export async function prepareCluster(dir: string, binDir: string | undefined): Promise<Cluster> {
  const dataDir = dataDirIn(dir);
  const account = await chooseAccount(dataDir);
  await removeDrafts(dir);
  if (existsSync(join(dir, 'PG_VERSION'))) throw notOurs(dir);
  const isNew = !existsSync(dataDir);
  const choice = { dir, binDir, account };
  const binaries = await (isNew ? binariesToCreate(choice) : binariesToOpen(choice, await majorOf(dataDir)));
  const cluster = { dataDir, ...binaries, account };
  if (isNew) await createCluster(dir, cluster);
  if (!existsSync(join(dataDir, PASSWORD_FILE))) throw notOurs(dataDir);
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

async function majorOf(dataDir: string): Promise<number> {
  if (!(await readdir(dataDir)).includes('PG_VERSION')) throw notOurs(dataDir);
  return Number(await readFile(join(dataDir, 'PG_VERSION'), 'utf8'));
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

async function runInitdb({ dataDir, bin, major, account }: Cluster): Promise<void> {
  const folder = nameOfFolder(dataDir, account);
  const initdb = (...locale: string[]) =>
    runAs(account, dataDir, join(bin, 'initdb'), [
      `--pgdata=${folder}`,
      `--username=${USER}`,
      `--pwfile=${folder}/../${PASSWORD_FILE}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      ...locale,
    ]);
  // Since 17 PostgreSQL has Unicode tables of its own. Before, it takes the machine's if there are any.
  if (major >= 17) await initdb('--locale-provider=builtin', '--builtin-locale=C.UTF-8');
  else await initdb('--lc-ctype=C.UTF-8').catch(() => initdb());
  const tuning = Object.entries(TUNING).map(([name, value]) => `${name} = '${value}'\n`);
  await appendFile(join(dataDir, 'postgresql.conf'), tuning.join(''), { flush: true });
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
