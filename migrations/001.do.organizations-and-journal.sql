CREATE TABLE organizations (
  id         uuid PRIMARY KEY,
  name       text COLLATE "C" NOT NULL CONSTRAINT organizations_name UNIQUE,
  title      text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now()
);

INSERT INTO organizations (id, name, title) VALUES ('00000000-0000-0000-0000-000000000000', 'default', 'Default');

-- The journal: one row for every change, read by the audit API and followed by the event feed.
-- Rows are inserted under a per-organization lock that is held until commit, so within one
-- organization the order of ids is the order of commits.
CREATE TABLE audit_logs (
  org_id      uuid NOT NULL,
  id          bigint GENERATED ALWAYS AS IDENTITY,
  "timestamp" timestamptz NOT NULL,
  action      text COLLATE "C" NOT NULL,
  actor       text COLLATE "C" NOT NULL,
  asset_id    uuid,
  data        jsonb NOT NULL,
  metadata    jsonb NOT NULL,
  PRIMARY KEY (org_id, id)
);

CREATE INDEX audit_logs_by_asset ON audit_logs (asset_id, id) WHERE asset_id IS NOT NULL;
