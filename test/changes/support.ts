import { setTimeout as sleep } from 'node:timers/promises';
import { emptyCatalog } from '../cli/support.ts';
import { assetPath, ref } from '../support/assets.ts';
import { FIELDS, newTag, tagPath, tagValues, valuesOf } from '../tags/support.ts';

/** A time after every write so far, and before the next. */
export async function moment() {
  await sleep(2);
  const time = new Date().toISOString();
  await sleep(2);
  return time;
}

/** An empty organization with the tag template `pii`. */
export async function newCatalog(server) {
  const catalog = await emptyCatalog(server);
  await catalog.ok('POST', '/tags/templates', { urn: 'pii', display_name: 'PII', fields: FIELDS });
  const writing = (api) => ({
    ...api,
    set: (urn, fields = {}, rest = {}) => api.upsert(ref(urn, { name: urn, ...fields }), rest),
    remove: (urn) => api.ok('DELETE', assetPath(urn)),
    tag: (urn, values, column = '') => api.ok('POST', '/tags', newTag(urn, 'pii', values, { column })),
    retag: (urn, values) => api.ok('PUT', tagPath(urn, 'pii'), { tag_values: tagValues(values) }),
    untag: (urn) => api.ok('DELETE', tagPath(urn, 'pii')),
  });
  return {
    ...writing(catalog),
    within: (changeset) => writing(catalog.as({ 'cairn-changeset': changeset })),
    by: (email) => writing(catalog.as({ 'compass-user-email': email })),
    asset: (urn) => catalog.read(`${assetPath(urn)}?include_deleted=true`),
    changes: (query = '') => catalog.read(`/changes?${query}`),
    undo: (changeset, more = {}) => catalog.ok('POST', '/changes/undo', { changeset, ...more }),
    stateAt: (time = undefined) => stateAt(catalog, time),
  };
}

/** The live assets, and the edges and tags, by the reads that take `as_of`. */
async function stateAt(catalog, time) {
  const asOf = time ? `as_of=${time}` : '';
  const [live, deleted, tags] = await Promise.all([
    catalog.read(`/assets?${asOf}`),
    catalog.read(`/assets?is_deleted=true&${asOf}`),
    catalog.read(`/tags/assets?include_deleted=true&${asOf}`),
  ]);
  const graphs = await Promise.all(
    [...live, ...deleted].map(({ urn }) =>
      catalog.read(`/lineage/${encodeURIComponent(urn)}?level=1&include_deleted=true&${asOf}`),
    ),
  );
  const edges = graphs
    .flat()
    .map(({ source, target, columns = [] }) => [`${source.urn}>${target.urn}`, columns]);
  return {
    assets: Object.fromEntries(
      live.map(({ id, urn, name, description, url, data, labels, owners }) => [
        urn,
        { id, name, description, url, data, labels, owners },
      ]),
    ),
    edges: Object.fromEntries(edges),
    tags: Object.fromEntries(tags.map((tag) => [`${tag.asset_id} ${tag.column}`, valuesOf(tag)])),
  };
}
