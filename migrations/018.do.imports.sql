-- For an asset that came from another catalog: {"version", "digest"} of what was last imported.
ALTER TABLE assets ADD imported jsonb;

-- The stars, discussions and comments that were imported. A row outlives what it stands for, so that
-- a second import does not bring back what someone has removed here.
CREATE TABLE imported_records (
  org_id     uuid NOT NULL,
  kind       text COLLATE "C" NOT NULL,
  -- What the other catalog calls it.
  key        text COLLATE "C" NOT NULL,
  -- Of a star.
  asset_id   uuid REFERENCES assets ON DELETE CASCADE,
  -- Of a discussion or a comment: its id here, and how it stood when it was last imported.
  local_id   integer,
  digest     text COLLATE "C",
  updated_at timestamptz,
  PRIMARY KEY (key, kind, org_id)
);

CREATE INDEX imported_records_by_asset ON imported_records (asset_id) WHERE asset_id IS NOT NULL;
