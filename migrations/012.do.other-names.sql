-- A key is a hash of a name's normal form (src/model/names/). The server works keys out, because SQL cannot:
-- when it starts, it fills in those that this migration leaves open.

-- The URNs that are not their own normal form, so that another spelling finds them. Rows are only hints:
-- what a URN names now is looked up in assets and lineage_nodes.
CREATE TABLE urn_spellings (
  key    uuid NOT NULL,
  org_id uuid NOT NULL,
  urn    text COLLATE "C" NOT NULL,
  PRIMARY KEY (key, org_id, urn)
);

-- An asset's other names. An `alias` is given by a PATCH, and a `symlink` by an OpenLineage event.
-- A `former` name is one that the asset had before a rename, and only reads follow it.
CREATE TABLE asset_aliases (
  asset_id uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  org_id   uuid NOT NULL,
  key      uuid,
  kind     text COLLATE "C" NOT NULL,
  -- Of the PATCH that gave it; empty for the other kinds.
  origin   text COLLATE "C" NOT NULL,
  urn      text COLLATE "C" NOT NULL,
  PRIMARY KEY (asset_id, kind, origin, urn)
);

CREATE INDEX asset_aliases_by_key ON asset_aliases (key, org_id);

INSERT INTO asset_aliases (asset_id, org_id, kind, origin, urn)
SELECT asset_id, org_id, 'symlink', '', urn FROM openlineage_aliases;

-- One row, for all organizations.
CREATE TABLE naming_rules (
  is_only           boolean PRIMARY KEY DEFAULT true CHECK (is_only),
  -- Of the rules by which the keys were worked out.
  fingerprint       text NOT NULL,
  -- The setting sources.namespace_aliases, as the server that started last has it.
  namespace_aliases text[] NOT NULL
);

INSERT INTO naming_rules (fingerprint, namespace_aliases) VALUES ('', '{}');
