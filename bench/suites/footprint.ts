import { forEach } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { figure, measured, printTable } from '../report.ts';
import type { Server } from '../server.ts';
import { settle } from '../settle.ts';
import { Tables, verifyRows } from '../tables.ts';

const BATCH_SIZE = 500;

/** Each part, and what the names of its tables begin with. */
const PARTS = {
  'The asset': 'assets',
  'Its first version': 'asset_versions',
  'Search terms': 'search_',
  'Audit rows': 'audit_logs',
  'Two edges': 'lineage_',
  'The log of writes': 'asset_writes',
  'In all': '',
};

/** What a load in batches adds to the disk, and how much memory the server needs for it. */
export async function footprint(lab: Lab): Promise<void> {
  const batches = Math.ceil(lab.plan.assets / BATCH_SIZE);
  const count = batches * BATCH_SIZE;
  await lab.withCairn(async (cairn) => {
    const [tables, empty] = [new Tables(cairn.target, 'warehouse'), await sizesOf(cairn)];
    let peak = 0;
    await forEach(batches, 4, async (turn) => {
      await tables.createBatch(turn * BATCH_SIZE, BATCH_SIZE);
      peak = Math.max(peak, await cairn.residentMegabytes());
    });
    await verifyRows(cairn, tables);
    await settle(cairn);
    const loaded = await sizesOf(cairn);

    const printRow = printTable(
      `A load of ${figure(count)} assets`,
      'Part',
      'kB on disk an asset, with indexes',
    );
    for (const [at, part] of Object.keys(PARTS).entries())
      printRow(part, measured(((loaded[at] as number) - (empty[at] as number)) / count / 1000));
    printTable('Memory during that load', 'Process', 'Highest MB')('The server', measured(peak));
  });
}

async function sizesOf(cairn: Server): Promise<number[]> {
  const rows = await cairn.sql(
    'SELECT relname, pg_total_relation_size(relid) AS bytes FROM pg_stat_user_tables',
  );
  return Object.values(PARTS).map((prefix) =>
    rows.reduce((sum, { relname, bytes }) => sum + (relname.startsWith(prefix) ? Number(bytes) : 0), 0),
  );
}
