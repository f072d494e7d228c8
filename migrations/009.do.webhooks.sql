CREATE TABLE webhooks (
  id            uuid PRIMARY KEY,
  org_id        uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
  created_at    timestamptz NOT NULL DEFAULT now(),
  updated_at    timestamptz NOT NULL DEFAULT now(),
  -- Scheme, host and port. Any other part of a URL may be a credential.
  origin        text NOT NULL,
  -- Encrypted if webhooks.secret_key is set.
  sealed_url    text NOT NULL,
  sealed_secret text NOT NULL,
  filter        jsonb NOT NULL,
  enabled       boolean NOT NULL,
  -- Counts edits, so that a delivery begun before one saves nothing after it.
  revision      integer NOT NULL DEFAULT 0,
  -- Every journal row up to this id has been delivered, or did not match.
  position      bigint NOT NULL,
  last_result   jsonb,
  -- In a row, since the last success or edit.
  failures      integer NOT NULL DEFAULT 0,
  retry_at      timestamptz,
  -- Held by the one server that is delivering. It lapses if that server dies.
  lease         uuid,
  leased_until  timestamptz
);

CREATE INDEX webhooks_by_organization ON webhooks (org_id, created_at, id);
