-- One row for each rename, with the identity that the asset had until then.
CREATE TABLE asset_renames (
  asset_id     uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  org_id       uuid NOT NULL,
  at           timestamptz NOT NULL,
  -- The first version under the next name.
  version      integer NOT NULL,
  -- The asset only made way for another, so its old name does not lead to it.
  is_displaced boolean NOT NULL,
  urn          text COLLATE "C" NOT NULL,
  type         text COLLATE "C" NOT NULL,
  service      text COLLATE "C" NOT NULL,
  PRIMARY KEY (asset_id, version)
);

CREATE INDEX asset_renames_by_urn ON asset_renames (urn, org_id);
