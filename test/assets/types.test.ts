import { expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { useServer } from '../support/server.ts';

const api = useServer(withConfig({ assets: { extra_types: ['notebook'] } }));

test('lists every type, also those with no assets', async () => {
  const types = await api.read('/types');
  expect(types).toHaveLength(11);
  expect(types).toContainEqual({ name: 'notebook', count: 0 });
});
