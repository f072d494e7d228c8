import { randomBytes } from 'node:crypto';
import { startEmbedded } from '../test/support/embedded.ts';
import { runSql, urlOfDatabase } from '../test/support/postgres.ts';
import type { Pace } from './drive.ts';
import { type Server, startServer } from './server.ts';
import { Target } from './target.ts';

export interface Plan extends Pace {
  database?: string;
  peer?: string;
  otherBuild?: string;
  runs: number;
  assets: number;
  factor: number;
  projects?: string;
  python?: string;
  only?: string;
}

/** What the suites work with. It removes all that it made. */
export class Lab {
  readonly peer?: Target;
  private readonly cleanUps: (() => Promise<unknown>)[] = [];
  private postgresUrl?: string;

  constructor(readonly plan: Plan) {
    this.postgresUrl = plan.database;
    this.peer = plan.peer ? new Target('the peer', plan.peer) : undefined;
  }

  /** Unique, because a peer keeps what earlier runs wrote. */
  newSpace(): string {
    return `w${randomBytes(3).toString('hex')}`;
  }

  async postgres(): Promise<string> {
    if (this.postgresUrl) return this.postgresUrl;
    const embedded = await startEmbedded();
    this.cleanUps.push(embedded.close);
    this.postgresUrl = embedded.url;
    return embedded.url;
  }

  /** Runs `work` with a new Cairn on an empty database. */
  async withCairn(work: (cairn: Server) => Promise<void>, checkout?: string): Promise<void> {
    const [postgres, name, held] = [
      await this.postgres(),
      `cairn_bench_${this.newSpace()}`,
      this.cleanUps.length,
    ];
    await runSql(postgres, `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`);
    this.cleanUps.push(() => runSql(postgres, `DROP DATABASE ${name} WITH (FORCE)`));
    const cairn = await startServer(urlOfDatabase(postgres, name), checkout);
    this.cleanUps.push(cairn.stop);
    await work(cairn);
    await this.cleanUpTo(held);
  }

  /** The same with the build that `--other-build` names, if it names one. */
  withOtherBuild(work: (other?: Server) => Promise<void>): Promise<void> {
    return this.plan.otherBuild ? this.withCairn(work, this.plan.otherBuild) : work();
  }

  /** Cairn, then the peer if there is one. */
  beside(cairn: Server): Target[] {
    return this.peer ? [cairn.target, this.peer] : [cairn.target];
  }

  async close(): Promise<void> {
    await this.cleanUpTo(0);
    await this.peer?.close();
  }

  private async cleanUpTo(held: number): Promise<void> {
    while (this.cleanUps.length > held) await this.cleanUps.pop()?.();
  }
}
