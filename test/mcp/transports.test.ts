import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { beforeAll, describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { PUBLIC_URL, signIn, useSignInServer } from '../auth/oidc/support.ts';
import { rawRequest } from '../auth/support.ts';
import { table } from '../support/assets.ts';
import { bearer, createOrganization } from '../support/auth.ts';
import { CAIRN } from '../support/cli.ts';
import { toolCall } from './messages.ts';
import { agentAt, agentOn, PROTOCOLS } from './support.ts';

const server = useSignInServer();
let reader;
beforeAll(async () => {
  reader = await server.caller('reader');
  await server.admin.upsert(table('orders'));
  const tenant = await server.caller('writer', { org: await createOrganization(server.admin, 'tenant') });
  await tenant.upsert(table('tenants_own'));
});

const urnsFor = async (agent) => (await agent.ask('search', {})).assets.map(({ urn }) => urn);
const post = (at, headers, message: unknown = toolCall('search', {})) =>
  rawRequest(
    at,
    '/mcp',
    { 'content-type': 'application/json', ...headers },
    { method: 'POST', body: JSON.stringify(message) },
  );
const withoutProvider = (mode) =>
  server.alone(withConfig({ auth: { mode, trusted_proxies: ['127.0.0.2'] } }));

describe.each(Object.keys(PROTOCOLS))('the official client, with the protocol of %s', (protocol) => {
  const overStdio = () =>
    agentOn(
      new StdioClientTransport({
        command: process.execPath,
        args: [CAIRN, 'mcp'],
        env: { CAIRN_URL: server.url, CAIRN_TOKEN: reader.secret },
      }),
      protocol,
    );

  test.each([
    ['HTTP', () => agentAt(server, bearer(reader.secret), protocol)],
    ['standard input and output', overStdio],
  ])('lists and calls the tools over %s', async (_name, connect) => {
    const agent = await connect();
    expect(agent.client.getNegotiatedProtocolVersion()).toBe(protocol);
    expect(agent.tools.map(({ name }) => name)).toEqual([
      'search',
      'get_asset',
      'get_history',
      'get_lineage',
      'get_impact',
      'list_changes',
      'check_change',
    ]);
    for (const tool of agent.tools)
      expect(tool).toMatchObject({
        annotations: { readOnlyHint: true, openWorldHint: false },
        outputSchema: { type: 'object' },
      });
    expect(await urnsFor(agent)).toEqual(['orders']);
    expect(await agent.refusal('get_asset', { urn: 'tenants_own' })).toContain('no asset');
    expect(await agent.ask('check_change', { asset: { urn: 'orders' }, dropped: true })).toMatchObject({
      verdict: 'breaking',
    });
  });
});

test('a client of March 2025 is answered in JSON, and told that there is no stream', async () => {
  const headers = bearer(reader.secret);
  const params = {
    protocolVersion: '2025-03-26',
    capabilities: {},
    clientInfo: { name: 'old', version: '1' },
  };
  const greeting = await post(server, headers, { jsonrpc: '2.0', id: 0, method: 'initialize', params });
  expect(JSON.parse(greeting.text).result).toMatchObject({
    protocolVersion: '2025-03-26',
    serverInfo: { name: 'cairn' },
  });
  expect(await post(server, headers, { jsonrpc: '2.0', method: 'notifications/initialized' })).toMatchObject({
    status: 202,
    text: '',
  });
  const batch = await post(server, headers, [
    toolCall('search', {}),
    { jsonrpc: '2.0', id: 2, method: 'ping' },
  ]);
  expect(JSON.parse(batch.text)).toHaveLength(2);
  expect(await rawRequest(server, '/mcp', headers)).toMatchObject({
    status: 405,
    headers: { allow: 'POST' },
  });
  for (const nonsense of [{}, [], null, 'text', 7])
    expect((await post(server, headers, nonsense)).status, JSON.stringify(nonsense)).toBe(400);
});

describe('a tool acts as its caller', () => {
  test("with the provider's JWT, in the organization that a policy opens", async () => {
    const headers = bearer(await server.provider.sign());
    expect(await urnsFor(await agentAt(server, headers))).toEqual(['orders']);
    const inTenant = { ...headers, 'x-namespace-id': 'tenant' };
    expect((await post(server, inTenant)).status).toBe(403);
    const { id } = await server.read('/users/self', headers);
    await server.admin.ok('POST', '/organizations/tenant/policies', {
      principal_id: id,
      principal_type: 'user',
      role_id: 'reader',
    });
    expect(await urnsFor(await agentAt(server, inTenant))).toEqual(['tenants_own']);
  });

  test('behind a proxy, whose address alone is believed', async () => {
    const { catalog } = await withoutProvider('proxy');
    const from = (remoteAddress) =>
      catalog.app.inject({
        method: 'POST',
        url: '/mcp',
        remoteAddress,
        payload: toolCall('search', {}),
        headers: { 'compass-user-email': 'a@example.com' },
      });
    expect((await from('127.0.0.2')).json().result.structuredContent.assets).toHaveLength(1);
    expect((await from('127.0.0.1')).statusCode).toBe(401);
  });

  test('and never for a page of another origin, or under another host name in open mode', async () => {
    const open = await withoutProvider('open');
    const origin = 'https://other.example.com';
    const replies = [
      await post(open, {}),
      await post(open, { origin }),
      await post(open, { host: 'other.example.com' }),
      await post(server, { origin, ...bearer(reader.secret) }),
      await post(server, { origin, ...(await signIn(server)).cookie }),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 403, 403, 403, 403]);
    expect((await open.get('/.well-known/oauth-protected-resource/mcp')).status).toBe(404);
  });
});

describe('in token mode a refusal leads to the protected-resource metadata', () => {
  const METADATA = '/.well-known/oauth-protected-resource/mcp';

  test.each([{}, bearer('cairn_wrong')])('which names the provider, after %j', async (headers) => {
    const refusal = await post(server, headers);
    expect(refusal.status).toBe(401);
    expect(refusal.headers['www-authenticate']).toMatch(
      new RegExp(`^Bearer .*, resource_metadata="${PUBLIC_URL}${METADATA}"$`),
    );
    expect(await server.ok('GET', METADATA)).toMatchObject({
      resource: `${PUBLIC_URL}/mcp`,
      authorization_servers: [server.provider.issuer],
    });
  });

  test('which names none if there is none', async () => {
    const alone = await withoutProvider('token');
    expect(await alone.ok('GET', METADATA)).toEqual({
      resource: `${alone.url}/mcp`,
      resource_name: 'Cairn',
      bearer_methods_supported: ['header'],
    });
  });
});
