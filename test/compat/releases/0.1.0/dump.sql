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
INSERT INTO public.access_revision VALUES ('9867e890-e655-45ca-8114-d6edfe47bf23');
INSERT INTO public.asset_origins VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', 'nightly', '{"name":"orders","description":"Commandes, 注文","url":"","data":{"columns":[{"name":"id","data_type":"bigint"}],"rows":9007199254740993},"labels":{"tier":"gold"},"owners":[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2982f-46ef-76c0-8365-32ef7e47d292', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"order-log","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"lake.orders","description":"","url":"","data":{"aliases":["s3://lake/orders"]},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_origins VALUES ('01a2982f-46f0-753b-bf34-c4131f8a0fb6', '00000000-0000-0000-0000-000000000000', 'openlineage', '{"name":"export","description":"","url":"","data":{},"labels":{},"owners":[],"is_deleted":false}');
INSERT INTO public.asset_versions VALUES ('01a2982f-465f-741c-a3c4-1f9f1c04e778', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.765+00', 1, false, 'users', '', '', '{"columns":[{"name":"email"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.817+00', 1, false, 'orders', '', '', '{"columns":[{"name":"id"},{"name":"gone"}]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.847+00', 2, false, 'orders', 'Commandes, 注文', '', '{"columns":[{"name":"id","data_type":"bigint"}],"rows":9007199254740993}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"","to":"Commandes, 注文"},{"type":"create","path":["data","columns","id","data_type"],"from":null,"to":"bigint"},{"type":"delete","path":["data","columns","gone"],"from":{"name":"gone"},"to":null},{"type":"create","path":["data","rows"],"from":null,"to":9007199254740993},{"type":"create","path":["labels","tier"],"from":null,"to":"gold"},{"type":"create","path":["owners","sales@example.com"],"from":null,"to":{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}}]', '[{"kind": "column_removed", "column": "gone", "message": "column \"gone\" was removed"}]');
INSERT INTO public.asset_versions VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.869+00', 3, false, 'orders', 'Written by a person', '', '{"rows":9007199254740993,"columns":[{"name":"id","data_type":"bigint"}]}', '{"tier":"gold"}', '[{"id":"8134bb6b-5203-5bfa-81d8-9612554504aa","uuid":"","email":"sales@example.com","provider":""}]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["description"],"from":"Commandes, 注文","to":"Written by a person"}]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-46ce-70b9-b55c-b757120b6fd0', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.877+00', 1, false, 'dropped', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-46ce-70b9-b55c-b757120b6fd0', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.886+00', 2, true, 'dropped', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[{"type":"update","path":["is_deleted"],"from":false,"to":true}]', '[{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}]');
INSERT INTO public.asset_versions VALUES ('01a2982f-46ef-76c0-8365-32ef7e47d292', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', 1, false, 'order-log', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', 1, false, 'lake.orders', '', '', '{"aliases":["s3://lake/orders"]}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.asset_versions VALUES ('01a2982f-46f0-753b-bf34-c4131f8a0fb6', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', 1, false, 'export', '', '', '{}', '{}', '[]', '{"id":"0a92fab3-2301-54cc-86ea-dd9898325b9b","uuid":"","email":"anonymous","provider":""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-465f-741c-a3c4-1f9f1c04e778', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.765+00', '2026-12-21 10:39:24.765+00', '2026-12-21 10:39:24.765+00', 1, false, 'users', 'table', 'postgres', 'hN7IHyPivtFa4cAezXKtVR5QQYrviL-_7fgkCyX5Um4', 'users', '', '', '{"columns": [{"name": "email"}]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.817+00', '2026-12-21 10:39:24.869+00', '2026-12-21 10:39:24.869+00', 3, false, 'orders', 'table', 'postgres', '1HxAjkI2xW_H6QRHOprNQxjaSfpibt5i_0VWfKEUOio', 'orders', 'Written by a person', '', '{"rows": 9007199254740993, "columns": [{"name": "id", "data_type": "bigint"}]}', '{"tier": "gold"}', '[{"id": "8134bb6b-5203-5bfa-81d8-9612554504aa", "uuid": "", "email": "sales@example.com", "provider": ""}]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[["description"]]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-46ce-70b9-b55c-b757120b6fd0', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.877+00', '2026-12-21 10:39:24.886+00', '2026-12-21 10:39:24.886+00', 2, true, 'dropped', 'table', 'postgres', NULL, 'dropped', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', 1, false, 'hive://metastore/lake.orders', 'table', 'hive', 'AYb3kbzeXe0Bqekt3elyqCD1A-IBapT9HLhuDPpvp6E', 'lake.orders', '', '', '{"aliases": ["s3://lake/orders"]}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-46ef-76c0-8365-32ef7e47d292', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', 1, false, 'kafka://broker:9092/order-log', 'topic', 'kafka', 'nHcjVasrF73SGv12wlDpoYUtJk4WOC2zJrL9caadfdE', 'order-log', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.assets VALUES ('01a2982f-46f0-753b-bf34-c4131f8a0fb6', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', '2026-12-21 10:39:24.911+00', 1, false, 'scheduler/export', 'job', 'openlineage', 'gMM8rSuhKGiTqhanHL9SUQmoSHJE_GeGQ5Nf1nhITfY', 'export', '', '', '{}', '{}', '[]', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '[]', '[]');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 1, '2026-12-21 10:39:24.791+00', 'asset.create', 'anonymous', '01a2982f-465f-741c-a3c4-1f9f1c04e778', '{"id": "01a2982f-465f-741c-a3c4-1f9f1c04e778", "urn": "users", "name": "users", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "26bcae6e-4e44-4ed1-8609-b78f03639007", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 2, '2026-12-21 10:39:24.828+00', 'asset.create', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "ca8f78a5-f8d3-4db0-b31d-e625b5e35a15", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 3, '2026-12-21 10:39:24.828+00', 'lineage.update', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "type": "table", "added": [{"source": {"urn": "raw", "type": "", "service": ""}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "origin": "nightly", "removed": [], "service": "postgres", "version": "0.1", "added_count": 1, "removed_count": 0}', '{"ip": "127.0.0.1", "request_id": "ca8f78a5-f8d3-4db0-b31d-e625b5e35a15", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 4, '2026-12-21 10:39:24.862+00', 'asset.update', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.2", "breaking": [{"kind": "column_removed", "column": "gone", "message": "column \"gone\" was removed"}], "changelog": [{"to": "Commandes, 注文", "from": "", "path": ["description"], "type": "update"}, {"to": "bigint", "from": null, "path": ["data", "columns", "id", "data_type"], "type": "create"}, {"to": null, "from": {"name": "gone"}, "path": ["data", "columns", "gone"], "type": "delete"}, {"to": 9007199254740993, "from": null, "path": ["data", "rows"], "type": "create"}, {"to": "gold", "from": null, "path": ["labels", "tier"], "type": "create"}, {"to": {"id": "8134bb6b-5203-5bfa-81d8-9612554504aa", "uuid": "", "email": "sales@example.com", "provider": ""}, "from": null, "path": ["owners", "sales@example.com"], "type": "create"}]}', '{"ip": "127.0.0.1", "request_id": "fafb75f8-10b5-493f-9ed1-f5994b15d5e2", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 5, '2026-12-21 10:39:24.862+00', 'lineage.update', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "type": "table", "added": [{"source": {"urn": "users", "type": "table", "service": "postgres"}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "origin": "nightly", "removed": [{"source": {"urn": "raw", "type": "", "service": ""}, "target": {"urn": "orders", "type": "table", "service": "postgres"}}], "service": "postgres", "version": "0.2", "added_count": 1, "removed_count": 1}', '{"ip": "127.0.0.1", "request_id": "fafb75f8-10b5-493f-9ed1-f5994b15d5e2", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 6, '2026-12-21 10:39:24.872+00', 'asset.update', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "type": "table", "service": "postgres", "version": "0.3", "breaking": [], "changelog": [{"to": "Written by a person", "from": "Commandes, 注文", "path": ["description"], "type": "update"}]}', '{"ip": "127.0.0.1", "request_id": "c75c70b5-764b-4f50-88c3-86e93ad36e96", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 7, '2026-12-21 10:39:24.872+00', 'asset.pin', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4696-72f7-b31c-657de41e781b", "urn": "orders", "name": "orders", "pins": [["description"]], "type": "table", "service": "postgres", "version": "0.3"}', '{"ip": "127.0.0.1", "request_id": "c75c70b5-764b-4f50-88c3-86e93ad36e96", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 8, '2026-12-21 10:39:24.88+00', 'asset.create', 'anonymous', '01a2982f-46ce-70b9-b55c-b757120b6fd0', '{"id": "01a2982f-46ce-70b9-b55c-b757120b6fd0", "urn": "dropped", "name": "dropped", "type": "table", "service": "postgres", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "a5e3408e-2d53-40bf-93c7-016ca3234ab3", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 9, '2026-12-21 10:39:24.888+00', 'asset.delete', 'anonymous', '01a2982f-46ce-70b9-b55c-b757120b6fd0', '{"id": "01a2982f-46ce-70b9-b55c-b757120b6fd0", "urn": "dropped", "name": "dropped", "type": "table", "service": "postgres", "version": "0.2", "breaking": [{"kind": "asset_deleted", "column": "", "message": "the asset was deleted"}], "changelog": [{"to": true, "from": false, "path": ["is_deleted"], "type": "update"}]}', '{"ip": "127.0.0.1", "request_id": "e5bfb5d8-cf46-46f9-9687-bd522faadf33", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 10, '2026-12-21 10:39:24.921+00', 'asset.create', 'anonymous', '01a2982f-46ef-76c0-8365-32ef7e47d292', '{"id": "01a2982f-46ef-76c0-8365-32ef7e47d292", "urn": "kafka://broker:9092/order-log", "name": "order-log", "type": "topic", "service": "kafka", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "6b36c9d6-1430-44ff-9e11-4b1bbd141ee8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 11, '2026-12-21 10:39:24.921+00', 'asset.create', 'anonymous', '01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '{"id": "01a2982f-46f0-753b-bf34-c1e1b2a7d6cf", "urn": "hive://metastore/lake.orders", "name": "lake.orders", "type": "table", "service": "hive", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "6b36c9d6-1430-44ff-9e11-4b1bbd141ee8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 12, '2026-12-21 10:39:24.921+00', 'asset.create', 'anonymous', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', '{"id": "01a2982f-46f0-753b-bf34-c4131f8a0fb6", "urn": "scheduler/export", "name": "export", "type": "job", "service": "openlineage", "version": "0.1", "breaking": [], "changelog": []}', '{"ip": "127.0.0.1", "request_id": "6b36c9d6-1430-44ff-9e11-4b1bbd141ee8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 13, '2026-12-21 10:39:24.921+00', 'lineage.update', 'anonymous', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', '{"id": "01a2982f-46f0-753b-bf34-c4131f8a0fb6", "urn": "scheduler/export", "name": "export", "type": "job", "added": [{"source": {"urn": "kafka://broker:9092/order-log", "type": "topic", "service": "kafka"}, "target": {"urn": "scheduler/export", "type": "job", "service": "openlineage"}}, {"source": {"urn": "scheduler/export", "type": "job", "service": "openlineage"}, "target": {"urn": "hive://metastore/lake.orders", "type": "table", "service": "hive"}}], "origin": "openlineage", "removed": [], "service": "openlineage", "version": "0.1", "added_count": 2, "removed_count": 0}', '{"ip": "127.0.0.1", "request_id": "6b36c9d6-1430-44ff-9e11-4b1bbd141ee8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 14, '2026-12-21 10:39:24.922+00', 'probe.create', 'anonymous', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', '{"id": "0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77", "urn": "scheduler/export", "type": "job", "status": "COMPLETED", "service": "openlineage", "asset_id": "01a2982f-46f0-753b-bf34-c4131f8a0fb6", "timestamp": "2026-01-02T03:04:05.000Z", "status_reason": ""}', '{"ip": "127.0.0.1", "request_id": "6b36c9d6-1430-44ff-9e11-4b1bbd141ee8", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 15, '2026-12-21 10:39:24.93+00', 'probe.create', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"id": "01a2982f-4701-76ff-bdac-78025d71b7cc", "urn": "orders", "type": "table", "status": "SUCCESS", "service": "postgres", "asset_id": "01a2982f-4696-72f7-b31c-657de41e781b", "timestamp": "2026-12-21T10:39:24.929Z", "status_reason": ""}', '{"ip": "127.0.0.1", "request_id": "85dc46b1-3601-42bc-a64b-f5cd210fea93", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 16, '2026-12-21 10:39:24.943+00', 'template.create', 'anonymous', NULL, '{"template": {"urn": "pii", "fields": [{"id": 1, "urn": "kind", "options": ["email", "phone"], "required": false, "data_type": "enumerated", "created_at": "2026-12-21T10:39:24.939Z", "updated_at": "2026-12-21T10:39:24.939Z", "description": "", "display_name": "kind"}], "propagate": true, "created_at": "2026-12-21T10:39:24.939Z", "updated_at": "2026-12-21T10:39:24.939Z", "description": "", "display_name": "PII"}}', '{"ip": "127.0.0.1", "request_id": "8aae8415-6e67-4fe5-858d-b446329fbae1", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 17, '2026-12-21 10:39:24.959+00', 'tag.create', 'anonymous', '01a2982f-465f-741c-a3c4-1f9f1c04e778', '{"urn": "users", "type": "table", "column": "email", "values": {"kind": "email"}, "service": "postgres", "asset_id": "01a2982f-465f-741c-a3c4-1f9f1c04e778", "template_urn": "pii"}', '{"ip": "127.0.0.1", "request_id": "0e2e0323-2635-4c10-8a3c-731139bcffed", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 18, '2026-12-21 10:39:24.968+00', 'star.create', 'anonymous', '01a2982f-4696-72f7-b31c-657de41e781b', '{"urn": "orders", "type": "table", "service": "postgres", "asset_id": "01a2982f-4696-72f7-b31c-657de41e781b"}', '{"ip": "127.0.0.1", "request_id": "92b93ff1-c1ea-4bf0-86d7-3796d7094216", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 19, '2026-12-21 10:39:24.978+00', 'discussion.create', 'anonymous', NULL, '{"discussion": {"id": "1", "type": "qanda", "state": "open", "title": "Why?", "assets": ["01a2982f-4696-72f7-b31c-657de41e781b"], "labels": [], "assignees": []}}', '{"ip": "127.0.0.1", "request_id": "5c4f55c7-0bac-476c-9a7c-935fc71e7b00", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 20, '2026-12-21 10:39:24.987+00', 'comment.create', 'anonymous', NULL, '{"comment": {"id": "1", "owner": {"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}, "discussion_id": "1"}}', '{"ip": "127.0.0.1", "request_id": "0bc00842-ae0a-49c8-ac30-c8b5b301d4ea", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 21, '2026-12-21 10:39:25.024+00', 'webhook.create', 'anonymous', NULL, '{"id": "01a2982f-4745-778f-a66c-2a2ea47f96eb", "cursor": "20", "filter": {"types": [], "actions": [], "breaking": false, "services": []}, "origin": "https://hooks.example.com", "enabled": false}', '{"ip": "127.0.0.1", "request_id": "5426d8c4-8f7e-4b30-a29d-f407ace35811", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 22, '2026-12-21 10:39:25.036+00', 'organization.create', 'anonymous', NULL, '{"id": "01a2982f-4766-758e-8ecc-21a680f80870", "name": "other", "title": ""}', '{"ip": "127.0.0.1", "request_id": "5295a83e-fc2d-42ed-90ab-d50e736cfdc3", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 23, '2026-12-21 10:39:25.047+00', 'serviceuser.create', 'anonymous', NULL, '{"id": "01a2982f-4774-7747-9963-01b8916f5204", "state": "enabled", "title": "reader"}', '{"ip": "127.0.0.1", "request_id": "f467fe18-e11e-4b11-8db2-518bddcead7e", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 24, '2026-12-21 10:39:25.057+00', 'policy.create', 'anonymous', NULL, '{"id": "01a2982f-477e-7359-b0a9-1d4f2d0fb524", "role_id": "reader", "services": [], "principal_id": "01a2982f-4774-7747-9963-01b8916f5204", "principal_type": "serviceuser"}', '{"ip": "127.0.0.1", "request_id": "465128b2-8020-46e4-ae56-3ce1ae9fb923", "user_agent": "node"}');
INSERT INTO public.audit_logs OVERRIDING SYSTEM VALUE VALUES ('00000000-0000-0000-0000-000000000000', 25, '2026-12-21 10:39:25.065+00', 'secret.create', 'anonymous', NULL, '{"id": "01a2982f-4787-7113-af9f-09ac7c7abf9d", "title": "", "serviceuser_id": "01a2982f-4774-7747-9963-01b8916f5204"}', '{"ip": "127.0.0.1", "request_id": "76ce1652-ebe8-420e-90b6-e7e7fc336504", "user_agent": "node"}');
INSERT INTO public.comments OVERRIDING SYSTEM VALUE VALUES (1, 1, '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.984215+00', '2026-12-21 10:39:24.984215+00', 'It was unused', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.credentials VALUES ('01a2982f-4787-7113-af9f-09ac7c7abf9d', '00000000-0000-0000-0000-000000000000', '01a2982f-4774-7747-9963-01b8916f5204', 'secret', '', '289ef1b9d4ee99aa8163f1f93da72cb682915d920767c4b21755f3c601f3a246', '2026-12-21 10:39:25.063617+00');
INSERT INTO public.discussions OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.976486+00', '2026-12-21 10:39:24.976486+00', 'qanda', 'open', 'Why?', 'A column left', '{}', '{01a2982f-4696-72f7-b31c-657de41e781b}', '{}', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (1, 2, 1, '2026-12-21 10:39:24.817+00', '2026-12-21 10:39:24.847+00', '00000000-0000-0000-0000-000000000000', '01a2982f-4696-72f7-b31c-657de41e781b', 'nightly', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (2, 4, 1, '2026-12-21 10:39:24.847+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2982f-4696-72f7-b31c-657de41e781b', 'nightly', '{"via": "copy"}', '[{"to": "id", "from": "email"}]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (3, 6, 7, '2026-12-21 10:39:24.911+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_edges OVERRIDING SYSTEM VALUE VALUES (4, 7, 5, '2026-12-21 10:39:24.911+00', 'infinity', '00000000-0000-0000-0000-000000000000', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', 'openlineage', NULL, '[]');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', 'orders', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (2, '00000000-0000-0000-0000-000000000000', 'raw', '', '');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (4, '00000000-0000-0000-0000-000000000000', 'users', 'table', 'postgres');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (5, '00000000-0000-0000-0000-000000000000', 'hive://metastore/lake.orders', 'table', 'hive');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (6, '00000000-0000-0000-0000-000000000000', 'kafka://broker:9092/order-log', 'topic', 'kafka');
INSERT INTO public.lineage_nodes OVERRIDING SYSTEM VALUE VALUES (7, '00000000-0000-0000-0000-000000000000', 'scheduler/export', 'job', 'openlineage');
INSERT INTO public.openlineage_aliases VALUES ('00000000-0000-0000-0000-000000000000', 'hive://metastore/lake.orders', '01a2982f-46f0-753b-bf34-c1e1b2a7d6cf');
INSERT INTO public.openlineage_aliases VALUES ('00000000-0000-0000-0000-000000000000', 's3://lake/orders', '01a2982f-46f0-753b-bf34-c1e1b2a7d6cf');
INSERT INTO public.openlineage_facts VALUES ('01a2982f-46ef-76c0-8365-32ef7e47d292', '00000000-0000-0000-0000-000000000000', 'order-log', '{"columns":[],"names":[],"links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '00000000-0000-0000-0000-000000000000', 'lake.orders', '{"columns":[],"names":[{"urn":"hive://metastore/lake.orders","type":"table","service":"hive","name":"lake.orders","isOwn":false,"isShared":false},{"urn":"s3://lake/orders","type":"table","service":"s3","name":"orders","isOwn":true,"isShared":false}],"writtenAt":"2026-01-02T03:04:05.000Z","links":[]}');
INSERT INTO public.openlineage_facts VALUES ('01a2982f-46f0-753b-bf34-c4131f8a0fb6', '00000000-0000-0000-0000-000000000000', 'export', '{"columns":[],"names":[],"links":[{"at":"2026-01-02T03:04:05.000Z","value":{"output":{"urn":"s3://lake/orders","type":"table","service":"s3"}}},{"at":"2026-01-02T03:04:05.000Z","value":{"input":{"urn":"kafka://broker:9092/order-log","type":"topic","service":"kafka"}}}],"linksSince":"2026-01-02T03:04:05.000Z"}');
INSERT INTO public.openlineage_runs VALUES ('00000000-0000-0000-0000-000000000000', 'b15677a1-07b6-56ad-8bff-273222554d83', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', '2026-01-02 03:04:05+00', '{"lastEventAt":"2026-01-02T03:04:05.000Z","changedAt":"2026-01-02T03:04:05.000Z","isComplete":true,"links":[{"output":{"urn":"s3://lake/orders","type":"table","service":"s3"}},{"input":{"urn":"kafka://broker:9092/order-log","type":"topic","service":"kafka"}}],"lifecycles":[]}');
INSERT INTO public.organizations VALUES ('00000000-0000-0000-0000-000000000000', 'default', 'Default', '2026-12-21 10:39:24.255018+00', '2026-12-21 10:39:24.255018+00');
INSERT INTO public.organizations VALUES ('01a2982f-4766-758e-8ecc-21a680f80870', 'other', '', '2026-12-21 10:39:25.031088+00', '2026-12-21 10:39:25.031088+00');
INSERT INTO public.policies VALUES ('01a2982f-477e-7359-b0a9-1d4f2d0fb524', '00000000-0000-0000-0000-000000000000', '01a2982f-4774-7747-9963-01b8916f5204', NULL, 'reader', '{}', '2026-12-21 10:39:25.053604+00');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77', '01a2982f-46f0-753b-bf34-c4131f8a0fb6', '2026-01-02 03:04:05+00', '2026-12-21 10:39:24.899884+00', 'COMPLETED', '', '{"run_id": "0b0e6a5e-8f0c-4f59-9d5b-3f0e4c1d2a77", "ended_at": "2026-01-02T03:04:05.000Z"}');
INSERT INTO public.probes VALUES ('00000000-0000-0000-0000-000000000000', '01a2982f-4701-76ff-bdac-78025d71b7cc', '01a2982f-4696-72f7-b31c-657de41e781b', '2026-12-21 10:39:24.929+00', '2026-12-21 10:39:24.928517+00', 'SUCCESS', '', '{"rows": 3}');
INSERT INTO public.schema_versions VALUES (0, NULL, NULL, NULL);
INSERT INTO public.schema_versions VALUES (1, 'organizations-and-journal', '8faffa9df268e068fb9ac5ffb62c3a66', '2026-12-21 10:39:24.319+00');
INSERT INTO public.schema_versions VALUES (2, 'assets-and-versions', '787f42f0dfaffde65f477c3bc6c3c440', '2026-12-21 10:39:24.333+00');
INSERT INTO public.schema_versions VALUES (3, 'lineage', 'd0632ab8244690760d1a37b67359c13e', '2026-12-21 10:39:24.342+00');
INSERT INTO public.schema_versions VALUES (4, 'probes', 'ff7f256c897f2572f1d06befee4d9068', '2026-12-21 10:39:24.347+00');
INSERT INTO public.schema_versions VALUES (5, 'access', '1d253060cf712ed031e1732b3bd4a305', '2026-12-21 10:39:24.371+00');
INSERT INTO public.schema_versions VALUES (6, 'tags', '58b5cec393efb29712afae1981a2ee05', '2026-12-21 10:39:24.38+00');
INSERT INTO public.schema_versions VALUES (7, 'stars-and-discussions', '77be7aa58ead813c944d62714db6104c', '2026-12-21 10:39:24.392+00');
INSERT INTO public.schema_versions VALUES (8, 'search', 'f167a063d292f45f8bfd3789000c1412', '2026-12-21 10:39:24.405+00');
INSERT INTO public.schema_versions VALUES (9, 'webhooks', '9ed91926f3ee253f5f240c7882252f49', '2026-12-21 10:39:24.41+00');
INSERT INTO public.schema_versions VALUES (10, 'openlineage', '2c455d03d619dd645771434492425355', '2026-12-21 10:39:24.42+00');
INSERT INTO public.search_rest VALUES ('01a2982f-465f-741c-a3c4-1f9f1c04e778', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'users', '''=user'' ''cemail'' ''nuser'' ''opostgr'' ''otabl''');
INSERT INTO public.search_rest VALUES ('01a2982f-4696-72f7-b31c-657de41e781b', '00000000-0000-0000-0000-000000000000', false, 'table', 'postgres', 'orders', '''=order'' ''cid'' ''da'' ''dby'' ''dperson'' ''dwritten'' ''lgold'' ''ltier'' ''norder'' ''obigint'' ''ocom'' ''oexampl'' ''opostgr'' ''osale'' ''otabl''');
INSERT INTO public.search_rest VALUES ('01a2982f-46f0-753b-bf34-c1e1b2a7d6cf', '00000000-0000-0000-0000-000000000000', false, 'table', 'hive', 'lake.orders', '''=lake_order'' ''nlake'' ''norder'' ''o3'' ''os'' ''otabl'' ''uhive'' ''umetastor''');
INSERT INTO public.search_rest VALUES ('01a2982f-46ef-76c0-8365-32ef7e47d292', '00000000-0000-0000-0000-000000000000', false, 'topic', 'kafka', 'order-log', '''=order_log'' ''nlog'' ''norder'' ''otopic'' ''u9092'' ''ubroker'' ''ukafka''');
INSERT INTO public.search_rest VALUES ('01a2982f-46f0-753b-bf34-c4131f8a0fb6', '00000000-0000-0000-0000-000000000000', false, 'job', 'openlineage', 'export', '''=export'' ''nexport'' ''ojob'' ''oopenlineag'' ''uschedul''');
INSERT INTO public.search_sample VALUES ('01a2982f-46ce-70b9-b55c-b757120b6fd0', '00000000-0000-0000-0000-000000000000', true, 'table', 'postgres', 'dropped', '''~=drop'' ''~ndrop'' ''~opostgr'' ''~otabl''');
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
INSERT INTO public.service_users VALUES ('01a2982f-4774-7747-9963-01b8916f5204', '00000000-0000-0000-0000-000000000000', 'reader', 'enabled', '{}', '2026-12-21 10:39:25.044638+00', '2026-12-21 10:39:25.044638+00');
INSERT INTO public.stars VALUES ('00000000-0000-0000-0000-000000000000', '01a2982f-4726-7580-a7dc-cb6c51a6112b', '01a2982f-4696-72f7-b31c-657de41e781b', '2026-12-21 10:39:24.964893+00', '0a92fab3-2301-54cc-86ea-dd9898325b9b', '{"id": "0a92fab3-2301-54cc-86ea-dd9898325b9b", "uuid": "", "email": "anonymous", "provider": ""}');
INSERT INTO public.tag_templates OVERRIDING SYSTEM VALUE VALUES (1, '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.939+00', '2026-12-21 10:39:24.939+00', true, 'pii', 'PII', '', '[{"id": 1, "urn": "kind", "options": ["email", "phone"], "required": false, "data_type": "enumerated", "created_at": "2026-12-21T10:39:24.939Z", "updated_at": "2026-12-21T10:39:24.939Z", "description": "", "display_name": "kind"}]');
INSERT INTO public.tags VALUES ('00000000-0000-0000-0000-000000000000', '01a2982f-465f-741c-a3c4-1f9f1c04e778', 1, 'email', '{"1": {"value": "email", "created_at": "2026-12-21T10:39:24.956Z", "updated_at": "2026-12-21T10:39:24.956Z"}}');
INSERT INTO public.webhooks VALUES ('01a2982f-4745-778f-a66c-2a2ea47f96eb', '00000000-0000-0000-0000-000000000000', '2026-12-21 10:39:24.998066+00', '2026-12-21 10:39:24.998066+00', 'https://hooks.example.com', 'plain:https://hooks.example.com/cairn', 'plain:whsec_33EqgZQNY7C+hMfcc2zfjk00t9OuzqTE8VBXn0xUJec=', '{"types": [], "actions": [], "breaking": false, "services": []}', false, 0, 20, NULL, 0, NULL, NULL, NULL);
SELECT pg_catalog.setval('public.audit_logs_id_seq', 25, true);
SELECT pg_catalog.setval('public.comments_id_seq', 1, true);
SELECT pg_catalog.setval('public.discussions_id_seq', 1, true);
SELECT pg_catalog.setval('public.lineage_edges_id_seq', 4, true);
SELECT pg_catalog.setval('public.lineage_nodes_id_seq', 7, true);
SELECT pg_catalog.setval('public.tag_field_ids', 1, true);
SELECT pg_catalog.setval('public.tag_templates_id_seq', 1, true);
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
