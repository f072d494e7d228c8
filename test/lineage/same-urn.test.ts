import { describe, expect, test } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { ref, table, uniqueUrn } from '../support/assets.ts';
import { useServer } from '../support/server.ts';

const misspelt = (urn) => ({ upstreams: [ref(urn, { service: 'pg' })] });
const readersOf = async (api, urn) =>
  (await api.read(`/lineage/${urn}?service=postgres&direction=downstream`))
    .map(({ target }) => target.urn)
    .sort();

describe('a reference with the URN of an asset and another service', () => {
  const api = useServer();

  test('is warned of, in a dry run too', async () => {
    const urn = uniqueUrn();
    await api.upsert(table(urn));
    for (const dry_run of [true, false]) {
      expect((await api.upsert(table(), { ...misspelt(urn), dry_run })).warnings).toEqual([
        expect.stringMatching(/service "pg"\) does not lead to the asset with .*"postgres".*lineage.match/),
      ]);
    }
    expect(await readersOf(api, urn)).toEqual([]);
  });

  test('is warned of when the asset comes later, or in the same batch', async () => {
    const [later, together] = [uniqueUrn(), uniqueUrn()];
    expect((await api.upsert(table(), misspelt(later))).warnings).toEqual([]);
    expect((await api.upsert(table(later))).warnings).toEqual([
      expect.stringMatching(/^edges that name .*"pg"/),
    ]);
    const items = [{ asset: table(), ...misspelt(together) }, { asset: table(together) }];
    const { data } = await api.ok('POST', '/assets/batch', { items });
    expect(data.map(({ warnings }) => warnings.length)).toEqual([1, 0]);
  });

  test('is in order if that is an asset too', async () => {
    const urn = uniqueUrn();
    await api.upsert(table(urn, { service: 'pg' }));
    await api.upsert(table(), misspelt(urn));
    expect((await api.upsert(table(urn))).warnings).toEqual([]);
    expect((await api.upsert(table(), misspelt(urn))).warnings).toEqual([]);
  });
});

describe('with lineage.match set to urn', () => {
  const api = useServer(withConfig({ lineage: { match: 'urn' } }));

  test('the reference leads to the asset, whichever comes first, and a re-send changes nothing', async () => {
    const send = (urn, lineage) => api.upsert(table(urn), lineage);
    await send('before', misspelt('orders'));
    await send('other', { upstreams: [ref('orders', { type: 'topic' })] });
    await send('orders');
    expect((await send('after', misspelt('orders'))).warnings).toEqual([]);
    expect(await readersOf(api, 'orders')).toEqual(['after', 'before', 'other']);
    for (const urn of ['before', 'after']) await send(urn, misspelt('orders'));
    expect(await api.sql('SELECT FROM lineage_edges')).toHaveLength(3);
  });

  test('type and service still choose between two assets with one URN', async () => {
    for (const service of ['pg', 'postgres']) await api.upsert(table('twice', { service }));
    await api.upsert(table('reader'), { upstreams: [ref('twice')] });
    await api.upsert(table(), misspelt('twice'));
    expect(await readersOf(api, 'twice')).toEqual(['reader']);
  });
});
