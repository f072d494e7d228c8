import { expect, test } from 'vitest';
import { dataset, runEvent, schema } from '../openlineage/events.ts';
import { createDatabase } from '../support/database.ts';
import { startServer } from '../support/server.ts';

const [ROUNDS, EACH] = [4, 100];

/** Creates tables and changes them, without an origin, with one, and by events. */
async function writeEveryWay(api, round) {
  const names = Array.from({ length: EACH }, (_, at) => `t${round}_${at}`);
  const ref = (name) => {
    const { namespace, name: table } = dataset(name);
    return { urn: `${namespace}/${table}`, type: 'table', service: 'postgres' };
  };
  const send = (column, more = (_name) => ({})) =>
    api.ok('POST', '/assets/batch', {
      items: names.map((name) => ({
        asset: { ...ref(name), name, data: { columns: [{ name: column }] } },
        upstreams: [ref(`${name}_${column}`)],
        ...more(name),
      })),
    });
  const inspected = (name) => ({
    ...{ origin: 'postgres', evidence: 'inspected', match_names: true },
    aliases: [ref(`${name}_partition`).urn],
  });
  for (const column of ['id', 'key', 'key']) await send(column);
  for (let night = 0; night < 3; night++) await send('key', inspected);
  const events = names.map((job) =>
    runEvent('COMPLETE', job, round, { job, outputs: [dataset(job, schema('key'))] }),
  );
  expect((await api.ok('POST', '/api/v1/lineage/batch', events)).failed_events).toEqual([]);
}

// A statement is planned once, while its table is empty. A wrong plan then reads the whole table for each asset.
test('a write reads only rows of its own assets, however the catalog has grown', async () => {
  const api = await startServer(await createDatabase());
  try {
    for (let round = 0; round < ROUNDS; round++) await writeEveryWay(api, round);
  } finally {
    await api.stop();
  }

  // A session reports its counts as it ends.
  const others = `
    SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;
  await expect.poll(() => api.sql(others), { timeout: 20_000 }).toEqual([]);
  const read = await api.sql(`
    SELECT indexrelname AS name, idx_tup_read::integer AS rows FROM pg_stat_user_indexes
    UNION ALL SELECT relname, seq_tup_read::integer FROM pg_stat_user_tables`);
  expect(read.find(({ name }) => name === 'assets_identity').rows).toBeGreaterThan(0);
  expect(read.filter(({ rows }) => rows > 60 * ROUNDS * EACH)).toEqual([]);
});
