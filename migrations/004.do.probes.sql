CREATE TABLE probes (
  org_id        uuid NOT NULL,
  id            uuid NOT NULL,
  asset_id      uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  "timestamp"   timestamptz NOT NULL,
  created_at    timestamptz NOT NULL DEFAULT now(),
  status        text NOT NULL,
  status_reason text NOT NULL,
  metadata      jsonb NOT NULL,
  CONSTRAINT probes_id PRIMARY KEY (id, org_id)
);

CREATE INDEX probes_by_asset ON probes (asset_id, "timestamp", created_at, id);
