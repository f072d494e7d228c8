import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, table } from '../support/assets.ts';
import { eventually, serveCairn } from '../support/serve.ts';
import { startServer, useServer } from '../support/server.ts';
import { holdWrites } from './support.ts';

const server = useServer(withConfig({ ingest: { concurrency: 1, queue_size: 2 } }));
const statusOf = async ({ urn }) => (await server.get(assetPath(urn))).status;

async function startWith(settings) {
  const other = await startServer(server.databaseUrl, withConfig(settings));
  onTestFinished(() => other.stop());
  return other;
}

function expectTryAgain({ status, headers, body }, setting) {
  expect(body).toMatchObject({ code: 14, message: expect.stringContaining(setting) });
  expect([status, headers.get('retry-after')]).toEqual([503, '1']);
}

test('a full write queue answers 503 with Retry-After, and loses nothing that it took', async () => {
  const hold = await holdWrites(server.databaseUrl);
  const first = server.upsert(table());
  await hold.untilOneWaits();
  const assets = [table(), table(), table()];
  const replies = assets.map((asset) => server.patch('/assets', asset));
  expectTryAgain(await Promise.race(replies), 'ingest.queue_size');
  expect((await server.get('/assets')).status).toBe(200);

  await hold.release();
  await first;
  const statuses = (await Promise.all(replies)).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 200, 503]);
  expect(await Promise.all(assets.map(statusOf))).toEqual(
    statuses.map((status) => (status === 200 ? 200 : 404)),
  );
  expect((await server.upsert(assets[statuses.indexOf(503)])).outcome).toBe('created');
});

test('SIGTERM finishes the requests in flight, takes no new ones, and exits with 0', async () => {
  const cairn = await serveCairn([`--database.url=${server.databaseUrl}`, '--ingest.concurrency=1']);
  const hold = await holdWrites(server.databaseUrl);
  const asset = table();
  const inFlight = cairn.patch('/assets', asset);
  await hold.untilOneWaits();

  const exited = cairn.stop('SIGTERM');
  await eventually(() => expect(cairn.get('/ping')).rejects.toThrow());
  await hold.release();
  expect((await inFlight).body.outcome).toBe('created');
  expect(await exited).toMatchObject({ status: 0, signal: null });
  expect(await statusOf(asset)).toBe(200);
});

describe('timeouts', () => {
  test('a statement past its limit is a 503, and writes nothing', async () => {
    const impatient = await startWith({ database: { statement_timeout: '2s' } });
    const hold = await holdWrites(server.databaseUrl);
    const asset = table();
    expectTryAgain(await impatient.patch('/assets', asset), 'database.statement_timeout');
    await hold.release();
    expect(await statusOf(asset)).toBe(404);
  });

  test('an answer past its limit is a 503 that says the change may take effect', async () => {
    const impatient = await startWith({ server: { request_timeout: '2s' } });
    const hold = await holdWrites(server.databaseUrl);
    const asset = table();
    expectTryAgain(await impatient.patch('/assets', asset), 'may still take effect');
    await hold.release();
    await eventually(async () => expect(await statusOf(asset)).toBe(200));
  });

  test('a body that stops arriving is a 408', async () => {
    const { url } = await startWith({ server: { request_timeout: '200ms' } });
    const stalled = request(`${url}/v1beta1/assets`, { method: 'PATCH', headers: { 'content-length': 100 } });
    stalled.write('{');
    const [response] = await once(stalled, 'response');
    stalled.destroy();
    expect(response.statusCode).toBe(408);
  });

  test('a long poll may outlast the request timeout', async () => {
    const impatient = await startWith({ server: { request_timeout: '200ms' } });
    expect(await impatient.read('/events?cursor=latest&wait=1')).toEqual([]);
  });
});

test('a body that arrives after its timeout takes no room from later ones', async () => {
  const api = await startWith({ server: { request_timeout: '3s' }, limits: { bodies_in_flight: '1MiB' } });
  const slow = request(`${api.url}/v1beta1/assets`, {
    method: 'PATCH',
    headers: { 'content-length': 900_000 },
  });
  slow.on('error', () => {}).write(' '.repeat(1000));
  const [reply] = await once(slow, 'response');
  expect(reply.resume().statusCode).toBe(408);
  await new Promise((resolve) => slow.on('close', resolve).end(' '.repeat(899_000)));
  await api.ok('PATCH', '/assets', JSON.stringify(table()).padEnd(400_000));
});
