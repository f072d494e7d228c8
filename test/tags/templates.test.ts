import { describe, expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { FIELDS, newTag, tagging, tagPath, tagsPath, templatePath, valuesOf } from './support.ts';

const api = useServer();
const make = tagging(api);
const actionsOn = async ({ urn }) =>
  (
    await api.sql("SELECT action FROM audit_logs WHERE data #>> '{template,urn}' = $1 ORDER BY id", [urn])
  ).map(({ action }) => action);

describe('creating a template', () => {
  test('numbers its fields, fills in defaults and reads back the same', async () => {
    const template = await make.template({ fields: [{ id: 999_999, urn: 'note', data_type: 'string' }] });
    expect(template).toMatchObject({ description: '', propagate: false });
    expect(template.fields).toEqual([
      {
        id: expect.any(Number),
        urn: 'note',
        display_name: 'note',
        description: '',
        data_type: 'string',
        options: [],
        required: false,
        created_at: template.created_at,
        updated_at: template.created_at,
      },
    ]);
    expect(template.fields[0].id).not.toBe(999_999);
    expect(await api.read(templatePath(template.urn))).toEqual(template);
    expect(await api.read(`/tags/templates?urn=${template.urn}`)).toEqual([template]);
    expect(await actionsOn(template)).toEqual(['template.create']);
  });

  test('lets one of several requests for a URN win, and answers the others 409', async () => {
    const body = { urn: 'contested', display_name: 'Contested', fields: FIELDS };
    const replies = await Promise.all([1, 2, 3].map(() => api.post('/tags/templates', body)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  });

  test.each(['a/b (c)+%2F,한글', '__proto__', '한'.repeat(256)])('takes the URN %#', async (urn) => {
    await make.template({ urn });
    expect((await api.read(templatePath(urn))).urn).toBe(urn);
  });

  test.each([
    ['urn', { urn: 'x'.repeat(10_000) }],
    ['urn', { urn: '..' }],
    ['display_name', { display_name: '' }],
    ['fields', { fields: [] }],
    ['fields', { fields: [FIELDS[1], FIELDS[1]] }],
    ['fields[0].urn', { fields: [{ data_type: 'string' }] }],
    ['fields[0].data_type', { fields: [{ urn: 'a' }] }],
    ['fields[0].data_type', { fields: [{ urn: 'a', data_type: 'integer' }] }],
    ['fields[0].options', { fields: [{ urn: 'a', data_type: 'enumerated' }] }],
  ])('refuses a bad %s and stores nothing (%#)', async (path, change) => {
    const reply = await api.post('/tags/templates', {
      urn: 'bad',
      display_name: 'Bad',
      fields: FIELDS,
      ...change,
    });
    expect([reply.status, reply.body.details.map((detail) => detail.path)]).toEqual([400, [path]]);
    expect(await api.read('/tags/templates?urn=bad')).toEqual([]);
  });
});

describe('editing a template', () => {
  test('edits and adds fields, and keeps what is left out', async () => {
    const before = await make.template({ description: 'Kept' });
    const fields = [
      { urn: 'team', data_type: 'string' },
      { urn: 'level', options: ['public', 'internal', 'secret'] },
    ];
    const { data: after } = await api.ok('PUT', templatePath(before.urn), { displayName: 'New', fields });
    expect(after).toMatchObject({ display_name: 'New', description: 'Kept', created_at: before.created_at });
    expect(after.fields[0]).toMatchObject({
      id: before.fields[0].id,
      required: true,
      options: fields[1].options,
    });
    expect(after.fields.slice(1, 5)).toEqual(before.fields.slice(1));
    expect(after.fields[5].id).toBeGreaterThan(before.fields[4].id);
    expect(await api.read(templatePath(before.urn))).toEqual(after);
    expect(await actionsOn(before)).toEqual(['template.create', 'template.update']);
  });

  test('changes nothing when a GET is sent back', async () => {
    const template = await make.template();
    expect((await api.ok('PUT', templatePath(template.urn), template)).data).toEqual(template);
    expect(await actionsOn(template)).toEqual(['template.create']);
  });

  test('keeps the values of a field that is renamed by its id', async () => {
    const [template, asset] = [await make.template(), await make.asset()];
    await make.tag(asset, template);
    await api.ok('PUT', templatePath(template.urn), { fields: [{ id: template.fields[0].id, urn: 'tier' }] });
    expect(valuesOf(await api.read(tagPath(asset.id, template.urn)))).toEqual({ tier: 'secret' });
  });

  test("refuses another template's field, and a rename to a URN that is taken", async () => {
    const [template, other] = [await make.template(), await make.template()];
    for (const field of [other.fields[0], { id: template.fields[0].id, urn: 'note' }]) {
      expect((await api.put(templatePath(template.urn), { fields: [field] })).status).toBe(400);
    }
  });

  test.each([
    ['drops an option in use', { urn: 'level', options: ['public'] }, '2 tags'],
    ['adds a required field', { urn: 'team', data_type: 'string', required: true }, '3 tags'],
    ['requires a field that some lack', { urn: 'note', required: true }, '2 tags'],
    ['changes a type in use', { urn: 'note', data_type: 'double' }, '1 tag '],
  ])('is a 409 with the count of tags when it %s', async (_, field, count) => {
    const template = await make.template();
    for (const values of [{ level: 'secret' }, { level: 'secret' }, { level: 'public', note: '10' }]) {
      await make.tag(await make.asset(), template, values);
    }
    const reply = await api.put(templatePath(template.urn), { fields: [field] });
    expect([reply.status, reply.body.message]).toEqual([409, expect.stringContaining(count)]);
    expect(await api.read(templatePath(template.urn))).toEqual(template);
  });

  test('allows a stricter rule that every tag meets', async () => {
    const template = await make.template();
    await make.tag(await make.asset(), template, { level: 'secret', note: 'a', masked: false });
    const fields = [
      { urn: 'level', options: ['secret'] },
      { urn: 'note', data_type: 'enumerated', options: ['a'] },
      { urn: 'masked', required: true },
      { urn: 'score', data_type: 'boolean' },
    ];
    expect((await api.put(templatePath(template.urn), { fields })).status).toBe(200);
  });
});

describe('deleting a template', () => {
  test('with force records each tag as its own deletion would', async () => {
    const recordsOf = async (remove) => {
      const [template, asset] = [await make.template(), await make.asset()];
      await make.tag(asset, template);
      await remove(template, asset);
      const [write] = await api.sql('SELECT * FROM asset_writes WHERE asset_id = $1 ORDER BY id DESC', [
        asset.id,
      ]);
      const [event] = await api.read(`${tagsPath(asset.id)}/history`);
      const { action, actor, data } = (await make.audit(asset)).at(-1);
      const [step] = write.tags;
      return {
        write: {
          ...write,
          id: 0,
          asset_id: 0,
          at: 0,
          tags: {
            ...step,
            template_id: 0,
            before: Object.values<any>(step.before).map(({ value }) => value),
          },
        },
        event: { ...event, timestamp: 0, template_urn: 0 },
        audit: { action, actor, data: { ...data, asset_id: 0, urn: 0, template_urn: 0 } },
      };
    };
    const counted = async () => /action="tag.delete"} (\d+)/.exec((await api.get('/metrics')).text)[1];
    const alone = await recordsOf(({ urn }, { id }) => api.ok('DELETE', `${tagsPath(id)}/templates/${urn}`));
    const before = Number(await counted());
    expect(await recordsOf(({ urn }) => api.ok('DELETE', `${templatePath(urn)}?force=true`))).toEqual(alone);
    expect(Number(await counted())).toBe(before + 1);
  });

  test('is a 409 while it is in use, and with force takes its tags along', async () => {
    const [template, asset] = [await make.template(), await make.asset()];
    await make.tag(asset, template);
    const refusal = await api.delete(templatePath(template.urn));
    expect([refusal.status, refusal.body.message]).toEqual([409, expect.stringContaining('1 tag;')]);

    expect(await api.ok('DELETE', `${templatePath(template.urn)}?force=true`)).toEqual({});
    expect(await api.read(tagsPath(asset.id))).toEqual([]);
    expect((await make.audit(asset)).map(({ action }) => action)).toEqual(['tag.create', 'tag.delete']);
    for (const method of ['GET', 'PUT', 'DELETE']) {
      expect((await api.send(method, templatePath(template.urn))).status).toBe(404);
    }
  });
});

test.each([
  ['an edit', 'PUT', { fields: [{ urn: 'level', options: ['public'] }] }],
  ['a deletion', 'DELETE', undefined],
])('of a new tag and %s that rules it out, exactly one succeeds', async (_, method, body) => {
  const asset = await make.asset();
  for (let round = 0; round < 15; round++) {
    const { urn } = await make.template();
    const replies = await Promise.all([
      api.post('/tags/assets', newTag(asset.id, urn)),
      api.send(method, templatePath(urn), body),
    ]);
    expect(replies.map(({ status }) => status).join()).toMatch(/^(200,409|40[04],200)$/);
  }
});
