import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../log.ts';
import { type Cluster, urlOf } from './cluster.ts';
import { stopOrphan } from './orphan.ts';
import { type Address, Postmaster } from './postmaster.ts';

const START_ATTEMPTS = 40;
const PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 10_000;
/** Another program took the port first, or the backends of a killed server have not all left yet. */
const IS_PASSING = /could not bind|shared memory block .* is still in use|lock file .* already exists/;

/** Keeps a PostgreSQL running on one address until it is stopped. */
export class EmbeddedServer {
  private readonly stopping = new AbortController();
  private readonly supervision: Promise<void>;

  private constructor(
    readonly url: string,
    private readonly cluster: Cluster,
    private readonly address: Address,
    private postmaster: Postmaster,
    private readonly log: Log,
  ) {
    this.supervision = this.supervise();
  }

  static async start(cluster: Cluster, maxConnections: number, log: Log): Promise<EmbeddedServer> {
    for (let attempt = 1; ; attempt++) {
      await stopOrphan(cluster, log);
      const address = { port: await freePort(), maxConnections };
      const url = await urlOf(cluster.dataDir, address.port);
      const postmaster = await Postmaster.spawn(cluster, address, log);
      try {
        await postmaster.untilReady();
        return new EmbeddedServer(url, cluster, address, postmaster, log);
      } catch (error) {
        if (attempt === START_ATTEMPTS || !IS_PASSING.test((error as Error).message)) throw error;
        await sleep(PAUSE_MS);
      }
    }
  }

  /** The process id of the present postmaster. */
  get pid(): number | undefined {
    return this.postmaster.pid;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.postmaster.stop();
    await this.supervision;
  }

  private async supervise(): Promise<void> {
    const { signal } = this.stopping;
    for (let pause = PAUSE_MS; ; ) {
      const end = await this.postmaster.ended;
      if (signal.aborted) return;
      if (pause === PAUSE_MS) this.log.error(`the embedded PostgreSQL ended with ${end}; starting it again`);
      try {
        await sleep(pause, undefined, { signal });
        await this.restart();
        this.log.info('the embedded PostgreSQL is running again');
        pause = PAUSE_MS;
      } catch (error) {
        if (signal.aborted) return;
        this.log.error({ reason: (error as Error).message }, 'the embedded PostgreSQL did not start');
        pause = Math.min(pause * 2, LONGEST_PAUSE_MS);
      }
    }
  }

  private async restart(): Promise<void> {
    await stopOrphan(this.cluster, this.log);
    this.postmaster = await Postmaster.spawn(this.cluster, this.address, this.log);
    if (this.stopping.signal.aborted) await this.postmaster.stop();
    await this.postmaster.untilReady();
  }
}

/** One of the system's ephemeral ports, so never 5432. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
