import { expect, test } from 'vitest';
import { withAuditSink, withConfig, withLogger } from '../../src/index.ts';
import { askForToken, createKey, exchange, signAssertion, tokenFor } from '../auth/support.ts';
import { table } from '../support/assets.ts';
import { basic, bearer, recordingLogger, useTokenServer } from '../support/auth.ts';
import { dumpRows } from '../support/rows.ts';

const logger = recordingLogger();
const sunk = [];
const server = useTokenServer(
  withConfig({
    log: { level: 'trace' },
    webhooks: { allowed_hosts: ['127.0.0.1'], secret_key: 'a key that only this test file uses' },
  }),
  withLogger(logger),
  withAuditSink((entry) => sunk.push(entry)),
);

test('no secret is in the log, the audit trail, the metrics or the database, whether used well or badly', async () => {
  const caller = await server.caller('writer');
  const { secret, secretId } = caller;
  const key = await createKey(server, caller);
  const assertion = await signAssertion(key);
  const tokens = [await tokenFor(server, caller), (await exchange(server, assertion)).body.access_token];
  const { data: webhook } = await server.admin.ok('POST', '/webhooks', { url: server.url, enabled: false });
  for (const token of [secret, ...tokens]) await server.as(bearer(token)).upsert(table());

  const misuse = () =>
    Promise.all([
      server.get(`/assets?access_token=${secret}`),
      server.get('/assets', basic(secret, secretId)),
      server.get('/assets', { authorization: secret }),
      server.get('/assets', bearer(`${secret}x`)),
      server.get('/assets', bearer(assertion)),
      askForToken(server, { grant_type: 'client_credentials', client_id: secret, client_secret: secret }),
      askForToken(server, { grant_type: secret }),
      exchange(server, key.private_key),
      exchange(server, tokens[0]),
    ]);
  const refusals = await misuse();
  await server.admin.ok('DELETE', `/serviceusers/${caller.id}/secrets/${secretId}`);
  refusals.push(await caller.get('/assets'), await server.get('/assets', bearer(tokens[0])));
  expect(refusals.filter(({ status }) => status !== 400 && status !== 401)).toEqual([]);

  const places = {
    log: logger.text(),
    sink: JSON.stringify(sunk),
    database: (await dumpRows(server)).join('\n'),
    refusals: refusals.map(({ text }) => text).join('\n'),
    metrics: (await server.get('/metrics')).text,
    keys: (await server.admin.get(`/serviceusers/${caller.id}/keys`)).text,
    secrets: (await server.admin.get(`/serviceusers/${server.admin.id}/secrets`)).text,
  };
  expect(places.log).toContain('/v1beta1/auth/token');
  expect(places.database).toContain('signin.fail');

  const needles = [
    ...[secret, server.admin.secret, webhook.secret].map((text) => text.slice(-32)),
    ...[assertion, ...tokens].map((jwt) => jwt.split('.')[2]),
    basic(secretId, secret).authorization.slice(6),
    key.private_key.split('\n').at(-4),
    'PRIVATE KEY',
  ];
  for (const [place, text] of Object.entries(places)) {
    expect(
      needles.filter((needle) => text.includes(needle)),
      place,
    ).toEqual([]);
  }
});
