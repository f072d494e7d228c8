-- Where an asset is shown when people browse: its service, then what its URN has ahead of its own name.
-- postgres://db:5432/shop.public.orders is in postgres/db:5432/shop/public.
-- It is SQL, and not part of the write path, so that it also covers the assets that are already stored.
CREATE FUNCTION asset_folder(urn text, type text, service text) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
END $$;

ALTER TABLE assets ADD COLUMN folder text COLLATE "C" GENERATED ALWAYS AS (asset_folder(urn, type, service)) STORED;

-- Counting the assets in each folder reads only this, and it is small because so many entries are equal.
CREATE INDEX assets_by_folder ON assets (org_id, folder) WHERE NOT is_deleted;
