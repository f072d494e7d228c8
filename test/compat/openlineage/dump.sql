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
INSERT INTO public.access_revision VALUES ('55608ae5-7a80-4022-ada8-6653cc925175');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-afb2-73a4-832b-b96b3e0706b7', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.legacy","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"report","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b21c-7653-90a9-5225229d57b6', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.raw","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-afb5-7115-a2f8-39e43d7289b3', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.orders","description":"One row for each order","url":"","data":{"columns":[{"name":"id","data_type":"bigint"},{"name":"total"},{"name":"address","columns":[{"name":"city","data_type":"text"}]}]},"labels":{"at":"noon"},"owners":[{"id":"a23027d9-d3f4-5996-807b-ef7679cf3411","uuid":"","email":"data@example.com","provider":""}],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-afbe-7483-aad2-27986e7bf19b', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"load","description":"Loads orders","url":"","data":{"sql":"SELECT 1"},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"first","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b512-73d6-8c70-71cdd5630d73', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"second","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b5c4-7343-bcc2-103736d0ff4b', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.elsewhere","description":"","url":"","data":{"columns":[{"name":"id"}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.shared","description":"","url":"","data":{"columns":[{"name":"id"},{"name":"b"}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b725-7075-b5c4-9e81812021e3', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.killed","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"parts","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b794-73f8-871e-7208a11cd00d', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.north","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b7ef-741c-bfe6-292470b55ab0', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.south","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b93a-7362-9424-0451b58ff777', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.scratch","description":"","url":"","data":{"columns":[{"name":"id"}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b93a-7362-9424-0b850ffcaaba', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"stage","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-b985-743f-89b1-a06ade3de98f', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"tidy","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-ba55-7436-a33a-df1032e14c49', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.old_topic","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-ba56-7337-be6a-230dd2043fca', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"stream","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-baa2-7692-b27d-3c7faeb1c2ee', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.new_topic","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bb1f-701e-9e4c-fcb124d948e8', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"warehouse/clicks","description":"","url":"","data":{"columns":[{"name":"url"}]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"crawl","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bb96-713b-95f1-4b5298396b30', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.clicks","description":"","url":"","data":{"columns":[{"name":"url"}],"aliases":["s3://lake/warehouse/clicks"]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"spark","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bbed-7754-995e-09575c621c1e', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"shop.public.summary","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2a7d3-bc2a-7075-ad78-42449ab647ce', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"declared","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-afb2-73a4-832b-b96b3e0706b7', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', 1, false, 'shop.public.legacy', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-afb5-7115-a2f8-39e43d7289b3', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', 1, false, 'shop.public.orders', '', '', '{"columns":[{"name":"id","data_type":"int"},{"name":"coupon"},{"name":"total"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-afbe-7483-aad2-27986e7bf19b', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', 1, false, 'load', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.27+00', 1, false, 'report', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b21c-7653-90a9-5225229d57b6', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.487+00', 1, false, 'shop.public.raw', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-afb5-7115-a2f8-39e43d7289b3', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.754+00', 2, false, 'shop.public.orders', 'One row for each order', '', '{"columns":[{"name":"id","data_type":"bigint"},{"name":"total"},{"name":"address","columns":[{"name":"city","data_type":"text"}]}]}', '{"at":"noon"}', '[{"id":"a23027d9-d3f4-5996-807b-ef7679cf3411","uuid":"","email":"data@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"","to":"One row for each order"},{"type":"update","path":["data","columns","id","data_type"],"from":"int","to":"bigint"},{"type":"delete","path":["data","columns","coupon"],"from":{"name":"coupon"},"to":null},{"type":"create","path":["data","columns","address"],"from":null,"to":{"name":"address","columns":[{"name":"city","data_type":"text"}]},"index":2},{"type":"create","path":["labels","at"],"from":null,"to":"noon"},{"type":"create","path":["owners","data@example.com"],"from":null,"to":{"id":"a23027d9-d3f4-5996-807b-ef7679cf3411","uuid":"","email":"data@example.com","provider":""}}]', '[{"kind": "column_removed", "column": "coupon", "message": "column \"coupon\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-afbe-7483-aad2-27986e7bf19b', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.754+00', 2, false, 'load', 'Loads orders', '', '{"sql":"SELECT 1"}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"","to":"Loads orders"},{"type":"create","path":["data","sql"],"from":null,"to":"SELECT 1"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.014+00', 1, false, 'shop.public.shared', '', '', '{"columns":[{"name":"id"},{"name":"a"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.014+00', 1, false, 'first', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.23+00', 2, false, 'shop.public.shared', '', '', '{"columns":[{"name":"id"},{"name":"b"},{"name":"c"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"delete","path":["data","columns","a"],"from":{"name":"a"},"to":null},{"type":"create","path":["data","columns","b"],"from":null,"to":{"name":"b"},"index":1},{"type":"create","path":["data","columns","c"],"from":null,"to":{"name":"c"},"index":2}]', '[{"kind": "column_removed", "column": "a", "message": "column \"a\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b512-73d6-8c70-71cdd5630d73', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.23+00', 1, false, 'second', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b5c4-7343-bcc2-103736d0ff4b', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.426+00', 1, false, 'shop.public.elsewhere', '', '', '{"columns":[{"name":"id"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.659+00', 3, false, 'shop.public.shared', '', '', '{"columns":[{"name":"id"},{"name":"b"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"delete","path":["data","columns","c"],"from":{"name":"c"},"to":null}]', '[{"kind": "column_removed", "column": "c", "message": "column \"c\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b725-7075-b5c4-9e81812021e3', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.776+00', 1, false, 'shop.public.killed', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.776+00', 1, false, 'parts', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b794-73f8-871e-7208a11cd00d', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.884+00', 1, false, 'shop.public.north', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b7ef-741c-bfe6-292470b55ab0', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.982+00', 1, false, 'shop.public.south', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b93a-7362-9424-0451b58ff777', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.294+00', 1, false, 'shop.public.scratch', '', '', '{"columns":[{"name":"id"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b93a-7362-9424-0b850ffcaaba', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.294+00', 1, false, 'stage', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b93a-7362-9424-0451b58ff777', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.382001+00', 2, true, 'shop.public.scratch', '', '', '{"columns":[{"name":"id"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["is_deleted"],"from":false,"to":true}]', '[{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-b985-743f-89b1-a06ade3de98f', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.382+00', 1, false, 'tidy', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-ba55-7436-a33a-df1032e14c49', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.594+00', 1, false, 'shop.public.old_topic', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-ba56-7337-be6a-230dd2043fca', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.594+00', 1, false, 'stream', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-baa2-7692-b27d-3c7faeb1c2ee', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.656+00', 1, false, 'shop.public.new_topic', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bb1f-701e-9e4c-fcb124d948e8', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.796+00', 1, false, 'warehouse/clicks', '', '', '{"columns":[{"name":"url"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.796+00', 1, false, 'crawl', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bb96-713b-95f1-4b5298396b30', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.917+00', 1, false, 'shop.public.clicks', '', '', '{"columns":[{"name":"url"}],"aliases":["s3://lake/warehouse/clicks"]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.917+00', 1, false, 'spark', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bb1f-701e-9e4c-fcb124d948e8', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.917+00', 2, true, 'warehouse/clicks', '', '', '{"columns":[{"name":"url"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["is_deleted"],"from":false,"to":true}]', '[{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bbed-7754-995e-09575c621c1e', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:21.003+00', 1, false, 'shop.public.summary', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2a7d3-bc2a-7075-ad78-42449ab647ce', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:21.062+00', 1, false, 'declared', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-afb2-73a4-832b-b96b3e0706b7', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:17.847+00', 1, false, 'postgres://db.example.com:5432/shop.public.legacy', 'table', 'postgres', '3V_FrYk6jtAZhwi1GE_AMIiz8cJz-tQWYQ6EqZXbLo0', 'shop.public.legacy', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.27+00', '2026-12-24 11:33:18.27+00', '2026-12-24 11:33:18.27+00', 1, false, 'etl/report', 'job', 'openlineage', 'YtdclAftTssPewd9NAryOaEig2vKigAgyxODD0xYa98', 'report', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b21c-7653-90a9-5225229d57b6', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:18.487+00', '2026-12-24 11:33:18.487+00', '2026-12-24 11:33:18.487+00', 1, false, 'postgres://db.example.com:5432/shop.public.raw', 'table', 'postgres', '6IzTErEtEBANEF67q8RgvphbQdPL0KRK3YSEIC3UbzY', 'shop.public.raw', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-afbe-7483-aad2-27986e7bf19b', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:18.754+00', '2026-12-24 11:33:18.754+00', 2, false, 'etl/load', 'job', 'openlineage', 'JGr3SifJumOk3_7QRhfEo234BpXLr8DxSe2TDtoupn0', 'load', 'Loads orders', '', '{"sql": "SELECT 1"}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-afb5-7115-a2f8-39e43d7289b3', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:18.754+00', '2026-12-24 11:33:18.754+00', 2, false, 'postgres://db.example.com:5432/shop.public.orders', 'table', 'postgres', 'zFuGd74jY7kHpblXSCbfcbEVDgPmUDSVFNkWW_WdiQE', 'shop.public.orders', 'One row for each order', '', '{"columns": [{"name": "id", "data_type": "bigint"}, {"name": "total"}, {"name": "address", "columns": [{"name": "city", "data_type": "text"}]}]}', '{"at": "noon"}', '[{"id": "a23027d9-d3f4-5996-807b-ef7679cf3411", "uuid": "", "email": "data@example.com", "provider": ""}]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.014+00', '2026-12-24 11:33:19.014+00', '2026-12-24 11:33:19.426+00', 1, false, 'etl/first', 'job', 'openlineage', 'mWsj7b5JuhOsqIqJiULy5rz859moa6pNrOmbl2s7_jI', 'first', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.014+00', '2026-12-24 11:33:19.659+00', '2026-12-24 11:33:19.659+00', 3, false, 'postgres://db.example.com:5432/shop.public.shared', 'table', 'postgres', 'JPY07mbjoVk8-0zhFDmvY4daKBiztbIivAAgsDySj2Y', 'shop.public.shared', '', '', '{"columns": [{"name": "id"}, {"name": "b"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b512-73d6-8c70-71cdd5630d73', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.23+00', '2026-12-24 11:33:19.23+00', '2026-12-24 11:33:19.659+00', 1, false, 'etl/second', 'job', 'openlineage', '0HqGQgkGX0C0q_NPpqw_EH6qZ1xoX1sa_QMHTE2kghY', 'second', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b5c4-7343-bcc2-103736d0ff4b', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.426+00', '2026-12-24 11:33:19.426+00', '2026-12-24 11:33:20.51+00', 1, false, 'postgres://db.example.com:5432/shop.public.elsewhere', 'table', 'postgres', 'yv7V2LgvCfzw7PLgExLuG9oSoMr7_SIUn2gabewTfxM', 'shop.public.elsewhere', '', '', '{"columns": [{"name": "id"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b725-7075-b5c4-9e81812021e3', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.776+00', '2026-12-24 11:33:19.776+00', '2026-12-24 11:33:19.776+00', 1, false, 'postgres://db.example.com:5432/shop.public.killed', 'table', 'postgres', 'JTI8-P1MsCKLqBb3D2-19ynPHBVAXxkRGs9G7Skqa90', 'shop.public.killed', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b794-73f8-871e-7208a11cd00d', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.884+00', '2026-12-24 11:33:19.884+00', '2026-12-24 11:33:19.884+00', 1, false, 'postgres://db.example.com:5432/shop.public.north', 'table', 'postgres', 'tjGkFqka_Z1_qEkXEXRbzkoK26DyM_ZAoZ7GBB6UGOA', 'shop.public.north', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.796+00', '2026-12-24 11:33:20.796+00', '2026-12-24 11:33:20.917+00', 1, false, 'etl/crawl', 'job', 'openlineage', '6GHvAEziRRFXURNEV4wqXaK-vgV6Amg0BkbbPqhS4zI', 'crawl', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b7ef-741c-bfe6-292470b55ab0', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.982+00', '2026-12-24 11:33:19.982+00', '2026-12-24 11:33:19.982+00', 1, false, 'postgres://db.example.com:5432/shop.public.south', 'table', 'postgres', 't36Ro1NZgBO7VYiQyzRWOgun9_fPMhtaFMGz7XjynRA', 'shop.public.south', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bc2a-7075-ad78-42449ab647ce', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:21.062+00', '2026-12-24 11:33:21.062+00', '2026-12-24 11:33:21.062+00', 1, false, 'etl/declared', 'job', 'openlineage', 'RMDM38_4Fygxt5lf8LSVUcSqZ_gJ8aIJpVIXCU3L3nQ', 'declared', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:19.776+00', '2026-12-24 11:33:19.776+00', '2026-12-24 11:33:20.218+00', 1, false, 'etl/parts', 'job', 'openlineage', 'bp8MFU-uv72Frx3xiGdJhlOsDTh6vhmnIR1Ytm9gcqM', 'parts', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b93a-7362-9424-0b850ffcaaba', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.294+00', '2026-12-24 11:33:20.294+00', '2026-12-24 11:33:20.294+00', 1, false, 'etl/stage', 'job', 'openlineage', 'gcH3hPv9dUobh2kCXBCtF1BmjNEHwhNh06SEGjQvsw0', 'stage', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b93a-7362-9424-0451b58ff777', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.294+00', '2026-12-24 11:33:20.382001+00', '2026-12-24 11:33:20.382001+00', 2, true, 'postgres://db.example.com:5432/shop.public.scratch', 'table', 'postgres', NULL, 'shop.public.scratch', '', '', '{"columns": [{"name": "id"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-b985-743f-89b1-a06ade3de98f', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.382+00', '2026-12-24 11:33:20.382+00', '2026-12-24 11:33:20.51+00', 1, false, 'etl/tidy', 'job', 'openlineage', 'XcX981BDhRP1IlM9ds1F4VJ6RjqTUfgFkcRQAIfkbh4', 'tidy', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-ba55-7436-a33a-df1032e14c49', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.594+00', '2026-12-24 11:33:20.594+00', '2026-12-24 11:33:20.594+00', 1, false, 'postgres://db.example.com:5432/shop.public.old_topic', 'table', 'postgres', 'DaL8ac4_u9XLRiIkJKjyG4gnukZDjdjKsmVtPIfEaPA', 'shop.public.old_topic', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-baa2-7692-b27d-3c7faeb1c2ee', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.656+00', '2026-12-24 11:33:20.656+00', '2026-12-24 11:33:20.656+00', 1, false, 'postgres://db.example.com:5432/shop.public.new_topic', 'table', 'postgres', 'yoQsD8xdVRInN5aFgsvZgKTo0y0CW0Hs4oi75yYpPrk', 'shop.public.new_topic', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-ba56-7337-be6a-230dd2043fca', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.594+00', '2026-12-24 11:33:20.594+00', '2026-12-24 11:33:20.656+00', 1, false, 'etl/stream', 'job', 'openlineage', 'sJI3yk73-GSvMgb-t8dkvoUnV9nbFY-VnRtWowMTVTk', 'stream', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.917+00', '2026-12-24 11:33:20.917+00', '2026-12-24 11:33:20.917+00', 1, false, 'etl/spark', 'job', 'openlineage', 'wxhcyXQv6GxG1rUDBbqFZbqE7AuGrpcK8G8y0B9NjAg', 'spark', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bb96-713b-95f1-4b5298396b30', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.917+00', '2026-12-24 11:33:20.917+00', '2026-12-24 11:33:20.917+00', 1, false, 'postgres://db.example.com:5432/shop.public.clicks', 'table', 'postgres', '-EysgT-BHsGOOZFk9hde7jP3utdB2-4tLvUbD8_JWDw', 'shop.public.clicks', '', '', '{"aliases": ["s3://lake/warehouse/clicks"], "columns": [{"name": "url"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bb1f-701e-9e4c-fcb124d948e8', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:20.796+00', '2026-12-24 11:33:20.917+00', '2026-12-24 11:33:20.917+00', 2, true, 's3://lake/warehouse/clicks', 'table', 's3', NULL, 'warehouse/clicks', '', '', '{"columns": [{"name": "url"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2a7d3-bbed-7754-995e-09575c621c1e', '00000000-0000-0000-0000-000000000000', '2026-12-24 11:33:21.003+00', '2026-12-24 11:33:21.003+00', '2026-12-24 11:33:21.062+00', 1, false, 'postgres://db.example.com:5432/shop.public.summary', 'table', 'postgres', 'IduP6vAIpVNs6CFjBjj2PaBoxJ6T5-cN5GwqRFGSYxU', 'shop.public.summary', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (3, 3, 4, '2026-12-24 11:33:18.27+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (1, 2, 1, '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:18.754+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (2, 1, 3, '2026-12-24 11:33:17.847+00', '2026-12-24 11:33:18.754+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (4, 7, 1, '2026-12-24 11:33:18.487+00', '2026-12-24 11:33:18.754+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (5, 7, 1, '2026-12-24 11:33:18.754+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', 'openlineage', NULL, '[{"to": "postgres://db.example.com:5432/shop.public.orders#total", "from": "amount"}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (6, 1, 3, '2026-12-24 11:33:18.754+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', 'openlineage', NULL, '[{"to": "total", "from": "postgres://db.example.com:5432/shop.public.orders#total"}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (8, 13, 12, '2026-12-24 11:33:19.23+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b512-73d6-8c70-71cdd5630d73', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (7, 11, 12, '2026-12-24 11:33:19.014+00', '2026-12-24 11:33:19.426+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (9, 11, 16, '2026-12-24 11:33:19.426+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (10, 18, 17, '2026-12-24 11:33:19.776+00', '2026-12-24 11:33:20.109+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (12, 22, 17, '2026-12-24 11:33:19.982+00', '2026-12-24 11:33:20.109+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (11, 20, 17, '2026-12-24 11:33:19.884+00', '2026-12-24 11:33:20.218+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (13, 22, 17, '2026-12-24 11:33:20.218+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (14, 25, 26, '2026-12-24 11:33:20.294+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b93a-7362-9424-0b850ffcaaba', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (15, 27, 26, '2026-12-24 11:33:20.382+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b985-743f-89b1-a06ade3de98f', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (16, 27, 16, '2026-12-24 11:33:20.51+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-b985-743f-89b1-a06ade3de98f', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (17, 32, 31, '2026-12-24 11:33:20.594+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-ba56-7337-be6a-230dd2043fca', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (18, 34, 31, '2026-12-24 11:33:20.656+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-ba56-7337-be6a-230dd2043fca', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (19, 36, 35, '2026-12-24 11:33:20.796+00', '2026-12-24 11:33:20.917+00', '00000000-0000-0000-0000-000000000000', '01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (20, 38, 39, '2026-12-24 11:33:20.917+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (21, 39, 35, '2026-12-24 11:33:20.917+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (22, 3, 41, '2026-12-24 11:33:21.003+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-bbed-7754-995e-09575c621c1e', 'openlineage', NULL, '[{"to": "sum", "from": "total"}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (23, 41, 42, '2026-12-24 11:33:21.062+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2a7d3-bc2a-7075-ad78-42449ab647ce', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', 'etl/load', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (2, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.legacy', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (3, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.orders', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (4, '00000000-0000-0000-0000-000000000000', 'etl/report', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (7, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.raw', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (11, '00000000-0000-0000-0000-000000000000', 'etl/first', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (12, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.shared', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (13, '00000000-0000-0000-0000-000000000000', 'etl/second', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (16, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.elsewhere', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (17, '00000000-0000-0000-0000-000000000000', 'etl/parts', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (18, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.killed', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (20, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.north', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (22, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.south', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (25, '00000000-0000-0000-0000-000000000000', 'etl/stage', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (26, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.scratch', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (27, '00000000-0000-0000-0000-000000000000', 'etl/tidy', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (31, '00000000-0000-0000-0000-000000000000', 'etl/stream', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (32, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.old_topic', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (34, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.new_topic', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (35, '00000000-0000-0000-0000-000000000000', 'etl/crawl', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (36, '00000000-0000-0000-0000-000000000000', 's3://lake/warehouse/clicks', 'table', 's3');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (38, '00000000-0000-0000-0000-000000000000', 'etl/spark', 'job', 'openlineage');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (39, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.clicks', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (41, '00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.summary', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (42, '00000000-0000-0000-0000-000000000000', 'etl/declared', 'job', 'openlineage');
INSERT INTO public.openlineage_aliases VALUES ('00000000-0000-0000-0000-000000000000', 'postgres://db.example.com:5432/shop.public.clicks', '01a2a7d3-bb96-713b-95f1-4b5298396b30');
INSERT INTO public.openlineage_aliases VALUES ('00000000-0000-0000-0000-000000000000', 's3://lake/warehouse/clicks', '01a2a7d3-bb96-713b-95f1-4b5298396b30');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-afb2-73a4-832b-b96b3e0706b7', '00000000-0000-0000-0000-000000000000', 'shop.public.legacy', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b794-73f8-871e-7208a11cd00d', '00000000-0000-0000-0000-000000000000', 'shop.public.north', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '00000000-0000-0000-0000-000000000000', 'report', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:01:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:01:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b21c-7653-90a9-5225229d57b6', '00000000-0000-0000-0000-000000000000', 'shop.public.raw', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-baa2-7692-b27d-3c7faeb1c2ee', '00000000-0000-0000-0000-000000000000', 'shop.public.new_topic', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b7ef-741c-bfe6-292470b55ab0', '00000000-0000-0000-0000-000000000000', 'shop.public.south', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-afb5-7115-a2f8-39e43d7289b3', '00000000-0000-0000-0000-000000000000', 'shop.public.orders', '{"description":{"at":"2026-01-01T00:03:00.000Z","value":"One row for each order"},"owners":{"at":"2026-01-01T00:03:00.000Z","value":[{"email":"data@example.com"}]},"labels":{"at":"2026-01-01T00:03:00.000Z","value":{"at":"noon"}},"columns":[{"name":"address","written":{"at":"2026-01-01T00:03:00.000Z","value":3},"columns":[{"name":"city","written":{"at":"2026-01-01T00:03:00.000Z","value":1},"writerType":{"at":"2026-01-01T00:03:00.000Z","value":"text"}}]},{"name":"coupon","written":{"at":"2026-01-01T00:00:00.000Z","value":2},"firstRead":{"at":"2026-01-01T00:01:00.000Z","value":1},"lastReadAt":"2026-01-01T00:01:00.000Z"},{"name":"id","written":{"at":"2026-01-01T00:03:00.000Z","value":1},"firstRead":{"at":"2026-01-01T00:01:00.000Z","value":2},"lastReadAt":"2026-01-01T00:01:00.000Z","writerType":{"at":"2026-01-01T00:03:00.000Z","value":"bigint"}},{"name":"total","written":{"at":"2026-01-01T00:03:00.000Z","value":2}}],"names":[],"writtenAt":"2026-01-01T00:03:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-afbe-7483-aad2-27986e7bf19b', '00000000-0000-0000-0000-000000000000', 'load', '{"description":{"at":"2026-01-01T00:03:00.000Z","value":"Loads orders"},"sql":{"at":"2026-01-01T00:03:00.000Z","value":"SELECT 1"},"columns":[],"names":[],"links":[{"at":"2026-01-01T00:03:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"}}},{"at":"2026-01-01T00:03:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.raw","type":"table","service":"postgres"}}},{"at":"2026-01-01T00:03:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.raw","type":"table","service":"postgres"},"from":"amount","output":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"},"to":"total"}}],"linksSince":"2026-01-01T00:03:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-ba56-7337-be6a-230dd2043fca', '00000000-0000-0000-0000-000000000000', 'stream', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:05:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.new_topic","type":"table","service":"postgres"}}},{"at":"2026-01-01T00:00:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.old_topic","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:00:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b5c4-7343-bcc2-103736d0ff4b', '00000000-0000-0000-0000-000000000000', 'shop.public.elsewhere', '{"columns":[{"name":"id","written":{"at":"2026-01-01T00:02:00.000Z","value":1}}],"names":[],"writtenAt":"2026-01-01T00:02:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '00000000-0000-0000-0000-000000000000', 'first', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:02:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.elsewhere","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:02:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b42e-7226-8b5d-f93f1de8b5d1', '00000000-0000-0000-0000-000000000000', 'shop.public.shared', '{"columns":[{"name":"a","written":{"at":"2026-01-01T00:00:00.000Z","value":2}},{"name":"b","written":{"at":"2026-01-01T00:03:00.000Z","value":2}},{"name":"c","written":{"at":"2026-01-01T00:01:00.000Z","value":3}},{"name":"id","written":{"at":"2026-01-01T00:03:00.000Z","value":1}}],"names":[],"writtenAt":"2026-01-01T00:03:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b512-73d6-8c70-71cdd5630d73', '00000000-0000-0000-0000-000000000000', 'second', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:03:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.shared","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:01:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b725-7075-b5c4-9e81812021e3', '00000000-0000-0000-0000-000000000000', 'shop.public.killed', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '00000000-0000-0000-0000-000000000000', 'parts', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:04:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.south","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:04:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b93a-7362-9424-0b850ffcaaba', '00000000-0000-0000-0000-000000000000', 'stage', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:00:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.scratch","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:00:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b93a-7362-9424-0451b58ff777', '00000000-0000-0000-0000-000000000000', 'shop.public.scratch', '{"columns":[{"name":"id","written":{"at":"2026-01-01T00:00:00.000Z","value":1}}],"names":[],"writtenAt":"2026-01-01T00:00:00.000Z","droppedAt":"2026-01-01T00:01:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-b985-743f-89b1-a06ade3de98f', '00000000-0000-0000-0000-000000000000', 'tidy', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:02:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.elsewhere","type":"table","service":"postgres"}}},{"at":"2026-01-01T00:01:00.000Z","value":{"output":{"urn":"postgres://db.example.com:5432/shop.public.scratch","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:01:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-ba55-7436-a33a-df1032e14c49', '00000000-0000-0000-0000-000000000000', 'shop.public.old_topic', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '00000000-0000-0000-0000-000000000000', 'crawl', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:00:00.000Z","value":{"input":{"urn":"s3://lake/warehouse/clicks","type":"table","service":"s3"}}}],"linksSince":"2026-01-01T00:00:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-bb96-713b-95f1-4b5298396b30', '00000000-0000-0000-0000-000000000000', 'shop.public.clicks', '{"columns":[{"name":"url","firstRead":{"at":"2026-01-01T00:00:00.000Z","value":1},"lastReadAt":"2026-01-01T00:00:00.000Z"}],"names":[{"urn":"postgres://db.example.com:5432/shop.public.clicks","type":"table","service":"postgres","name":"shop.public.clicks","isOwn":false,"isShared":false},{"urn":"s3://lake/warehouse/clicks","type":"table","service":"s3","name":"warehouse/clicks","isOwn":true,"isShared":false}],"writtenAt":"2026-01-01T00:01:00.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '00000000-0000-0000-0000-000000000000', 'spark', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:01:00.000Z","value":{"output":{"urn":"s3://lake/warehouse/clicks","type":"table","service":"s3"}}}],"linksSince":"2026-01-01T00:01:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-bbed-7754-995e-09575c621c1e', '00000000-0000-0000-0000-000000000000', 'shop.public.summary', '{"columns":[],"names":[],"writtenAt":"2026-01-01T00:04:00.000Z","links":[{"at":"2026-01-01T00:04:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"},"from":"total","output":{"urn":"postgres://db.example.com:5432/shop.public.summary","type":"table","service":"postgres"},"to":"sum"}}],"linksSince":"2026-01-01T00:04:00.000Z"}');
INSERT INTO public.openlineage_facts VALUES ('01a2a7d3-bc2a-7075-ad78-42449ab647ce', '00000000-0000-0000-0000-000000000000', 'declared', '{"columns":[],"names":[],"links":[{"at":"2026-01-01T00:04:00.000Z","value":{"input":{"urn":"postgres://db.example.com:5432/shop.public.summary","type":"table","service":"postgres"}}}],"linksSince":"2026-01-01T00:04:00.000Z"}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '29823c58-e9e3-54d6-a09d-d05976b7b38c', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"}},{"input":{"urn":"postgres://db.example.com:5432/shop.public.legacy","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'f16c481a-3105-5d40-879b-50469b9d156a', '01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '2026-01-01 00:01:00+00', '{"lastEventAt":"2026-01-01T00:01:00.000Z","changedAt":"2026-01-01T00:01:00.000Z","isComplete":true,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'e6c9c7a6-2b1b-5184-9c90-7380f41f4709', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', '2026-01-01 00:03:00+00', '{"lastEventAt":"2026-01-01T00:03:00.000Z","changedAt":"2026-01-01T00:03:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"}},{"input":{"urn":"postgres://db.example.com:5432/shop.public.raw","type":"table","service":"postgres"}},{"input":{"urn":"postgres://db.example.com:5432/shop.public.raw","type":"table","service":"postgres"},"from":"amount","output":{"urn":"postgres://db.example.com:5432/shop.public.orders","type":"table","service":"postgres"},"to":"total"}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'ee10f6b6-6785-52df-a1a4-1a066f0e2db5', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.shared","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '6d9c3ff3-7d0e-5a1b-a00f-9ac9e5e4c9d1', '01a2a7d3-b512-73d6-8c70-71cdd5630d73', '2026-01-01 00:01:00+00', '{"lastEventAt":"2026-01-01T00:01:00.000Z","changedAt":"2026-01-01T00:01:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.shared","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '6ab14dd5-57d3-5361-a5b2-5758becb49fd', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '2026-01-01 00:02:00+00', '{"lastEventAt":"2026-01-01T00:02:00.000Z","changedAt":"2026-01-01T00:02:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.elsewhere","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '30eae69f-578d-555b-93d8-7f4735e81d08', '01a2a7d3-b512-73d6-8c70-71cdd5630d73', '2026-01-01 00:03:00+00', '{"lastEventAt":"2026-01-01T00:03:00.000Z","changedAt":"2026-01-01T00:03:00.000Z","isComplete":false,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.shared","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '5600813d-bce3-504d-97d1-941995c4eb38', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":false,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.killed","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'a973545b-99c8-5f91-a127-43bb51958bd5', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:03:00+00', '{"lastEventAt":"2026-01-01T00:03:00.000Z","changedAt":"2026-01-01T00:03:00.000Z","isComplete":true,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.north","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'ba6170f6-e993-52f6-85a5-d28cecf07b9c', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:04:00+00', '{"lastEventAt":"2026-01-01T00:04:00.000Z","changedAt":"2026-01-01T00:04:00.000Z","isComplete":true,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.south","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'b126ae3c-241f-5f4a-b234-b61638a0b373', '01a2a7d3-b93a-7362-9424-0b850ffcaaba', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.scratch","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '617c52c5-058d-57f1-b065-f9118d7ae2c3', '01a2a7d3-b985-743f-89b1-a06ade3de98f', '2026-01-01 00:01:00+00', '{"lastEventAt":"2026-01-01T00:01:00.000Z","changedAt":"2026-01-01T00:01:00.000Z","isComplete":true,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.scratch","type":"table","service":"postgres"}}],"lifecycles":[{"at":"2026-01-01T00:01:00.000Z","value":"DROP","dataset":{"urn":"postgres://db.example.com:5432/shop.public.scratch","type":"table","service":"postgres","name":"shop.public.scratch"}}]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '27eb9a86-accd-522c-8f6b-843ed203b583', '01a2a7d3-b985-743f-89b1-a06ade3de98f', '2026-01-01 00:02:00+00', '{"lastEventAt":"2026-01-01T00:02:00.000Z","changedAt":"2026-01-01T00:02:00.000Z","isComplete":false,"links":[{"output":{"urn":"postgres://db.example.com:5432/shop.public.elsewhere","type":"table","service":"postgres"}}],"lifecycles":[{"at":"2026-01-01T00:02:00.000Z","value":"DROP","dataset":{"urn":"postgres://db.example.com:5432/shop.public.elsewhere","type":"table","service":"postgres","name":"shop.public.elsewhere"}}]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '0a6bfd91-dd3f-57a9-806f-2a1e85875447', '01a2a7d3-ba56-7337-be6a-230dd2043fca', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.old_topic","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'd2220fb0-5d2c-506a-8894-f86548ebe191', '01a2a7d3-ba56-7337-be6a-230dd2043fca', '2026-01-01 00:05:00+00', '{"lastEventAt":"2026-01-01T00:05:00.000Z","changedAt":"2026-01-01T00:05:00.000Z","isComplete":false,"links":[{"input":{"urn":"postgres://db.example.com:5432/shop.public.new_topic","type":"table","service":"postgres"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'b09b5dcc-3957-5761-8f7f-61e4d7e4bd5f', '01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '2026-01-01 00:00:00+00', '{"lastEventAt":"2026-01-01T00:00:00.000Z","changedAt":"2026-01-01T00:00:00.000Z","isComplete":true,"links":[{"input":{"urn":"s3://lake/warehouse/clicks","type":"table","service":"s3"}}],"lifecycles":[]}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', '4fec8921-e48b-514d-902b-898bf415b110', '01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '2026-01-01 00:01:00+00', '{"lastEventAt":"2026-01-01T00:01:00.000Z","changedAt":"2026-01-01T00:01:00.000Z","isComplete":true,"links":[{"output":{"urn":"s3://lake/warehouse/clicks","type":"table","service":"s3"}}],"lifecycles":[]}');
INSERT INTO public.organizations VALUES ('00000000-0000-0000-0000-000000000000', 'default', 'Default', '2026-12-24 11:32:51.399867+00', '2026-12-24 11:32:51.399867+00');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'bb2bf34e-ec99-5994-963b-e6ea3ed59a2e', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', '2026-01-01 00:00:00+00', '2026-12-24 11:33:17.742389+00', 'COMPLETED', '', '{"run_id": "bb2bf34e-ec99-5994-963b-e6ea3ed59a2e", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '9fb69304-1b6b-5444-bb26-4029b8667309', '01a2a7d3-b143-7790-bd6c-aaace8c2c5cb', '2026-01-01 00:01:00+00', '2026-12-24 11:33:18.21536+00', 'COMPLETED', '', '{"run_id": "9fb69304-1b6b-5444-bb26-4029b8667309", "ended_at": "2026-01-01T00:01:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '7d96144a-2844-52b6-9d67-425a20dde6af', '01a2a7d3-afbe-7483-aad2-27986e7bf19b', '2026-01-01 00:03:00+00', '2026-12-24 11:33:18.411498+00', 'COMPLETED', '', '{"run_id": "7d96144a-2844-52b6-9d67-425a20dde6af", "ended_at": "2026-01-01T00:03:00.000Z", "started_at": "2026-01-01T00:02:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '873f7ee7-6c81-5fd1-b04e-62dfd0f8db27', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '2026-01-01 00:00:00+00', '2026-12-24 11:33:18.970778+00', 'COMPLETED', '', '{"run_id": "873f7ee7-6c81-5fd1-b04e-62dfd0f8db27", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '719724d9-cda8-5dd7-8228-9fe1839692fc', '01a2a7d3-b512-73d6-8c70-71cdd5630d73', '2026-01-01 00:01:00+00', '2026-12-24 11:33:19.15361+00', 'COMPLETED', '', '{"run_id": "719724d9-cda8-5dd7-8228-9fe1839692fc", "ended_at": "2026-01-01T00:01:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '03e24ca1-8e74-56e8-b271-82e4db877519', '01a2a7d3-b42f-77b3-9e0c-eea9e0721c63', '2026-01-01 00:02:00+00', '2026-12-24 11:33:19.355853+00', 'COMPLETED', '', '{"run_id": "03e24ca1-8e74-56e8-b271-82e4db877519", "ended_at": "2026-01-01T00:02:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '8c1d9e0a-b7f3-55f7-a4d7-4af2849d8990', '01a2a7d3-b512-73d6-8c70-71cdd5630d73', '2026-01-01 00:03:00+00', '2026-12-24 11:33:19.607565+00', 'FAILED', '', '{"run_id": "8c1d9e0a-b7f3-55f7-a4d7-4af2849d8990", "ended_at": "2026-01-01T00:03:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'cc4440db-07bd-553b-9a52-2f33ffadecdf', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:00:00+00', '2026-12-24 11:33:19.75676+00', 'RUNNING', '', '{"run_id": "cc4440db-07bd-553b-9a52-2f33ffadecdf", "started_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'a7ea355e-3d14-5cdf-9f7b-6058dd578df7', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:03:00+00', '2026-12-24 11:33:19.854211+00', 'COMPLETED', '', '{"run_id": "a7ea355e-3d14-5cdf-9f7b-6058dd578df7", "ended_at": "2026-01-01T00:03:00.000Z", "started_at": "2026-01-01T00:01:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '1954aee5-5860-51ef-8b87-57533b033be8', '01a2a7d3-b727-72c7-83d9-bfcee611b1ab', '2026-01-01 00:04:00+00', '2026-12-24 11:33:19.944575+00', 'COMPLETED', '', '{"run_id": "1954aee5-5860-51ef-8b87-57533b033be8", "ended_at": "2026-01-01T00:04:00.000Z", "started_at": "2026-01-01T00:02:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '3d64fd14-8aa7-5df9-963e-203e8a8fcb3b', '01a2a7d3-b93a-7362-9424-0b850ffcaaba', '2026-01-01 00:00:00+00', '2026-12-24 11:33:20.266767+00', 'COMPLETED', '', '{"run_id": "3d64fd14-8aa7-5df9-963e-203e8a8fcb3b", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'e2708376-577d-5c1d-857b-1f0d6460f1f4', '01a2a7d3-b985-743f-89b1-a06ade3de98f', '2026-01-01 00:01:00+00', '2026-12-24 11:33:20.364402+00', 'COMPLETED', '', '{"run_id": "e2708376-577d-5c1d-857b-1f0d6460f1f4", "ended_at": "2026-01-01T00:01:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '22679d40-b27f-54ca-b91d-3a1fc63cf3c0', '01a2a7d3-b985-743f-89b1-a06ade3de98f', '2026-01-01 00:02:00+00', '2026-12-24 11:33:20.44768+00', 'RUNNING', '', '{"run_id": "22679d40-b27f-54ca-b91d-3a1fc63cf3c0", "started_at": "2026-01-01T00:02:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'bc3b8523-188c-5e80-9fc3-19641b9a9776', '01a2a7d3-ba56-7337-be6a-230dd2043fca', '2026-01-01 00:00:00+00', '2026-12-24 11:33:20.580079+00', 'COMPLETED', '', '{"run_id": "bc3b8523-188c-5e80-9fc3-19641b9a9776", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '8b5c0515-0d67-5b59-ae18-c6ad83e16974', '01a2a7d3-ba56-7337-be6a-230dd2043fca', '2026-01-01 00:05:00+00', '2026-12-24 11:33:20.635856+00', 'RUNNING', '', '{"run_id": "8b5c0515-0d67-5b59-ae18-c6ad83e16974", "started_at": "2026-01-01T00:05:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', 'c5b90e6f-e638-5b56-b809-49259d10e8f0', '01a2a7d3-bb1f-701e-9e4d-02256bb06f0e', '2026-01-01 00:00:00+00', '2026-12-24 11:33:20.771995+00', 'COMPLETED', '', '{"run_id": "c5b90e6f-e638-5b56-b809-49259d10e8f0", "ended_at": "2026-01-01T00:00:00.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '50280d0f-6aa0-58a2-87c2-b8e12ea6a772', '01a2a7d3-bb97-71a7-8ccf-79e2a18f72c4', '2026-01-01 00:01:00+00', '2026-12-24 11:33:20.846435+00', 'COMPLETED', '', '{"run_id": "50280d0f-6aa0-58a2-87c2-b8e12ea6a772", "ended_at": "2026-01-01T00:01:00.000Z"}');
INSERT INTO public.schema_versions VALUES (0, NULL, NULL, NULL);
INSERT INTO public.schema_versions VALUES (1, 'organizations-and-journal', '8faffa9df268e068fb9ac5ffb62c3a66', '2026-12-24 11:32:51.643+00');
INSERT INTO public.schema_versions VALUES (2, 'assets-and-versions', '787f42f0dfaffde65f477c3bc6c3c440', '2026-12-24 11:32:51.674+00');
INSERT INTO public.schema_versions VALUES (3, 'lineage', 'd0632ab8244690760d1a37b67359c13e', '2026-12-24 11:32:51.698+00');
INSERT INTO public.schema_versions VALUES (4, 'probes', 'ff7f256c897f2572f1d06befee4d9068', '2026-12-24 11:32:51.712+00');
INSERT INTO public.schema_versions VALUES (5, 'access', '1d253060cf712ed031e1732b3bd4a305', '2026-12-24 11:32:51.778+00');
INSERT INTO public.schema_versions VALUES (6, 'tags', '58b5cec393efb29712afae1981a2ee05', '2026-12-24 11:32:51.811+00');
INSERT INTO public.schema_versions VALUES (7, 'stars-and-discussions', '77be7aa58ead813c944d62714db6104c', '2026-12-24 11:32:51.857+00');
INSERT INTO public.schema_versions VALUES (8, 'search', 'f167a063d292f45f8bfd3789000c1412', '2026-12-24 11:32:51.897+00');
INSERT INTO public.schema_versions VALUES (9, 'webhooks', '9ed91926f3ee253f5f240c7882252f49', '2026-12-24 11:32:51.915+00');
INSERT INTO public.schema_versions VALUES (10, 'openlineage', '2c455d03d619dd645771434492425355', '2026-12-24 11:32:51.959+00');
SELECT pg_catalog.setval('public.audit_logs_id_seq', 73, true);
SELECT pg_catalog.setval('public.comments_id_seq', 1, false);
SELECT pg_catalog.setval('public.discussions_id_seq', 1, false);
SELECT pg_catalog.setval('public.lineage_edges_id_seq', 23, true);
SELECT pg_catalog.setval('public.lineage_nodes_id_seq', 43, true);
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
