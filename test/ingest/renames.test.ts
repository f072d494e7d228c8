import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, ref, table, uniqueUrn, withColumns } from '../support/assets.ts';
import { runCairn } from '../support/cli.ts';
import { useServer } from '../support/server.ts';

const api = useServer();
const inspected = { origin: 'postgres', evidence: 'inspected' };

beforeAll(() =>
  api.ok('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    fields: [{ urn: 'kind', data_type: 'string' }],
  }),
);

const tag = (asset_id, column, field_value = 'email') =>
  api.ok('POST', '/tags', {
    asset_id,
    template_urn: 'pii',
    column,
    tag_values: [{ field_urn: 'kind', field_value }],
  });
const taggedColumns = async (urn) => (await api.read(`/tags/assets/${urn}`)).map(({ column }) => column);
const rename = (from, to, rest = {}) => api.upsert(ref(to), { renamed_from: ref(from), ...rest });
const edgesOf = async (urn, query = '') =>
  (await api.read(`/lineage/${urn}${query}`))
    .map(({ source, target }) => `${source.urn} > ${target.urn}`)
    .sort();
const kindsIn = ({ breaking }) => breaking.map(({ kind, column, to }) => [kind, column, to]);

/** A table with a pinned, tagged column, a table that feeds it and a dashboard that reads it. */
async function furnished() {
  const [urn, raw, board] = [uniqueUrn('old'), uniqueUrn('raw'), uniqueUrn('board')];
  const upstreams = [ref(raw, { columns: [{ from: 'mail', to: 'email' }] })];
  const { id } = await api.upsert(table(urn, withColumns('id', 'email')), { ...inspected, upstreams });
  await api.upsert(ref(urn, withColumns({ name: 'email', description: 'mine' })), {
    pin: true,
    partial_columns: true,
  });
  await tag(urn, 'email');
  const sendBoard = () =>
    api.upsert(table(board), {
      origin: 'bi',
      upstreams: [ref(urn, { columns: [{ from: 'email', to: 'shown' }] })],
    });
  await sendBoard();
  const { now } = await api.ok('GET', '/origins/none/assets');
  await api.sql('SELECT pg_sleep(0.002)');
  return { id, urn, raw, board, sendBoard, before: now, next: uniqueUrn('new') };
}

describe('a renamed asset', () => {
  test('keeps its id, history, pins, tags and edges, in one version', async () => {
    const { id, urn, raw, board, next } = await furnished();
    const preview = await rename(urn, next, { dry_run: true });
    const reply = await rename(urn, next);
    expect(reply).toMatchObject({
      id,
      version: '0.3',
      changelog: [{ type: 'update', path: ['urn'], from: urn, to: next }],
    });
    expect(kindsIn(reply)).toEqual([['asset_renamed', '', next]]);
    expect(preview).toMatchObject({ ...reply, impact: [{ urn: board }] });
    for (const name of [urn, next]) {
      expect(await api.read(assetPath(name))).toMatchObject({
        id,
        urn: next,
        pins: [['data', 'columns', 'email', 'description']],
      });
      expect(await taggedColumns(name)).toEqual(['email']);
      expect(await edgesOf(name)).toEqual([`${next} > ${board}`, `${raw} > ${next}`]);
    }
    expect((await api.read(`${assetPath(next)}/versions`)).map((version) => version.urn)).toEqual([
      next,
      urn,
      urn,
    ]);
    expect((await api.read(`/search?text=${next}`))[0].id).toBe(id);
    expect(await rename(urn, next)).toMatchObject({ outcome: 'unchanged', version: '0.3', warnings: [] });
  });

  test('has its old name at a past time, by either name', async () => {
    const { id, urn, raw, board, before, next } = await furnished();
    await rename(urn, next);
    for (const name of [urn, next]) {
      expect(await api.read(`${assetPath(name)}?as_of=${before}`)).toMatchObject({ id, urn });
      expect(await edgesOf(name, `?as_of=${before}`)).toEqual([`${urn} > ${board}`, `${raw} > ${urn}`]);
    }
    expect(await api.read(`/assets?as_of=${before}&q=${urn}&q_fields=urn`)).toMatchObject([{ id }]);
  });

  test('keeps a reader that still uses the old name, until another asset takes it', async () => {
    const { id, urn, board, sendBoard, before, next } = await furnished();
    await rename(urn, next);
    await sendBoard();
    expect(await edgesOf(next, '?direction=downstream')).toEqual([`${next} > ${board}`]);

    const successor = await api.upsert(table(urn), inspected);
    expect(await api.read(assetPath(urn))).toMatchObject({ id: successor.id, version: '0.1' });
    expect((await api.read(`${assetPath(urn)}?as_of=${before}`)).id).toBe(id);
    expect((await api.ok('GET', `/lineage/${urn}?as_of=${before}&with_nodes=true`)).nodes[0].id).toBe(id);
    expect((await rename(urn, next)).outcome).toBe('unchanged');
    await sendBoard();
    expect(await edgesOf(urn)).toEqual([`${urn} > ${board}`]);
  });

  test('is not made again by a file that has not heard of the rename', async () => {
    const [asset, next] = [table(), uniqueUrn()];
    await api.upsert(asset, { origin: 'dbt' });
    await rename(asset.urn, next);
    expect(await api.upsert(asset, { origin: 'dbt' })).toMatchObject({
      outcome: 'skipped',
      warnings: [expect.stringContaining(next)],
    });
    expect((await api.upsert({ ...asset, description: 'Another' }, { origin: 'dbt' })).outcome).toBe(
      'created',
    );
  });

  test('can be renamed again, and back, and is found by every name', async () => {
    const { id, urn, raw, board, next } = await furnished();
    const last = uniqueUrn();
    await rename(urn, next);
    await rename(next, last);
    expect((await rename(urn, next)).outcome).toBe('skipped');
    await rename(last, urn);
    for (const name of [urn, next, last]) expect(await api.read(assetPath(name))).toMatchObject({ id, urn });
    expect(await edgesOf(urn)).toEqual([`${urn} > ${board}`, `${raw} > ${urn}`]);
  });

  test('swaps names with another through a third, in one batch', async () => {
    const [one, other] = [await furnished(), await furnished()];
    const steps = [
      [one.urn, one.next],
      [other.urn, one.urn],
      [one.next, other.urn],
    ];
    const items = steps.map(([from, to]) => ({ asset: ref(to), renamed_from: ref(from) }));
    await api.ok('POST', '/assets/batch', { items, atomic: true });
    expect((await api.read(assetPath(one.urn))).id).toBe(other.id);
    expect(await edgesOf(other.urn)).toEqual([`${other.urn} > ${one.board}`, `${one.raw} > ${other.urn}`]);
  });

  test('is refused at the name of a live asset, and takes that of a deleted one', async () => {
    const { id, urn, next } = await furnished();
    const holder = await api.upsert(table(next));
    const refusal = await api.patch('/assets', { asset: ref(next), renamed_from: ref(urn) });
    expect([refusal.status, (await api.read(assetPath(urn))).version]).toEqual([409, '0.2']);
    await api.ok('DELETE', assetPath(next));
    expect((await rename(urn, next)).id).toBe(id);
    expect((await api.read(`/assets/${holder.id}/versions`)).at(-1).urn).toBe(next);
  });

  test('that does not exist is a 404', async () => {
    expect((await api.patch('/assets', { asset: ref('nowhere'), renamed_from: ref('nothing') })).status).toBe(
      404,
    );
  });

  test('takes the place of the bare asset that an import made, by command', async () => {
    const { id, urn, raw, board, next } = await furnished();
    const sendNew = () =>
      api.upsert(table(next, withColumns('id', 'mail')), { ...inspected, upstreams: [ref(raw)] });
    await sendNew();
    await api.upsert(ref(urn), { ...inspected, dropped: true });
    await tag(next, 'id');
    const args = ['asset', 'rename', urn, next, '--replace', '--column', 'email=mail', '--url', api.url];
    expect(await runCairn(args)).toMatchObject({ status: 0, stdout: expect.stringContaining('was renamed') });
    expect(await sendNew()).toMatchObject({ id, outcome: 'unchanged' });
    expect(await api.read(assetPath(next))).toMatchObject({
      name: next,
      ...withColumns('id', { name: 'mail', description: 'mine' }),
    });
    expect(await taggedColumns(next)).toEqual(['id', 'mail']);
    expect(await edgesOf(next)).toEqual([`${next} > ${board}`, `${raw} > ${next}`]);
  });
});

describe('a renamed column', () => {
  const renamed_columns = [{ from: 'email', to: 'contact' }];

  async function expectFollowed(urn, board) {
    const { data, pins } = await api.read(assetPath(urn));
    expect(data).toEqual(withColumns('id', { name: 'contact', description: 'mine' }).data);
    expect(pins).toEqual([['data', 'columns', 'contact', 'description']]);
    expect(await taggedColumns(urn)).toEqual(['contact']);
    expect(await api.read(`${assetPath(urn)}/impact?column=contact`)).toMatchObject([
      { urn: board, certainty: 'column' },
    ]);
  }

  test.each([
    ['no origin', {}, {}],
    ['a declaration', {}, { origin: 'sql' }],
    ['an inspection', withColumns('id', 'contact'), inspected],
  ])('keeps its description, pin, tag and mappings, under %s', async (_, patch, options) => {
    const { urn, board } = await furnished();
    const send = () => api.upsert(ref(urn, patch), { ...options, renamed_columns });
    expect(kindsIn(await send())).toEqual([['column_renamed', 'email', 'contact']]);
    await expectFollowed(urn, board);
    expect((await send()).outcome).toBe('unchanged');
    expect((await api.upsert(ref(urn, withColumns('id', 'contact')), inspected)).outcome).toBe('unchanged');
  });

  test('is only corrected, if an inspection changes the letter case that a file gave it', async () => {
    const asset = table(undefined, withColumns('EMAIL'));
    await api.upsert(asset, { origin: 'dbt' });
    await api.upsert(ref(asset.urn, withColumns({ name: 'EMAIL', description: 'mine' })), { pin: true });
    await tag(asset.urn, 'EMAIL');
    expect((await api.upsert(ref(asset.urn, withColumns('email')), inspected)).breaking).toEqual([]);
    expect(await taggedColumns(asset.urn)).toEqual(['email']);
    expect((await api.read(assetPath(asset.urn))).pins).toEqual([
      ['data', 'columns', 'email', 'description'],
    ]);
    const reply = await api.upsert(ref(asset.urn, withColumns('Email')), inspected);
    expect(kindsIn(reply)).toEqual([['column_renamed', 'email', 'Email']]);
  });

  test('can be renamed with its table, in one version', async () => {
    const { urn, board, next } = await furnished();
    const reply = await rename(urn, next, { renamed_columns });
    expect(kindsIn(reply)).toEqual([
      ['asset_renamed', '', next],
      ['column_renamed', 'email', 'contact'],
    ]);
    await expectFollowed(next, board);
    expect(kindsIn(await api.read(`${assetPath(next)}/diff?from=0.1`))).toEqual(kindsIn(reply));
  });

  test('can be confirmed after an import has dropped the old name', async () => {
    const { urn, board } = await furnished();
    await api.upsert(ref(urn, withColumns('id', 'contact')), inspected);
    await api.upsert(ref(urn), { renamed_columns });
    await expectFollowed(urn, board);
  });

  test.each([
    [
      'a swap',
      [
        ['a', 'b'],
        ['b', 'a'],
      ],
      'b=A a=B s=S s.x=X',
    ],
    [
      'a chain',
      [
        ['a', 'b'],
        ['b', 'c'],
      ],
      'b=A c=B s=S s.x=X',
    ],
    ['a nested field', [['s.x', 's.y']], 'a=A b=B s=S s.y=X'],
    [
      'a struct and its field',
      [
        ['s', 't'],
        ['s.x', 't.y'],
      ],
      'a=A b=B t=S t.y=X',
    ],
  ])('takes part in %s, once however often it is sent', async (_, pairs, expected) => {
    const described = (name, more = {}) => ({ name, description: name.toUpperCase(), ...more });
    const asset = table(
      undefined,
      withColumns(described('a'), described('b'), described('s', { columns: [described('x')] })),
    );
    await api.upsert(asset, { origin: 'dbt' });
    const send = () =>
      api.upsert(ref(asset.urn), { renamed_columns: pairs.map(([from, to]) => ({ from, to })) });
    await send();
    await send();
    await api.upsert(ref(asset.urn), { origin: 'another' });
    const list = (columns, prefix = '') =>
      columns.flatMap(({ name, description, columns = [] }) => [
        `${prefix}${name}=${description}`,
        ...list(columns, `${name}.`),
      ]);
    expect(list((await api.read(assetPath(asset.urn))).data.columns).join(' ')).toBe(expected);
  });

  test.each([
    [[{ from: 'email', to: 'id' }], {}, 409],
    [
      [
        { from: 'email', to: 'a' },
        { from: 'id', to: 'a' },
      ],
      {},
      400,
    ],
    [renamed_columns, withColumns('id'), 400],
  ])('is refused for %j with %j, and nothing is written', async (renamed_columns, patch, status) => {
    const { urn, next } = await furnished();
    const body = { asset: ref(next, patch), renamed_from: ref(urn), renamed_columns };
    expect((await api.patch('/assets', body)).status).toBe(status);
    expect(await api.read(assetPath(urn))).toMatchObject({ urn, version: '0.2' });
  });
});
