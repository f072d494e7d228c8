import { expect, test } from 'vitest';
import { table } from '../support/assets.ts';
import { createOrganization, useTokenServer } from '../support/auth.ts';
import { FIELDS, newTag, tagging, tagPath, tagsPath, templatePath } from './support.ts';

const server = useTokenServer();

const tagWrites = async (api, asset, template) => {
  const [body, path] = [newTag(asset.id, template.urn), tagPath(asset.id, template.urn)];
  return [await api.post('/tags/assets', body), await api.put(path, body), await api.delete(path)].map(
    ({ status }) => status,
  );
};

test("tags need a writer of the asset's service, and templates an admin", async () => {
  const make = tagging(server.admin);
  const [template, ours, theirs] = [
    await make.template(),
    await make.asset(),
    await make.asset({ service: 'kafka' }),
  ];
  const tag = await make.tag(theirs, template);
  const [reader, writer] = [
    await server.caller('reader'),
    await server.caller('writer', { services: ['postgres'] }),
  ];

  expect(await tagWrites(writer, ours, template)).toEqual([200, 200, 200]);
  expect(await tagWrites(writer, theirs, template)).toEqual([403, 403, 403]);
  expect(await tagWrites(reader, theirs, template)).toEqual([403, 403, 403]);
  expect(await reader.read(tagsPath(theirs.id))).toEqual([tag]);

  expect((await writer.post('/tags/templates', { urn: 'a', display_name: 'A', fields: FIELDS })).status).toBe(
    403,
  );
  expect((await writer.put(templatePath(template.urn), { description: 'New' })).status).toBe(403);
  expect((await writer.delete(`${templatePath(template.urn)}?force=true`)).status).toBe(403);
});

test('no template or tag crosses between organizations', async () => {
  const make = tagging(server.admin);
  const [template, asset] = [await make.template(), await make.asset()];
  await make.tag(asset, template);
  const stranger = await server.caller('admin', { org: await createOrganization(server.admin, 'other') });
  await stranger.upsert(table(asset.urn));

  for (const path of [
    '/tags/templates',
    '/tags/assets',
    tagsPath(asset.urn),
    `/assets?tag=${template.urn}`,
  ]) {
    expect(await stranger.read(path)).toEqual([]);
  }
  expect((await stranger.delete(`${templatePath(template.urn)}?force=true`)).status).toBe(404);
  await tagging(stranger).template({ urn: template.urn });
  expect(await tagWrites(stranger, asset, template)).toEqual([404, 404, 404]);
});
