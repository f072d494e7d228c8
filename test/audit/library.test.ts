import { describe, expect, onTestFinished, test } from 'vitest';
import {
  createCatalog,
  withActorExtractor,
  withAuditSink,
  withDatabase,
  withLogger,
  withMetadataExtractor,
} from '../../src/index.ts';
import { table } from '../support/assets.ts';
import { createOrganization, recordingLogger } from '../support/auth.ts';
import { eventually } from '../support/serve.ts';
import { startServer, useServer } from '../support/server.ts';

const logger = recordingLogger();
const newest = async (server) => (await server.read('/audit?size=1'))[0];

describe('a sink', () => {
  const heard = [];
  const server = useServer(
    withLogger(logger),
    withAuditSink((entry) => {
      entry.data.urn = 'spoiled';
      throw new Error('the first sink is down');
    }),
    withAuditSink(async (entry) => {
      const stored = await server.sql('SELECT 1 FROM audit_logs WHERE id = $1', [entry.id]);
      heard.push({ ...entry, isCommitted: stored.length === 1 });
    }),
  );

  test('hears of a row after its commit, and one that fails is only logged', async () => {
    const { urn } = table();
    expect((await server.upsert(table(urn))).outcome).toBe('created');
    await eventually(() => expect(heard).toHaveLength(1));
    expect(heard).toMatchObject([{ action: 'asset.create', data: { urn }, isCommitted: true }]);
    expect(logger.text()).toContain('the first sink is down');
  });

  test('that is slow holds up no reply, and a stop waits for it', async () => {
    let finish;
    const order = [];
    const slow = () => new Promise((resolve) => (finish = resolve)).then(() => order.push('delivered'));
    const other = await startServer(server.databaseUrl, withAuditSink(slow));
    await other.upsert(table());
    setTimeout(finish, 200);
    await other.stop();
    expect(order).toEqual(['delivered']);
  });
});

describe('extractors', () => {
  const server = useServer(
    withLogger(logger),
    withActorExtractor(({ headers }) => {
      if (headers['x-job'] === 'broken') throw new Error('no such job');
      return headers['x-job'] && `job:${headers['x-job']}`;
    }),
    withMetadataExtractor(() => ({ region: 'eu', team: 'first', odd: 'a\0b' })),
    withMetadataExtractor(async ({ headers }) => {
      if (headers['x-job'] === 'broken') throw new Error('no such team');
      return { team: 'second' };
    }),
  );

  test('name the actor and merge metadata, the later winning', async () => {
    await server.as({ 'x-job': 'nightly' }).upsert(table());
    expect(await newest(server)).toMatchObject({
      actor: 'job:nightly',
      metadata: { ip: '127.0.0.1', region: 'eu', team: 'second', odd: 'a\uFFFDb' },
    });
  });

  test('that give nothing or fail leave the caller, and fail no change', async () => {
    await server.upsert(table());
    expect((await newest(server)).actor).toBe('anonymous');
    await server.as({ 'x-job': 'broken' }).upsert(table());
    expect(await newest(server)).toMatchObject({ actor: 'anonymous', metadata: { team: 'first' } });
    expect(logger.text()).toMatch(/no such job.*no such team/s);
  });
});

describe("a program's own action", () => {
  const server = useServer();

  test('is recorded as system, or as it says, and is no event', async () => {
    const { audit } = server.catalog;
    await audit.log('report.export', { rows: 3 });
    expect(await newest(server)).toMatchObject({
      action: 'report.export',
      actor: 'system',
      data: { rows: 3 },
    });
    expect(await server.read('/events')).toEqual([]);

    const organization = await createOrganization(server, 'retail');
    await audit.log('report.export', {}, { organization, actor: 'cron', metadata: { run: 7 } });
    const rows = await server.read('/audit', { 'x-namespace-id': organization });
    expect(rows).toMatchObject([{ actor: 'cron', metadata: { run: 7 } }]);
  });

  test('is refused with a malformed name, data that is no object, or an unknown organization', async () => {
    const { audit } = server.catalog;
    await expect(audit.log('exported')).rejects.toThrow('resource.verb');
    await expect(audit.log('report.export', [])).rejects.toThrow('plain objects');
    await expect(audit.log('report.export', {}, { organization: 'nowhere' })).rejects.toThrow('"nowhere"');
  });

  test('takes the caller of a request, with all the metadata added during it', async () => {
    const catalog = await createCatalog(withDatabase(server.databaseUrl), withLogger(false));
    onTestFinished(() => catalog.stop());
    catalog.app.post('/export', { config: { role: 'reader' } }, async (request) => {
      catalog.audit.addMetadata(request, { ticket: 'OPS-1', step: 1 });
      catalog.audit.addMetadata(request, { step: 2 });
      await catalog.audit.log('report.export', {}, { request, metadata: { format: 'csv' } });
      return {};
    });
    await catalog.app.inject({ method: 'POST', url: '/export', headers: { 'compass-user-uuid': 'finance' } });
    expect(await newest(server)).toMatchObject({
      actor: 'finance',
      metadata: { ip: '127.0.0.1', ticket: 'OPS-1', step: 2, format: 'csv' },
    });
  });
});
