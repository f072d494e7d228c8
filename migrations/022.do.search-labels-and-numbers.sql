-- Counting or filtering hits by a label reads the search documents, and not the much larger assets.
ALTER TABLE search_documents ADD labels jsonb NOT NULL DEFAULT '{}';

-- This rewrites the table. An UPDATE would leave it twice as large, and index every word again one by one.
CREATE FUNCTION pg_temp.labels_of(asset_id uuid) RETURNS jsonb LANGUAGE sql STABLE
  AS $$ SELECT coalesce((SELECT labels FROM assets WHERE id = asset_id), '{}') $$;
ALTER TABLE search_documents ALTER labels TYPE jsonb USING pg_temp.labels_of(id);
DROP FUNCTION pg_temp.labels_of;

-- For `rankby`: one row for each asset with numbers in its data, such as {"profile.rows": 1200}. They are apart
-- from the search documents because they change every night, and a new document is indexed again word by word.
CREATE TABLE search_numbers (
  asset_id uuid PRIMARY KEY,
  org_id   uuid NOT NULL,
  -- NULL if there are too many. They are then read from the asset.
  numbers  jsonb
) WITH (fillfactor = 80);

CREATE FUNCTION pg_temp.may_hold_numbers(value jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE
  AS $$ SELECT value @? 'strict $.** ? (@.type() == "number" || @ like_regex "^-?[0-9]")' $$;

-- The rules of src/search/indexing/numbers.ts.
INSERT INTO search_numbers (asset_id, org_id, numbers)
SELECT id, org_id, found.numbers
FROM assets AS asset, LATERAL (
  WITH RECURSIVE walk (path, item, is_dotted) AS (
    SELECT left(key, 2001), item, strpos(key, '.') > 0
    FROM jsonb_each(asset.data), jsonb_path_query(value, '$[*]') AS item
    WHERE pg_temp.may_hold_numbers(value)
    UNION ALL
    SELECT left(path || '.' || key, 2001), inner_item, false
    FROM walk, jsonb_each(item), jsonb_path_query(value, '$[*]') AS inner_item
    WHERE jsonb_typeof(item) = 'object' AND NOT is_dotted AND strpos(key, '.') = 0 AND pg_temp.may_hold_numbers(value)
  ), highest AS (
    SELECT path, max((item #>> '{}')::numeric) AS value FROM walk
    WHERE jsonb_typeof(item) IN ('number', 'string') AND item #>> '{}' ~ '^-?[0-9]{1,200}([.][0-9]{1,200})?$'
    GROUP BY path
  )
  SELECT CASE WHEN sum(length(path)) <= 2000
              THEN (SELECT jsonb_object_agg(path, value) FROM highest) END AS numbers
  FROM highest HAVING count(*) > 0
) AS found;

DROP FUNCTION pg_temp.may_hold_numbers;

CREATE INDEX search_numbers_by_organization ON search_numbers (org_id);

ANALYZE search_documents, search_numbers;
