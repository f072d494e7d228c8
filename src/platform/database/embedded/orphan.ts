import { execFile } from 'node:child_process';
import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Log } from '../../log.ts';
import type { Cluster } from './cluster.ts';

const run = promisify(execFile);

const PID_FILE = 'postmaster.pid';
/** A PostgreSQL that no Cairn started. If it runs in this folder, the file must go on keeping others out. */
const STARTED_BY_HAND = /^[^\0 ]*postgres[\0 ](?!.*--cluster_name=cairn-)/s;
const POLL_MS = 50;
const STOP_LIMIT_MS = 60_000;

/** What a running PostgreSQL says about itself, or what a killed one left behind. */
export async function readPidFile(dataDir: string) {
  const lines = (await readFile(join(dataDir, PID_FILE), 'utf8').catch(() => '')).split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3]), isReady: lines[7]?.trim() === 'ready' };
}

/** Goes on the server's command line. It stays when the folder is moved, and differs in a copy. */
export async function clusterName(dataDir: string): Promise<string> {
  const { dev, ino } = await stat(dataDir, { bigint: true });
  return `cairn-${dev}-${ino}-embedded`;
}

/**
 * Stops the server that a killed Cairn left running. The caller holds the folder's lock, so no living
 * Cairn uses it. The recorded process id may be another program's by now, or that of the server that this
 * folder was copied from, and neither may be signalled.
 */
export async function stopOrphan(cluster: Cluster, log: Log): Promise<void> {
  const { pid } = await readPidFile(cluster.dataDir);
  // On Windows pg_ctl can reach nothing but a PostgreSQL, and a stale file stops no start.
  if (process.platform === 'win32') return askToStop(cluster, pid);
  const name = await clusterName(cluster.dataDir);
  const isRunning = async () => (await commandLineOf(pid)).includes(name);
  if (await isRunning()) {
    log.warn(`stopping the PostgreSQL (process ${pid}) that an earlier Cairn left running`);
    await askToStop(cluster, pid);
    for (let waited = 0; await isRunning(); waited += POLL_MS) {
      if (waited > STOP_LIMIT_MS) throw new Error(`process ${pid} does not stop. End it, then start again`);
      await sleep(POLL_MS);
    }
  }
  if (STARTED_BY_HAND.test(await commandLineOf(pid))) return;
  // PostgreSQL would refuse to start beside a reused id. It finds surviving backends without this file.
  await rm(join(cluster.dataDir, PID_FILE), { force: true });
}

/** A fast shutdown: sessions are ended, and a checkpoint is written. */
export async function askToStop({ bin }: Cluster, pid: number): Promise<void> {
  try {
    if (process.platform === 'win32') await run(join(bin, 'pg_ctl'), ['kill', 'INT', String(pid)]);
    else process.kill(pid, 'SIGINT');
  } catch {
    // It has ended by itself.
  }
}

async function commandLineOf(pid: number): Promise<string> {
  if (!(pid > 0)) return '';
  try {
    if (process.platform === 'linux') return await readFile(`/proc/${pid}/cmdline`, 'utf8');
    return (await run('ps', ['-ww', '-o', 'command=', '-p', String(pid)])).stdout;
  } catch {
    return ''; // there is no such process
  }
}
