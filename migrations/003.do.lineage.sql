-- A node is a name that an edge mentions, whether or not an asset has it yet. An empty type or service
-- means that no one has said which. The nodes of one URN never fit the same asset.
CREATE TABLE lineage_nodes (
  id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  org_id  uuid NOT NULL,
  urn     text COLLATE "C" NOT NULL,
  type    text COLLATE "C" NOT NULL,
  service text COLLATE "C" NOT NULL,
  UNIQUE (urn, type, service, org_id)
);

-- One row for each declarer that claims an edge, for as long as it did.
CREATE TABLE lineage_edges (
  id          bigint GENERATED ALWAYS AS IDENTITY,
  source      bigint NOT NULL,
  target      bigint NOT NULL,
  began_at    timestamptz NOT NULL,
  ended_at    timestamptz NOT NULL DEFAULT 'infinity',
  org_id      uuid NOT NULL,
  declarer_id uuid NOT NULL,
  origin      text COLLATE "C" NOT NULL,
  props       jsonb,
  columns     jsonb NOT NULL,
  PRIMARY KEY (declarer_id, ended_at, id)
);

CREATE INDEX lineage_edges_by_source ON lineage_edges (source, ended_at);
CREATE INDEX lineage_edges_by_target ON lineage_edges (target, ended_at);
