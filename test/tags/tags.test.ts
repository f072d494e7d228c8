import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { newTag, tagging, tagPath, tagsPath, tagValues, valuesOf } from './support.ts';

const api = useServer();
const make = tagging(api);
const pathsOf = (reply) => [reply.status, ...reply.body.details.map(({ path }) => path)];
let template: { urn: string; fields: { id: number }[] };

beforeAll(async () => {
  template = await make.template();
});

describe('creating a tag', () => {
  test("returns each value typed, with its field's details", async () => {
    const asset = await make.asset();
    const reviewed = '2026-01-31T10:00:00+01:00';
    const tag = await make.tag(asset, template, { level: 'secret', score: '10.5', masked: 'true', reviewed });
    expect(valuesOf(tag)).toEqual({
      level: 'secret',
      score: 10.5,
      masked: true,
      reviewed: '2026-01-31T09:00:00Z',
    });
    expect(tag).toMatchObject({ asset_id: asset.id, column: '', template_display_name: 'Governance' });
    expect(tag.tag_values[0]).toMatchObject({
      field_id: template.fields[0].id,
      field_data_type: 'enumerated',
      field_options: ['public', 'secret'],
      field_required: true,
    });
    expect(await api.read(tagPath(asset.id, template.urn))).toEqual(tag);
    expect(await api.read(tagsPath(asset.urn))).toEqual([tag]);
    expect((await api.read(assetPath(asset.urn))).version).toBe('0.1');
  });

  test('repeats the wording of its template and its fields', async () => {
    const fields = [
      { urn: 'steward', display_name: 'Steward', description: 'Whom to ask', data_type: 'string' },
    ];
    const worded = await make.template({ description: 'Who answers for it', fields });
    expect(await make.tag(await make.asset(), worded, { steward: 'risk' })).toMatchObject({
      template_description: 'Who answers for it',
      tag_values: [{ field_urn: 'steward', field_display_name: 'Steward', field_description: 'Whom to ask' }],
    });
  });

  test('counts false and 0 as values of required fields', async () => {
    const fields = ['boolean', 'double'].map((urn) => ({ urn, data_type: urn, required: true }));
    const tag = await make.tag(await make.asset(), await make.template({ fields }), {
      boolean: false,
      double: 0,
    });
    expect(valuesOf(tag)).toEqual({ boolean: false, double: 0 });
  });

  test('takes field ids, lowerCamelCase and the short path, and answers a duplicate 409', async () => {
    const { urn } = await make.asset();
    const tagValues = [{ fieldId: template.fields[0].id, fieldValue: 'public' }];
    const body = { assetId: urn, templateUrn: template.urn, tagValues };
    expect(valuesOf((await api.ok('POST', '/tags', body)).data)).toEqual({ level: 'public' });
    expect((await api.post('/tags/assets', body)).status).toBe(409);
  });

  test('takes a field id in quotes, as protobuf JSON allows', async () => {
    const { id } = await make.asset();
    const send = (field_id) =>
      api.post('/tags', newTag(id, template.urn, {}, { tag_values: [{ field_id, field_value: 'public' }] }));
    for (const bad of ['level', -1, 1.5]) {
      expect((await send(bad)).body.message).toMatch('tag_values[0].field_id: must be');
    }
    expect(valuesOf((await send(String(template.fields[0].id))).body.data)).toEqual({ level: 'public' });
  });

  test('reports all problems at once and stores nothing', async () => {
    const [asset, other] = [await make.asset(), await make.template()];
    const body = newTag(
      asset.id,
      template.urn,
      { score: 'high', masked: 1, colour: 'red' },
      { column: 'nope' },
    );
    body.tag_values.push({ field_id: other.fields[0].id, field_value: 'secret' });
    expect(pathsOf(await api.post('/tags/assets', body))).toEqual([
      400,
      'column',
      'tag_values[0].field_value',
      'tag_values[1].field_value',
      'tag_values[2].field_urn',
      'tag_values[3].field_id',
      'tag_values',
    ]);
    expect(await api.read(tagsPath(asset.id))).toEqual([]);
  });

  test('is a 404 that names both a missing asset and a missing template', async () => {
    const reply = await api.post('/tags/assets', newTag('no-asset', 'no-template'));
    expect(pathsOf(reply)).toEqual([404, 'asset_id', 'template_urn']);
  });

  test('needs the type or service when a URN names two assets', async () => {
    const { urn } = await make.asset();
    const topic = await api.upsert(table(urn, { type: 'topic' }));
    expect((await api.post('/tags/assets', newTag(urn, template.urn))).status).toBe(409);
    expect((await api.ok('POST', '/tags/assets?type=topic', newTag(urn, template.urn))).data.asset_id).toBe(
      topic.id,
    );
  });

  test.each(['a/b (c)+%2F,한글', randomBytes(1000).toString('hex')])(
    'works on the asset URN %#',
    async (urn) => {
      await api.upsert(table(urn));
      await make.tag({ id: urn }, template, { level: 'secret', note: 'a\u0000b' });
      expect(valuesOf(await api.read(tagPath(urn, template.urn))).note).toBe('a\ufffdb');
      await api.ok('DELETE', tagPath(urn, template.urn));
    },
  );
});

describe('editing a tag', () => {
  const edit = (asset, values) => api.put(tagPath(asset.id, template.urn), { tag_values: tagValues(values) });

  test('merges values, and null removes an optional one', async () => {
    const asset = await make.asset();
    const before = await make.tag(asset, template, { level: 'secret', note: 'old', score: 1 });
    const { data: after } = (await edit(asset, { note: null, score: 2, masked: false })).body;
    expect(valuesOf(after)).toEqual({ level: 'secret', score: 2, masked: false });
    expect(after.tag_values[0]).toEqual(before.tag_values[0]);
    expect(await api.read(tagPath(asset.id, template.urn))).toEqual(after);
  });

  test('takes an empty string as no value, whatever the type', async () => {
    const asset = await make.asset();
    await make.tag(asset, template, { level: 'secret', note: 'old', score: 1, reviewed: '' });
    expect(valuesOf((await edit(asset, { note: '', score: '' })).body.data)).toEqual({ level: 'secret' });
    expect(pathsOf(await edit(asset, { level: '' }))).toEqual([400, 'tag_values[0].field_value']);
  });

  test('refuses to remove a required value, and a tag that does not exist', async () => {
    const asset = await make.asset();
    expect((await edit(asset, { level: 'public' })).status).toBe(404);
    await make.tag(asset, template);
    expect(pathsOf(await edit(asset, { level: null }))).toEqual([400, 'tag_values[0].field_value']);
  });

  test('loses none of several edits made at once', async () => {
    const asset = await make.asset();
    await make.tag(asset, template);
    const edits = [{ note: 'a' }, { score: 1 }, { masked: true }, { level: 'public' }];
    await Promise.all(edits.map((values) => edit(asset, values)));
    expect(valuesOf(await api.read(tagPath(asset.id, template.urn)))).toEqual(Object.assign({}, ...edits));
  });

  test('writes an audit row for each change, and none for an edit that changes nothing', async () => {
    const asset = await make.asset();
    const tag = await make.tag(asset, template);
    await api.ok('PUT', tagPath(asset.id, template.urn), tag);
    await edit(asset, { level: 'public' });
    await api.ok('DELETE', tagPath(asset.id, template.urn));
    const { id, urn, type, service } = asset;
    const about = { asset_id: id, urn, type, service, template_urn: template.urn, column: '' };
    const [secret, open] = [{ level: 'secret' }, { level: 'public' }];
    expect(await make.audit(asset)).toEqual([
      { action: 'tag.create', data: { ...about, values: secret } },
      { action: 'tag.update', data: { ...about, values: open, previous_values: secret } },
      { action: 'tag.delete', data: { ...about, values: open } },
    ]);
  });
});

test('adding a tag and removing it at once gives two events', async () => {
  const asset = await make.asset();
  const { next_cursor } = await api.ok('GET', '/events?cursor=latest');
  await make.tag(asset, template);
  await api.ok('DELETE', tagPath(asset.id, template.urn));
  const events = await api.read(`/events?cursor=${next_cursor}`);
  expect(events.map(({ action }) => action)).toEqual(['tag.create', 'tag.delete']);
});

describe('a tag on a column', () => {
  const email = (data_type) =>
    withColumns({ name: 'email', data_type }, { name: 'home', columns: [{ name: 'zip' }] });
  const columnsOf = async (asset, query = '') =>
    (await api.read(tagsPath(asset.id) + query)).map((tag) => tag.column);

  test("is apart from the asset's own tag and those of other columns", async () => {
    const asset = await make.asset(email('text'));
    for (const column of ['', 'email']) await make.tag(asset, template, undefined, { column });
    await api.ok('POST', '/tags/assets?column=home.zip', newTag(asset.id, template.urn));
    expect(await columnsOf(asset)).toEqual(['', 'email', 'home.zip']);
    expect(await columnsOf(asset, '?column=email')).toEqual(['email']);
    await api.ok('DELETE', `${tagPath(asset.id, template.urn)}?column=email`);
    expect(await columnsOf(asset)).toEqual(['', 'home.zip']);
  });

  test('stays when the type of the column changes', async () => {
    const asset = await make.asset(email('text'));
    const tag = await make.tag(asset, template, undefined, { column: 'email' });
    expect((await api.upsert({ ...asset, ...email('bytea') })).outcome).toBe('updated');
    expect(await api.read(tagsPath(asset.id))).toEqual([tag]);
  });

  test('stays while the column is dropped, and can be edited and removed but not made anew', async () => {
    const asset = await make.asset(email('text'));
    await make.tag(asset, template, undefined, { column: 'email' });
    await api.upsert({ ...asset, ...withColumns('id') });
    const path = `${tagPath(asset.id, template.urn)}?column=email`;
    await api.ok('PUT', path, { tag_values: tagValues({ level: 'public' }) });
    await api.ok('DELETE', path);
    const again = await api.post('/tags/assets?column=email', newTag(asset.id, template.urn));
    expect(pathsOf(again)).toEqual([400, 'column']);
  });
});

test('a deleted asset keeps its tags and takes no new ones, and a purge erases them', async () => {
  const [asset, other] = [await make.asset(), await make.template()];
  const tag = await make.tag(asset, template);
  await api.ok('DELETE', assetPath(asset.id));
  expect(await api.read(tagsPath(asset.id))).toEqual([tag]);
  expect((await api.post('/tags/assets', newTag(asset.id, other.urn))).status).toBe(404);
  await api.ok('DELETE', `${assetPath(asset.id)}?purge=true`);
  expect(await api.sql('SELECT 1 FROM tags WHERE asset_id = $1', [asset.id])).toEqual([]);
});
