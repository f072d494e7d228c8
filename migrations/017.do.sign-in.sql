-- A person who signed in through the OpenID provider, in one browser or on one command line.
-- It has no org_id, because policies may give one person a role in several organizations.
CREATE TABLE sessions (
  id                uuid PRIMARY KEY,
  -- The SHA-256 of the cookie or token, so a copy of the database lets no one in.
  token_hash        text NOT NULL UNIQUE,
  client            text NOT NULL CHECK (client IN ('browser', 'cli')),
  person_id         uuid NOT NULL,
  -- What the provider said at sign-in. Roles are worked out from it on each request.
  issuer            text NOT NULL,
  subject           text NOT NULL,
  name              text NOT NULL,
  email             text NOT NULL,
  is_email_verified boolean NOT NULL,
  groups            text[] NOT NULL,
  signed_in_at      timestamptz NOT NULL,
  last_used_at      timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX sessions_by_age ON sessions (signed_in_at);

-- Filled only with auth.token.single_use_assertions.
CREATE TABLE used_assertions (
  org_id      uuid NOT NULL,
  fingerprint text NOT NULL,
  expires_at  timestamptz NOT NULL,
  PRIMARY KEY (org_id, fingerprint)
);

CREATE INDEX used_assertions_by_expiry ON used_assertions (expires_at);
