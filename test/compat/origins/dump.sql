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
CREATE FUNCTION public.renew_access_revision() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE access_revision SET revision = gen_random_uuid();
  RETURN NULL;
END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.access_revision (
    revision uuid NOT NULL
);
CREATE TABLE public.asset_origins (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    origin text NOT NULL COLLATE pg_catalog."C",
    claim json NOT NULL
);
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
    drift jsonb NOT NULL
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
CREATE TABLE public.openlineage_aliases (
    org_id uuid NOT NULL,
    urn text NOT NULL COLLATE pg_catalog."C",
    asset_id uuid NOT NULL
);
CREATE TABLE public.openlineage_facts (
    asset_id uuid NOT NULL,
    org_id uuid NOT NULL,
    name text NOT NULL,
    facts json NOT NULL
);
CREATE TABLE public.openlineage_runs (
    org_id uuid NOT NULL,
    id uuid NOT NULL,
    job_id uuid NOT NULL,
    last_event_at timestamp with time zone NOT NULL,
    run json NOT NULL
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
    terms tsvector NOT NULL
)
PARTITION BY LIST (is_sampled);
CREATE TABLE public.search_rest (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    is_sampled boolean NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    terms tsvector NOT NULL
)
WITH (toast_tuple_target='8160');
CREATE TABLE public.search_sample (
    id uuid NOT NULL,
    org_id uuid NOT NULL,
    is_sampled boolean NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    service text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    terms tsvector NOT NULL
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
INSERT INTO public.access_revision VALUES ('6d50ca8b-3bb4-4093-8b2d-ecdf8dc50568');
INSERT INTO public.asset_origins VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', 'postgres', '{"name":"orders","description":"A comment","url":"","data":{"columns":[{"name":"id","data_type":"bigint","description":""},{"name":"email","data_type":"text","description":"A comment"},{"name":"placed_at","data_type":"timestamp with time zone","description":""}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', 'dbt:shop', '{"name":"orders","description":"From dbt","url":"","data":{"columns":[{"name":"ID","data_type":"integer","description":"The key"},{"name":"email","description":"Where to write"},{"name":"imagined"}]},"labels":{"tier":"gold"},"owners":[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"Sales@example.com","provider":"","role":"steward"}],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7f1-6681-77da-bbfb-2d72e929b73c', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"load","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"orders","description":"","url":"","data":{"columns":[{"name":"id"},{"name":"placed_at","data_type":"timestamp"}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:44.755+00', 1, false, 'orders', 'A comment', '', '{"columns":[{"name":"id","data_type":"bigint","description":""},{"name":"email","data_type":"text","description":"A comment"},{"name":"placed_at","data_type":"timestamp with time zone","description":""}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45+00', 2, false, 'orders', 'From dbt', '', '{"columns":[{"name":"id","data_type":"integer","description":"The key"},{"name":"email","data_type":"text","description":"Where to write"},{"name":"placed_at","data_type":"timestamp with time zone","description":""},{"name":"imagined"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"Sales@example.com","provider":"","role":"steward"}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"A comment","to":"From dbt"},{"type":"update","path":["data","columns","id","data_type"],"from":"bigint","to":"integer"},{"type":"update","path":["data","columns","id","description"],"from":"","to":"The key"},{"type":"update","path":["data","columns","email","description"],"from":"A comment","to":"Where to write"},{"type":"create","path":["data","columns","imagined"],"from":null,"to":{"name":"imagined"},"index":3},{"type":"create","path":["labels","tier"],"from":null,"to":"gold"},{"type":"create","path":["owners","sales@example.com"],"from":null,"to":{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"Sales@example.com","provider":"","role":"steward"}}]', '[{"kind": "type_changed", "column": "id", "message": "column \"id\" changed type from \"bigint\" to \"integer\""}]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.209+00', 3, false, 'orders', 'From dbt', '', '{"columns":[{"name":"id","data_type":"integer","description":"The key"},{"name":"email","data_type":"text","description":"Where to write"},{"name":"placed_at","data_type":"timestamp","description":""},{"name":"imagined"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","role":"steward","uuid":"","email":"Sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["data","columns","placed_at","data_type"],"from":"timestamp with time zone","to":"timestamp"}]', '[{"kind": "type_changed", "column": "placed_at", "message": "column \"placed_at\" changed type from \"timestamp with time zone\" to \"timestamp\""}]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-6681-77da-bbfb-2d72e929b73c', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.209+00', 1, false, 'load', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.391+00', 4, false, 'orders', 'From dbt', '', '{"columns":[{"name":"id","data_type":"integer","description":"The key"},{"name":"placed_at","data_type":"timestamp","description":""},{"name":"imagined"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","role":"steward","uuid":"","email":"Sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"delete","path":["data","columns","email"],"from":{"name":"email","data_type":"text","description":"Where to write"},"to":null}]', '[{"kind": "column_removed", "column": "email", "message": "column \"email\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.439+00', 5, false, 'orders', 'From dbt', 'https://example.com/orders', '{"columns":[{"name":"id","data_type":"integer","description":"The key"},{"name":"placed_at","data_type":"timestamp","description":""},{"name":"imagined"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","role":"steward","uuid":"","email":"Sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["url"],"from":"","to":"https://example.com/orders"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.465+00', 6, false, 'orders', 'From dbt', 'https://example.com/orders', '{"columns":[{"name":"id","data_type":"integer","description":"The key"},{"name":"placed_at","data_type":"timestamp","description":""},{"name":"imagined"}]}', '{"tier":"silver","team":"sales"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","role":"steward","uuid":"","email":"Sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["labels","tier"],"from":"gold","to":"silver"},{"type":"create","path":["labels","team"],"from":null,"to":"sales"}]', '[]');
INSERT INTO public.assets VALUES ('01a2a7f1-6681-77da-bbfb-2d72e929b73c', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:45.209+00', '2026-12-24 12:05:45.209+00', '2026-12-24 12:05:45.391+00', 1, false, 'etl/load', 'job', 'openlineage', 'l4fRToMuFUq7MI_Ttp6K4rdl6UbYayzjKQLiVbdNhuM', 'load', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', '2026-12-24 12:05:44.755+00', '2026-12-24 12:05:45.465+00', '2026-12-24 12:05:45.465+00', 6, false, 'postgres://db:5432/orders', 'table', 'postgres', '2stmUMA1dEENXz71Vj8WvvYylApim1LSiHkBvAGRLmk', 'orders', 'From dbt', 'https://example.com/orders', '{"columns": [{"name": "id", "data_type": "integer", "description": "The key"}, {"name": "placed_at", "data_type": "timestamp", "description": ""}, {"name": "imagined"}]}', '{"team": "sales", "tier": "silver"}', '[{"id": "8134bb6b-5203-5bfa-81d8-9612554504aa", "role": "steward", "uuid": "", "email": "Sales@example.com", "provider": ""}]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[["name"], ["url"]]', '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (1, 1, 2, '2026-12-24 12:05:45.209+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7f1-6681-77da-bbfb-2d72e929b73c', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', 'etl/load', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (2, '00000000-0000-0000-0000-000000000000', 'postgres://db:5432/orders', 'table', 'postgres');
INSERT INTO public.openlineage_facts VALUES ('01a2a7f1-64cd-7710-a2c6-6d0a6ac8324d', '00000000-0000-0000-0000-000000000000', 'orders', '{"columns":[{"name":"email","written":{"at":"2026-01-01T00:00:00.000Z","value":2}},{"name":"id","written":{"at":"2026-01-02T00:00:00.000Z","value":1}},{"name":"placed_at","written":{"at":"2026-01-02T00:00:00.000Z","value":2},"writerType":{"at":"2026-01-02T00:00:00.000Z","value":"timestamp"}}],"names":[],"writtenAt":"2026-01-02T00:00:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7f1-6681-77da-bbfb-2d72e929b73c', '00000000-0000-0000-0000-000000000000', 'load', '{"columns":[],"names":[],"links":[{"at":"2026-01-02T00:00:00.000Z","value":{"output":{"urn":"postgres://db:5432/orders","type":"table","service":"postgres"}}}],"linksSince":"2026-01-02T00:00:00.000Z"}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '051431a9-04ef-50cc-8a3a-5bd70484a541', '01a2a7f1-6681-77da-bbfb-2d72e929b73c', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db:5432/orders","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'f9603f3d-e15b-502d-a599-2889f98c03c7', '01a2a7f1-6681-77da-bbfb-2d72e929b73c', '2026-01-02 00:00:00+00', '{"lastEventAt":"2026-01-02T00:00:00.000Z","changedAt":"2026-01-02T00:00:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db:5432/orders","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.organizations VALUES ('00000000-0000-0000-0000-000000000000', 'default', 'Default', '2026-12-24 12:05:42.863801+00', '2026-12-24 12:05:42.863801+00');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '051431a9-04ef-50cc-8a3a-5bd70484a541', '01a2a7f1-6681-77da-bbfb-2d72e929b73c', '2026-01-01 00:00:00+00', '2026-12-24 12:05:45.143103+00', 'COMPLETED', '', '{"run_id": "run 1", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'f9603f3d-e15b-502d-a599-2889f98c03c7', '01a2a7f1-6681-77da-bbfb-2d72e929b73c', '2026-01-02 00:00:00+00', '2026-12-24 12:05:45.353598+00', 'COMPLETED', '', '{"run_id": "run 2", "ended_at": "2026-01-02T00:00:00.000Z"}');
INSERT INTO public.schema_versions VALUES (0, NULL, NULL, NULL);
INSERT INTO public.schema_versions VALUES (1, 'organizations-and-journal', '8faffa9df268e068fb9ac5ffb62c3a66', '2026-12-24 12:05:43.15+00');
INSERT INTO public.schema_versions VALUES (2, 'assets-and-versions', '787f42f0dfaffde65f477c3bc6c3c440', '2026-12-24 12:05:43.19+00');
INSERT INTO public.schema_versions VALUES (3, 'lineage', 'd0632ab8244690760d1a37b67359c13e', '2026-12-24 12:05:43.221+00');
INSERT INTO public.schema_versions VALUES (4, 'probes', 'ff7f256c897f2572f1d06befee4d9068', '2026-12-24 12:05:43.245+00');
INSERT INTO public.schema_versions VALUES (5, 'access', '1d253060cf712ed031e1732b3bd4a305', '2026-12-24 12:05:43.332+00');
INSERT INTO public.schema_versions VALUES (6, 'tags', '58b5cec393efb29712afae1981a2ee05', '2026-12-24 12:05:43.363+00');
INSERT INTO public.schema_versions VALUES (7, 'stars-and-discussions', '77be7aa58ead813c944d62714db6104c', '2026-12-24 12:05:43.417+00');
INSERT INTO public.schema_versions VALUES (8, 'search', 'f167a063d292f45f8bfd3789000c1412', '2026-12-24 12:05:43.468+00');
INSERT INTO public.schema_versions VALUES (9, 'webhooks', '9ed91926f3ee253f5f240c7882252f49', '2026-12-24 12:05:43.499+00');
INSERT INTO public.schema_versions VALUES (10, 'openlineage', '2c455d03d619dd645771434492425355', '2026-12-24 12:05:43.524+00');
SELECT pg_catalog.setval('public.audit_logs_id_seq', 11, true);
SELECT pg_catalog.setval('public.comments_id_seq', 1, false);
SELECT pg_catalog.setval('public.discussions_id_seq', 1, false);
SELECT pg_catalog.setval('public.lineage_edges_id_seq', 1, true);
SELECT pg_catalog.setval('public.lineage_nodes_id_seq', 2, true);
SELECT pg_catalog.setval('public.tag_field_ids', 1, false);
SELECT pg_catalog.setval('public.tag_templates_id_seq', 1, false);
ALTER TABLE ONLY public.asset_origins
    ADD CONSTRAINT asset_origins_pkey PRIMARY KEY (asset_id, origin);
ALTER TABLE ONLY public.asset_versions
    ADD CONSTRAINT asset_versions_pkey PRIMARY KEY (asset_id, version);
ALTER TABLE ONLY public.assets
    ADD CONSTRAINT assets_identity UNIQUE (urn, type, service, org_id);
ALTER TABLE ONLY public.assets
    ADD CONSTRAINT assets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.audit_horizons
    ADD CONSTRAINT audit_horizons_pkey PRIMARY KEY (org_id);
ALTER TABLE ONLY public.audit_logs
    ADD CONSTRAINT audit_logs_pkey PRIMARY KEY (org_id, id);
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.discussions
    ADD CONSTRAINT discussions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lineage_edges
    ADD CONSTRAINT lineage_edges_pkey PRIMARY KEY (declarer_id, ended_at, id);
ALTER TABLE ONLY public.lineage_nodes
    ADD CONSTRAINT lineage_nodes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lineage_nodes
    ADD CONSTRAINT lineage_nodes_urn_type_service_org_id_key UNIQUE (urn, type, service, org_id);
ALTER TABLE ONLY public.openlineage_aliases
    ADD CONSTRAINT openlineage_aliases_pkey PRIMARY KEY (urn, org_id);
ALTER TABLE ONLY public.openlineage_facts
    ADD CONSTRAINT openlineage_facts_pkey PRIMARY KEY (asset_id);
ALTER TABLE ONLY public.openlineage_runs
    ADD CONSTRAINT openlineage_runs_pkey PRIMARY KEY (id, org_id);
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
ALTER TABLE ONLY public.search_rest
    ADD CONSTRAINT search_rest_pkey PRIMARY KEY (id, is_sampled);
ALTER TABLE ONLY public.search_sample
    ADD CONSTRAINT search_sample_pkey PRIMARY KEY (id, is_sampled);
ALTER TABLE ONLY public.service_users
    ADD CONSTRAINT service_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (kid);
ALTER TABLE ONLY public.stars
    ADD CONSTRAINT stars_pkey PRIMARY KEY (asset_id, user_id);
ALTER TABLE ONLY public.tag_templates
    ADD CONSTRAINT tag_templates_org_id_urn_key UNIQUE (org_id, urn);
ALTER TABLE ONLY public.tag_templates
    ADD CONSTRAINT tag_templates_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (asset_id, template_id, column_name);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX assets_by_created_at ON public.assets USING btree (org_id, created_at, id) WHERE (NOT is_deleted);
CREATE INDEX assets_by_name ON public.assets USING btree (org_id, lower("left"(name, 256)) COLLATE "C", id) WHERE (NOT is_deleted);
CREATE INDEX assets_by_service ON public.assets USING btree (org_id, service, type) WHERE (NOT is_deleted);
CREATE INDEX assets_by_updated_at ON public.assets USING btree (org_id, updated_at, id) WHERE (NOT is_deleted);
CREATE INDEX assets_deleted ON public.assets USING btree (org_id, created_at, id) WHERE is_deleted;
CREATE INDEX audit_logs_by_asset ON public.audit_logs USING btree (asset_id, id) WHERE (asset_id IS NOT NULL);
CREATE INDEX audit_logs_of_purges ON public.audit_logs USING hash (((data ->> 'urn'::text))) WHERE (action = 'asset.purge'::text);
CREATE INDEX comments_by_discussion ON public.comments USING btree (discussion_id, created_at, id);
CREATE INDEX credentials_by_service_user ON public.credentials USING btree (service_user_id);
CREATE INDEX discussions_by_created_at ON public.discussions USING btree (org_id, created_at, id);
CREATE INDEX lineage_edges_by_source ON public.lineage_edges USING btree (source, ended_at);
CREATE INDEX lineage_edges_by_target ON public.lineage_edges USING btree (target, ended_at);
CREATE INDEX openlineage_aliases_by_asset ON public.openlineage_aliases USING btree (asset_id);
CREATE INDEX openlineage_runs_by_job ON public.openlineage_runs USING btree (job_id, last_event_at);
CREATE INDEX policies_by_organization ON public.policies USING btree (org_id, created_at, id);
CREATE INDEX policies_by_service_user ON public.policies USING btree (service_user_id);
CREATE INDEX probes_by_asset ON public.probes USING btree (asset_id, "timestamp", created_at, id);
CREATE INDEX search_rest_terms ON public.search_rest USING gin (terms) WITH (gin_pending_list_limit='1024');
CREATE INDEX search_sample_terms ON public.search_sample USING gin (terms) WITH (gin_pending_list_limit='128');
CREATE INDEX search_words_by_variant ON public.search_words USING gin (variants) WITH (gin_pending_list_limit='64') WHERE (variants IS NOT NULL);
CREATE INDEX search_words_by_word ON public.search_words USING btree (org_id, word);
CREATE INDEX service_users_by_organization ON public.service_users USING btree (org_id, created_at, id);
CREATE INDEX stars_by_user ON public.stars USING btree (user_id, org_id);
CREATE INDEX stars_by_user_uuid ON public.stars USING hash (NULLIF((stargazer ->> 'uuid'::text), ''::text));
CREATE INDEX tags_by_template ON public.tags USING btree (template_id, asset_id);
CREATE INDEX webhooks_by_organization ON public.webhooks USING btree (org_id, created_at, id);
ALTER INDEX public.search_documents_pkey ATTACH PARTITION public.search_rest_pkey;
ALTER INDEX public.search_documents_pkey ATTACH PARTITION public.search_sample_pkey;
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.credentials FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.organizations FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.policies FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.service_users FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
CREATE TRIGGER renew_revision BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.signing_keys FOR EACH STATEMENT EXECUTE FUNCTION public.renew_access_revision();
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_discussion_id_fkey FOREIGN KEY (discussion_id) REFERENCES public.discussions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_service_user_id_fkey FOREIGN KEY (service_user_id) REFERENCES public.service_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_aliases
    ADD CONSTRAINT openlineage_aliases_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_facts
    ADD CONSTRAINT openlineage_facts_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.openlineage_runs
    ADD CONSTRAINT openlineage_runs_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.assets(id) ON DELETE CASCADE;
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
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_asset_id_fkey FOREIGN KEY (asset_id) REFERENCES public.assets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tags
    ADD CONSTRAINT tags_template_id_fkey FOREIGN KEY (template_id) REFERENCES public.tag_templates(id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_org_id_fkey FOREIGN KEY (org_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
