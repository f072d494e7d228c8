SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.asset_folder(urn text, type text, service text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$
DECLARE
  location text := urn;
  steps    text[];
  own_name text;
  step     text;
  folder   text;
BEGIN
  IF starts_with(urn, 'urn:li:') THEN
    -- DataHub: urn:li:dataset:(urn:li:dataPlatform:hive,shop.orders,PROD). Its other URNs hold only ids.
    location := coalesce(substring(urn FROM '^urn:li:dataset:[^,]*,(.*),[^,]*$'), '');
  ELSIF starts_with(urn, 'urn:') THEN
    -- Meteor: urn:postgres:SCOPE:table:shop.orders. A BigQuery id repeats the scope: SCOPE:shop.orders.
    step := split_part(urn, ':', 3);
    location := array_to_string((string_to_array(urn, ':'))[5:], ':');
    IF starts_with(location, step || ':') THEN location := substr(location, length(step) + 2); END IF;
    IF location <> '' THEN location := step || '/' || location; END IF;
  ELSIF strpos(urn, '://') > 0 THEN
    location := substr(urn, strpos(urn, '://') + 3);
  ELSIF starts_with(urn, service || '::') THEN
    location := substr(urn, length(service) + 3);
  ELSIF starts_with(urn, service || '/') THEN
    location := substr(urn, length(service) + 2);
  END IF;
  steps := array_remove(string_to_array(location, '/'), '');
  own_name := steps[cardinality(steps)];
  -- Dots part a table's database, schema and name. In a topic's or a file's name they mean nothing.
  IF type = 'table' AND service <> ALL ('{s3,s3a,s3n,gs,gcs,abfs,abfss,wasb,wasbs,hdfs,dbfs,file}') THEN
    steps := steps[:cardinality(steps) - 1] || CASE
      WHEN strpos(own_name, '"') = 0 THEN array_remove(string_to_array(own_name, '.'), '')
      ELSE ARRAY(SELECT btrim(part[1], '"') FROM regexp_matches(own_name, '(?:"[^"]*"|[^."])+', 'g') AS part)
    END;
  END IF;
  -- Six steps of 100 characters always fit in an index entry.
  FOREACH step IN ARRAY service || steps[:least(cardinality(steps) - 1, 5)] LOOP
    CONTINUE WHEN step = '';
    folder := concat_ws('/', folder, left(replace(step, '/', '%2F'), 100));
  END LOOP;
  RETURN folder;
END $_$;
CREATE FUNCTION public.erase_audit_values(purged uuid) RETURNS void
    LANGUAGE sql
    AS $$
  UPDATE audit_logs SET data = '{"purged": true}' || (
    SELECT coalesce(jsonb_object_agg(key, CASE
      WHEN key IN ('id', 'asset_id', 'urn', 'type', 'service', 'version', 'restored_from', 'origin', 'template_urn',
                   'timestamp', 'added_count', 'removed_count') OR (action = 'asset.purge' AND key = 'breaking') THEN value
      ELSE '{"string": "", "array": [], "object": {}}'::jsonb -> jsonb_typeof(value) END), '{}')
    FROM jsonb_each(data))
  WHERE asset_id = purged
$$;
CREATE FUNCTION public.refuse_old_server() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF current_setting('application_name') = 'cairn' OR (TG_TABLE_NAME = 'audit_logs' AND EXISTS (
    SELECT FROM pg_locks WHERE pid = pg_backend_pid() AND locktype = 'advisory' AND classid = x'434101'::integer
  )) THEN
    RAISE 'a newer Cairn has migrated this database, so Cairn 0.1.0 may not write to it. Replace this server'
      USING ERRCODE = '57V01';
  END IF;
  RETURN NULL;
END $$;
CREATE FUNCTION public.renew_access_revision() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE access_revision SET revision = gen_random_uuid();
  RETURN NULL;
END $$;
CREATE FUNCTION public.require_schema_version(expected bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
  stored bigint := (SELECT max(version) FROM schema_versions);
BEGIN
  IF stored <> expected THEN
    RAISE 'the database has schema version %, and this server is for version %. Replace it with the release that migrated the database',
      stored, expected USING ERRCODE = '57V01';
  END IF;
  PERFORM set_config('cairn.schema_checked', 'on', true);
END $$;
CREATE FUNCTION public.search_grams(word text, start integer) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $$
DECLARE
  grams text[] := '{}';
BEGIN
  FOR place IN start .. length(word) - 3 LOOP
    grams := grams || substr(word, place, 4);
  END LOOP;
  RETURN grams;
END $$;
CREATE FUNCTION public.search_tag_words(field_values jsonb) RETURNS tsvector
    LANGUAGE sql IMMUTABLE STRICT
    AS $_$
  WITH plain (text) AS (
    SELECT normalize(regexp_replace(normalize(left(string_agg(value #>> '{}', ' '), 30000), NFKD),
                                    '[\u0300-\u036f]', '', 'g'), NFC)
    FROM jsonb_path_query(field_values, '$.*.value ? (@.type() == "string")') AS value
  ), spaced (text) AS (
    -- Numbers stand alone, and so does each character of a script without spaces.
    SELECT regexp_replace(text, '[0-9]+|[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7af]', ' \& ', 'g')
    FROM plain
  ), folded (text) AS (
    SELECT lower(text || ' ' || regexp_replace(text, '([a-z])([A-Z])', '\1 \2', 'g')) FROM spaced
  )
  SELECT array_to_tsvector(ARRAY(
    SELECT left(word, 48)
    FROM folded, regexp_split_to_table(
      replace(replace(replace(translate(text, 'øØłŁđĐıς', 'oollddiσ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'),
      '[^0-9A-Za-z\u00c0-\u1fff\u3040-\U0003ffff]+') AS word
    WHERE word <> ''))
$_$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.access_revision (
    revision uuid NOT NULL
);
CREATE TABLE public.asset_aliases (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    key uuid,
    kind text NOT NULL COLLATE pg_catalog."C",
    origin text NOT NULL COLLATE pg_catalog."C",
    urn text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.asset_renames (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    at timestamp with time zone NOT NULL,
    version integer NOT NULL,
    is_displaced boolean NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.asset_statements (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    spoke_at timestamp with time zone NOT NULL,
    origin text NOT NULL COLLATE pg_catalog."C",
    times json,
    statement json NOT NULL
)
WITH (fillfactor='70');
CREATE TABLE public.asset_versions (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    version integer NOT NULL,
    is_deleted boolean NOT NULL,
    name text NOT NULL,
    description text NOT NULL,
    url text NOT NULL,
    data json NOT NULL,
    labels json NOT NULL,
    owners json NOT NULL,
    updated_by json NOT NULL,
    changelog json NOT NULL,
    breaking jsonb NOT NULL
);
CREATE TABLE public.asset_writes (
    id bigint NOT NULL,
    org_id uuid NOT NULL,
    asset_id uuid NOT NULL,
    at timestamp with time zone NOT NULL,
    version integer,
    has_edges boolean NOT NULL,
    is_breaking boolean NOT NULL,
    may_break boolean NOT NULL,
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor text NOT NULL COLLATE pg_catalog."C",
    origin text NOT NULL COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C",
    tags json,
    details json,
    statements json
);
ALTER TABLE public.asset_writes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.asset_writes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.assets (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    refreshed_at timestamp with time zone NOT NULL,
    version integer NOT NULL,
    is_deleted boolean NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    digest text COLLATE pg_catalog."C",
    name text NOT NULL,
    description text NOT NULL,
    url text NOT NULL,
    data jsonb NOT NULL,
    labels jsonb NOT NULL,
    owners jsonb NOT NULL,
    updated_by jsonb NOT NULL,
    pins jsonb NOT NULL,
    drift jsonb NOT NULL,
    hand_edit text DEFAULT 'values'::text,
    dropped_columns jsonb DEFAULT '[]'::jsonb NOT NULL,
    digests jsonb DEFAULT '{}'::jsonb NOT NULL,
    imported jsonb,
    folder text GENERATED ALWAYS AS (public.asset_folder(urn, type, service)) STORED COLLATE pg_catalog."C"
)
WITH (fillfactor='85');
CREATE TABLE public.audit_horizons (
    org_id uuid NOT NULL,
    pruned_through bigint NOT NULL
);
CREATE TABLE public.audit_logs (
    org_id uuid NOT NULL,
    id bigint NOT NULL,
    "timestamp" timestamp with time zone NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    actor text NOT NULL COLLATE pg_catalog."C",
    asset_id uuid,
    data jsonb NOT NULL,
    metadata jsonb NOT NULL
);
ALTER TABLE public.audit_logs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_logs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.changesets (
    org_id uuid NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    first_at timestamp with time zone NOT NULL,
    actor text NOT NULL COLLATE pg_catalog."C",
    undoes text COLLATE pg_catalog."C"
);
CREATE TABLE public.comments (
    id integer NOT NULL,
    discussion_id integer NOT NULL,
    org_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    body text NOT NULL,
    owner jsonb NOT NULL,
    updated_by jsonb NOT NULL
);
ALTER TABLE public.comments ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.comments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.credentials (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    service_user_id uuid NOT NULL,
    kind text NOT NULL,
    title text NOT NULL,
    verifier text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT credentials_kind_check CHECK ((kind = ANY (ARRAY['secret'::text, 'key'::text])))
);
CREATE TABLE public.discussions (
    id integer NOT NULL,
    org_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    type text NOT NULL,
    state text NOT NULL,
    title text NOT NULL,
    body text NOT NULL,
    labels text[] NOT NULL,
    assets text[] NOT NULL,
    assignees text[] NOT NULL,
    owner jsonb NOT NULL
);
ALTER TABLE public.discussions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.discussions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.imported_records (
    org_id uuid NOT NULL,
    kind text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    asset_id uuid,
    local_id integer,
    digest text COLLATE pg_catalog."C",
    updated_at timestamp with time zone
);
CREATE TABLE public.lineage_edges (
    id bigint NOT NULL,
    source bigint NOT NULL,
    target bigint NOT NULL,
    began_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone DEFAULT 'infinity'::timestamp with time zone NOT NULL,
    org_id uuid NOT NULL,
    declarer_id uuid NOT NULL,
    origin text NOT NULL COLLATE pg_catalog."C",
    props jsonb,
    columns jsonb NOT NULL
);
ALTER TABLE public.lineage_edges ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.lineage_edges_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.lineage_nodes (
    id bigint NOT NULL,
    org_id uuid NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C"
);
ALTER TABLE public.lineage_nodes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.lineage_nodes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.naming_rules (
    is_only boolean DEFAULT true NOT NULL,
    fingerprint text NOT NULL,
    namespace_aliases text[] NOT NULL,
    CONSTRAINT naming_rules_is_only_check CHECK (is_only)
);
CREATE TABLE public.openlineage_former_names (
    org_id uuid NOT NULL,
    asset_id uuid NOT NULL,
    until timestamp with time zone NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.openlineage_runs (
    org_id uuid NOT NULL,
    id uuid NOT NULL,
    job_id uuid NOT NULL,
    last_event_at timestamp with time zone NOT NULL,
    details json,
    began_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone,
    completed_at timestamp with time zone,
    digest text COLLATE pg_catalog."C",
    saved_at timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL
);
CREATE TABLE public.openlineage_upgraded (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    heard_until timestamp with time zone NOT NULL
);
CREATE TABLE public.organizations (
    id uuid NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    title text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.policies (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    service_user_id uuid,
    person text,
    role text NOT NULL,
    services text[] NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT policies_check CHECK ((num_nonnulls(service_user_id, person) = 1)),
    CONSTRAINT policies_role_check CHECK ((role = ANY (ARRAY['reader'::text, 'writer'::text, 'admin'::text])))
);
CREATE TABLE public.probes (
    org_id uuid NOT NULL,
    id uuid NOT NULL,
    asset_id uuid NOT NULL,
    "timestamp" timestamp with time zone NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    status text NOT NULL,
    status_reason text NOT NULL,
    metadata jsonb NOT NULL
);
CREATE TABLE public.schema_versions (
    version bigint NOT NULL,
    name text,
    md5 text,
    run_at timestamp with time zone
);
CREATE TABLE public.search_documents (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    is_sampled boolean NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    terms tsvector NOT NULL,
    is_copy boolean DEFAULT false NOT NULL,
    is_deleted boolean DEFAULT false NOT NULL,
    owners text DEFAULT '[]'::text NOT NULL COLLATE pg_catalog."C",
    labels jsonb DEFAULT '{}'::jsonb NOT NULL
)
PARTITION BY LIST (is_sampled);
CREATE TABLE public.search_numbers (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    numbers jsonb
)
WITH (fillfactor='80');
CREATE TABLE public.search_readers (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    readers integer NOT NULL,
    credit integer GENERATED ALWAYS AS (
CASE
    WHEN is_copy THEN (readers / 4)
    ELSE readers
END) STORED NOT NULL,
    is_copy boolean NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.search_readers_progress (
    org_id uuid NOT NULL,
    journal_id bigint NOT NULL
);
CREATE TABLE public.search_rest (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    is_sampled boolean NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    terms tsvector NOT NULL,
    is_copy boolean DEFAULT false NOT NULL,
    is_deleted boolean DEFAULT false NOT NULL,
    owners text DEFAULT '[]'::text NOT NULL COLLATE pg_catalog."C",
    labels jsonb DEFAULT '{}'::jsonb NOT NULL
)
WITH (toast_tuple_target='8160');
CREATE TABLE public.search_sample (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    is_sampled boolean NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    terms tsvector NOT NULL,
    is_copy boolean DEFAULT false NOT NULL,
    is_deleted boolean DEFAULT false NOT NULL,
    owners text DEFAULT '[]'::text NOT NULL COLLATE pg_catalog."C",
    labels jsonb DEFAULT '{}'::jsonb NOT NULL
)
WITH (toast_tuple_target='8160');
CREATE TABLE public.search_words (
    org_id uuid NOT NULL,
    fields integer NOT NULL,
    word text NOT NULL COLLATE pg_catalog."C",
    variants tsvector
);
CREATE TABLE public.service_users (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    title text NOT NULL,
    state text NOT NULL,
    metadata jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT service_users_state_check CHECK ((state = ANY (ARRAY['enabled'::text, 'disabled'::text])))
);
CREATE TABLE public.sessions (
    id uuid NOT NULL,
    token_hash text NOT NULL,
    client text NOT NULL,
    person_id uuid NOT NULL,
    issuer text NOT NULL,
    subject text NOT NULL,
    name text NOT NULL,
    email text NOT NULL,
    is_email_verified boolean NOT NULL,
    groups text[] NOT NULL,
    signed_in_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT sessions_client_check CHECK ((client = ANY (ARRAY['browser'::text, 'cli'::text])))
);
CREATE TABLE public.signing_keys (
    kid uuid NOT NULL,
    public_key text NOT NULL,
    is_retired boolean DEFAULT false NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.stars (
    org_id uuid NOT NULL,
    id uuid NOT NULL,
    asset_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    stargazer jsonb NOT NULL
);
CREATE SEQUENCE public.tag_field_ids
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE public.tag_history (
    id bigint NOT NULL,
    org_id uuid NOT NULL,
    asset_id uuid NOT NULL,
    template_id bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    column_name text NOT NULL COLLATE pg_catalog."C",
    actor text NOT NULL COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C",
    field_values jsonb
);
ALTER TABLE public.tag_history ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.tag_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tag_template_history (
    id bigint NOT NULL,
    seq bigint NOT NULL,
    org_id uuid NOT NULL,
    began_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    propagate boolean NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    display_name text NOT NULL,
    description text NOT NULL,
    fields jsonb NOT NULL
);
ALTER TABLE public.tag_template_history ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.tag_template_history_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tag_templates (
    id bigint NOT NULL,
    org_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    propagate boolean NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    display_name text NOT NULL,
    description text NOT NULL,
    fields jsonb NOT NULL
);
ALTER TABLE public.tag_templates ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.tag_templates_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tags (
    org_id uuid NOT NULL,
    asset_id uuid NOT NULL,
    template_id bigint NOT NULL,
    column_name text NOT NULL COLLATE pg_catalog."C",
    field_values jsonb NOT NULL
);
CREATE TABLE public.urn_spellings (
    key uuid NOT NULL,
    org_id uuid NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.used_assertions (
    org_id uuid NOT NULL,
    fingerprint text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.webhooks (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    origin text NOT NULL,
    sealed_url text NOT NULL,
    sealed_secret text NOT NULL,
    filter jsonb NOT NULL,
    enabled boolean NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    "position" bigint NOT NULL,
    last_result jsonb,
    failures integer DEFAULT 0 NOT NULL,
    retry_at timestamp with time zone,
    lease uuid,
    leased_until timestamp with time zone
);
ALTER TABLE ONLY public.search_documents ATTACH PARTITION public.search_rest FOR VALUES IN (false);
ALTER TABLE ONLY public.search_documents ATTACH PARTITION public.search_sample FOR VALUES IN (true);
INSERT INTO public.access_revision VALUES ('33ef1748-33b8-4824-8d95-58e06c04d414');
INSERT INTO public.asset_aliases VALUES ('01a2aa1e-0011-7321-9d29-17b16fb4db8b', '00000000-0000-0000-0000-000000000000', '9587a88f-8089-1f85-e7d3-fdcf0822d411', 'symlink', '', 's3://lake/orders');
INSERT INTO public.asset_aliases VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '4d4771b7-907b-fe62-f7df-ca3a1b629c4f', 'alias', 'warehouse', 'accounts_2026');
INSERT INTO public.asset_aliases VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '8f4d9088-121a-cfab-37f4-a5875ef93c8a', 'former', '', 'clients');
INSERT INTO public.asset_renames VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.622+00', 3, false, 'clients', 'table', 'postgres');
INSERT INTO public.asset_statements VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.476+00', 'nightly', '{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.476Z","arrivedAt":179815042247600,"declared":{"at":179815042247600}}', '{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.476Z","arrivedAt":179815042247600,"fields":{"name":{"since":179815042244300,"value":"orders"},"description":{"since":179815042247600,"value":"Commandes, 注文"},"labels":{"since":179815042247600,"members":{"tier":{"since":179815042247600,"value":"gold"}}},"owners":{"since":179815042247600,"members":{"sales@example.com":{"since":179815042247600,"members":{"email":{"since":179815042247600,"value":"sales@example.com"}}}}}},"data":{"words":{"rows":{"since":179815042247600,"value":9007199254740993}},"columns":{}},"declared":{"at":179815042247600,"changedAt":179815042247600,"exists":true,"listing":{"changedAt":179815042247600,"completeAt":179815042247600,"columns":[{"name":"id","firstAt":179815042244300,"firstIndex":0,"lastAt":179815042247600,"shape":{"data_type":{"since":179815042247600,"value":"bigint"}}},{"name":"gone","firstAt":179815042244300,"firstIndex":1,"lastAt":179815042244300,"shape":{},"goneAt":179815042247600}]}}}');
INSERT INTO public.asset_statements VALUES ('01a2aa1e-0011-7321-9d29-120e88f685f8', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 'openlineage:scheduler/export', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"observed":{"at":176732304500000}}', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"fields":{"name":{"since":179815042254400,"value":"order-log","seen":{"from":176732304500000,"to":176732304500000}}},"data":{"words":{}},"observed":{"at":176732304500000,"newsArrivedAt":179815042254400}}');
INSERT INTO public.asset_statements VALUES ('01a2aa1e-0011-7321-9d29-17b16fb4db8b', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 'openlineage:scheduler/export', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"observed":{"at":176732304500000}}', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"fields":{"name":{"since":179815042254400,"value":"lake.orders","seen":{"from":176732304500000,"to":176732304500000}}},"data":{"words":{"aliases":{"since":179815042254400,"value":["s3://lake/orders"],"seen":{"from":176732304500000,"to":176732304500000}}}},"observed":{"at":176732304500000,"firstWrittenAt":176732304500000,"lastWrittenAt":176732304500000,"newsArrivedAt":179815042254400}}');
INSERT INTO public.asset_statements VALUES ('01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 'openlineage:scheduler/export', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"observed":{"at":176732304500000}}', '{"evidence":"observed","evidenceAt":"2026-01-02T03:04:05.000Z","arrivedAt":179815042254400,"fields":{"name":{"since":179815042254400,"value":"export","seen":{"from":176732304500000,"to":176732304500000}}},"data":{"words":{}},"observed":{"at":176732304500000,"firstWrittenAt":176732304500000,"lastWrittenAt":176732304500000,"newsArrivedAt":179815042254400}}');
INSERT INTO public.asset_statements VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.597+00', 'docs', '{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.597Z","arrivedAt":179815042259700,"declared":{"at":179815042259700}}', '{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.597Z","arrivedAt":179815042259700,"fields":{},"data":{"words":{},"columns":{"mail":{"words":{"description":{"since":179815042259700,"value":"Where to write"}}}}},"declared":{"at":179815042259700,"changedAt":179815042259700,"exists":true,"listing":{"changedAt":179815042259700,"columns":[{"name":"email","firstAt":179815042259700,"firstIndex":0,"lastAt":179815042259700,"shape":{}}]}}}');
INSERT INTO public.asset_statements VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.622+00', 'warehouse', '{"evidence":"inspected","evidenceAt":"2026-12-24T22:13:42.622Z","arrivedAt":179815042262200,"inspected":{"at":179815042262200}}', '{"evidence":"inspected","evidenceAt":"2026-12-24T22:13:42.622Z","arrivedAt":179815042262200,"fields":{"name":{"since":179815042262200,"value":"accounts"}},"data":{"words":{},"columns":{}},"inspected":{"at":179815042262200,"exists":true,"listing":{"changedAt":179815042262200,"completeAt":179815042262200,"columns":[{"name":"id","firstAt":179815042258000,"firstIndex":0,"lastAt":179815042262200,"shape":{}},{"name":"mail","firstAt":179815042262200,"firstIndex":1,"lastAt":179815042262200,"shape":{}},{"name":"email","firstAt":179815042258000,"firstIndex":1,"lastAt":179815042258000,"shape":{},"goneAt":179815042262200}]}}}');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ff7e-7039-8104-62132e3f3f44', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.396+00', 1, false, 'users', '', '', '{"columns":[{"name":"email"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.443+00', 1, false, 'orders', '', '', '{"columns":[{"name":"id"},{"name":"gone"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.476+00', 2, false, 'orders', 'Commandes, 注文', '', '{"rows":9007199254740993,"columns":[{"name":"id","data_type":"bigint"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"","to":"Commandes, 注文"},{"type":"create","path":["data","columns","id","data_type"],"from":null,"to":"bigint"},{"type":"delete","path":["data","columns","gone"],"from":{"name":"gone"},"to":null},{"type":"create","path":["data","rows"],"from":null,"to":9007199254740993},{"type":"create","path":["labels","tier"],"from":null,"to":"gold"},{"type":"create","path":["owners","sales@example.com"],"from":null,"to":{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}}]', '[{"kind": "column_removed", "column": "gone", "message": "column \"gone\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.499+00', 3, false, 'orders', 'Written by a person', '', '{"rows":9007199254740993,"columns":[{"name":"id","data_type":"bigint"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"Commandes, 注文","to":"Written by a person"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ffee-7277-a523-c13f3eb3822c', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.509+00', 1, false, 'dropped', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1d-ffee-7277-a523-c13f3eb3822c', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.519+00', 2, true, 'dropped', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["is_deleted"],"from":false,"to":true}]', '[{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0011-7321-9d29-120e88f685f8', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 1, false, 'order-log', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0011-7321-9d29-17b16fb4db8b', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 1, false, 'lake.orders', '', '', '{"aliases":["s3://lake/orders"]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', 1, false, 'export', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.58+00', 1, false, 'clients', '', '', '{"columns":[{"name":"id"},{"name":"email"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.597+00', 2, false, 'clients', '', '', '{"columns":[{"name":"id"},{"name":"email","description":"Where to write"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"create","path":["data","columns","email","description"],"from":null,"to":"Where to write"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.622+00', 3, false, 'accounts', '', '', '{"columns":[{"name":"id"},{"name":"mail","description":"Where to write"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["urn"],"from":"clients","to":"accounts"},{"type":"update","path":["name"],"from":"clients","to":"accounts"},{"type":"delete","path":["data","columns","email"],"from":{"name":"email","description":"Where to write"},"to":null},{"type":"create","path":["data","columns","mail"],"from":null,"to":{"name":"mail","description":"Where to write"},"index":1}]', '[{"to": "accounts", "kind": "asset_renamed", "column": "", "message": "the asset was renamed from \"clients\" to \"accounts\""}, {"to": "mail", "kind": "column_renamed", "column": "email", "message": "column \"email\" was renamed to \"mail\""}]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.645+00', 4, false, 'accounts', 'A mistake', '', '{"columns":[{"name":"id"},{"name":"mail","description":"Where to write"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"","to":"A mistake"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.679+00', 5, false, 'accounts', '', '', '{"columns":[{"name":"id"},{"name":"mail","description":"Where to write"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"A mistake","to":""}]', '[]');
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', '2026-12-24 22:13:42.396+00', 1, false, false, false, 'created', 'anonymous', '', NULL, NULL, NULL, NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (2, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '2026-12-24 22:13:42.443+00', 1, true, false, false, 'created', 'anonymous', 'nightly', NULL, NULL, '{"origins":["nightly"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (3, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '2026-12-24 22:13:42.476+00', 2, true, true, true, 'updated', 'anonymous', 'nightly', NULL, NULL, '{"origins":["nightly"]}', '[{"origin":"nightly","statement":{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.443Z","arrivedAt":179815042244300,"fields":{"name":{"since":179815042244300,"value":"orders"}},"data":{"words":{},"columns":{}},"declared":{"at":179815042244300,"changedAt":179815042244300,"exists":true,"listing":{"changedAt":179815042244300,"completeAt":179815042244300,"columns":[{"name":"id","firstAt":179815042244300,"firstIndex":0,"lastAt":179815042244300,"shape":{}},{"name":"gone","firstAt":179815042244300,"firstIndex":1,"lastAt":179815042244300,"shape":{}}]}}}}]');
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (4, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '2026-12-24 22:13:42.499+00', 3, false, false, false, 'updated', 'anonymous', '', NULL, NULL, '{"pinned":[["description"]]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (5, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffee-7277-a523-c13f3eb3822c', '2026-12-24 22:13:42.509+00', 1, false, false, false, 'created', 'anonymous', '', NULL, NULL, NULL, NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (6, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffee-7277-a523-c13f3eb3822c', '2026-12-24 22:13:42.519+00', 2, false, true, true, 'deleted', 'anonymous', '', NULL, NULL, NULL, NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (7, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0011-7321-9d29-120e88f685f8', '2026-12-24 22:13:42.544+00', 1, false, false, false, 'created', 'anonymous', 'openlineage:scheduler/export', NULL, NULL, '{"origins":["openlineage:scheduler/export"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (8, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0011-7321-9d29-17b16fb4db8b', '2026-12-24 22:13:42.544+00', 1, false, false, false, 'created', 'anonymous', 'openlineage:scheduler/export', NULL, NULL, '{"origins":["openlineage:scheduler/export"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (9, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '2026-12-24 22:13:42.544+00', 1, true, false, false, 'created', 'anonymous', 'openlineage:scheduler/export', NULL, NULL, '{"origins":["openlineage:scheduler/export"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (10, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '2026-12-24 22:13:42.58+00', 1, false, false, false, 'created', 'anonymous', 'warehouse', NULL, NULL, '{"origins":["warehouse"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (11, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '2026-12-24 22:13:42.597+00', 2, true, false, true, 'updated', 'anonymous', 'docs', NULL, NULL, '{"origins":["docs"]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (12, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '2026-12-24 22:13:42.622+00', 3, false, true, true, 'updated', 'anonymous', 'warehouse', NULL, NULL, '{"origins":["docs","warehouse"]}', '[{"origin":"docs","statement":{"evidence":"declared","evidenceAt":"2026-12-24T22:13:42.597Z","arrivedAt":179815042259700,"fields":{},"data":{"words":{},"columns":{"email":{"words":{"description":{"since":179815042259700,"value":"Where to write"}}}}},"declared":{"at":179815042259700,"changedAt":179815042259700,"exists":true,"listing":{"changedAt":179815042259700,"columns":[{"name":"email","firstAt":179815042259700,"firstIndex":0,"lastAt":179815042259700,"shape":{}}]}}}},{"origin":"warehouse","statement":{"evidence":"inspected","evidenceAt":"2026-12-24T22:13:42.580Z","arrivedAt":179815042258000,"fields":{"name":{"since":179815042258000,"value":"clients"}},"data":{"words":{},"columns":{}},"inspected":{"at":179815042258000,"exists":true,"listing":{"changedAt":179815042258000,"completeAt":179815042258000,"columns":[{"name":"id","firstAt":179815042258000,"firstIndex":0,"lastAt":179815042258000,"shape":{}},{"name":"email","firstAt":179815042258000,"firstIndex":1,"lastAt":179815042258000,"shape":{}}]}}}}]');
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (13, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '2026-12-24 22:13:42.645+00', 4, false, false, false, 'updated', 'anonymous', '', 'oops', NULL, NULL, NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (14, '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '2026-12-24 22:13:42.679+00', 5, false, false, false, 'updated', 'anonymous', '', 'undo-20261224-221342-74a5e3', NULL, '{"undoes":[13]}', NULL);
INSERT INTO public.asset_writes OVERRIDING SYSTEM VALUE VALUES (15, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', '2026-12-24 22:13:42.708+00', NULL, false, false, false, 'updated', 'anonymous', '', NULL, '[{"template_id":1,"column":"email","after":{"1":{"value":"email","created_at":"2026-12-24T22:13:42.708Z","updated_at":"2026-12-24T22:13:42.708Z"}}}]', NULL, NULL);
INSERT INTO public.assets VALUES ('01a2aa1d-ff7e-7039-8104-62132e3f3f44', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.396+00', '2026-12-24 22:13:42.396+00', '2026-12-24 22:13:42.396+00', 1, false, 'users', 'table', 'postgres', NULL, 'users', '', '', '{"columns": [{"name": "email"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', 'columns', '[]', '{"": "ioEZSMtm6xW8Hx9gSBJrVC"}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.443+00', '2026-12-24 22:13:42.499+00', '2026-12-24 22:13:42.499+00', 3, false, 'orders', 'table', 'postgres', NULL, 'orders', 'Written by a person', '', '{"rows": 9007199254740993, "columns": [{"name": "id", "data_type": "bigint"}]}', '{"tier": "gold"}', '[{"id": "8134bb6b-5203-5bfa-81d8-9612554504aa", "uuid": "", "email": "sales@example.com", "provider": ""}]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[["description"]]', '[]', 'values', '[]', '{"": "X1H8uBjMbW3W0uevSAeq0G"}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1d-ffee-7277-a523-c13f3eb3822c', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.509+00', '2026-12-24 22:13:42.519+00', '2026-12-24 22:13:42.519+00', 2, true, 'dropped', 'table', 'postgres', NULL, 'dropped', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', 'asset', '[]', '{}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1e-0011-7321-9d29-17b16fb4db8b', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', 1, false, 'hive://metastore/lake.orders', 'table', 'hive', NULL, 'lake.orders', '', '', '{"aliases": ["s3://lake/orders"]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', NULL, '[]', '{}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1e-0011-7321-9d29-120e88f685f8', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', 1, false, 'kafka://broker:9092/order-log', 'topic', 'kafka', NULL, 'order-log', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', NULL, '[]', '{}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', '2026-12-24 22:13:42.544+00', 1, false, 'scheduler/export', 'job', 'openlineage', NULL, 'export', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', NULL, '[]', '{}', NULL, DEFAULT);
INSERT INTO public.assets VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.58+00', '2026-12-24 22:13:42.679+00', '2026-12-24 22:13:42.679+00', 5, false, 'accounts', 'table', 'postgres', NULL, 'accounts', '', '', '{"columns": [{"name": "id"}, {"name": "mail", "description": "Where to write"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]', 'values', '[]', '{}', NULL, DEFAULT);
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 1, '2026-12-24 22:13:42.425+00', 'asset.create', 'anonymous', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', '{"id": "01a2aa1d-ff7e-7039-8104-62132e3f3f44", "urn": "users", "name": "users", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "0e0f454c-3ad0-4cd4-9ac8-274113ac0873", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 2, '2026-12-24 22:13:42.457+00', 'asset.create', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "f21d8764-f8fc-4605-97c3-2b3750ef9e8b", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 3, '2026-12-24 22:13:42.457+00', 'lineage.update', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "type": "table", "added": [{"source": {"urn": "raw", "type": "", "service": ""}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "origin": "nightly", "removed": [], "service": "postgres", "version": "0.1", "added_count": 1, "removed_count": 0}', '{"ip": "127.0.0.1", "request_id": "f21d8764-f8fc-4605-97c3-2b3750ef9e8b", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 4, '2026-12-24 22:13:42.492+00', 'asset.update', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.2", "breaking": [{"kind": "column_removed", "column": "gone", "message": "column \"gone\" was removed"}], "changelog": [{"to": "Commandes, 注文", "from": "", "path": ["description"], "type": "update"}, {"to": "bigint", "from": null, "path": ["data", "columns", "id", "data_type"], "type": "create"}, {"to": null, "from": {"name": "gone"}, "path": ["data", "columns", "gone"], "type": "delete"}, {"to": 9007199254740993, "from": null, "path": ["data", "rows"], "type": "create"}, {"to": "gold", "from": null, "path": ["labels", "tier"], "type": "create"}, {"to": {"id": "8134bb6b-5203-5bfa-81d8-9612554504aa", "uuid": "", "email": "sales@example.com", "provider": ""}, "from": null, "path": ["owners", "sales@example.com"], "type": "create"}]}', '{"ip": "127.0.0.1", "request_id": "7df7e676-3877-4e55-87b6-d863df3a0ad8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 5, '2026-12-24 22:13:42.492+00', 'lineage.update', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "type": "table", "added": [{"source": {"urn": "users", "type": "table", "service": "postgres"}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "origin": "nightly", "removed": [{"source": {"urn": "raw", "type": "", "service": ""}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "service": "postgres", "version": "0.2", "added_count": 1, "removed_count": 1}', '{"ip": "127.0.0.1", "request_id": "7df7e676-3877-4e55-87b6-d863df3a0ad8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 6, '2026-12-24 22:13:42.503+00', 'asset.update', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.3", "breaking": [], "changelog": [{"to": "Written by a person", "from": "Commandes, 注文", "path": ["description"], "type": "update"}]}', '{"ip": "127.0.0.1", "request_id": "a3791d74-a325-46a3-bb0f-f399eeb2db4d", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 7, '2026-12-24 22:13:42.503+00', 'asset.pin', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "urn": "orders", "name": "orders", "pins": [["description"]], "type": "table", "service": "postgres", "version": "0.3"}', '{"ip": "127.0.0.1", "request_id": "a3791d74-a325-46a3-bb0f-f399eeb2db4d", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 8, '2026-12-24 22:13:42.513+00', 'asset.create', 'anonymous', '01a2aa1d-ffee-7277-a523-c13f3eb3822c', '{"id": "01a2aa1d-ffee-7277-a523-c13f3eb3822c", "urn": "dropped", "name": "dropped", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "6ae5e871-2454-4381-a090-f52a5ebd887d", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 9, '2026-12-24 22:13:42.522+00', 'asset.delete', 'anonymous', '01a2aa1d-ffee-7277-a523-c13f3eb3822c', '{"id": "01a2aa1d-ffee-7277-a523-c13f3eb3822c", "urn": "dropped", "name": "dropped", "type": "table", "service": "postgres", "version": "0.2", "breaking": [{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}], "changelog": [{"to": true, "from": false, "path": ["is_deleted"], "type": "update"}]}', '{"ip": "127.0.0.1", "request_id": "f14c1bcf-d54d-4aa0-af14-722f4b08742a", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 10, '2026-12-24 22:13:42.555+00', 'asset.create', 'anonymous', '01a2aa1e-0011-7321-9d29-120e88f685f8', '{"id": "01a2aa1e-0011-7321-9d29-120e88f685f8", "urn": "kafka://broker:9092/order-log", "name": "order-log", "type": "topic", "service": "kafka", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "818cb488-d268-4a72-9e6c-f90ee0a42eb8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 11, '2026-12-24 22:13:42.555+00', 'asset.create', 'anonymous', '01a2aa1e-0011-7321-9d29-17b16fb4db8b', '{"id": "01a2aa1e-0011-7321-9d29-17b16fb4db8b", "urn": "hive://metastore/lake.orders", "name": "lake.orders", "type": "table", "service": "hive", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "818cb488-d268-4a72-9e6c-f90ee0a42eb8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 12, '2026-12-24 22:13:42.555+00', 'asset.create', 'anonymous', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '{"id": "01a2aa1e-0012-72a4-a0f6-84a8a8a74a98", "urn": "scheduler/export", "name": "export", "type": "job", "service": "openlineage", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "818cb488-d268-4a72-9e6c-f90ee0a42eb8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 13, '2026-12-24 22:13:42.555+00', 'lineage.update', 'anonymous', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '{"id": "01a2aa1e-0012-72a4-a0f6-84a8a8a74a98", "urn": "scheduler/export", "name": "export", "type": "job", "added": [{"source": {"urn": "kafka://broker:9092/order-log", "type": "topic", "service": "kafka"}, "target": {"urn": "scheduler/export", "type": "job", "service": "openlineage"}}, {"source": {"urn": "scheduler/export", "type": "job", "service": "openlineage"}, "target": {"urn": "hive://metastore/lake.orders", "type": "table", "service": "hive"}}], "origin": "openlineage", "removed": [], "service": "openlineage", "version": "0.1", "added_count": 2, "removed_count": 0}', '{"ip": "127.0.0.1", "request_id": "818cb488-d268-4a72-9e6c-f90ee0a42eb8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 14, '2026-12-24 22:13:42.555+00', 'probe.create', 'anonymous', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '{"id": "0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77", "urn": "scheduler/export", "type": "job", "status": "COMPLETED", "service": "openlineage", "asset_id": "01a2aa1e-0012-72a4-a0f6-84a8a8a74a98", "timestamp": "2026-01-02T03:04:05.000Z", "status_reason": ""}', '{"ip": "127.0.0.1", "request_id": "818cb488-d268-4a72-9e6c-f90ee0a42eb8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 15, '2026-12-24 22:13:42.564+00', 'probe.create', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"id": "01a2aa1e-0023-72f1-a4a2-11a1890903dd", "urn": "orders", "type": "table", "status": "SUCCESS", "service": "postgres", "asset_id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6", "timestamp": "2026-12-24T22:13:42.563Z", "status_reason": ""}', '{"ip": "127.0.0.1", "request_id": "52a5c0ff-c7bf-4058-acde-bf58c503ce39", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 16, '2026-12-24 22:13:42.585+00', 'asset.create', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "clients", "name": "clients", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "62397931-16d3-4140-a6b9-3d880ae05c93", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 17, '2026-12-24 22:13:42.604+00', 'asset.update', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "clients", "name": "clients", "type": "table", "service": "postgres", "version": "0.2", "breaking": [], "changelog": [{"to": "Where to write", "from": null, "path": ["data", "columns", "email", "description"], "type": "create"}]}', '{"ip": "127.0.0.1", "request_id": "a10b4c34-612f-409e-9022-31e46dc349a5", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 18, '2026-12-24 22:13:42.604+00', 'lineage.update', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "clients", "name": "clients", "type": "table", "added": [{"source": {"urn": "users", "type": "table", "service": "postgres"}, "target": {"urn": "clients", "type": "table", "service": "postgres"}}], "origin": "docs", "removed": [], "service": "postgres", "version": "0.2", "added_count": 1, "removed_count": 0}', '{"ip": "127.0.0.1", "request_id": "a10b4c34-612f-409e-9022-31e46dc349a5", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 19, '2026-12-24 22:13:42.637+00', 'asset.update', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "accounts", "name": "accounts", "type": "table", "service": "postgres", "version": "0.3", "breaking": [{"to": "accounts", "kind": "asset_renamed", "column": "", "message": "the asset was renamed from \"clients\" to \"accounts\""}, {"to": "mail", "kind": "column_renamed", "column": "email", "message": "column \"email\" was renamed to \"mail\""}], "changelog": [{"to": "accounts", "from": "clients", "path": ["urn"], "type": "update"}, {"to": "accounts", "from": "clients", "path": ["name"], "type": "update"}, {"to": null, "from": {"name": "email", "description": "Where to write"}, "path": ["data", "columns", "email"], "type": "delete"}, {"to": {"name": "mail", "description": "Where to write"}, "from": null, "path": ["data", "columns", "mail"], "type": "create", "index": 1}]}', '{"ip": "127.0.0.1", "request_id": "6ec3a36c-c0c2-4478-85bb-6a23d7bbc6e6", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 20, '2026-12-24 22:13:42.649+00', 'asset.update', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "accounts", "name": "accounts", "type": "table", "service": "postgres", "version": "0.4", "breaking": [], "changelog": [{"to": "A mistake", "from": "", "path": ["description"], "type": "update"}]}', '{"ip": "127.0.0.1", "changeset": "oops", "request_id": "95b08d7d-2c81-4f4f-ba8c-8389ab02f2a4", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 21, '2026-12-24 22:13:42.683+00', 'asset.update', 'anonymous', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '{"id": "01a2aa1e-0036-730a-ab3d-7c7ac3a50493", "urn": "accounts", "name": "accounts", "type": "table", "service": "postgres", "version": "0.5", "breaking": [], "changelog": [{"to": "", "from": "A mistake", "path": ["description"], "type": "update"}]}', '{"ip": "127.0.0.1", "changeset": "undo-20261224-221342-74a5e3", "request_id": "ddad3127-4c1e-445c-a7ff-2f9a124c0ab8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 22, '2026-12-24 22:13:42.697+00', 'template.create', 'anonymous', NULL, '{"template": {"urn": "pii", "fields": [{"id": 1, "urn": "kind", "options": ["email", "phone"], "required": false, "data_type": "enumerated", "created_at": "2026-12-24T22:13:42.691Z", "updated_at": "2026-12-24T22:13:42.691Z", "description": "", "display_name": "kind"}], "propagate": true, "created_at": "2026-12-24T22:13:42.691Z", "updated_at": "2026-12-24T22:13:42.691Z", "description": "", "display_name": "PII"}}', '{"ip": "127.0.0.1", "request_id": "3015a6b7-baa6-4197-b464-4e149ac4a658", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 23, '2026-12-24 22:13:42.713+00', 'tag.create', 'anonymous', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', '{"urn": "users", "type": "table", "column": "email", "values": {"kind": "email"}, "service": "postgres", "asset_id": "01a2aa1d-ff7e-7039-8104-62132e3f3f44", "template_urn": "pii"}', '{"ip": "127.0.0.1", "request_id": "17e9c2cb-44f8-4823-911f-335f23d2ad2f", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 24, '2026-12-24 22:13:42.722+00', 'star.create', 'anonymous', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '{"urn": "orders", "type": "table", "service": "postgres", "asset_id": "01a2aa1d-ffb3-70e5-b362-3166a8f640f6"}', '{"ip": "127.0.0.1", "request_id": "8820bd3b-802b-4a91-838c-aed4cd014754", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 25, '2026-12-24 22:13:42.731+00', 'discussion.create', 'anonymous', NULL, '{"discussion": {"id": "1", "type": "qanda", "state": "open", "title": "Why?", "assets": ["01a2aa1d-ffb3-70e5-b362-3166a8f640f6"], "labels": [], "assignees": []}}', '{"ip": "127.0.0.1", "request_id": "2a4519dc-4c10-40ef-97a0-d15aba3500d3", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 26, '2026-12-24 22:13:42.742+00', 'comment.create', 'anonymous', NULL, '{"comment": {"id": "1", "owner": {"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}, "discussion_id": "1"}}', '{"ip": "127.0.0.1", "request_id": "11e49835-0816-4ecf-ad0a-bdeda635026e", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 27, '2026-12-24 22:13:42.759+00', 'webhook.create', 'anonymous', NULL, '{"id": "01a2aa1e-00e1-7221-81fa-ebca85b38736", "cursor": "26", "filter": {"types": [], "actions": [], "breaking": false, "services": []}, "origin": "https://hooks.example.com", "enabled": false}', '{"ip": "127.0.0.1", "request_id": "557115c1-f39f-48b0-a5f4-3ebdb9852333", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 28, '2026-12-24 22:13:42.768+00', 'organization.create', 'anonymous', NULL, '{"id": "01a2aa1e-00ed-77b7-b50b-dabb86814860", "name": "other", "title": ""}', '{"ip": "127.0.0.1", "request_id": "76fbdff8-f907-4821-b959-54d4b12422a8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 29, '2026-12-24 22:13:42.778+00', 'serviceuser.create', 'anonymous', NULL, '{"id": "01a2aa1e-00f7-73a9-8807-00e495a3012f", "state": "enabled", "title": "reader"}', '{"ip": "127.0.0.1", "request_id": "779a8cae-168b-4cb7-b547-0517572eca11", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 30, '2026-12-24 22:13:42.791+00', 'policy.create', 'anonymous', NULL, '{"id": "01a2aa1e-0105-7782-876d-f5f85e1b1bca", "role_id": "reader", "services": [], "principal_id": "01a2aa1e-00f7-73a9-8807-00e495a3012f", "principal_type": "serviceuser"}', '{"ip": "127.0.0.1", "request_id": "637187f5-f1fb-4230-ab86-cd0b9306b324", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 31, '2026-12-24 22:13:42.8+00', 'secret.create', 'anonymous', NULL, '{"id": "01a2aa1e-010e-74d6-80ea-9baea2e4422d", "title": "", "serviceuser_id": "01a2aa1e-00f7-73a9-8807-00e495a3012f"}', '{"ip": "127.0.0.1", "request_id": "2959232a-35e0-4bdc-a46e-0afcab00cacf", "user_agent": "node"}');
INSERT INTO public.changesets VALUES ('00000000-0000-0000-0000-000000000000', 'oops', '2026-12-24 22:13:42.645+00', 'anonymous', NULL);
INSERT INTO public.changesets VALUES ('00000000-0000-0000-0000-000000000000', 'undo-20261224-221342-74a5e3', '2026-12-24 22:13:42.679+00', 'anonymous', 'oops');
INSERT INTO public.comments OVERRIDING SYSTEM VALUE VALUES (1, 1, '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.738103+00', '2026-12-24 22:13:42.738103+00', 'It was unused', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.credentials VALUES ('01a2aa1e-010e-74d6-80ea-9baea2e4422d', '00000000-0000-0000-0000-000000000000', '01a2aa1e-00f7-73a9-8807-00e495a3012f', 'secret', '', '39ad8c573ce48fa2b243ad59a873f506ab78e3c15d35d748640daf8198d46311', '2026-12-24 22:13:42.798969+00');
INSERT INTO public.discussions OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.729125+00', '2026-12-24 22:13:42.729125+00', 'qanda', 'open', 'Why?', 'A column left', '{}', '{01a2aa1d-ffb3-70e5-b362-3166a8f640f6}', '{}', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (1, 2, 1, '2026-12-24 22:13:42.443+00', '2026-12-24 22:13:42.476+00', '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', 'nightly', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (2, 4, 1, '2026-12-24 22:13:42.476+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', 'nightly', '{"via": "copy"}', '[{"to": "id", "from": "email"}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (3, 6, 7, '2026-12-24 22:13:42.544+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (4, 7, 5, '2026-12-24 22:13:42.544+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (5, 4, 8, '2026-12-24 22:13:42.597+00', '2026-12-24 22:13:42.622+00', '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', 'docs', NULL, '[{"from": "email", "rows": true}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (6, 4, 10, '2026-12-24 22:13:42.622+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2aa1e-0036-730a-ab3d-7c7ac3a50493', 'docs', NULL, '[{"from": "email", "rows": true}]');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', 'orders', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (2, '00000000-0000-0000-0000-000000000000', 'raw', '', '');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (4, '00000000-0000-0000-0000-000000000000', 'users', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (5, '00000000-0000-0000-0000-000000000000', 'hive://metastore/lake.orders', 'table', 'hive');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (6, '00000000-0000-0000-0000-000000000000', 'kafka://broker:9092/order-log', 'topic', 'kafka');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (7, '00000000-0000-0000-0000-000000000000', 'scheduler/export', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (8, '00000000-0000-0000-0000-000000000000', 'clients', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (10, '00000000-0000-0000-0000-000000000000', 'accounts', 'table', 'postgres');
INSERT INTO public.naming_rules VALUES (true, 'e3d0ab032433857800f813aaadae5a5c5839e4508631ed0c60069dfaaa792b37', '{}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'b15677a1-07b6-56ad-8bff-273222554d83', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '2026-01-02 03:04:05+00', '{"links":[{"input":{"urn":"kafka://broker:9092/order-log","type":"topic","service":"kafka"}},{"output":{"urn":"s3://lake/orders","type":"table","service":"s3"}}],"outputs":[{"dataset":{"urn":"s3://lake/orders","type":"table","service":"s3","name":"orders"},"schemas":[]}]}', '2026-01-02 03:04:05+00', '2026-01-02 03:04:05+00', '2026-01-02 03:04:05+00', 'MibhfKl-LaWR4-ZUtqUmre0-eNoPCpr4X7JBA5u51gk', '2026-12-24 22:13:42.55295+00');
INSERT INTO public.organizations VALUES ('00000000-0000-0000-0000-000000000000', 'default', 'Default', '2026-12-24 22:13:41.859736+00', '2026-12-24 22:13:41.859736+00');
INSERT INTO public.organizations VALUES ('01a2aa1e-00ed-77b7-b50b-dabb86814860', 'other', '', '2026-12-24 22:13:42.766251+00', '2026-12-24 22:13:42.766251+00');
INSERT INTO public.policies VALUES ('01a2aa1e-0105-7782-876d-f5f85e1b1bca', '00000000-0000-0000-0000-000000000000', '01a2aa1e-00f7-73a9-8807-00e495a3012f', NULL, 'reader', '{}', '2026-12-24 22:13:42.788576+00');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77', '01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '2026-01-02 03:04:05+00', '2026-12-24 22:13:42.534442+00', 'COMPLETED', '', '{"run_id": "0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77", "ended_at": "2026-01-02T03:04:05.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '01a2aa1e-0023-72f1-a4a2-11a1890903dd', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '2026-12-24 22:13:42.563+00', '2026-12-24 22:13:42.562676+00', 'SUCCESS', '', '{"rows": 3}');
INSERT INTO public.schema_versions VALUES (0, NULL, NULL, NULL);
INSERT INTO public.schema_versions VALUES (1, 'organizations-and-journal', '8faffa9df268e068fb9ac5ffb62c3a66', '2026-12-24 22:13:41.902+00');
INSERT INTO public.schema_versions VALUES (2, 'assets-and-versions', '787f42f0dfaffde65f477c3bc6c3c440', '2026-12-24 22:13:41.916+00');
INSERT INTO public.schema_versions VALUES (3, 'lineage', 'd0632ab8244690760d1a37b67359c13e', '2026-12-24 22:13:41.926+00');
INSERT INTO public.schema_versions VALUES (4, 'probes', 'ff7f256c897f2572f1d06befee4d9068', '2026-12-24 22:13:41.931+00');
INSERT INTO public.schema_versions VALUES (5, 'access', '1d253060cf712ed031e1732b3bd4a305', '2026-12-24 22:13:41.951+00');
INSERT INTO public.schema_versions VALUES (6, 'tags', '58b5cec393efb29712afae1981a2ee05', '2026-12-24 22:13:41.96+00');
INSERT INTO public.schema_versions VALUES (7, 'stars-and-discussions', '77be7aa58ead813c944d62714db6104c', '2026-12-24 22:13:41.973+00');
INSERT INTO public.schema_versions VALUES (8, 'search', 'f167a063d292f45f8bfd3789000c1412', '2026-12-24 22:13:41.983+00');
INSERT INTO public.schema_versions VALUES (9, 'webhooks', '9ed91926f3ee253f5f240c7882252f49', '2026-12-24 22:13:41.987+00');
INSERT INTO public.schema_versions VALUES (10, 'openlineage', '2c455d03d619dd645771434492425355', '2026-12-24 22:13:42.001+00');
INSERT INTO public.schema_versions VALUES (11, 'statements', '97ba6ebdf0bc04d82f8a5a057aa58934', '2026-12-24 22:13:42.008+00');
INSERT INTO public.schema_versions VALUES (12, 'other-names', 'aec667a4392b7e8fbd093b6e04f51d8b', '2026-12-24 22:13:42.017+00');
INSERT INTO public.schema_versions VALUES (13, 'openlineage-runs', '9dd9b5f42c4651b7c55e5fbef91c383b', '2026-12-24 22:13:42.056+00');
INSERT INTO public.schema_versions VALUES (14, 'renames', 'de3cf44cc79fc1f6a387b2cdc847a596', '2026-12-24 22:13:42.061+00');
INSERT INTO public.schema_versions VALUES (15, 'tag-history-and-changesets', '0620a0c187be793c08fc08a4e8bc53b6', '2026-12-24 22:13:42.09+00');
INSERT INTO public.schema_versions VALUES (16, 'operations', '9eaec0bed04905b9ddf936ea9bf89db9', '2026-12-24 22:13:42.095+00');
INSERT INTO public.schema_versions VALUES (17, 'sign-in', '3db9d3621c030224aa9a3d005de2b6d5', '2026-12-24 22:13:42.106+00');
INSERT INTO public.schema_versions VALUES (18, 'imports', 'aa0706a4d65b88a57d2b5984426f5444', '2026-12-24 22:13:42.111+00');
INSERT INTO public.schema_versions VALUES (19, 'search-order', '5f3df8455479321a1300a516a049a530', '2026-12-24 22:13:42.123+00');
INSERT INTO public.schema_versions VALUES (20, 'folders', '4417d5301f355e044e20a1a0328a30f3', '2026-12-24 22:13:42.135+00');
INSERT INTO public.schema_versions VALUES (21, 'search-facets', '9182e3fbff35af03ab966898c1799e10', '2026-12-24 22:13:42.137+00');
INSERT INTO public.schema_versions VALUES (22, 'search-labels-and-numbers', '217fab5bb1dcd6eef01089f7364f8126', '2026-12-24 22:13:42.155+00');
INSERT INTO public.search_numbers VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', '{"rows": 9007199254740993}');
INSERT INTO public.search_readers VALUES ('01a2aa1d-ff7e-7039-8104-62132e3f3f44', '00000000-0000-0000-0000-000000000000', 2, DEFAULT, false, 'users');
INSERT INTO public.search_readers VALUES ('01a2aa1e-0011-7321-9d29-120e88f685f8', '00000000-0000-0000-0000-000000000000', 1, DEFAULT, false, 'order-log');
INSERT INTO public.search_readers VALUES ('01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '00000000-0000-0000-0000-000000000000', 1, DEFAULT, false, 'export');
INSERT INTO public.search_readers_progress VALUES ('00000000-0000-0000-0000-000000000000', 31);
INSERT INTO public.search_rest VALUES ('01a2aa1d-ff7e-7039-8104-62132e3f3f44', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'users', '''=user'' ''cemail'' ''nuser'' ''opostgr'' ''otabl''', false, false, '[]', '{}');
INSERT INTO public.search_rest VALUES ('01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'orders', '''=order'' ''cid'' ''da'' ''dby'' ''dperson'' ''dwritten'' ''lgold'' ''ltier'' ''norder'' ''obigint'' ''ocom'' ''oexampl'' ''opostgr'' ''osale'' ''otabl''', false, false, '[{"email":"sales@example.com"}]', '{"tier": "gold"}');
INSERT INTO public.search_rest VALUES ('01a2aa1d-ffee-7277-a523-c13f3eb3822c', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'dropped', '''~=drop'' ''~ndrop'' ''~opostgr'' ''~otabl''', false, true, '[]', '{}');
INSERT INTO public.search_rest VALUES ('01a2aa1e-0011-7321-9d29-17b16fb4db8b', '00000000-0000-0000-0000-000000000000', false, 'table', 'hive', 'lake.orders', '''=lake_order'' ''=order'' ''nlake'' ''norder'' ''o3'' ''os'' ''otabl'' ''uhive'' ''umetastor''', false, false, '[]', '{}');
INSERT INTO public.search_rest VALUES ('01a2aa1e-0011-7321-9d29-120e88f685f8', '00000000-0000-0000-0000-000000000000', false, 'topic', 'kafka', 'order-log', '''=order_log'' ''nlog'' ''norder'' ''otopic'' ''u9092'' ''ubroker'' ''ukafka''', false, false, '[]', '{}');
INSERT INTO public.search_rest VALUES ('01a2aa1e-0012-72a4-a0f6-84a8a8a74a98', '00000000-0000-0000-0000-000000000000', false, 'job', 'openlineage', 'export', '''=export'' ''nexport'' ''ojob'' ''oopenlineag'' ''uschedul''', false, false, '[]', '{}');
INSERT INTO public.search_rest VALUES ('01a2aa1e-0036-730a-ab3d-7c7ac3a50493', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'accounts', '''=account'' ''cid'' ''cmail'' ''kto'' ''kwhere'' ''kwrite'' ''naccount'' ''opostgr'' ''otabl''', false, false, '[]', '{}');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'users', '''sers'' ''uers'' ''user'' ''users'' ''uses'' ''usrs''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'table', '''able'' ''tabe'' ''tabl'' ''table'' ''tale'' ''tble''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'postgres', '''ostgre'' ''posgre'' ''postge'' ''postgr'' ''postgre'' ''postre'' ''potgre'' ''pstgre''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 4, 'email', '''eail'' ''emai'' ''email'' ''emal'' ''emil'' ''mail''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'orders', '''oders'' ''order'' ''orders'' ''ordes'' ''ordrs'' ''orers'' ''rders''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 4, 'id', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 4, 'gone', '''gne'' ''goe'' ''gon'' ''gone'' ''one''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'commandes', '''cmmand'' ''comand'' ''commad'' ''comman'' ''command'' ''commnd'' ''ommand''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 32, 'tier', '''ier'' ''ter'' ''tie'' ''tier'' ''tir''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 32, 'gold', '''gld'' ''god'' ''gol'' ''gold'' ''old''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'sales', '''ales'' ''saes'' ''sale'' ''sales'' ''sals'' ''sles''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'example', '''eample'' ''examle'' ''exampe'' ''exampl'' ''example'' ''exaple'' ''exmple'' ''xample''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'com', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'bigint', '''bgint'' ''bigin'' ''bigint'' ''bigit'' ''bignt'' ''biint'' ''igint''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'written', '''ritten'' ''witten'' ''writen'' ''writte'' ''written'' ''writtn'' ''wrtten''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'by', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'a', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'person', '''erson'' ''peron'' ''persn'' ''perso'' ''person'' ''peson'' ''prson''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'dropped', '''dopped'' ''droped'' ''droppd'' ''droppe'' ''dropped'' ''drpped'' ''ropped''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'lake', '''ake'' ''lae'' ''lak'' ''lake'' ''lke''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 2, 'hive', '''hie'' ''hiv'' ''hive'' ''hve'' ''ive''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 2, 'metastore', '''etasto'' ''measto'' ''metaso'' ''metast'' ''metasto'' ''metato'' ''metsto'' ''mtasto''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 's', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'order', '''oder'' ''orde'' ''order'' ''ordr'' ''orer'' ''rder''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'log', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 2, 'kafka', '''afka'' ''kafa'' ''kafk'' ''kafka'' ''kaka'' ''kfka''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 2, 'broker', '''boker'' ''brker'' ''broer'' ''broke'' ''broker'' ''brokr'' ''roker''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'topic', '''opic'' ''toic'' ''topc'' ''topi'' ''topic'' ''tpic''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'export', '''eport'' ''exort'' ''expor'' ''export'' ''expot'' ''exprt'' ''xport''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 2, 'scheduler', '''chedul'' ''scedul'' ''schdul'' ''schedl'' ''schedu'' ''schedul'' ''scheul'' ''shedul''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'job', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 64, 'openlineage', '''oenlin'' ''opelin'' ''openin'' ''openli'' ''openlin'' ''openln'' ''opnlin'' ''penlin''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'clients', '''cients'' ''clents'' ''cliens'' ''client'' ''clients'' ''cliets'' ''clints'' ''lients''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 16, 'where', '''here'' ''were'' ''whee'' ''wher'' ''where'' ''whre''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 16, 'to', NULL);
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 16, 'write', '''rite'' ''wite'' ''wrie'' ''writ'' ''write'' ''wrte''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 1, 'accounts', '''accont'' ''accoun'' ''account'' ''accout'' ''accunt'' ''acount'' ''ccount''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 4, 'mail', '''ail'' ''mai'' ''mail'' ''mal'' ''mil''');
INSERT INTO public.search_words VALUES ('00000000-0000-0000-0000-000000000000', 8, 'mistake', '''istake'' ''misake'' ''mistae'' ''mistak'' ''mistake'' ''mistke'' ''mitake'' ''mstake''');
INSERT INTO public.service_users VALUES ('01a2aa1e-00f7-73a9-8807-00e495a3012f', '00000000-0000-0000-0000-000000000000', 'reader', 'enabled', '{}', '2026-12-24 22:13:42.775875+00', '2026-12-24 22:13:42.775875+00');
INSERT INTO public.stars VALUES ('00000000-0000-0000-0000-000000000000', '01a2aa1e-00c0-7415-a68a-676613e65b88', '01a2aa1d-ffb3-70e5-b362-3166a8f640f6', '2026-12-24 22:13:42.718965+00', '0a92fab3-2301-54cc-86ea-dd9898325b9b', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.tag_history OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', 1, '2026-12-24 22:13:42.708+00', 'email', 'anonymous', NULL, '{"1": {"value": "email", "created_at": "2026-12-24T22:13:42.708Z", "updated_at": "2026-12-24T22:13:42.708Z"}}');
INSERT INTO public.tag_template_history OVERRIDING SYSTEM VALUE VALUES (1, 1, '00000000-0000-0000-0000-000000000000', '-infinity', '2026-12-24 22:13:42.691+00', '2026-12-24 22:13:42.691+00', true, 'pii', 'PII', '', '[{"id": 1, "urn": "kind", "options": ["email", "phone"], "required": false, "data_type": "enumerated", "created_at": "2026-12-24T22:13:42.691Z", "updated_at": "2026-12-24T22:13:42.691Z", "description": "", "display_name": "kind"}]');
INSERT INTO public.tag_templates OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.691+00', '2026-12-24 22:13:42.691+00', true, 'pii', 'PII', '', '[{"id": 1, "urn": "kind", "options": ["email", "phone"], "required": false, "data_type": "enumerated", "created_at": "2026-12-24T22:13:42.691Z", "updated_at": "2026-12-24T22:13:42.691Z", "description": "", "display_name": "kind"}]');
INSERT INTO public.tags VALUES ('00000000-0000-0000-0000-000000000000', '01a2aa1d-ff7e-7039-8104-62132e3f3f44', 1, 'email', '{"1": {"value": "email", "created_at": "2026-12-24T22:13:42.708Z", "updated_at": "2026-12-24T22:13:42.708Z"}}');
INSERT INTO public.urn_spellings VALUES ('8b0b8433-8738-e2ee-2fa0-d6852759116e', '00000000-0000-0000-0000-000000000000', 'hive://metastore/lake.orders');
INSERT INTO public.webhooks VALUES ('01a2aa1e-00e1-7221-81fa-ebca85b38736', '00000000-0000-0000-0000-000000000000', '2026-12-24 22:13:42.754346+00', '2026-12-24 22:13:42.754346+00', 'https://hooks.example.com', 'plain:https://hooks.example.com/cairn', 'plain:whsec_C0ipqRdMvHgCnJpF8lXLC/zsEsjdy5vzgxRk8RwP+C0=', '{"types": [], "actions": [], "breaking": false, "services": []}', false, 0, 26, NULL, 0, NULL, NULL, NULL);
SELECT pg_catalog.setval('public.asset_writes_id_seq', 15, true);
SELECT pg_catalog.setval('public.audit_logs_id_seq', 31, true);
SELECT pg_catalog.setval('public.comments_id_seq', 1, true);
SELECT pg_catalog.setval('public.discussions_id_seq', 1, true);
SELECT pg_catalog.setval('public.lineage_edges_id_seq', 6, true);
SELECT pg_catalog.setval('public.lineage_nodes_id_seq', 11, true);
SELECT pg_catalog.setval('public.tag_field_ids', 1, true);
SELECT pg_catalog.setval('public.tag_history_id_seq', 1, true);
SELECT pg_catalog.setval('public.tag_template_history_seq_seq', 1, true);
SELECT pg_catalog.setval('public.tag_templates_id_seq', 1, true);
ALTER TABLE ONLY public.asset_aliases
    ADD CONSTRAINT asset_aliases_pkey PRIMARY KEY (asset_id, kind, origin, urn);
ALTER TABLE ONLY public.asset_renames
    ADD CONSTRAINT asset_renames_pkey PRIMARY KEY (asset_id, version);
ALTER TABLE ONLY public.asset_statements
    ADD CONSTRAINT asset_statements_pkey PRIMARY KEY (asset_id, origin);
ALTER TABLE ONLY public.asset_versions
    ADD CONSTRAINT asset_versions_pkey PRIMARY KEY (asset_id, version);
ALTER TABLE ONLY public.asset_writes
    ADD CONSTRAINT asset_writes_pkey PRIMARY KEY (asset_id, at, id);
ALTER TABLE ONLY public.assets
    ADD CONSTRAINT assets_identity UNIQUE (urn, type, service, org_id);
ALTER TABLE ONLY public.assets
    ADD CONSTRAINT assets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.audit_horizons
    ADD CONSTRAINT audit_horizons_pkey PRIMARY KEY (org_id);
ALTER TABLE ONLY public.audit_logs
    ADD CONSTRAINT audit_logs_pkey PRIMARY KEY (org_id, id);
ALTER TABLE ONLY public.changesets
    ADD CONSTRAINT changesets_pkey PRIMARY KEY (id, org_id);
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.discussions
    ADD CONSTRAINT discussions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.imported_records
    ADD CONSTRAINT imported_records_pkey PRIMARY KEY (key, kind, org_id);
ALTER TABLE ONLY public.lineage_edges
    ADD CONSTRAINT lineage_edges_pkey PRIMARY KEY (declarer_id, ended_at, id);
ALTER TABLE ONLY public.lineage_nodes
    ADD CONSTRAINT lineage_nodes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lineage_nodes
    ADD CONSTRAINT lineage_nodes_urn_type_service_org_id_key UNIQUE (urn, type, service, org_id);
ALTER TABLE ONLY public.naming_rules
    ADD CONSTRAINT naming_rules_pkey PRIMARY KEY (is_only);
ALTER TABLE ONLY public.openlineage_former_names
    ADD CONSTRAINT openlineage_former_names_pkey PRIMARY KEY (asset_id, key);
ALTER TABLE ONLY public.openlineage_runs
    ADD CONSTRAINT openlineage_runs_pkey PRIMARY KEY (id, org_id);
ALTER TABLE ONLY public.openlineage_upgraded
    ADD CONSTRAINT openlineage_upgraded_pkey PRIMARY KEY (asset_id);
ALTER TABLE ONLY public.organizations
    ADD CONSTRAINT organizations_name UNIQUE (name);
ALTER TABLE ONLY public.organizations
    ADD CONSTRAINT organizations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.probes
    ADD CONSTRAINT probes_id PRIMARY KEY (id, org_id);
ALTER TABLE ONLY public.schema_versions
    ADD CONSTRAINT schema_versions_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.search_documents
    ADD CONSTRAINT search_documents_pkey PRIMARY KEY (id, is_sampled);
ALTER TABLE ONLY public.search_numbers
    ADD CONSTRAINT search_numbers_pkey PRIMARY KEY (asset_id);
ALTER TABLE ONLY public.search_readers
    ADD CONSTRAINT search_readers_pkey PRIMARY KEY (asset_id);
ALTER TABLE ONLY public.search_readers_progress
    ADD CONSTRAINT search_readers_progress_pkey PRIMARY KEY (org_id);
ALTER TABLE ONLY public.search_rest
    ADD CONSTRAINT search_rest_pkey PRIMARY KEY (id, is_sampled);
ALTER TABLE ONLY public.search_sample
    ADD CONSTRAINT search_sample_pkey PRIMARY KEY (id, is_sampled);
ALTER TABLE ONLY public.service_users
    ADD CONSTRAINT service_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY public.stars
    ADD CONSTRAINT stars_pkey PRIMARY KEY (asset_id, user_id);
ALTER TABLE ONLY public.tag_history
    ADD CONSTRAINT tag_history_pkey PRIMARY KEY (asset_id, template_id, column_name, id);
ALTER TABLE ONLY public.tag_template_history
    ADD CONSTRAINT tag_template_history_pkey PRIMARY KEY (id, seq);
ALTER TABLE ONLY public.tag_templates
    ADD CONSTRAINT tag_templates_org_id_urn_key UNIQUE (org_id, urn);
ALTER TABLE ONLY public.tag_templates
    ADD CONSTRAINT tag_templates_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (asset_id, template_id, column_name);
ALTER TABLE ONLY public.urn_spellings
    ADD CONSTRAINT urn_spellings_pkey PRIMARY KEY (key, org_id, urn);
ALTER TABLE ONLY public.used_assertions
    ADD CONSTRAINT used_assertions_pkey PRIMARY KEY (org_id, fingerprint);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX asset_aliases_by_key ON public.asset_aliases USING btree (key, org_id);
CREATE INDEX asset_renames_by_urn ON public.asset_renames USING btree (urn, org_id);
CREATE INDEX asset_statements_by_origin ON public.asset_statements USING btree (org_id, origin, asset_id);
CREATE INDEX asset_writes_by_changeset ON public.asset_writes USING btree (changeset, org_id, at, id) WHERE (changeset IS NOT NULL);
CREATE INDEX asset_writes_by_time ON public.asset_writes USING btree (org_id, at, id);
CREATE INDEX asset_writes_that_may_break ON public.asset_writes USING btree (org_id, at, id) WHERE may_break;
CREATE INDEX assets_by_created_at ON public.assets USING btree (org_id, created_at, id) WHERE (NOT is_deleted);
CREATE INDEX assets_by_folder ON public.assets USING btree (org_id, folder) WHERE (NOT is_deleted);
CREATE INDEX assets_by_name ON public.assets USING btree (org_id, lower("left"(name, 256)) COLLATE "C", id) WHERE (NOT is_deleted);
CREATE INDEX assets_by_service ON public.assets USING btree (org_id, service, type) WHERE (NOT is_deleted);
CREATE INDEX assets_by_updated_at ON public.assets USING btree (org_id, updated_at, id) WHERE (NOT is_deleted);
CREATE INDEX assets_deleted ON public.assets USING btree (org_id, created_at, id) WHERE is_deleted;
CREATE INDEX audit_logs_by_action ON public.audit_logs USING btree (org_id, action, id);
CREATE INDEX audit_logs_by_actor ON public.audit_logs USING btree (org_id, "left"(actor, 200), action, id);
CREATE INDEX audit_logs_by_asset ON public.audit_logs USING btree (asset_id, id) WHERE (asset_id IS NOT NULL);
CREATE INDEX audit_logs_of_purges ON public.audit_logs USING hash (((data ->> 'urn'::text))) WHERE (action = 'asset.purge'::text);
CREATE INDEX changesets_by_time ON public.changesets USING btree (org_id, first_at, id);
CREATE INDEX changesets_by_undone ON public.changesets USING btree (undoes) WHERE (undoes IS NOT NULL);
CREATE INDEX comments_by_discussion ON public.comments USING btree (discussion_id, created_at, id);
CREATE INDEX credentials_by_service_user ON public.credentials USING btree (service_user_id);
CREATE INDEX discussions_by_created_at ON public.discussions USING btree (org_id, created_at, id);
CREATE INDEX imported_records_by_asset ON public.imported_records USING btree (asset_id) WHERE (asset_id IS NOT NULL);
CREATE INDEX lineage_edges_by_source ON public.lineage_edges USING btree (source, ended_at);
CREATE INDEX lineage_edges_by_target ON public.lineage_edges USING btree (target, ended_at);
CREATE INDEX openlineage_former_names_by_key ON public.openlineage_former_names USING btree (key, org_id);
CREATE INDEX openlineage_runs_by_job ON public.openlineage_runs USING btree (job_id);
CREATE INDEX policies_by_organization ON public.policies USING btree (org_id, created_at, id);
CREATE INDEX policies_by_service_user ON public.policies USING btree (service_user_id);
CREATE INDEX probes_by_asset ON public.probes USING btree (asset_id, "timestamp", created_at, id);
CREATE INDEX search_documents_in_order ON ONLY public.search_documents USING btree (org_id, is_copy, length(name), name, id);
CREATE INDEX search_numbers_by_organization ON public.search_numbers USING btree (org_id);
CREATE INDEX search_readers_by_count ON public.search_readers USING btree (org_id, readers DESC);
CREATE INDEX search_readers_in_order ON public.search_readers USING btree (org_id, credit DESC, length(name), name, asset_id) WHERE (credit > 0);
CREATE INDEX search_rest_org_id_is_copy_length_name_id_idx ON public.search_rest USING btree (org_id, is_copy, length(name), name, id);
CREATE INDEX search_rest_terms ON public.search_rest USING gin (terms) WITH (gin_pending_list_limit='1024');
CREATE INDEX search_sample_org_id_is_copy_length_name_id_idx ON public.search_sample USING btree (org_id, is_copy, length(name), name, id);
CREATE INDEX search_sample_terms ON public.search_sample USING gin (terms) WITH (gin_pending_list_limit='128');
CREATE INDEX search_words_by_gram ON public.search_words USING gin (public.search_grams(word, 2)) WITH (gin_pending_list_limit='64') WHERE (length(word) > 4);
CREATE INDEX search_words_by_variant ON public.search_words USING gin (variants) WITH (gin_pending_list_limit='64') WHERE (variants IS NOT NULL);
CREATE INDEX search_words_by_word ON public.search_words USING btree (org_id, word);
CREATE INDEX service_users_by_organization ON public.service_users USING btree (org_id, created_at, id);
CREATE INDEX sessions_by_age ON public.sessions USING btree (signed_in_at);
CREATE INDEX stars_by_user ON public.stars USING btree (user_id, org_id);
CREATE INDEX stars_by_user_uuid ON public.stars USING hash (NULLIF((stargazer ->> 'uuid'::text), ''::text));
CREATE INDEX tag_history_by_template ON public.tag_history USING btree (template_id, asset_id);
CREATE INDEX tag_template_history_by_urn ON public.tag_template_history USING btree (org_id, urn);
CREATE INDEX tags_by_template ON public.tags USING btree (template_id, asset_id);
CREATE INDEX tags_by_word ON public.tags USING gin (public.search_tag_words(field_values)) WITH (gin_pending_list_limit='64');
CREATE INDEX used_assertions_by_expiry ON public.used_assertions USING btree (expires_at);
CREATE INDEX webhooks_by_organization ON public.webhooks USING btree (org_id, created_at, id);
ALTER INDEX public.search_documents_in_order ATTACH PARTITION public.search_rest_org_id_is_copy_length_name_id_idx;
ALTER INDEX public.search_documents_pkey ATTACH PARTITION public.search_rest_pkey;
ALTER INDEX public.search_documents_in_order ATTACH PARTITION public.search_sample_org_id_is_copy_length_name_id_idx;
ALTER INDEX public.search_documents_pkey ATTACH PARTITION public.search_sample_pkey;
CREATE TRIGGER refuse_old_server BEFORE INSERT OR DELETE OR UPDATE ON public.assets FOR EACH STATEMENT WHEN ((current_setting('cairn.schema_checked'::text, true) IS DISTINCT FROM 'on'::text)) EXECUTE FUNCTION public.refuse_old_server();
CREATE TRIGGER refuse_old_server BEFORE INSERT ON public.audit_logs FOR EACH STATEMENT WHEN ((current_setting('cairn.schema_checked'::text, true) IS DISTINCT FROM 'on'::text)) EXECUTE FUNCTION public.refuse_old_server();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.credentials FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.organizations FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.policies FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.service_users FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.signing_keys FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
ALTER TABLE ONLY public.asset_aliases
    ADD CONSTRAINT asset_aliases_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.asset_renames
    ADD CONSTRAINT asset_renames_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_discussion_id_fkey FOREIGN KEY (discussion_id) REFERENCES public.discussions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_service_user_id_fkey FOREIGN KEY (service_user_id) REFERENCES public.service_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.imported_records
    ADD CONSTRAINT imported_records_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_former_names
    ADD CONSTRAINT openlineage_former_names_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_runs
    ADD CONSTRAINT openlineage_runs_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_upgraded
    ADD CONSTRAINT openlineage_upgraded_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_org_id_fkey FOREIGN KEY (org_id) REFERENCES public.organizations(id);
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_service_user_id_fkey FOREIGN KEY (service_user_id) REFERENCES public.service_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.probes
    ADD CONSTRAINT probes_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.service_users
    ADD CONSTRAINT service_users_org_id_fkey FOREIGN KEY (org_id) REFERENCES public.organizations(id);
ALTER TABLE ONLY public.stars
    ADD CONSTRAINT stars_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tag_history
    ADD CONSTRAINT tag_history_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_template_id_fkey FOREIGN KEY (template_id) REFERENCES public.tag_templates(id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_org_id_fkey FOREIGN KEY (org_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
