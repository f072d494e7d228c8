import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';

const [WRITERS, ASSETS] = [16, 12];

/** Letters only, so that search takes it as one word. */
const markOf = (count) => `mark${[...String(count)].map((digit) => 'bcdfghjklm'[digit]).join('')}x`;

/**
 * Writers that fight over a few assets, on whichever servers `servers` holds at the time. Each write puts
 * one mark in the description and in an edge, so that half of a write would show.
 */
export function startWriters(servers) {
  const acknowledged = [];
  const statuses = new Set();
  let [count, isRunning] = [0, true];

  async function write(server, asBatch) {
    const items = Array.from({ length: asBatch ? 3 : 1 }, () => {
      const mark = markOf(++count);
      return { asset: table(`asset-${count % ASSETS}`, { description: mark }), upstreams: [ref(mark)] };
    });
    const reply = await (asBatch
      ? server.post('/assets/batch', { items })
      : server.patch('/assets', items[0]));
    statuses.add(reply.status);
    if (reply.status !== 200) return sleep(20);
    for (const [index, { id, version, error }] of (reply.body.data ?? [reply.body]).entries()) {
      if (error) statuses.add(error.code === 14 ? 503 : error.message);
      else acknowledged.push(`${id} ${version} ${items[index].asset.description}`);
    }
  }

  const writers = Array.from({ length: WRITERS }, async (_, index) => {
    // A server that was killed answers nothing, which promises nothing.
    while (isRunning) await write(servers[index % servers.length], index % 5 === 0).catch(() => sleep(20));
  });

  return {
    async progress() {
      const goal = acknowledged.length + 150;
      await eventually(() => expect(acknowledged.length).toBeGreaterThan(goal));
    },
    async stop() {
      isRunning = false;
      await Promise.all(writers);
      return { acknowledged, statuses: [...statuses] };
    },
  };
}

/** Every acknowledged write is stored, versions have no gaps, and asset, edges, search and audit agree. */
export async function expectWhole(api, databaseUrl, { acknowledged, statuses }) {
  const column = async (text) => (await runSql(databaseUrl, text)).map((row) => Object.values(row)[0]);
  expect(statuses.filter((status) => status !== 200 && status !== 503)).toEqual([]);

  const stored = new Set(
    await column("SELECT concat(asset_id, ' 0.', version, ' ', description) FROM asset_versions"),
  );
  expect(acknowledged.filter((write) => !stored.has(write))).toEqual([]);

  const assets = await api.read('/assets');
  expect(assets).toHaveLength(ASSETS);
  for (const { id, urn, version, description } of assets) {
    const numbers = Array.from({ length: Number(version.slice(2)) }, (_, index) => `0.${index + 1}`);
    const marks = await column(
      `SELECT description FROM asset_versions WHERE asset_id = '${id}' ORDER BY version`,
    );
    expect([marks.length, marks.at(-1)]).toEqual([numbers.length, description]);
    expect(
      await column(
        `SELECT data ->> 'version' FROM audit_logs WHERE asset_id = '${id}' AND action LIKE 'asset.%' ORDER BY id`,
      ),
    ).toEqual(numbers);
    expect(
      await column(`
        SELECT urn FROM lineage_edges JOIN lineage_nodes AS node ON node.id = source
        WHERE declarer_id = '${id}' ORDER BY began_at`),
    ).toEqual(marks);
    expect(await api.read(`/lineage/${urn}`)).toMatchObject([{ source: { urn: description } }]);

    const found = async (mark) =>
      (await api.read(`/search?text=${mark}&flags.disable_fuzzy=true`)).map((hit) => hit.id);
    expect([await found(description), await found(marks[0])]).toEqual([[id], []]);
  }
}

/** Ends an embedded PostgreSQL as a power cut would, and waits until another has been started in its place. */
export async function killPostgres(postgres) {
  const postmaster = postgres.pid();
  // Its children too, or they would finish their transactions in peace.
  const children = await runSql(
    postgres.url,
    'SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()',
  );
  for (const pid of [postmaster, ...children.map((child) => child.pid)]) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {} // it has noticed, and gone by itself
  }
  await eventually(() => expect(postgres.pid()).not.toBe(postmaster));
}
