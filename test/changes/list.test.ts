import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fillPage } from '../../src/changes/list.ts';
import { withConfig } from '../../src/index.ts';
import { DEFAULT_ORGANIZATION_ID } from '../../src/platform/caller.ts';
import { Database } from '../../src/platform/database/database.ts';
import { sql } from '../../src/platform/database/sql.ts';
import { assetPath, ref, table, withColumns } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { dumpRows } from '../support/rows.ts';
import { startServer, useServer } from '../support/server.ts';
import { moment, newCatalog } from './support.ts';

const server = useServer(withConfig({ assets: { ignored_paths: ['data.rows'] } }));
const urnsOf = (rows) => rows.map(({ urn }) => urn);

test('a row has the net change to an asset, its edges and its tags, and what cancels out has none', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('orders', withColumns('id', 'total'), { upstreams: [ref('old')] });
  await catalog.set('restless', { description: 'same' });
  const from = await moment();
  await catalog.set('orders', { description: 'first' });
  await catalog.set('orders', { description: 'second', ...withColumns('id') }, { upstreams: [ref('new')] });
  await catalog.tag('orders', { level: 'secret' }, 'id');
  for (const description of ['other', 'same']) await catalog.set('restless', { description });
  await catalog.set('scratch');
  await catalog.remove('scratch');

  expect(await catalog.changes(`from=${from}`)).toMatchObject([
    {
      ...ref('orders'),
      name: 'orders',
      outcome: 'updated',
      from_version: '0.1',
      to_version: '0.3',
      changelog: [{ path: ['description'], from: '', to: 'second' }, { path: ['data', 'columns', 'total'] }],
      breaking: [{ kind: 'column_removed', column: 'total' }],
      edges: { added: [{ source: ref('new') }], removed: [{ source: ref('old') }], changed: [] },
      tags: { added: [{ template_urn: 'pii', column: 'id', values: { level: 'secret' } }] },
    },
  ]);
});

test("filters choose assets, and an actor's row leaves out what others did between their writes", async () => {
  const catalog = await newCatalog(server);
  await catalog.set('shared', withColumns({ name: 'id', data_type: 'integer' }));
  const from = await moment();
  await catalog.by('ann@example.com').set('shared', { description: 'by Ann' });
  await catalog
    .by('bob@example.com')
    .set('shared', { url: 'https://example.com' }, { unset: [['data', 'columns', 'id', 'data_type']] });
  await catalog.by('ann@example.com').set('shared', { labels: { by: 'ann' } });
  await catalog.set('shared', withColumns({ name: 'id', data_type: 'date' }));
  await catalog.set('events', { type: 'topic', service: 'kafka' }, { origin: 'dbt:shop' });

  const [ann] = await catalog.changes(`from=${from}&actor=Ann@example.com`);
  expect(ann.changelog.map(({ path }) => path.join('.'))).toEqual(['description', 'labels.by']);
  for (const [filter, urns] of Object.entries({
    '': ['events', 'shared'],
    'origin=dbt': ['events'],
    'origin=dbt:shop': ['events'],
    'origin=db': [],
    'types=topic,job': ['events'],
    'services=postgres': ['shared'],
    // No single step was breaking: the type was unknown in between.
    'breaking=true': ['shared'],
    'breaking=false': ['events'],
  }))
    expect(urnsOf(await catalog.changes(`from=${from}&${filter}`)), filter).toEqual(urns);
});

test('paging lists each asset once while writes go on', async () => {
  const catalog = await newCatalog(server);
  const urns = Array.from({ length: 130 }, (_, n) => `t${n}`);
  await catalog.ok('POST', '/assets/batch', { items: urns.map((urn) => table(urn)) });
  const seen = [];
  let cursor = '';
  do {
    const page = await catalog.ok('GET', `/changes?size=60&cursor=${cursor}`);
    seen.push(...urnsOf(page.data));
    await catalog.set('t0', { description: cursor || 'first' });
    cursor = page.next_cursor;
  } while (cursor);
  expect(seen.sort()).toEqual(urns.sort());
});

test('a changeset groups writes of any kind, also when they share a transaction with others', async () => {
  const catalog = await newCatalog(server);
  for (const urn of ['gone', 'stale', 'tagged']) await catalog.set(urn);
  const night = catalog.within('night');
  await Promise.all([
    night.set('new', {}, { origin: 'files' }),
    catalog.within('day').set('other'),
    catalog.set('loose'),
  ]);
  await night.remove('gone');
  const query_expr =
    'refreshed_at <= "2999-01-01 00:00:00" && type == "table" && service == "postgres" && urn == "stale"';
  await night.ok('POST', '/assets/delete-by-query', { query_expr });
  await night.tag('tagged', { level: 'public' });
  await night.ok('POST', '/api/v1/lineage', {
    eventTime: '2026-01-02T03:04:05Z',
    job: { namespace: 'n', name: 'j' },
  });

  expect(urnsOf(await catalog.changes('changeset=night'))).toEqual(['n/j', 'tagged', 'stale', 'gone', 'new']);
  const page = await catalog.ok('GET', '/changesets?size=1');
  const all = [...page.data, ...(await catalog.read(`/changesets?cursor=${page.next_cursor}`))];
  expect(all.map(({ id }) => id).sort()).toEqual(['day', 'night']);
  expect(all.find(({ id }) => id === 'night')).toMatchObject({
    actor: 'anonymous',
    origins: ['files', 'openlineage:n/j'],
    counts: { created: 2, updated: 1, deleted: 2, breaking: 2 },
  });
  expect((await catalog.read('/audit?size=1'))[0].metadata.changeset).toBe('night');
});

test('a night in which nothing changed stores nothing, and a purge erases what was stored', async () => {
  const catalog = await newCatalog(server);
  const load = (name, rows, description = 'a secret') =>
    catalog
      .within(name)
      .set(
        't',
        { description, data: { rows, columns: [{ name: 'id' }] } },
        { origin: 'db', evidence: 'inspected' },
      );
  await load('monday', 1);
  await load('tuesday', 1);
  await load('wednesday', 2);
  expect(await catalog.read('/changesets')).toMatchObject([{ id: 'monday' }]);

  const { id } = await load('thursday', 2, 'mended');
  await catalog.tag('t', { level: 'secret', note: 'a secret' });
  await catalog.ok('DELETE', `${assetPath('t')}?purge=true`);
  const rows = (await dumpRows(server)).filter((row) => !row.startsWith('audit_logs'));
  expect(rows.filter((row) => row.includes(id) || row.includes('a secret'))).toEqual([]);
  expect(await catalog.changes('changeset=monday')).toEqual([]);
});

test.each([
  ['changeset=unheard', 404, 'no changeset has the name "unheard"'],
  ['from=yesterday', 400, 'from: must be an RFC 3339 time'],
  ['from=2026-02-01&to=2026-01-01', 400, 'from: is after to'],
  ['cursor=x', 400, 'cursor: is not a next_cursor'],
])('%s is refused', async (query, status, message) => {
  expect(await server.get(`/changes?${query}`)).toMatchObject({
    status,
    body: { message: expect.stringContaining(message) },
  });
});

test('a name that no header can carry faithfully is refused, and nothing is written', async () => {
  for (const name of ['é', 'x'.repeat(201)]) {
    const reply = await server.patch('/assets', table('unwritten'), { 'cairn-changeset': name });
    expect(reply.body.message).toMatch(/^Cairn-Changeset: /);
  }
  expect((await server.get(assetPath('unwritten'))).status).toBe(404);
});

test('a page reads as many rows among 200,000 writes as among 60,000, whatever its filter', async () => {
  const early = server.as({ 'cairn-changeset': 'early' });
  await early.upsert(table('broken', withColumns('id')));
  const from = await moment();
  await early.ok('DELETE', assetPath('broken'));
  const db = new Database(server.databaseUrl, server.catalog.settings.database, server.catalog.app.log);
  onTestFinished(() => db.close());

  const rowsReadAfter = async (count) => {
    await server.sql(
      `INSERT INTO asset_writes (org_id, asset_id, at, has_edges, is_breaking, may_break, outcome, actor, origin)
       SELECT $1, gen_random_uuid(), clock_timestamp(), false, false, false, 'created', 'loader', '' FROM generate_series(1, $2)`,
      [DEFAULT_ORGANIZATION_ID, count],
    );
    await moment();
    await server.ok('POST', '/assets/batch', {
      items: Array.from({ length: 30 }, (_, n) => table(`t${count}-${n}`)),
    });
    const [to, counts] = [await moment(), []];
    for (const filter of [{}, { changeset: 'early' }, { breaking: true, from }, { actor: 'nobody' }]) {
      const read = async (tx) => {
        const counted = sql`SELECT sum(seq_tup_read + idx_tup_fetch)::integer AS count FROM pg_stat_xact_user_tables`;
        const [before] = await tx.query(counted);
        await fillPage(tx, DEFAULT_ORGANIZATION_ID, { size: 20, to, ...filter }, undefined);
        return (await tx.query(counted))[0].count - before.count;
      };
      counts.push(await db.snapshot(read, { byKey: true }));
    }
    return counts;
  };
  const small = await rowsReadAfter(60_000);
  expect(Math.max(...small.slice(0, 3))).toBeLessThan(300);
  for (const [index, count] of (await rowsReadAfter(140_000)).entries())
    expect(count).toBeLessThan(small[index] * 1.1 + 10);
});

test('what release 0.1.0 stored is listed, and can be undone by actor', async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  await runSql(
    databaseUrl,
    readFileSync(new URL('../compat/releases/0.1.0/dump.sql', import.meta.url), 'utf8'),
  );
  const upgraded = await startServer(databaseUrl);
  onTestFinished(upgraded.stop);
  const { created_at: from } = await upgraded.read('/assets/orders');

  const changes = await upgraded.read(`/changes?from=${from}&services=postgres`);
  expect(changes).toMatchObject([
    { urn: 'users', changelog: [], tags: { added: [{ column: 'email', values: { kind: 'email' } }] } },
    {
      urn: 'orders',
      from_version: '0.1',
      to_version: '0.3',
      breaking: [{ column: 'gone' }],
      edges: { added: [{ source: { urn: 'users' } }], removed: [{ source: { urn: 'raw' } }] },
    },
  ]);
  await upgraded.ok('POST', '/changes/undo', { actor: 'anonymous', from });
  expect(await upgraded.read(`/changes?from=${from}`)).toEqual([]);
});
