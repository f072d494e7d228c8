import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';

const api = useServer();

async function now() {
  await sleep(5);
  const time = new Date().toISOString();
  await sleep(5);
  return time;
}

test('a late event does not take away a column that its job brought back after a person removed it', async () => {
  const whole = table('users', withColumns('id', 'region'));
  const observe = (evidence_at) => api.upsert(whole, { origin: 'job', evidence: 'observed', evidence_at });
  await api.upsert(whole, { origin: 'warehouse', evidence: 'inspected' });
  const beforeTheEdit = await now();
  await api.ok('PUT', '/assets', { asset: table('users', withColumns('id')) });

  expect(await observe(await now())).toMatchObject({ outcome: 'updated' });
  expect(await observe(beforeTheEdit)).toMatchObject({ outcome: 'unchanged' });
});
