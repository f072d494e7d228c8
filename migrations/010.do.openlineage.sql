-- What OpenLineage events have said of a job or a dataset, each fact with its event's time. The asset is
-- derived from this, so that a late or repeated event cannot undo a newer one.
CREATE TABLE openlineage_facts (
  asset_id uuid PRIMARY KEY REFERENCES assets ON DELETE CASCADE,
  org_id   uuid NOT NULL,
  -- As events give it. The asset may have been renamed since.
  name     text NOT NULL,
  facts    json NOT NULL
);

-- The other names of a dataset, from symlinks.
CREATE TABLE openlineage_aliases (
  org_id   uuid NOT NULL,
  urn      text COLLATE "C" NOT NULL,
  asset_id uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  PRIMARY KEY (urn, org_id)
);

CREATE INDEX openlineage_aliases_by_asset ON openlineage_aliases (asset_id);

-- The datasets that a job's newest runs have named so far. A run's status is in its probe.
CREATE TABLE openlineage_runs (
  org_id        uuid NOT NULL,
  id            uuid NOT NULL,
  job_id        uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  last_event_at timestamptz NOT NULL,
  run           json NOT NULL,
  PRIMARY KEY (id, org_id)
);

CREATE INDEX openlineage_runs_by_job ON openlineage_runs (job_id, last_event_at);
