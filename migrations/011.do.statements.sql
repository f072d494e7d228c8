-- What each origin says about an asset, with its evidence and times. The asset is derived from these.
CREATE TABLE asset_statements (
  asset_id  uuid NOT NULL,
  org_id    uuid NOT NULL,
  spoke_at  timestamptz NOT NULL,
  origin    text COLLATE "C" NOT NULL,
  -- When the origin last spoke. A repeated request writes only these, so they may be later than the statement's.
  times     json,
  statement json NOT NULL,
  PRIMARY KEY (asset_id, origin)
) WITH (fillfactor = 70);

CREATE INDEX asset_statements_by_origin ON asset_statements (org_id, origin, asset_id);

-- Every asset starts as edited by hand, so that whatever its statements do not explain stays as it is.
ALTER TABLE assets
  ADD hand_edit text DEFAULT 'values',
  ADD dropped_columns jsonb NOT NULL DEFAULT '[]',
  -- By origin, of the requests that are known to change nothing if they are sent again. This replaces `digest`,
  -- which stays so that a server of release 0.1.0 gets as far as being told that the database is newer.
  ADD digests jsonb NOT NULL DEFAULT '{}';

-- What release 0.1.0 stored is carried over as it is, and read by src/ingest/statements/released.ts.
INSERT INTO asset_statements (asset_id, org_id, spoke_at, origin, statement)
SELECT asset.id, asset.org_id, asset.refreshed_at, origin, json_build_object('released_claim', claim)
FROM asset_origins
JOIN assets AS asset ON asset.id = asset_id
WHERE origin <> 'openlineage' OR NOT EXISTS (SELECT FROM openlineage_facts AS known WHERE known.asset_id = asset.id);

-- It kept one set of facts for all jobs. Each job that writes a dataset starts from a copy of them.
INSERT INTO asset_statements (asset_id, org_id, spoke_at, origin, statement)
SELECT asset.id, asset.org_id, asset.refreshed_at,
       CASE WHEN asset.type = 'job' THEN 'openlineage:' || asset.urn
            ELSE coalesce('openlineage:' || writer.urn, 'openlineage') END,
       json_build_object('released_facts', known.facts::jsonb - 'links' - 'names', 'name', known.name)
FROM openlineage_facts AS known
JOIN assets AS asset ON asset.id = known.asset_id
LEFT JOIN LATERAL (
  SELECT DISTINCT job.urn
  FROM lineage_nodes AS node
  JOIN lineage_edges AS edge ON edge.target = node.id AND edge.ended_at = 'infinity' AND edge.origin = 'openlineage'
  JOIN assets AS job ON job.id = edge.declarer_id AND job.type = 'job'
  WHERE (node.urn, node.type, node.service, node.org_id) = (asset.urn, asset.type, asset.service, asset.org_id)
    AND asset.type <> 'job'
) AS writer ON true
ON CONFLICT DO NOTHING;

DROP TABLE asset_origins;
