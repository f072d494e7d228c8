-- The newest journal id that retention has removed. A cursor before it has missed rows.
CREATE TABLE audit_horizons (
  org_id         uuid PRIMARY KEY,
  pruned_through bigint NOT NULL
);

-- A purge leaves only its audit row to say which asset a URN meant.
CREATE INDEX audit_logs_of_purges ON audit_logs USING hash ((data ->> 'urn')) WHERE action = 'asset.purge';

CREATE TABLE service_users (
  id         uuid PRIMARY KEY,
  org_id     uuid NOT NULL REFERENCES organizations,
  title      text NOT NULL,
  state      text NOT NULL CHECK (state IN ('enabled', 'disabled')),
  metadata   jsonb NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX service_users_by_organization ON service_users (org_id, created_at, id);

CREATE TABLE credentials (
  id              uuid PRIMARY KEY,
  org_id          uuid NOT NULL,
  service_user_id uuid NOT NULL REFERENCES service_users ON DELETE CASCADE,
  kind            text NOT NULL CHECK (kind IN ('secret', 'key')),
  title           text NOT NULL,
  -- Checks the credential and cannot stand in for it: a secret's SHA-256, or the public half of a key.
  verifier        text NOT NULL,
  created_at      timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX credentials_by_service_user ON credentials (service_user_id);

-- Grants a role to a service user, or to a person whom a proxy names.
CREATE TABLE policies (
  id              uuid PRIMARY KEY,
  org_id          uuid NOT NULL REFERENCES organizations,
  service_user_id uuid REFERENCES service_users ON DELETE CASCADE,
  person          text,
  role            text NOT NULL CHECK (role IN ('reader', 'writer', 'admin')),
  services        text[] NOT NULL,
  created_at      timestamptz NOT NULL DEFAULT now(),
  CHECK (num_nonnulls(service_user_id, person) = 1)
);

CREATE INDEX policies_by_organization ON policies (org_id, created_at, id);
CREATE INDEX policies_by_service_user ON policies (service_user_id);

-- Public halves only. The private half never leaves the memory of the server that signs with it.
CREATE TABLE signing_keys (
  kid        uuid PRIMARY KEY,
  public_key text NOT NULL,
  is_retired boolean NOT NULL DEFAULT false,
  -- When the last token that it can have signed runs out.
  expires_at timestamptz NOT NULL
);

-- Servers keep the tables above in memory, and ask this one row whether any of them has changed.
-- It is random, not a count, so that a restored backup cannot repeat a revision with other contents.
CREATE TABLE access_revision (revision uuid NOT NULL);
INSERT INTO access_revision VALUES (gen_random_uuid());

CREATE FUNCTION renew_access_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE access_revision SET revision = gen_random_uuid();
  RETURN NULL;
END $$;

-- BEFORE, so that this row is the first that every change locks, and no two changes deadlock.
CREATE TRIGGER renew_revision BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON organizations
  EXECUTE FUNCTION renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON service_users
  EXECUTE FUNCTION renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON credentials
  EXECUTE FUNCTION renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON policies
  EXECUTE FUNCTION renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON signing_keys
  EXECUTE FUNCTION renew_access_revision();
