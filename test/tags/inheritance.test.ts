import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { assetPath, ref, table, uniqueUrn, withColumns } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { tagging, tagPath, tagsPath, templatePath } from './support.ts';

const api = useServer();
const make = tagging(api);
let pii: { urn: string };

beforeAll(async () => {
  pii = await make.template({ propagate: true });
});

const reading = (...upstreams) => ({ upstreams });
const mapped = ({ urn }, ...pairs) => ref(urn, { columns: pairs.map(([from, to]) => ({ from, to })) });
const read = (asset, query = '') => api.ok('GET', `${tagsPath(asset.urn)}?inherited=true${query}`);
/** Each tag as its column here, then the asset and column where it was set. */
const origins = async (asset, query = '') =>
  (await read(asset, query)).data.map((tag) => [
    tag.column,
    tag.inherited_from?.urn,
    tag.inherited_from?.column,
  ]);

/** a → a job that is not ingested → b → c, with a tag on a. */
async function chain(template = pii) {
  const job = ref(uniqueUrn('job'), { type: 'job' });
  const a = await make.asset({}, { downstreams: [job] });
  const b = await make.asset({}, reading(job));
  const c = await make.asset({}, reading(ref(b.urn)));
  return { a, b, c, tag: await make.tag(a, template) };
}

test('an asset inherits from upstream when asked, after its own tags, and nothing flows back', async () => {
  const { a, c, tag } = await chain();
  const own = await make.tag(c, pii, { level: 'public' });
  const inherited_from = { asset_id: a.id, ...ref(a.urn), column: '', distance: 3 };
  expect(await read(c)).toEqual({
    data: [own, { ...tag, asset_id: c.id, inherited_from }],
    truncated: false,
  });
  expect(await api.read(tagsPath(c.id))).toEqual([own]);
  expect((await read(a)).data).toEqual([tag]);
});

test.each([
  ['the tag is removed', ({ a }, template) => api.ok('DELETE', tagPath(a.id, template.urn))],
  ['an edge ends', ({ b }) => api.upsert(ref(b.urn), { overwrite_lineage: true })],
  ['an asset on the way is deleted', ({ b }) => api.ok('DELETE', assetPath(b.id))],
  ['the tagged asset is deleted', ({ a }) => api.ok('DELETE', assetPath(a.id))],
  ['the template stops propagating', (_, { urn }) => api.ok('PUT', templatePath(urn), { propagate: false })],
])('the inheritance ends when %s', async (_, change) => {
  const template = await make.template({ propagate: true });
  const assets = await chain(template);
  expect(await origins(assets.c)).toHaveLength(1);
  await change(assets, template);
  expect(await origins(assets.c)).toEqual([]);
});

test('tags pass through a dropped table between live jobs, and not along a mapping that decides rows', async () => {
  const users = await make.asset(withColumns('email', 'plan'));
  for (const column of ['', 'email', 'plan']) await make.tag(users, pii, undefined, { column });
  const after = (source, type, ...more) =>
    make.asset(
      { type },
      reading(ref(source.urn, { type: source.type, columns: [{ from: 'email', to: 'email' }, ...more] })),
    );
  const temporary = await after(await after(users, 'job', { from: 'plan', rows: true }), 'table');
  const output = await after(await after(temporary, 'job'), 'table');
  await make.tag(temporary, pii);
  await api.ok('DELETE', assetPath(temporary.id));
  expect(await origins(output)).toEqual([
    ['', users.urn, ''],
    ['email', users.urn, 'email'],
  ]);
});

test('says when the walk was cut short', async () => {
  const { c } = await chain();
  expect(await read(c, '&max_edges=2')).toEqual({ data: [], truncated: true });
});

test('a tag on a column follows mappings, and goes no further without them', async () => {
  const users = await make.asset(withColumns('user_id', 'plan'));
  await make.tag(users, pii, undefined, { column: 'user_id' });
  const orders = await make.asset({}, reading(mapped(users, ['user_id', 'buyer_id'], ['plan', 'plan'])));
  const report = await make.asset(
    {},
    reading(mapped(orders, ['buyer_id', 'a'], ['buyer_id', 'b'], ['plan', 'c'])),
  );
  const unmapped = await make.asset({}, reading(ref(orders.urn)));
  const onlyReads = await make.asset({}, reading(mapped(orders, ['buyer_id'])));

  expect(await origins(report)).toEqual(['a', 'b'].map((column) => [column, users.urn, 'user_id']));
  expect(await origins(report, '&column=b')).toEqual([['b', users.urn, 'user_id']]);
  expect([await origins(unmapped), await origins(onlyReads)]).toEqual([[], []]);
});

test('a tag on a nested column reaches what is made from it or its holder, not from its sibling', async () => {
  const users = await make.asset(withColumns({ name: 'home', columns: [{ name: 'zip' }, { name: 'city' }] }));
  await make.tag(users, pii, undefined, { column: 'home.zip' });
  const copy = await make.asset(
    {},
    reading(mapped(users, ['home', 'all'], ['home.city', 'city'], ['home.zip', 'zip'])),
  );
  expect((await origins(copy)).map(([column]) => column)).toEqual(['all', 'zip']);
});

test('a tag comes once through 40 stacked diamonds', async () => {
  const top = await make.asset(withColumns('x'));
  for (const column of ['', 'x']) await make.tag(top, pii, undefined, { column });
  let layer = [top];
  const items = [];
  for (let depth = 0; depth < 80; depth++) {
    const upstreams = layer.map((above) => mapped(above, ['x', 'x']));
    layer = depth % 2 ? [table()] : [table(), table()];
    items.push(...layer.map((asset) => ({ asset, upstreams })));
  }
  await api.ok('POST', '/assets/batch', { items });
  expect(await origins(layer[0])).toEqual(['', 'x'].map((column) => [column, top.urn, column]));
});

test('on random graphs with cycles, a column inherits from just the columns that lead to it', async () => {
  const assets = [];
  for (let count = 0; count < 4; count++) assets.push(await make.asset(withColumns('x', 'y')));
  const spots = assets.flatMap((asset) => ['x', 'y'].map((column) => ({ asset, column })));
  for (const { asset, column } of spots) await make.tag(asset, pii, undefined, { column });
  const spot = fc.nat(spots.length - 1).map((index) => spots[index]);

  const property = fc.asyncProperty(
    fc.array(fc.tuple(spot, spot), { maxLength: 12, size: 'max' }),
    async (links) => {
      const items = assets.map((asset) => ({
        asset: ref(asset.urn),
        overwrite_lineage: true,
        upstreams: links.flatMap(([from, to]) =>
          to.asset === asset ? mapped(from.asset, [from.column, to.column]) : [],
        ),
      }));
      await api.ok('POST', '/assets/batch', { items, atomic: true });

      const expected = spots.slice(0, 2).flatMap((heir) => {
        const reached = new Set([heir]);
        for (const near of reached) for (const [from, to] of links) if (to === near) reached.add(from);
        return [...reached].slice(1).map(({ asset, column }) => [heir.column, asset.urn, column]);
      });
      expect((await origins(assets[0])).filter(([, urn]) => urn).sort()).toEqual(expected.sort());
    },
  );
  await check(property, 40);
});
