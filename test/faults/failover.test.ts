import { appendFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { startEmbedded } from '../support/embedded.ts';
import { tempFolder } from '../support/folders.ts';
import { runSql } from '../support/postgres.ts';
import { startRelay } from '../support/relay.ts';
import { eventually } from '../support/serve.ts';
import { startServer } from '../support/server.ts';
import { expectWhole, killPostgres, startWriters } from './workload.ts';

async function start(dir) {
  const postgres = await startEmbedded({ dir });
  onTestFinished(postgres.close);
  return postgres;
}

/** A primary whose commits wait for its standby. The standby begins as a copy of the stopped primary. */
async function startPair() {
  const [primaryDir, standbyDir] = [tempFolder(), tempFolder()];
  const configure = (dir, line) => appendFileSync(join(dir, 'postgres/postgresql.conf'), `${line}\n`);
  await (await startEmbedded({ dir: primaryDir })).close();
  cpSync(join(primaryDir, 'postgres'), join(standbyDir, 'postgres'), { recursive: true });

  configure(primaryDir, "synchronous_standby_names = '*'");
  const primary = await start(primaryDir);
  configure(standbyDir, `primary_conninfo = '${primary.url}'`);
  writeFileSync(join(standbyDir, 'postgres/standby.signal'), '');
  const standby = await start(standbyDir);
  await eventually(async () =>
    expect(await runSql(primary.url, 'SELECT sync_state FROM pg_stat_replication')).toEqual([
      { sync_state: 'sync' },
    ]),
  );
  return { primary, standby };
}

/** Follows the feed through every outage, as a consumer would. `stop` reads it to its end. */
function followFeed(server) {
  const events = [];
  let isStopping = false;
  const following = (async () => {
    for (let cursor = 'oldest'; ; ) {
      const isLast = isStopping;
      const { status, body } = await server.get(`/events?cursor=${cursor}&size=1000&wait=0.2`);
      if (status === 503) await sleep(50);
      else if (status !== 200) return body;
      else {
        events.push(...body.data);
        cursor = body.next_cursor;
        if (isLast && !body.has_more) return events.map(({ id, data }) => ({ id, urn: data.urn }));
      }
    }
  })().catch((error) => error);
  return () => {
    isStopping = true;
    return following;
  };
}

test('a standby is promoted under load: no acknowledged write is lost, and the feed has no gap', async () => {
  const { primary, standby } = await startPair();
  const address = await startRelay(primary.url);
  onTestFinished(address.close);
  const servers = [];
  for (const database of [{}, { read_url: standby.url }]) {
    servers.push(await startServer(address.url, withConfig({ database })));
    onTestFinished(servers.at(-1).stop);
  }
  const stopFollowing = followFeed(servers[1]);
  const writers = startWriters(servers);
  onTestFinished(async () => void (await writers.stop()));
  await writers.progress();

  // The address moves first, so for a while it leads to a standby, which refuses writes.
  address.leadTo(standby.url);
  await killPostgres(primary);
  await eventually(async () =>
    expect((await servers[0].post('/organizations', { name: 'early' })).status).toBe(503),
  );
  await eventually(() => servers[0].ok('GET', '/assets'));
  expect(await runSql(standby.url, 'SELECT pg_promote(wait_seconds => 90) AS done')).toEqual([
    { done: true },
  ]);

  await writers.progress();
  const record = await writers.stop();
  expect(record.statuses).toContain(503);
  await expectWhole(servers[1], standby.url, record);
  expect(await stopFollowing()).toEqual(
    await runSql(
      standby.url,
      "SELECT entry.id::text, data ->> 'urn' AS urn FROM audit_logs AS entry ORDER BY entry.id",
    ),
  );
});
