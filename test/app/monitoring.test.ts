import { describe, expect, inject, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, table } from '../support/assets.ts';
import { useTokenServer } from '../support/auth.ts';
import { runSql } from '../support/postgres.ts';
import { eventually } from '../support/serve.ts';
import { useServer } from '../support/server.ts';

describe('without settings', () => {
  const server = useServer();

  test('/ping answers while the process lives, and /ready while the database does', async () => {
    const statuses = async () => [(await server.get('/ping')).status, (await server.get('/ready')).status];
    const [{ name }] = await server.sql('SELECT current_database() AS name');
    const onServer = (text) => runSql(inject('postgres').serverUrl, text);
    await eventually(async () => expect(await statuses()).toEqual([200, 200]));

    await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await onServer(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '${name}'`);
    expect(await statuses()).toEqual([200, 503]);
    await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
    await eventually(async () => expect(await statuses()).toEqual([200, 200]));
  });

  test('metrics are labelled by route, never by what a caller sent', async () => {
    await server.upsert(table('payroll'));
    for (const urn of ['payroll', 'payroll', 'payroll-2']) await server.get(assetPath(urn));
    await server.get('/payroll');
    const { text, headers } = await server.get('/metrics');
    expect(headers.get('content-type')).toContain('version=0.0.4');
    expect(text).not.toContain('payroll');
    const count = 'cairn_http_request_duration_seconds_count';
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        `${count}{method="GET",route="/v1beta1/assets/:id",status="200"} 2`,
        `${count}{method="GET",route="/v1beta1/assets/:id",status="404"} 1`,
        `${count}{method="GET",route="unmatched",status="404"} 1`,
        'cairn_audit_rows_total{action="asset.create"} 1',
        'cairn_database_connections{state="waiting"} 0',
        expect.stringMatching(/^process_resident_memory_bytes \d+/),
      ]),
    );
  });

  test.each(['/assets', '/assets/absent', '/nowhere', '/ping', '/docs'])(
    '%s has the security headers',
    async (path) => {
      expect(Object.fromEntries((await server.get(path)).headers)).toMatchObject({
        'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'referrer-policy': 'no-referrer',
      });
    },
  );
});

describe('with metrics.require_auth', () => {
  const server = useTokenServer(withConfig({ metrics: { require_auth: true } }));

  test('/metrics needs a role, and the health checks still need nothing', async () => {
    expect((await server.get('/metrics')).status).toBe(401);
    expect((await (await server.caller('none')).get('/metrics')).status).toBe(403);
    expect((await (await server.caller('reader')).get('/metrics')).text).toContain('cairn_build_info');
    await server.ok('GET', '/ready');
  });
});

describe('CORS', () => {
  const PORTAL = 'https://portal.example.com';
  const closed = useTokenServer();
  const open = useTokenServer(withConfig({ server: { cors_origins: [PORTAL] } }));
  const preflight = (server, origin) =>
    server.send('OPTIONS', '/assets', undefined, {
      origin,
      'access-control-request-method': 'PATCH',
      'access-control-request-headers': 'authorization',
    });
  const allowed = async (reply) => (await reply).headers.get('access-control-allow-origin');

  test('is off unless it is configured', async () => {
    expect(await allowed(preflight(closed, PORTAL))).toBeNull();
    expect(await allowed(closed.admin.get('/assets', { origin: PORTAL }))).toBeNull();
  });

  test('lets a listed origin ask without a credential and read refusals, and no other', async () => {
    const { status, headers } = await preflight(open, PORTAL);
    expect(status).toBe(204);
    expect(Object.fromEntries(headers)).toMatchObject({
      'access-control-allow-origin': PORTAL,
      'access-control-allow-methods': expect.stringContaining('PATCH'),
      'access-control-allow-headers': 'authorization',
    });
    expect(await allowed(open.get('/assets', { origin: PORTAL }))).toBe(PORTAL);
    expect(await allowed(preflight(open, 'https://elsewhere.example'))).toBeNull();
  });
});
