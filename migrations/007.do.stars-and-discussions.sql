-- Users are not registered, so each row keeps the user as they were named when they wrote it.

CREATE TABLE stars (
  org_id     uuid NOT NULL,
  id         uuid NOT NULL,
  asset_id   uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  created_at timestamptz NOT NULL DEFAULT now(),
  user_id    text COLLATE "C" NOT NULL,
  stargazer  jsonb NOT NULL,
  PRIMARY KEY (asset_id, user_id)
);

CREATE INDEX stars_by_user ON stars (user_id, org_id);
-- A hash, because a uuid is whatever a header says, of any length.
CREATE INDEX stars_by_user_uuid ON stars USING hash ((nullif(stargazer ->> 'uuid', '')));

CREATE TABLE discussions (
  id         integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  org_id     uuid NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  updated_at timestamptz NOT NULL DEFAULT now(),
  type       text NOT NULL,
  state      text NOT NULL,
  title      text NOT NULL,
  body       text NOT NULL,
  labels     text[] NOT NULL,
  assets     text[] NOT NULL,
  assignees  text[] NOT NULL,
  owner      jsonb NOT NULL
);

CREATE INDEX discussions_by_created_at ON discussions (org_id, created_at, id);

CREATE TABLE comments (
  id            integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  discussion_id integer NOT NULL REFERENCES discussions ON DELETE CASCADE,
  org_id        uuid NOT NULL,
  created_at    timestamptz NOT NULL DEFAULT now(),
  updated_at    timestamptz NOT NULL DEFAULT now(),
  body          text NOT NULL,
  owner         jsonb NOT NULL,
  updated_by    jsonb NOT NULL
);

CREATE INDEX comments_by_discussion ON comments (discussion_id, created_at, id);
