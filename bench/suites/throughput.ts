import pg from 'pg';
import { tableBody } from '../catalog.ts';
import { alternate, type Step } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { printTable, ratio, spread, valuesOf } from '../report.ts';
import { Tables, verifyRows } from '../tables.ts';

const CONNECTIONS = 32;
/** Tables that changes and re-sends go round. */
const KEPT = 2000;
const [BATCH_SIZE, BATCH_CONNECTIONS] = [500, 4];

interface Work {
  name: string;
  existing: number;
  step(tables: Tables, turn: number): Promise<unknown>;
}

const WORK: Work[] = [
  { name: 'PATCH that creates', existing: 0, step: (tables, turn) => tables.create(turn) },
  {
    name: 'PATCH that changes one column',
    existing: KEPT,
    step: (tables, turn) => tables.change(turn % KEPT),
  },
  { name: 'PATCH that changes nothing', existing: KEPT, step: (tables, turn) => tables.resend(turn % KEPT) },
];

export async function throughput(lab: Lab): Promise<void> {
  const printRow = printTable(
    `Assets a second, ${CONNECTIONS} connections`,
    'Work',
    'Cairn',
    'Peer',
    'Ratio',
  );
  const print = (name: string, ours: number[], theirs: number[] = []) =>
    printRow(name, spread(ours), spread(theirs), ratio(ours, theirs));
  const peerRates: number[][] = [];

  for (const { name, existing, step } of WORK) {
    await lab.withCairn(async (cairn) => {
      const sides = lab.beside(cairn).map((target) => new Tables(target, lab.newSpace()));
      for (const tables of sides) await tables.createFirst(existing);
      const steps = sides.map(
        (tables): Step =>
          (turn) =>
            step(tables, turn),
      );
      const [ours, theirs] = await alternate(steps, CONNECTIONS, lab.plan);
      for (const tables of sides) await tables.verify();
      await verifyRows(cairn, sides[0] as Tables);
      peerRates.push(valuesOf(theirs, 'rate'));
      print(name, valuesOf(ours, 'rate'), peerRates.at(-1));
    });
  }

  await lab.withCairn(async (cairn) => {
    const tables = new Tables(cairn.target, lab.newSpace());
    const send: Step = (turn) => tables.createBatch(turn * BATCH_SIZE, BATCH_SIZE);
    const [batches] = await alternate([send], BATCH_CONNECTIONS, lab.plan);
    await tables.verify();
    await verifyRows(cairn, tables);
    const name = `Batches of ${BATCH_SIZE} on ${BATCH_CONNECTIONS} connections, against the peer's PATCH that creates`;
    print(name, valuesOf(batches, 'rate', BATCH_SIZE), peerRates[0]);
    print('Baseline: one bare INSERT of each document through pg', await bareInserts(lab, cairn.databaseUrl));
  });
}

async function bareInserts(lab: Lab, connectionString: string): Promise<number[]> {
  const pool = new pg.Pool({ connectionString, max: CONNECTIONS });
  try {
    await pool.query('CREATE TABLE baseline (urn text PRIMARY KEY, document jsonb NOT NULL)');
    const insert: Step = (turn) => {
      const body = tableBody('baseline', turn);
      return pool.query('INSERT INTO baseline VALUES ($1, $2)', [body.asset.urn, body]);
    };
    return valuesOf((await alternate([insert], CONNECTIONS, lab.plan))[0], 'rate');
  } finally {
    await pool.end();
  }
}
