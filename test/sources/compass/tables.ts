// The columns of Compass's tables that the import reads, without the constraints that would keep junk out.

const DATES = 'created_at timestamp, updated_at timestamp';
const CONTENT = `urn text, type text, service text, name text, description text, data jsonb, labels jsonb,
                 version text, updated_by uuid, ${DATES}`;

const SHARED = {
  users: 'id uuid PRIMARY KEY, uuid text, email text, provider text',
  assets: `id uuid PRIMARY KEY, url text, ${CONTENT}`,
  assets_versions: `id bigserial PRIMARY KEY, asset_id uuid, ${CONTENT}, owners jsonb, changelog jsonb`,
  asset_owners: 'asset_id uuid, user_id uuid',
  lineage_graph: 'source text, target text, prop jsonb',
  tag_templates: `urn text, display_name text, description text, ${DATES}`,
  tag_template_fields: `id bigint, template_urn text, urn text, display_name text, description text,
                        data_type text, options text, required boolean, ${DATES}`,
  tags: `id bigserial, asset_id text, field_id bigint, value text, ${DATES}`,
  asset_probes: `id uuid, asset_urn text, status text, status_reason text, metadata jsonb, "timestamp" timestamp,
                 created_at timestamp`,
  stars: `user_id uuid, asset_id uuid, ${DATES}`,
  discussions: `id bigint, title text, body text, state text, type text, owner uuid, labels text[], assets text[],
                assignees text[], ${DATES}`,
  comments: `id bigint, discussion_id bigint, body text, owner uuid, updated_by uuid, ${DATES}`,
};

const common = Object.entries(SHARED).map(([name, columns]) => `CREATE TABLE ${name} (${columns});`);

export const TABLES = {
  goto: `${common.join('\n')}
    ALTER TABLE assets ADD refreshed_at timestamp, ADD is_deleted boolean;
    ALTER TABLE assets_versions ADD is_deleted boolean;
    CREATE TABLE column_lineage_graph (source_asset text, source_column text, target_asset text, target_column text);`,
  raystack: `${common.join('\n')}
    CREATE TABLE namespaces (id uuid, name text);
    ${Object.keys(SHARED)
      .map(
        (name) => `
          ALTER TABLE ${name} ADD namespace_id uuid, ENABLE ROW LEVEL SECURITY;
          CREATE POLICY tenant ON ${name} USING (namespace_id = current_setting('app.current_tenant')::uuid);`,
      )
      .join('')}`,
};
