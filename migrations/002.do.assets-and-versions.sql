-- Tables on the write path have no foreign keys: each would cost a trigger and a row lock per row,
-- and one transaction writes them all.

CREATE TABLE assets (
  id           uuid PRIMARY KEY,
  org_id       uuid NOT NULL,
  created_at   timestamptz NOT NULL,
  updated_at   timestamptz NOT NULL,
  -- In no index, so that a re-send, which touches nothing else, is a heap-only update.
  refreshed_at timestamptz NOT NULL,
  version      integer NOT NULL,
  is_deleted   boolean NOT NULL,
  urn          text COLLATE "C" NOT NULL,
  type         text COLLATE "C" NOT NULL,
  service      text COLLATE "C" NOT NULL,
  -- Of a request that is known to change nothing if it is sent again.
  digest       text COLLATE "C",
  name         text NOT NULL,
  description  text NOT NULL,
  url          text NOT NULL,
  data         jsonb NOT NULL,
  labels       jsonb NOT NULL,
  owners       jsonb NOT NULL,
  updated_by   jsonb NOT NULL,
  pins         jsonb NOT NULL,
  -- A changelog from this row back to its newest version. Only assets.ignored_paths make them differ.
  drift        jsonb NOT NULL,
  CONSTRAINT assets_identity UNIQUE (urn, type, service, org_id)
) WITH (fillfactor = 85);

-- These serve lists. Being partial, none can be mistaken for a way to find one asset by its key.
CREATE INDEX assets_by_created_at ON assets (org_id, created_at, id) WHERE NOT is_deleted;
CREATE INDEX assets_by_updated_at ON assets (org_id, updated_at, id) WHERE NOT is_deleted;
CREATE INDEX assets_by_name ON assets (org_id, (lower(left(name, 256))) COLLATE "C", id) WHERE NOT is_deleted;
CREATE INDEX assets_by_service ON assets (org_id, service, type) WHERE NOT is_deleted;
CREATE INDEX assets_deleted ON assets (org_id, created_at, id) WHERE is_deleted;

-- Append-only. Documents are json, not jsonb, because they are only ever read whole.
CREATE TABLE asset_versions (
  asset_id    uuid NOT NULL,
  org_id      uuid NOT NULL,
  updated_at  timestamptz NOT NULL,
  version     integer NOT NULL,
  is_deleted  boolean NOT NULL,
  name        text NOT NULL,
  description text NOT NULL,
  url         text NOT NULL,
  data        json NOT NULL,
  labels      json NOT NULL,
  owners      json NOT NULL,
  updated_by  json NOT NULL,
  changelog   json NOT NULL,
  breaking    jsonb NOT NULL,
  PRIMARY KEY (asset_id, version)
);

-- What each origin has said about an asset so far: the base of its next three-way merge.
CREATE TABLE asset_origins (
  asset_id uuid NOT NULL,
  org_id   uuid NOT NULL,
  origin   text COLLATE "C" NOT NULL,
  claim    json NOT NULL,
  PRIMARY KEY (asset_id, origin)
);
