import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { TABLES } from '../../test/sources/compass/tables.ts';
import { runSql } from '../../test/support/postgres.ts';
import { noteAt, ownersBody, tableBody } from '../catalog.ts';
import { forEach } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { figure, measured, printTable, ratio } from '../report.ts';
import { MAIN, PRINT_PEAK, type Server } from '../server.ts';
import { Tables } from '../tables.ts';

const VERSIONS = 10;
const [BATCH_SIZE, BATCH_CONNECTIONS] = [500, 4];

/** `cairn import compass` at two sizes, each against batches that create as many tables in an empty catalog. */
export async function compass(lab: Lab): Promise<void> {
  const printRow = printTable(
    `Importing tables with ${VERSIONS} versions each from Compass, in one run`,
    'Tables',
    'Seconds',
    'Versions a second',
    `Tables a second in batches of ${BATCH_SIZE} on ${BATCH_CONNECTIONS} connections`,
    'Ratio',
    'Peak MB, command',
    'Peak MB, server',
    'Seconds for a second run',
  );
  for (const size of [lab.plan.assets, lab.plan.assets * lab.plan.factor]) {
    let batchRate = 0;
    await lab.withCairn(async ({ target }) => {
      const [tables, start] = [new Tables(target, 'batch'), performance.now()];
      await forEach(Math.ceil(size / BATCH_SIZE), BATCH_CONNECTIONS, (turn) =>
        tables.createBatch(turn * BATCH_SIZE, Math.min(BATCH_SIZE, size - turn * BATCH_SIZE)),
      );
      batchRate = (size * 1000) / (performance.now() - start);
    });
    await lab.withCairn(async (cairn) => {
      const url = await fillCompass(cairn.databaseUrl, size);
      const [first, second] = [await runImport(cairn, url), await runImport(cairn, url)];
      const wanted = { ...first.counts.compass, assets: size, versions: size * VERSIONS, edges: size * 2 };
      assert.deepEqual([first.counts.added, second.counts.cairn], [wanted, wanted]);
      const rate = (size * VERSIONS) / first.seconds;
      printRow(
        figure(size),
        ...[first.seconds, rate, batchRate].map(measured),
        ratio([rate], [batchRate]),
        ...[first.commandMegabytes, first.serverMegabytes, second.seconds].map(measured),
      );
    });
  }
}

/** Compass's tables, in a schema beside Cairn's. Each version changes the description of one column. */
async function fillCompass(databaseUrl: string, size: number): Promise<string> {
  const url = `${databaseUrl}${databaseUrl.includes('?') ? '&' : '?'}options=-csearch_path%3Dcompass`;
  await runSql(url, `CREATE SCHEMA compass; ${TABLES.goto}`);
  const users = ownersBody().asset.owners.map(({ email }) => ({ id: randomUUID(), email }));
  await runSql(url, 'INSERT INTO users SELECT * FROM jsonb_populate_recordset(NULL::users, $1)', [
    JSON.stringify(users),
  ]);
  await forEach(Math.ceil(size / BATCH_SIZE), 2, (turn) => {
    const bodies = Array.from({ length: Math.min(BATCH_SIZE, size - turn * BATCH_SIZE) }, (_, at) => {
      const { asset, upstreams } = tableBody('compass', turn * BATCH_SIZE + at, VERSIONS);
      return { ...asset, id: randomUUID(), upstreams };
    });
    const notes = Array.from({ length: VERSIONS }, (_, at) => noteAt(at + 1));
    return runSql(url, FILL, [JSON.stringify(bodies), notes, users[0]?.id]);
  });
  return url;
}

const FILL = `
  WITH body AS (
    SELECT * FROM jsonb_to_recordset($1) AS body (id uuid, urn text, type text, service text, name text,
      description text, data jsonb, labels jsonb, owners jsonb, upstreams jsonb)
  ), asset AS (
    INSERT INTO assets (id, urn, type, service, name, description, data, labels, version, updated_by,
                        created_at, updated_at, refreshed_at)
    SELECT id, urn, type, service, name, description, data, labels, '0.${VERSIONS}', $3,
           '2024-01-02', '2024-06-01', '2024-06-01'
    FROM body
  ), owner AS (
    INSERT INTO asset_owners
    SELECT body.id, users.id FROM body, jsonb_array_elements(owners) AS owner JOIN users ON email = owner ->> 'email'
  ), edge AS (
    INSERT INTO lineage_graph
    SELECT upstream ->> 'urn', urn, jsonb_build_object('root', urn) FROM body, jsonb_array_elements(upstreams) AS upstream
  )
  INSERT INTO assets_versions (asset_id, urn, type, service, name, description, data, labels, version, updated_by,
                               updated_at, owners, changelog)
  SELECT id, urn, type, service, name, description, jsonb_set(data, '{columns,0,description}', to_jsonb(note)),
         labels, '0.' || number, $3, date '2024-01-01' + number::integer, owners, '[]'
  FROM unnest($2::text[]) WITH ORDINALITY AS version (note, number), body`;

async function runImport(cairn: Server, url: string) {
  let serverMegabytes = 0;
  const sampler = setInterval(async () => {
    serverMegabytes = Math.max(serverMegabytes, await cairn.residentMegabytes().catch(() => 0));
  }, 500);
  const start = performance.now();
  const command = ['import', 'compass', url, '--url', cairn.target.url, '--json'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    '--import',
    PRINT_PEAK,
    MAIN,
    ...command,
  ]).finally(() => clearInterval(sampler));
  return {
    seconds: (performance.now() - start) / 1000,
    commandMegabytes: (Number(stderr) * 1024) / 1e6,
    serverMegabytes,
    counts: JSON.parse(stdout).namespaces[0],
  };
}
