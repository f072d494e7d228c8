import assert from 'node:assert/strict';
import pg from 'pg';
import { tableBody } from '../catalog.ts';
import { alternate, forEach, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { printTable, ratio, spread, valuesOf } from '../report.ts';
import type { Server } from '../server.ts';
import { nightlyBody, ORIGINS, runEvent } from '../sources.ts';
import { Tables, verifyRows } from '../tables.ts';
import type { Target } from '../target.ts';

const CONNECTIONS = 32;
/** Tables that changes and re-sends go round, and jobs that events do. */
const KEPT = 1000;
const [BATCH_SIZE, BATCH_CONNECTIONS] = [500, 4];

const CREATES = 'PATCH that creates';
const CHANGES = 'PATCH that changes one column';
const RESENDS = 'PATCH that changes nothing';
const BATCHES = `Batches of ${BATCH_SIZE} on ${BATCH_CONNECTIONS} connections, against the peer's PATCH that creates`;
const NIGHT = 'A quiet night: three origins send everything again';
const EVENTS = 'OpenLineage events with two inputs, an output and column lineage';
const BASELINE = 'Baseline: one bare INSERT of each document through pg';

/** One kind of work on one server. */
interface Load {
  name: string;
  target?: Target;
  step: Step;
  connections?: number;
  /** Assets in a request. */
  size?: number;
  verify?(): Promise<void>;
}

/** Every kind of write, on every server, takes its turn in each round. So any two figures can be compared. */
export function throughput(lab: Lab): Promise<void> {
  return lab.withCairn((cairn) =>
    lab.withOtherBuild(async (other) => {
      const pool = new pg.Pool({
        connectionString: cairn.databaseUrl,
        max: CONNECTIONS,
        idleTimeoutMillis: 0,
      });
      try {
        const loads = [await bareInserts(pool)];
        for (const server of other ? [cairn, other] : [cairn])
          loads.push(...(await patches(lab, server.target, server)), batches(lab, server));
        loads.push(await quietNight(lab, cairn), await events(lab, cairn));
        if (lab.peer) loads.push(...(await patches(lab, lab.peer)));

        const samples = await alternate(
          loads.map(({ step }) => step),
          loads.map(({ connections = CONNECTIONS }) => connections),
          lab.plan,
        );
        for (const load of loads) await load.verify?.();
        const rates = (name: string, target?: Target) => {
          const at = loads.findIndex((load) => load.name === name && load.target === target);
          return valuesOf(samples[at], 'rate', loads[at]?.size);
        };
        report(rates, cairn.target, lab.peer, other?.target);
      } finally {
        await pool.end();
      }
    }),
  );
}

function report(
  rates: (name: string, target?: Target) => number[],
  cairn: Target,
  peer?: Target,
  other?: Target,
): void {
  const title = `Assets a second, ${CONNECTIONS} connections`;
  const printRow = printTable(title, 'Work', 'Cairn', 'Share of the baseline', 'Peer', 'Ratio');
  for (const name of [CREATES, CHANGES, RESENDS, BATCHES]) {
    const [ours, theirs] = [rates(name, cairn), rates(name === BATCHES ? CREATES : name, peer)];
    printRow(name, spread(ours), ratio(ours, rates(BASELINE)), spread(theirs), ratio(ours, theirs));
  }
  printRow(BASELINE, spread(rates(BASELINE)), '', '', '');

  const printSource = printTable('Requests a second from sources', 'Work', 'Cairn', 'Against', 'Share');
  for (const [name, plain] of [
    [NIGHT, RESENDS],
    [EVENTS, CREATES],
  ] as const)
    printSource(name, spread(rates(name, cairn)), plain, ratio(rates(name, cairn), rates(plain, cairn)));

  if (!other) return;
  const printBuild = printTable('Assets a second beside the other build', 'Work', 'This', 'Other', 'Ratio');
  for (const name of [CREATES, CHANGES, RESENDS, BATCHES]) {
    const [ours, theirs] = [rates(name, cairn), rates(name, other)];
    printBuild(name.replace(/, against.*/, ''), spread(ours), spread(theirs), ratio(ours, theirs));
  }
}

async function bareInserts(pool: pg.Pool): Promise<Load> {
  await pool.query('CREATE TABLE baseline (urn text PRIMARY KEY, document jsonb NOT NULL)');
  const step: Step = (turn) => {
    const body = tableBody('baseline', turn);
    return pool.query('INSERT INTO baseline VALUES ($1, $2)', [body.asset.urn, body]);
  };
  return { name: BASELINE, step };
}

/** Reads a sample back, and on a Cairn counts the rows. */
const verifier = (tables: Tables, server?: Server) => async () => {
  await tables.verify();
  if (server) await verifyRows(server, tables);
};

async function patches(lab: Lab, target: Target, server?: Server): Promise<Load[]> {
  const fresh = new Tables(target, lab.newSpace());
  const kept = await new Tables(target, lab.newSpace()).createFirst(KEPT);
  return [
    { name: CREATES, target, step: (turn) => fresh.create(turn), verify: verifier(fresh, server) },
    { name: CHANGES, target, step: (turn) => kept.change(turn % KEPT), verify: verifier(kept, server) },
    { name: RESENDS, target, step: (turn) => kept.resend(turn % KEPT) },
  ];
}

function batches(lab: Lab, server: Server): Load {
  const tables = new Tables(server.target, lab.newSpace());
  return {
    name: BATCHES,
    target: server.target,
    step: (turn) => tables.createBatch(turn * BATCH_SIZE, BATCH_SIZE),
    connections: BATCH_CONNECTIONS,
    size: BATCH_SIZE,
    verify: verifier(tables, server),
  };
}

/** Each origin in turn sends every table. The night of the load and the one after it are not timed. */
async function quietNight(lab: Lab, cairn: Server): Promise<Load> {
  const [{ target }, space, tables] = [cairn, lab.newSpace(), KEPT / 2];
  let startedAt = '';
  const step: Step = (turn) => {
    if (turn % tables === 0) startedAt = new Date().toISOString();
    const origin = ORIGINS[Math.floor(turn / tables) % ORIGINS.length] as string;
    return target.patch(nightlyBody(space, turn % tables, origin, startedAt));
  };
  await forEach(2 * ORIGINS.length * tables, CONNECTIONS, step);
  const verify = async () => {
    const counts = await cairn.sql(`
      SELECT count(*)::integer AS statements, max(version) AS version
      FROM asset_statements JOIN assets ON id = asset_id WHERE strpos(urn, '${space}') > 0`);
    assert.deepEqual(counts, [{ statements: ORIGINS.length * tables, version: 1 }]);
  };
  return { name: NIGHT, target, step, verify };
}

/** Each event is a new run of a job that has run before. */
async function events(lab: Lab, cairn: Server): Promise<Load> {
  const [{ target }, space, jobs] = [cairn, lab.newSpace(), KEPT / 2];
  let sent = 0;
  const step: Step = () => target.send('POST', '/api/v1/lineage', runEvent(space, sent++ % jobs));
  await forEach(jobs, CONNECTIONS, step);
  const verify = async () => {
    const counts = await cairn.sql(`
      SELECT (SELECT count(*) FROM probes)::integer AS runs,
             (SELECT count(*) FROM lineage_edges WHERE origin = 'openlineage')::integer AS edges`);
    assert.deepEqual(counts, [{ runs: sent, edges: 3 * jobs }]);
  };
  return { name: EVENTS, target, step, verify };
}
