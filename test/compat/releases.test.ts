import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseJson, withConfig } from '../../src/index.ts';
import { bearer } from '../support/auth.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { startServer } from '../support/server.ts';
import { surface } from './surface.ts';

const RELEASES = new URL('releases/', import.meta.url);

describe.each(readdirSync(RELEASES))('release %s', (version) => {
  const read = (name) => readFileSync(new URL(`${version}/${name}`, RELEASES), 'utf8');
  const { replies, resends, readerSecret }: any = parseJson(read('record.json'));

  async function openDump(...options) {
    const databaseUrl = await createDatabase({ migrated: false });
    await runSql(databaseUrl, read('dump.sql'));
    const server = await startServer(databaseUrl, ...options);
    onTestFinished(server.stop);
    return server;
  }

  test('has all its routes, fields, exports, commands, flags, settings and migrations still', () => {
    const current = new Set(surface());
    expect(
      read('surface.txt')
        .trim()
        .split(/\r?\n/)
        .filter((line) => !current.has(line)),
    ).toEqual([]);
  });

  test('has its database migrated and read back whole', async () => {
    const server = await openDump();
    for (const [path, reply] of Object.entries<object>(replies)) {
      expect(await server.ok('GET', path), path).toMatchObject(reply);
    }
  });

  test('keeps what its sources had said, so that their next run changes nothing', async () => {
    const server = await openDump();
    for (const [method, path, body] of resends) await server.ok(method, path, body);
    expect(await server.ok('GET', '/audit')).toMatchObject(replies['/audit']);
  });

  test('keeps its credentials working', async () => {
    const server = await openDump(withConfig({ auth: { mode: 'token' } }));
    expect((await server.get('/assets')).status).toBe(401);
    await server.as(bearer(readerSecret)).ok('GET', '/assets');
  });
});
