-- A job's edges now follow from its runs and their times. Only a run's details are large.
ALTER TABLE openlineage_runs RENAME run TO details;
ALTER TABLE openlineage_runs
  ALTER details DROP NOT NULL,
  ADD began_at     timestamptz,
  ADD ended_at     timestamptz,
  ADD completed_at timestamptz,
  -- Equal for runs with equal links, and null for a run that has named no dataset.
  ADD digest       text COLLATE "C";

DROP INDEX openlineage_runs_by_job;
CREATE INDEX openlineage_runs_by_job ON openlineage_runs (job_id);

-- A run that release 0.1.0 had replaced counts as ended, so that its edges do not come back.
UPDATE openlineage_runs AS run
SET began_at = old.changed_at,
    completed_at = CASE WHEN old.is_complete THEN old.changed_at END,
    ended_at = CASE WHEN old.is_complete OR old.changed_at < old.links_since OR EXISTS (
      SELECT FROM probes WHERE asset_id = run.job_id AND "timestamp" = old.changed_at AND metadata ? 'ended_at'
    ) THEN old.changed_at END,
    digest = CASE WHEN json_array_length(details -> 'links') > 0 THEN md5(details ->> 'links') END,
    details = json_build_object('links', details -> 'links', 'outputs', (
      SELECT coalesce(json_agg(json_strip_nulls(json_build_object(
        'dataset', change -> 'dataset', 'schemas', '[]'::json,
        CASE change ->> 'value' WHEN 'DROP' THEN 'droppedAt' ELSE 'madeAt' END, change -> 'at'
      ))), '[]')
      FROM json_array_elements(details -> 'lifecycles') AS change
    ))
FROM (
  SELECT id, run.org_id, coalesce((details ->> 'changedAt')::timestamptz, last_event_at) AS changed_at,
         (details ->> 'isComplete')::boolean AS is_complete, (facts ->> 'linksSince')::timestamptz AS links_since
  FROM openlineage_runs AS run
  LEFT JOIN openlineage_facts AS known ON known.asset_id = run.job_id
) AS old
WHERE (old.id, old.org_id) = (run.id, run.org_id);

-- It kept a job's links with the time of the run that had named each. The links of one time become one run.
INSERT INTO openlineage_runs (org_id, id, job_id, began_at, last_event_at, ended_at, completed_at, digest, details)
SELECT org_id, gen_random_uuid(), asset_id, at, at, at, CASE WHEN at = links_since THEN at END,
       md5(links::text), json_build_object('links', links, 'outputs', '[]'::json)
FROM (
  SELECT org_id, asset_id, (link ->> 'at')::timestamptz AS at, links_since, json_agg(link -> 'value') AS links
  FROM (SELECT *, (facts ->> 'linksSince')::timestamptz AS links_since FROM openlineage_facts OFFSET 0) AS known,
       json_array_elements(facts -> 'links') AS link
  GROUP BY org_id, asset_id, at, links_since
) AS dated;

ALTER TABLE openlineage_runs ALTER began_at SET NOT NULL;

-- The time of the newest event that release 0.1.0 had taken in for an asset. Older ones say nothing new of it.
CREATE TABLE openlineage_upgraded (
  asset_id    uuid PRIMARY KEY REFERENCES assets ON DELETE CASCADE,
  org_id      uuid NOT NULL,
  heard_until timestamptz NOT NULL
);

INSERT INTO openlineage_upgraded (asset_id, org_id, heard_until)
SELECT asset_id, org_id, least(max((at #>> '{}')::timestamptz), now())
FROM (SELECT asset_id, org_id, facts::jsonb - 'links' - 'names' AS facts FROM openlineage_facts OFFSET 0) AS known,
     unnest('{$.*.at, $.writtenAt, $.droppedAt, $.columns.written.at, $.columns.lastReadAt}'::jsonpath[]) AS path,
     jsonb_path_query(facts, path) AS at
GROUP BY asset_id, org_id;

-- Before `until`, a name meant an asset that has been renamed since. `key` is the name's normal form.
CREATE TABLE openlineage_former_names (
  org_id   uuid NOT NULL,
  asset_id uuid NOT NULL REFERENCES assets ON DELETE CASCADE,
  until    timestamptz NOT NULL,
  key      text COLLATE "C" NOT NULL,
  PRIMARY KEY (asset_id, key)
);

CREATE INDEX openlineage_former_names_by_key ON openlineage_former_names (key, org_id);

-- Migrations 011 and 012 have carried over the rest of these.
DROP TABLE openlineage_facts, openlineage_aliases;
