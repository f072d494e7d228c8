import { table, uniqueUrn } from '../support/assets.ts';

export const FIELDS = [
  { urn: 'level', data_type: 'enumerated', options: ['public', 'secret'], required: true },
  { urn: 'note', data_type: 'string' },
  { urn: 'score', data_type: 'double' },
  { urn: 'masked', data_type: 'boolean' },
  { urn: 'reviewed', data_type: 'datetime' },
];

export const templatePath = (urn) => `/tags/templates/${encodeURIComponent(urn)}`;
export const tagsPath = (asset) => `/tags/assets/${encodeURIComponent(asset)}`;
export const tagPath = (asset, template) => `${tagsPath(asset)}/templates/${encodeURIComponent(template)}`;

export const tagValues = (values) =>
  Object.entries(values).map(([field_urn, field_value]) => ({ field_urn, field_value }));

export const newTag = (asset_id, template_urn, values = { level: 'secret' }, more = {}) => ({
  asset_id,
  template_urn,
  tag_values: tagValues(values),
  ...more,
});

export const valuesOf = (tag) =>
  Object.fromEntries(tag.tag_values.map((value) => [value.field_urn, value.field_value]));

/** Makes templates, assets and tags on a server. Every call must succeed. */
export function tagging(api) {
  return {
    template: async (more = {}) => {
      const body = { urn: uniqueUrn('template'), display_name: 'Governance', fields: FIELDS, ...more };
      return (await api.ok('POST', '/tags/templates', body)).data;
    },
    asset: async (more = {}, rest = {}) => {
      const asset = table(uniqueUrn(), more);
      return { ...asset, id: (await api.upsert(asset, rest)).id };
    },
    tag: async (asset, template, values = undefined, more = {}) =>
      (await api.ok('POST', '/tags/assets', newTag(asset.id, template.urn, values, more))).data,
    audit: (asset) =>
      api.sql("SELECT action, data FROM audit_logs WHERE asset_id = $1 AND action LIKE 'tag.%' ORDER BY id", [
        asset.id,
      ]),
  };
}
