import { expect, it } from 'vitest';
import { assetPath, ref, table, withColumns } from '../support/assets.ts';
import { useFiles } from '../support/folders.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, shopCatalog } from './support.ts';

const server = useServer();
const save = useFiles();

/** Exports a catalog, and applies that to an empty one. */
async function copyOf(source, ...flags) {
  const exported = await source.cairn('export', ...flags);
  expect(exported.status).toBe(0);
  const [copy, file] = [await emptyCatalog(server), save('export.jsonl', exported.stdout)];
  expect(await copy.cairn('apply', file)).toMatchObject({ status: 0, stderr: '' });
  return { ...copy, file, exported };
}

const sorted = (list) => list.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));

/** What an export must carry, read through the API. */
async function contentOf({ read }) {
  const content = {};
  for (const asset of await read('/assets?with_lineage=true&size=1000')) {
    const { urn, type, service, name, description, url, labels, owners, data } = asset;
    const lineage = asset.lineage.map(({ origin, upstreams, downstreams }) => [
      origin,
      sorted(upstreams),
      sorted(downstreams),
    ]);
    const tags = (await read(`/tags/assets/${asset.id}`)).map(({ template_urn, column, tag_values }) => [
      template_urn,
      column,
      tag_values.map(({ field_urn, field_value }) => [field_urn, field_value]),
    ]);
    content[[urn, type, service].join()] = {
      name,
      description,
      url,
      labels,
      owners,
      data,
      pins: sorted(asset.pins),
      lineage: sorted(lineage),
      tags: sorted(tags),
    };
  }
  return content;
}

it("carries content, every origin's lineage, templates and tags into an empty catalog", async () => {
  const source = await shopCatalog(server);
  const urn = 'a/b (c)+%2F,한글\n\u202e';
  const data = JSON.parse(
    '{"__proto__": {"x": null}, "empty": {}, "list": [1, [2]], "text": "\\u0085\\u2028"}',
  );
  data.large = 9007199254740993n;
  const owners = [{ name: 'Data team', role: 'steward' }, { email: 'Ops@example.com' }, { uuid: 'u-1' }];
  await source.upsert(table(urn, { data, owners, url: 'https://example.com/a' }), {
    upstreams: [ref(urn), { urn: 'never-ingested', props: { why: 'unknown' } }],
    downstreams: [ref('later', { columns: [{ from: 'x', to: 'y' }] })],
  });
  await source.upsert(ref(urn), { origin: 'dbt', upstreams: [ref('shop.public.orders')] });
  await source.upsert(table(urn, { service: 'mysql' }));
  await source.upsert(table('later'));
  const fields = [
    { urn: 'on', data_type: 'boolean' },
    { urn: 'at', data_type: 'datetime' },
  ];
  await source.ok('POST', '/tags/templates', {
    urn: 'review',
    display_name: 'Review',
    propagate: true,
    fields,
  });
  await source.ok('POST', '/tags/assets?service=mysql', {
    asset_id: urn,
    template_urn: 'review',
    tag_values: [
      { field_urn: 'on', field_value: false },
      { field_urn: 'at', field_value: '2026-01-02T03:04:05Z' },
    ],
  });

  const copy = await copyOf(source);
  expect(copy.exported.stderr).toBe('Exported 7 assets, 2 templates, 2 tags.\n');
  expect(await contentOf(copy)).toEqual(await contentOf(source));
  expect(await copy.read('/tags/templates/review')).toMatchObject({ propagate: true, fields });
  expect((await copy.cairn('apply', copy.file)).stdout).toMatch(
    /^0 created, 0 updated, \d+ unchanged, 0 failed/,
  );
});

it('carries pins, and pins nothing else', async () => {
  const source = await emptyCatalog(server);
  const columns = (description) =>
    withColumns({ name: 'a', description }, { name: 'b', columns: [{ name: 'c', description }] });
  const [one, two] = [{ email: 'one@example.com' }, { email: 'two@example.com' }];
  await source.upsert(table('t'));
  await source.upsert(
    ref('t', { description: 'mine', labels: { x: '1' }, owners: [one], ...columns('mine') }),
    { pin: true },
  );
  await source.upsert(
    ref('t', {
      labels: { y: '2' },
      owners: [two],
      ...withColumns('first', { name: 'a', data_type: 'int' }, 'b'),
    }),
  );
  const copy = await copyOf(source);
  expect(await contentOf(copy)).toEqual(await contentOf(source));
  expect(await copy.read('/assets/t')).toMatchObject({ version: '0.1', pins: { length: 5 } });
});

it('leaves out a deleted asset with its tags, and does not join what it stood between', async () => {
  const source = await shopCatalog(server);
  await source.upsert(table('raw'), { downstreams: [ref('shop.public.orders')] });
  await source.ok('DELETE', assetPath('shop.public.orders'));
  const copy = await copyOf(source);
  expect(copy.exported.stdout).not.toContain('shop.public.orders');
  expect(await copy.read('/lineage/raw')).toEqual([]);
  expect(await copy.read('/lineage/warehouse.sales.order_facts')).toHaveLength(2);
});

it('leaves out a tag whose column is gone, and says so', async () => {
  const source = await shopCatalog(server);
  await source.upsert(ref('shop.public.orders', withColumns('id')));
  const { exported } = await copyOf(source);
  expect(exported.stderr).toMatch(/"privacy" is left out, as its column "user_id" is gone\n.*0 tags/);
});

it('narrows to some services', async () => {
  const copy = await copyOf(await shopCatalog(server), '--service', 'metabase,bigquery');
  expect(copy.exported.stderr).toBe('Exported 3 assets, 1 template, 0 tags.\n');
});

it('goes past one page and one batch', async () => {
  const source = await emptyCatalog(server);
  await source.ok('POST', '/assets/batch', {
    items: Array.from({ length: 520 }, (_, index) => table(`t${index}`)),
  });
  const copy = await copyOf(source);
  expect((await copy.ok('GET', '/assets?with_total=true&size=1')).total).toBe(520);
  expect(copy.exported.lines).toHaveLength(520);
});
