import { once } from 'node:events';
import { connect } from 'node:net';
import { pino } from 'pino';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createCatalog, SetupError, withConfig, withDatabase, withLogger } from '../../src/index.ts';
import { table } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';
import { startServer } from '../support/server.ts';

const PUBLIC = { config: { role: 'public' } } as const;

async function catalogWith(...options) {
  const databaseUrl = await createDatabase();
  const defaults = [withDatabase(databaseUrl), withConfig({ server: { port: 0 } }), withLogger(false)];
  const catalog = await createCatalog(...defaults, ...options);
  onTestFinished(() => catalog.stop());
  return { catalog, databaseUrl };
}

/** Adds a route that answers only when the test lets it. */
function addSlowRoute(catalog) {
  const gate = { entered: false, open: () => {} };
  catalog.app.post('/slow', PUBLIC, () => {
    gate.entered = true;
    return new Promise((resolve) => (gate.open = () => resolve({ done: true })));
  });
  return gate;
}

async function expectNoConnections(databaseUrl) {
  const others = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'cairn'`;
  await eventually(async () => expect(await runSql(databaseUrl, others)).toEqual([]));
}

describe('stopping', () => {
  it('answers the request in flight, waits for no idle connection, and closes the pool', async () => {
    const { catalog, databaseUrl } = await catalogWith(withConfig({ server: { shutdown_timeout: '1h' } }));
    const gate = addSlowRoute(catalog);
    const url = await catalog.start();
    const silent = connect(Number(new URL(url).port), '127.0.0.1');
    const hungUp = once(silent, 'close');
    await (await fetch(`${url}/v1beta1/types`)).text();
    const reply = fetch(`${url}/slow`, { method: 'POST' });
    await eventually(() => expect(gate.entered).toBe(true));

    const stopped = catalog.stop();
    await hungUp;
    gate.open();
    expect(await (await reply).json()).toEqual({ done: true });
    await Promise.all([stopped, catalog.stop()]);
    await expect(fetch(url)).rejects.toThrow();
    await expectNoConnections(databaseUrl);
  });

  it('cuts off a request that outlasts server.shutdown_timeout', async () => {
    const { catalog } = await catalogWith(withConfig({ server: { shutdown_timeout: '50ms' } }));
    const gate = addSlowRoute(catalog);
    const reply = fetch(`${await catalog.start()}/slow`, { method: 'POST' }).catch((error) => error);
    await eventually(() => expect(gate.entered).toBe(true));
    await catalog.stop();
    expect(await reply).toBeInstanceOf(Error);
  });

  it('closes a port that was still being opened, and does not start again', async () => {
    const { catalog } = await catalogWith();
    const [url] = await Promise.all([catalog.start(), catalog.stop()]);
    await expect(fetch(url)).rejects.toThrow();
    await expect(catalog.start()).rejects.toThrow('was stopped');
  });
});

describe('starting', () => {
  it('says what to do about a taken port, and leaves nothing running', async () => {
    const { port } = new URL(await (await catalogWith()).catalog.start());
    const { catalog, databaseUrl } = await catalogWith(withConfig({ server: { port } }));
    await catalog.app.inject('/v1beta1/types');
    await expect(catalog.start()).rejects.toThrow(`127.0.0.1:${port}: the port is taken. Stop what uses it`);
    await expectNoConnections(databaseUrl);
  });

  it('refuses a database that a newer Cairn has migrated, and leaves it as it is', async () => {
    const databaseUrl = await createDatabase();
    const [{ known }] = await runSql(
      databaseUrl,
      'SELECT max(version)::integer AS known FROM schema_versions',
    );
    await runSql(databaseUrl, 'INSERT INTO schema_versions (version) VALUES ($1)', [known + 1]);
    const before = await runSql(databaseUrl, 'TABLE schema_versions');

    const error = await createCatalog(withDatabase(databaseUrl), withLogger(false)).catch((error) => error);
    expect(error).toBeInstanceOf(SetupError);
    expect(error.message).toBe(
      `the database has schema version ${known + 1}, which is newer than this Cairn's ${known}. ` +
        'Upgrade Cairn, or restore a backup made before the upgrade.',
    );
    expect(await runSql(databaseUrl, 'TABLE schema_versions')).toEqual(before);
  });

  it('names a database that it cannot open, without the password', async () => {
    const url = new URL(await createDatabase());
    url.pathname += '_missing';
    url.password ||= 'not-for-the-log';
    const error = await createCatalog(withDatabase(url.href), withLogger(false)).catch((error) => error);
    expect(error.message).toMatch(/^cannot connect to PostgreSQL at .*_missing.* Check database\.url\.$/);
    expect(error.message).not.toContain(`${url.password}@`);
  });

  it('lets several servers start together on an empty database', async () => {
    const databaseUrl = await createDatabase({ migrated: false });
    const servers = await Promise.all([1, 2, 3].map(() => startServer(databaseUrl)));
    for (const server of servers) onTestFinished(server.stop);
    await servers[0].upsert(table('orders'));
    expect(await servers[2].read('/assets')).toHaveLength(1);
  });

  it('reads lineage from database.read_url, and writes to database.url', async () => {
    const server = await startServer(
      await createDatabase(),
      withConfig({ database: { read_url: await createDatabase() } }),
    );
    onTestFinished(server.stop);
    await server.upsert(table('orders'), { upstreams: [table('raw')] });
    expect(await server.read('/assets')).toHaveLength(1);
    expect(await server.read('/lineage/orders')).toEqual([]);
  });
});

describe('a logger of the embedding program', () => {
  async function linesOfOneRequest(logger, lines) {
    const { catalog } = await catalogWith(withLogger(logger));
    catalog.app.post('/fail', PUBLIC, () => Promise.reject(new Error('boom')));
    await catalog.app.ready();
    lines.length = 0;
    await catalog.app.inject({ method: 'POST', url: '/fail', headers: { 'x-request-id': 'r-1' } });
    return lines;
  }

  it('may be pino, and gets the request id on every line', async () => {
    const lines = [];
    const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
    expect(await linesOfOneRequest(logger, lines)).toMatchObject([
      { msg: 'request failed', request_id: 'r-1', err: { message: 'boom' } },
      { msg: 'request', request_id: 'r-1', status: 500 },
    ]);
  });

  it('may be like console, and gets the message first', async () => {
    const lines = [];
    const methods = ['debug', 'info', 'warn', 'error'].map((level) => [
      level,
      (message, fields) => lines.push([level, message, fields]),
    ]);
    expect(await linesOfOneRequest(Object.fromEntries(methods), lines)).toMatchObject([
      ['error', 'request failed', { request_id: 'r-1', err: { message: 'boom' } }],
      ['info', 'request', { request_id: 'r-1', status: 500 }],
    ]);
  });

  it('is refused if it lacks a method', async () => {
    await expect(createCatalog(withLogger({ info() {} } as never))).rejects.toThrow(
      'debug, info, warn and error',
    );
  });
});
