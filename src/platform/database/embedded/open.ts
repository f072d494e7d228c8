import { mkdir, realpath } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { absolutePath, defaultDatabaseDir } from '../../config/paths.ts';
import { SetupError } from '../../errors.ts';
import type { Log } from '../../log.ts';
import { isRoot } from './account.ts';
import { dataDirIn, prepareCluster, urlOf } from './cluster.ts';
import { claimFolder, type Holder, type Purpose } from './folder-lock.ts';
import { readPidFile } from './orphan.ts';
import { EmbeddedServer } from './server.ts';

export interface EmbeddedOptions {
  /** Unset is the platform's data folder. */
  dir?: string;
  /** `database.bin_dir` */
  binDir?: string;
  /** A task joins the server of a Cairn that is running on the folder. A second server is refused. */
  purpose: Purpose;
  maxConnections: number;
  log: Log;
}

export interface EmbeddedDatabase {
  url: string;
  dir: string;
  /** The postmaster's process id, which changes when it is restarted. */
  pid(): number | undefined;
  /** Stops the server, unless it is another Cairn's. */
  close(): Promise<void>;
}

/** Enough for two servers that asked at the same moment to sort it out. */
const WAIT_FOR_SERVER_MS = 1000;
const WAIT_FOR_TASK_MS = 60_000;

export async function openEmbedded(options: EmbeddedOptions): Promise<EmbeddedDatabase> {
  const dir = options.dir ? absolutePath(options.dir) : defaultDatabaseDir();
  try {
    await mkdir(dir, { recursive: true, mode: isRoot() ? 0o711 : 0o700 });
    return await startOrJoin(await realpath(dir), options);
  } catch (cause) {
    if (cause instanceof SetupError) throw cause;
    throw new SetupError(
      `cannot run the embedded database in ${dir}: ${(cause as Error).message}\n` +
        'Set database.dir to a local folder that this user owns, or database.url to an external PostgreSQL.',
      { cause },
    );
  }
}

async function startOrJoin(dir: string, options: EmbeddedOptions): Promise<EmbeddedDatabase> {
  const began = performance.now();
  for (;;) {
    const claim = await claimFolder(dir, options.purpose);
    if ('release' in claim) return start(dir, options, claim.release);
    const { holder } = claim;
    if (options.purpose === 'task' && holder.purpose === 'server') {
      const joined = await join(dir);
      if (joined) return joined;
    }
    const areBothServers = options.purpose === 'server' && holder.purpose === 'server';
    const patience = areBothServers ? WAIT_FOR_SERVER_MS : WAIT_FOR_TASK_MS;
    if (performance.now() - began > patience) throw inUse(dir, holder);
    await sleep(50 + Math.random() * 150);
  }
}

async function start(
  dir: string,
  { binDir, maxConnections, log }: EmbeddedOptions,
  release: () => Promise<void>,
) {
  try {
    const cluster = await prepareCluster(dir, binDir);
    log.info(`running PostgreSQL ${cluster.major}.${cluster.minor} from ${cluster.bin}`);
    const server = await EmbeddedServer.start(cluster, maxConnections, log);
    return { url: server.url, dir, pid: () => server.pid, close: () => server.stop().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

async function join(dir: string): Promise<EmbeddedDatabase | undefined> {
  const { pid, port, isReady } = await readPidFile(dataDirIn(dir));
  if (!isReady) return undefined;
  return { url: await urlOf(dataDirIn(dir), port), dir, pid: () => pid, close: async () => {} };
}

const inUse = (dir: string, { pid }: Holder) =>
  new SetupError(
    `another Cairn${pid ? ` (process ${pid})` : ''} is using the embedded database in ${dir}. ` +
      'Stop it, or give this one its own folder with --database.dir. ' +
      'Several servers on the same data need an external PostgreSQL, set with database.url.',
  );
