import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { assetPath, ref, withColumns } from '../support/assets.ts';
import { createDatabase } from '../support/database.ts';
import { runSql } from '../support/postgres.ts';
import { startServer, useServer } from '../support/server.ts';
import { tagging, tagPath, tagsPath, tagValues, templatePath, valuesOf } from './support.ts';

const api = useServer();
const make = tagging(api);

/** A time after every write so far, and before the next. */
async function moment() {
  await sleep(3);
  const time = new Date().toISOString();
  await sleep(3);
  return time;
}

const tagsAt = async (asset, time, more = '', server = api) =>
  (await server.read(`${tagsPath(asset)}?as_of=${time}${more}`)).map((tag) => [tag.column, valuesOf(tag)]);

test('tags are read as they stood, and the history says who changed them, with no audit trail', async () => {
  const [template, asset] = [await make.template(), await make.asset(withColumns('email'))];
  const path = `${tagPath(asset.id, template.urn)}?column=email`;
  const times = [await moment()];
  await make.tag(asset, template, { level: 'secret' }, { column: 'email' });
  times.push(await moment());
  const bob = api.as({ 'compass-user-email': 'bob@example.com', 'cairn-changeset': 'review 7' });
  await bob.ok('PUT', path, { tag_values: tagValues({ level: 'public', score: 2 }) });
  times.push(await moment());
  await api.ok('DELETE', path);
  times.push(await moment());
  await api.sql('DELETE FROM audit_logs');

  expect(await Promise.all(times.map((time) => tagsAt(asset.urn, time)))).toEqual([
    [],
    [['email', { level: 'secret' }]],
    [['email', { level: 'public', score: 2 }]],
    [],
  ]);
  expect(valuesOf(await api.read(`${path}&as_of=${times[1]}`))).toEqual({ level: 'secret' });
  const listed = (filter, time) => api.read(`/assets?tag=${template.urn}${filter}&as_of=${time}`);
  expect(await Promise.all(times.map(async (time) => (await listed('', time)).length))).toEqual([0, 1, 1, 0]);
  expect(await listed('.level:secret', times[1])).toMatchObject([{ id: asset.id }]);
  expect(await listed('.level:secret', times[2])).toEqual([]);

  const first = await api.ok('GET', `${tagsPath(asset.id)}/history?size=2`);
  const rest = await api.read(`${tagsPath(asset.id)}/history?cursor=${first.next_cursor}`);
  expect([...first.data, ...rest]).toMatchObject([
    { action: 'tag.delete', actor: 'anonymous', previous_values: { level: 'public' } },
    {
      action: 'tag.update',
      actor: 'bob@example.com',
      changeset: 'review 7',
      template_urn: template.urn,
      column: 'email',
      values: { level: 'public', score: 2 },
      previous_values: { level: 'secret' },
    },
    { action: 'tag.create', values: { level: 'secret' } },
  ]);
});

test('the past keeps its template: the names of its fields, and the template itself once deleted', async () => {
  const [template, asset] = [await make.template(), await make.asset()];
  await make.tag(asset, template);
  const before = await moment();
  await api.ok('PUT', templatePath(template.urn), { fields: [{ id: template.fields[0].id, urn: 'class' }] });
  const renamed = await moment();
  await api.ok('DELETE', `${templatePath(template.urn)}?force=true`);
  await make.template({ urn: template.urn });

  expect(await tagsAt(asset.id, before)).toEqual([['', { level: 'secret' }]]);
  expect(await tagsAt(asset.id, renamed)).toEqual([['', { class: 'secret' }]]);
  expect(await tagsAt(asset.id, await moment())).toEqual([]);
  expect(await api.read(`/tags/assets?template_urn=${template.urn}&as_of=${before}`)).toHaveLength(1);
});

test('inherited tags follow the edges, tags and templates of their time', async () => {
  const [template, source] = [await make.template({ propagate: true }), await make.asset(withColumns('a'))];
  const upstreams = [ref(source.urn, { columns: [{ from: 'a', to: 'b' }] })];
  const heir = await make.asset(withColumns('b'), { upstreams });
  const times = [await moment()];
  await make.tag(source, template, undefined, { column: 'a' });
  times.push(await moment());
  await api.upsert(ref(heir.urn), { overwrite_lineage: true });
  times.push(await moment());
  await api.ok('PUT', templatePath(template.urn), { propagate: false });
  await api.ok('DELETE', assetPath(source.urn));

  const inherited = await Promise.all(times.map((time) => tagsAt(heir.id, time, '&inherited=true')));
  expect(inherited).toEqual([[], [['b', { level: 'secret' }]], []]);
});

test('a tag is back, for heirs too, when its dropped column or deleted asset returns', async () => {
  const [template, source] = [await make.template({ propagate: true }), await make.asset(withColumns('a'))];
  const heir = await make.asset({}, { upstreams: [ref(source.urn, { columns: [{ from: 'a', to: 'b' }] })] });
  await make.tag(source, template, undefined, { column: 'a' });
  await api.upsert(ref(source.urn, withColumns('other')));
  await api.ok('DELETE', assetPath(source.urn));
  expect(await api.read(`/assets?tag=${template.urn}`)).toEqual([]);

  await api.upsert(ref(source.urn, withColumns('a')));
  expect(await api.read(tagsPath(source.id))).toMatchObject([{ column: 'a' }]);
  expect(await api.read(`${tagsPath(heir.id)}?inherited=true`)).toMatchObject([{ column: 'b' }]);
  expect(await api.read(`/assets?tag=${template.urn}`)).toHaveLength(1);
});

describe('what release 0.1.0 stored', () => {
  const dump = readFileSync(new URL('../compat/releases/0.1.0/dump.sql', import.meta.url), 'utf8');
  const tagged = '2026-12-21T10:39:25Z';

  async function upgrade(change) {
    const databaseUrl = await createDatabase({ migrated: false });
    await runSql(databaseUrl, dump);
    await runSql(databaseUrl, change);
    const server = await startServer(databaseUrl);
    onTestFinished(server.stop);
    return server;
  }

  /** Adds an audit row like that of the dump's one tag. */
  const told = (action, time, data) => `
    INSERT INTO audit_logs (org_id, "timestamp", action, actor, asset_id, data, metadata)
    SELECT org_id, '${time}', '${action}', 'bob', asset_id, data || '${JSON.stringify(data)}', metadata
    FROM audit_logs WHERE id = 17;`;

  test('has the past of its tags filled in from the audit trail, removed ones too', async () => {
    const edit = { values: { kind: 'phone' }, previous_values: { kind: 'email' } };
    const server = await upgrade(`
      ${told('tag.update', '2026-12-22', edit)} ${told('tag.delete', '2026-12-23', { values: edit.values })}
      ${told('tag.delete', '2026-12-23', { column: 'lost' })} DELETE FROM tags`);
    const at = (time) => tagsAt('users', time, '&column=email', server);
    expect(await at('2026-12-21T10:39:24.900Z')).toEqual([]);
    expect(await at(tagged)).toEqual([['email', { kind: 'email' }]]);
    expect(await at('2026-12-22T12:00:00Z')).toEqual([['email', { kind: 'phone' }]]);
    expect(await tagsAt('users', '2026-12-22T12:00:00Z', '&column=lost', server)).toHaveLength(1);
    expect(await tagsAt('users', '2026-12-23T12:00:00Z', '', server)).toEqual([]);
    const history = await server.read(`${tagsPath('users')}/history?column=email`);
    expect(history.map(({ actor }) => actor)).toEqual(['bob', 'bob', 'anonymous']);
  });

  test('has its tags dated by their own values where the audit trail is gone', async () => {
    const server = await upgrade('DELETE FROM audit_logs');
    expect(await tagsAt('users', '2026-12-21T10:39:24.900Z', '', server)).toEqual([]);
    expect(await tagsAt('orders', tagged, '&inherited=true', server)).toEqual([['id', { kind: 'email' }]]);
    expect(await server.read(`${tagsPath('users')}/history`)).toMatchObject([
      { action: 'tag.create', actor: '' },
    ]);
  });
});
