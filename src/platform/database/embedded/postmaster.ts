import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../log.ts';
import { nameOfFolder, spawnAs } from './account.ts';
import type { Cluster } from './cluster.ts';
import { askToStop, clusterName, readPidFile } from './orphan.ts';

export interface Address {
  port: number;
  maxConnections: number;
}

const POLL_MS = 20;
const LINES_KEPT = 8;
const STOP_LIMIT_MS = 60_000;
const IS_TROUBLE = /PANIC:|terminated by signal|not properly shut down|could not (write|fsync|fork)/;

/** One run of PostgreSQL's main process. */
export class Postmaster {
  /** Resolves when the process has ended, with how it did. */
  readonly ended: Promise<string>;
  private hasEnded = false;
  private readonly lastLines: string[] = [];

  private constructor(
    private readonly cluster: Cluster,
    private readonly child: ChildProcess,
    log: Log,
  ) {
    const stopWithCairn = () => child.kill('SIGINT');
    process.once('exit', stopWithCairn);
    this.ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.once('exit', (status, signal) => resolve(signal ?? `status ${status}`));
    }).finally(() => {
      this.hasEnded = true;
      process.off('exit', stopWithCairn);
    });
    if (!child.stderr) return;
    createInterface(child.stderr).on('line', (line) => {
      if (this.lastLines.push(line) > LINES_KEPT) this.lastLines.shift();
      log[IS_TROUBLE.test(line) ? 'warn' : 'debug'](`PostgreSQL: ${line}`);
    });
  }

  static async spawn(cluster: Cluster, { port, maxConnections }: Address, log: Log): Promise<Postmaster> {
    const { dataDir, bin, account } = cluster;
    // On the command line, where postgresql.conf cannot undo them.
    const fixed = {
      cluster_name: await clusterName(dataDir),
      listen_addresses: '127.0.0.1',
      port,
      unix_socket_directories: '',
      max_connections: maxConnections,
      fsync: 'on',
      log_line_prefix: '',
    };
    const flags = Object.entries(fixed).map(([name, value]) => `--${name}=${value}`);
    const command = [join(bin, 'postgres'), '-D', nameOfFolder(dataDir, account), ...flags];
    // Out of the terminal's process group, so that Ctrl-C lets the requests in flight finish first.
    const child = spawnAs(account, dataDir, command, { detached: true });
    return new Postmaster(cluster, child, log);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** It has no time limit, because recovery after a crash takes as long as it takes. */
  async untilReady(): Promise<void> {
    while (!this.hasEnded) {
      const { pid, isReady } = await readPidFile(this.cluster.dataDir);
      if (isReady && pid === this.pid) return;
      await sleep(POLL_MS);
    }
    await sleep(POLL_MS); // its last words may still be in the pipe
    throw new Error([`PostgreSQL ended with ${await this.ended}`, ...this.lastLines].join('\n  '));
  }

  async stop(): Promise<void> {
    if (this.hasEnded || !this.pid) return;
    await askToStop(this.cluster, this.pid);
    // An immediate shutdown loses nothing that was committed; the next start recovers from the log.
    const impatience = setTimeout(() => this.child.kill('SIGQUIT'), STOP_LIMIT_MS);
    await this.ended;
    clearTimeout(impatience);
  }
}
