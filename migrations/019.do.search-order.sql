-- Search orders hits that match equally well by how many assets read them, and then by name. Both orders
-- have an index, so that the best hits for a common word are found without reading all of them.

-- A working copy has a word such as `stg` or `backup` in its name or URN.
ALTER TABLE search_documents ADD is_copy boolean NOT NULL DEFAULT false;

UPDATE search_documents AS document SET is_copy = true
FROM assets AS asset
WHERE asset.id = document.id
  AND regexp_replace(asset.name || ' ' || asset.urn, '([a-z])([A-Z])', '\1 \2', 'g')
      ~* '(^|[^a-z])(stg|staging|tmp|temp|scratch|sandbox|bak|backup|copy|old)([^a-z]|$)';

CREATE INDEX search_documents_in_order ON search_documents (org_id, is_copy, length(name), name, id);

-- One row for each asset that others read. The server fills it after a write, not during it, because all
-- the readers of one table would otherwise wait for each other here.
CREATE TABLE search_readers (
  asset_id uuid PRIMARY KEY,
  org_id   uuid NOT NULL,
  readers  integer NOT NULL,
  -- What ranking counts. Every staging table is read by the table built from it, so four readers of a copy count as one.
  credit   integer NOT NULL GENERATED ALWAYS AS (CASE WHEN is_copy THEN readers / 4 ELSE readers END) STORED,
  -- These two are the search document's.
  is_copy  boolean NOT NULL,
  name     text COLLATE "C" NOT NULL
);

-- The last entry of each organization's journal that search_readers takes into account.
CREATE TABLE search_readers_progress (
  org_id     uuid PRIMARY KEY,
  journal_id bigint NOT NULL
);

INSERT INTO search_readers_progress
SELECT id, coalesce((SELECT max(id) FROM audit_logs WHERE org_id = organization.id), 0) FROM organizations AS organization;

INSERT INTO search_readers (asset_id, org_id, readers, is_copy, name)
SELECT document.id, document.org_id, least(counted.readers, 10000), document.is_copy, document.name
FROM (
  SELECT edge.source, count(DISTINCT edge.target) AS readers
  FROM lineage_edges AS edge
  JOIN lineage_nodes AS target ON target.id = edge.target
  LEFT JOIN assets AS reader
    ON (reader.urn, reader.type, reader.service, reader.org_id) = (target.urn, target.type, target.service, target.org_id)
  WHERE edge.ended_at = 'infinity' AND edge.source <> edge.target AND reader.is_deleted IS NOT TRUE
  GROUP BY edge.source
) AS counted
JOIN lineage_nodes AS node ON node.id = counted.source
JOIN assets AS asset USING (urn, type, service, org_id)
JOIN search_documents AS document ON document.id = asset.id;

CREATE INDEX search_readers_in_order ON search_readers (org_id, credit DESC, length(name), name, asset_id) WHERE credit > 0;
CREATE INDEX search_readers_by_count ON search_readers (org_id, readers DESC);
