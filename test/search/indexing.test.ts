import pg from 'pg';
import { expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { namesFound, store, storeBatch } from './support.ts';

const api = useServer();
const find = (text) => namesFound(api, text);

/** Runs `work` while another transaction, which has run `statement`, stays open. */
async function whileOpen(statement, work) {
  const client = new pg.Client(api.databaseUrl);
  await client.connect();
  try {
    await client.query(`BEGIN; ${statement}`);
    await work();
  } finally {
    await client.end();
  }
}

test('leaves the terms alone when a change adds no word', async () => {
  const { id } = await api.upsert(table('counts', { data: { rows: 1 } }));
  const placeOfRow = () => api.sql('SELECT ctid, xmax FROM search_documents WHERE id = $1', [id]);
  const before = await placeOfRow();
  expect((await api.upsert(table('counts', { data: { rows: 2 } }))).outcome).toBe('updated');
  expect(await placeOfRow()).toEqual(before);
});

test('does not wait for another writer of the same new word', async () => {
  const insert = "INSERT INTO search_words SELECT id, 1, 'heron' FROM organizations";
  await whileOpen(insert, () => api.upsert(table('heron')));
  expect(await find('hero')).toEqual(['heron']);
});

test('stores a word once, however many assets use it', async () => {
  for (const n of [1, 2, 3]) await api.upsert(table(`bison_${n}`));
  await api.ok('POST', '/assets/sync');
  expect(await api.sql("SELECT FROM search_words WHERE word = 'bison'")).toHaveLength(1);
});

test('completes a word that turns up in a new field', async () => {
  await api.upsert(table('gazelle_herds'));
  await api.upsert(table('plains', { description: 'Where gazelles and a gazelle live' }));
  expect(await find('gaz')).toEqual(['gazelle_herds', 'plains']);
});

test('sync rebuilds the terms and words of the services it names, and says so in the audit log', async () => {
  const many = Array.from({ length: 250 }, (_, n) => table(`koala_${n}`, { service: 'mysql' }));
  await storeBatch(api, [...many, table('koala_other')]);
  await api.sql('TRUNCATE search_documents, search_words');

  expect(await api.ok('POST', '/assets/sync', { services: ['mysql'] })).toEqual({});
  expect(await namesFound(api, 'kaola', { size: 1000 })).toHaveLength(250);
  const audit = await api.sql("SELECT data FROM audit_logs WHERE action = 'search.sync' ORDER BY id DESC");
  expect(audit[0].data).toEqual({ services: ['mysql'], assets: 250 });

  await api.ok('POST', '/assets/sync', {});
  expect(await find('koala other')).toEqual(['koala_other']);
});

test('sync waits for an asset that is being written, and holds no other meanwhile', async () => {
  await store(
    api,
    ['emu_free', 'emu_busy'].map((name) => table(name, { service: 'zoo' })),
  );
  await api.sql("DELETE FROM search_documents WHERE service = 'zoo'");
  let sync;
  await whileOpen("SELECT FROM assets WHERE urn = 'emu_busy' FOR UPDATE", async () => {
    sync = api.ok('POST', '/assets/sync', { services: ['zoo'] });
    await expect.poll(() => find('emu'), { timeout: 20_000 }).toEqual(['emu_free']);
    await api.upsert(table('emu_free', { service: 'zoo', description: 'Still writable' }));
  });
  await sync;
  expect(await find('emu')).toEqual(['emu_busy', 'emu_free']);
});
