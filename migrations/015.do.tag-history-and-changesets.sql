-- Each state that a template has been in. The first begins at -infinity, so that every tag finds one.
-- The rows outlive the template, because the history of its tags does.
CREATE TABLE tag_template_history (
  id           bigint NOT NULL,
  seq          bigint GENERATED ALWAYS AS IDENTITY,
  org_id       uuid NOT NULL,
  began_at     timestamptz NOT NULL,
  created_at   timestamptz NOT NULL,
  updated_at   timestamptz NOT NULL,
  propagate    boolean NOT NULL,
  urn          text COLLATE "C" NOT NULL,
  display_name text NOT NULL,
  description  text NOT NULL,
  fields       jsonb NOT NULL,
  PRIMARY KEY (id, seq)
);

CREATE INDEX tag_template_history_by_urn ON tag_template_history (org_id, urn);

-- One row for each time that a tag was set, edited or removed. Only a purge erases rows.
CREATE TABLE tag_history (
  id           bigint GENERATED ALWAYS AS IDENTITY,
  org_id       uuid NOT NULL,
  asset_id     uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  template_id  bigint NOT NULL,
  at           timestamptz NOT NULL,
  column_name  text COLLATE "C" NOT NULL,
  actor        text COLLATE "C" NOT NULL,
  changeset    text COLLATE "C",
  -- As in tags. NULL when the tag was removed.
  field_values jsonb,
  PRIMARY KEY (asset_id, template_id, column_name, id)
);

CREATE INDEX tag_history_by_template ON tag_history (template_id, asset_id);

-- One row for each write that changed an asset, its statements, pins, edges or tags. It is an index by time
-- and by changeset: the version and the edges of a write stay in their own tables.
CREATE TABLE asset_writes (
  id           bigint GENERATED ALWAYS AS IDENTITY,
  org_id       uuid NOT NULL,
  asset_id     uuid NOT NULL,
  at           timestamptz NOT NULL,
  -- The version that the write made, if it made one.
  version      integer,
  -- Whether it began or ended edges. Those are the asset's edges with this time.
  has_edges    boolean NOT NULL,
  is_breaking  boolean NOT NULL,
  -- Also true of any other change to columns: two harmless steps can add up to a breaking one.
  may_break    boolean NOT NULL,
  outcome      text COLLATE "C" NOT NULL,
  actor        text COLLATE "C" NOT NULL,
  origin       text COLLATE "C" NOT NULL,
  changeset    text COLLATE "C",
  -- The tags that it changed, before and after.
  tags         json,
  -- What an undo needs and no other table keeps. Statements are large, so they can be left unread.
  details      json,
  statements   json
);

CREATE TABLE changesets (
  org_id   uuid NOT NULL,
  id       text COLLATE "C" NOT NULL,
  first_at timestamptz NOT NULL,
  actor    text COLLATE "C" NOT NULL,
  -- For the changeset of an undo: the request, so that repeating it goes on in the same changeset.
  undoes   text COLLATE "C",
  PRIMARY KEY (id, org_id)
);

CREATE INDEX changesets_by_time ON changesets (org_id, first_at, id);
CREATE INDEX changesets_by_undone ON changesets (undoes) WHERE undoes IS NOT NULL;

-- So that an undo can forget the runs whose edges it takes back.
ALTER TABLE openlineage_runs ADD saved_at timestamptz NOT NULL DEFAULT '-infinity';

-- The rest fills these tables from what was stored before them.

-- The audit trail has no template ids. Fields are never removed, so a template is known by its first field.
WITH seen AS (
  SELECT org_id, state
  FROM audit_logs, LATERAL (VALUES (data -> 'template'), (data -> 'previous')) AS told (state)
  WHERE action IN ('template.create', 'template.update', 'template.delete') AND state -> 'fields' -> 0 ? 'id'
  UNION ALL
  SELECT org_id, to_jsonb(template) FROM tag_templates AS template
), states AS (
  SELECT DISTINCT ON (first_field, template.updated_at)
         seen.org_id, state -> 'fields' -> 0 ->> 'id' AS first_field, template.*
  FROM seen, jsonb_to_record(state) AS template (
    id bigint, created_at timestamptz, updated_at timestamptz, propagate boolean, urn text,
    display_name text, description text, fields jsonb)
  ORDER BY first_field, template.updated_at, template.id NULLS LAST
), ids AS (
  SELECT first_field, coalesce(max(id), nextval(pg_get_serial_sequence('tag_templates', 'id'))) AS id
  FROM states GROUP BY first_field
)
INSERT INTO tag_template_history
  (id, org_id, began_at, created_at, updated_at, propagate, urn, display_name, description, fields)
SELECT ids.id, org_id,
       CASE WHEN row_number() OVER (PARTITION BY ids.id ORDER BY updated_at) = 1 THEN '-infinity' ELSE updated_at END,
       created_at, updated_at, propagate, urn, display_name, description, fields
FROM states JOIN ids USING (first_field)
ORDER BY states.updated_at;

-- The audit trail names a tag's fields by URN, and the template of that time gives their ids.
CREATE FUNCTION pg_temp.by_field_id(fields jsonb, by_urn jsonb, at timestamptz) RETURNS jsonb LANGUAGE sql AS $$
  SELECT coalesce(jsonb_object_agg(field ->> 'id', jsonb_build_object(
           'value', by_urn -> (field ->> 'urn'), 'created_at', stamp, 'updated_at', stamp)), '{}')
  FROM jsonb_array_elements(fields) AS field, to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS stamp
  WHERE by_urn ? (field ->> 'urn')
$$;

WITH told AS MATERIALIZED (
  SELECT entry.id, entry.org_id, entry.asset_id, template.id AS template_id, template.fields, entry.actor,
         entry.action, entry.data, entry.data ->> 'column' COLLATE "C" AS column_name, entry."timestamp" AS at,
         row_number() OVER (same_tag ORDER BY entry.id) = 1 AS is_first,
         row_number() OVER (same_tag ORDER BY entry.id DESC) = 1 AS is_last,
         greatest(asset.created_at, template.created_at) AS earliest
  FROM audit_logs AS entry
  JOIN assets AS asset ON asset.id = entry.asset_id
  CROSS JOIN LATERAL (
    SELECT * FROM tag_template_history
    WHERE org_id = entry.org_id AND urn = entry.data ->> 'template_urn'
    ORDER BY CASE WHEN updated_at <= entry."timestamp" THEN seq END DESC NULLS LAST, seq
    LIMIT 1
  ) AS template
  WHERE entry.action IN ('tag.create', 'tag.update', 'tag.delete') AND entry.data ? 'column'
  WINDOW same_tag AS (PARTITION BY entry.asset_id, template.id, entry.data ->> 'column')
), present AS (
  SELECT *, (SELECT min((value ->> 'created_at')::timestamptz) FROM jsonb_each(field_values)) AS created_at
  FROM tags
), events AS (
  SELECT told.id, told.org_id, asset_id, template_id, column_name, at, actor,
         CASE WHEN action = 'tag.delete' THEN NULL
              WHEN is_last AND present.field_values IS NOT NULL THEN present.field_values
              ELSE pg_temp.by_field_id(fields, data -> 'values', at) END AS field_values
  FROM told LEFT JOIN present USING (asset_id, template_id, column_name)
  UNION ALL
  -- The trail has lost this tag's beginning. It was there at least from where the trail now begins.
  SELECT 0, told.org_id, asset_id, template_id, column_name, began.at, '',
         pg_temp.by_field_id(fields, coalesce(data -> 'previous_values', data -> 'values'), began.at)
  FROM told LEFT JOIN present USING (asset_id, template_id, column_name), LATERAL (
    SELECT greatest(earliest, least(present.created_at, "timestamp" - interval '1 ms')) AS at
    FROM audit_logs WHERE org_id = told.org_id ORDER BY id LIMIT 1
  ) AS began
  WHERE is_first AND action <> 'tag.create'
  UNION ALL
  -- The trail says nothing of this tag, so its values have only their own dates.
  SELECT 0, org_id, asset_id, template_id, column_name, created_at, '', field_values
  FROM present
  WHERE NOT EXISTS (
    SELECT FROM told
    WHERE (asset_id, template_id, column_name) = (present.asset_id, present.template_id, present.column_name))
)
INSERT INTO tag_history (org_id, asset_id, template_id, column_name, at, actor, field_values)
SELECT org_id, asset_id, template_id, column_name, at, actor, field_values FROM events ORDER BY id;

DROP FUNCTION pg_temp.by_field_id;

-- Versions did not record their origin. One that came with edges has theirs.
WITH edge_writes AS (
  SELECT org_id, declarer_id AS asset_id, at, max(origin) AS origin
  FROM lineage_edges, LATERAL (VALUES (began_at), (ended_at)) AS moment (at)
  WHERE at <> 'infinity'
  GROUP BY org_id, declarer_id, at
), version_writes AS (
  SELECT org_id, asset_id, updated_at AS at, version, breaking <> '[]' AS is_breaking,
         changelog::text LIKE '%"columns"%' AS has_columns,
         coalesce(nullif(updated_by ->> 'email', ''), updated_by ->> 'uuid') AS actor,
         CASE WHEN is_deleted = lag(is_deleted, 1, true) OVER (PARTITION BY asset_id ORDER BY version) THEN 'updated'
              WHEN is_deleted THEN 'deleted' ELSE 'created' END AS outcome
  FROM asset_versions
), writes AS (
  SELECT org_id, asset_id, at, version, origin IS NOT NULL AS has_edges, is_breaking, has_columns, outcome, origin,
         coalesce(actor, (
           SELECT actor FROM audit_logs
           WHERE audit_logs.asset_id = edge_writes.asset_id AND action = 'lineage.update'
             AND "timestamp" >= date_trunc('milliseconds', edge_writes.at)
             AND "timestamp" < edge_writes.at + interval '1 minute'
           ORDER BY id LIMIT 1)) AS actor,
         NULL::json AS tags, 0 AS tag_event
  FROM version_writes FULL JOIN edge_writes USING (org_id, asset_id, at)
  UNION ALL
  SELECT org_id, asset_id, at, NULL, false, false, false, NULL, NULL, actor,
         json_strip_nulls(json_build_array(json_build_object(
           'template_id', template_id, 'column', column_name, 'after', field_values,
           'before', lag(field_values) OVER (PARTITION BY asset_id, template_id, column_name ORDER BY id)))),
         id
  FROM tag_history
)
INSERT INTO asset_writes
  (org_id, asset_id, at, version, has_edges, is_breaking, may_break, outcome, actor, origin, tags)
SELECT org_id, asset_id, at, version, has_edges, is_breaking IS TRUE, (is_breaking OR has_columns) IS TRUE,
       coalesce(outcome, 'updated'), coalesce(actor, ''), coalesce(origin, ''), tags
FROM writes
ORDER BY at, version, tag_event;

ALTER TABLE asset_writes ADD PRIMARY KEY (asset_id, at, id);
CREATE INDEX asset_writes_by_time ON asset_writes (org_id, at, id);
CREATE INDEX asset_writes_that_may_break ON asset_writes (org_id, at, id) WHERE may_break;
CREATE INDEX asset_writes_by_changeset ON asset_writes (changeset, org_id, at, id) WHERE changeset IS NOT NULL;
