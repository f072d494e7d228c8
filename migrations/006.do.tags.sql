-- A template and its fields are one row, so one row lock keeps them still while a tag is checked.
CREATE TABLE tag_templates (
  id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  org_id       uuid NOT NULL,
  created_at   timestamptz NOT NULL,
  updated_at   timestamptz NOT NULL,
  propagate    boolean NOT NULL,
  urn          text COLLATE "C" NOT NULL,
  display_name text NOT NULL,
  description  text NOT NULL,
  fields       jsonb NOT NULL,
  UNIQUE (org_id, urn)
);

-- Shared by all templates, so that the id of another template's field is never taken for one's own.
CREATE SEQUENCE tag_field_ids AS integer;

CREATE TABLE tags (
  org_id       uuid NOT NULL,
  asset_id     uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  template_id  bigint NOT NULL REFERENCES tag_templates,
  -- Empty for a tag on the asset itself.
  column_name  text COLLATE "C" NOT NULL,
  -- {"<field id>": {"value", "created_at", "updated_at"}}
  field_values jsonb NOT NULL,
  PRIMARY KEY (asset_id, template_id, column_name)
);

CREATE INDEX tags_by_template ON tags (template_id, asset_id);
