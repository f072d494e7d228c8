-- Every transaction of a server starts with this. Its lock on schema_versions lasts until the commit, so
-- a migration waits for the transactions in flight, and those that follow see the new version.
CREATE FUNCTION require_schema_version(expected bigint) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  stored bigint := (SELECT max(version) FROM schema_versions);
BEGIN
  IF stored <> expected THEN
    RAISE 'the database has schema version %, and this server is for version %. Replace it with the release that migrated the database',
      stored, expected USING ERRCODE = '57V01';
  END IF;
  PERFORM set_config('cairn.schema_checked', 'on', true);
END $$;

-- Release 0.1.0 makes no such check, so the database refuses its writes. It is known by its application
-- name or, where its URL gives another, by the journal's lock. People with psql may still write.
-- It answers this class of error with 503 and logs the message, so its callers try again elsewhere.
CREATE FUNCTION refuse_old_server() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('application_name') = 'cairn' OR (TG_TABLE_NAME = 'audit_logs' AND EXISTS (
    SELECT FROM pg_locks WHERE pid = pg_backend_pid() AND locktype = 'advisory' AND classid = x'434101'::integer
  )) THEN
    RAISE 'a newer Cairn has migrated this database, so Cairn 0.1.0 may not write to it. Replace this server'
      USING ERRCODE = '57V01';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER refuse_old_server BEFORE INSERT ON audit_logs
  FOR EACH STATEMENT WHEN (current_setting('cairn.schema_checked', true) IS DISTINCT FROM 'on')
  EXECUTE FUNCTION refuse_old_server();
-- A re-send writes no audit row.
CREATE TRIGGER refuse_old_server BEFORE INSERT OR UPDATE OR DELETE ON assets
  FOR EACH STATEMENT WHEN (current_setting('cairn.schema_checked', true) IS DISTINCT FROM 'on')
  EXECUTE FUNCTION refuse_old_server();

CREATE INDEX audit_logs_by_action ON audit_logs (org_id, action, id);
CREATE INDEX audit_logs_by_actor ON audit_logs (org_id, (left(actor, 200)), action, id);

-- Finds a word inside a longer one, such as `permit` in `fishingpermit`, by every four letters in a row.
CREATE FUNCTION search_grams(word text, start integer) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
  grams text[] := '{}';
BEGIN
  FOR place IN start .. length(word) - 3 LOOP
    grams := grams || substr(word, place, 4);
  END LOOP;
  RETURN grams;
END $$;

CREATE INDEX search_words_by_gram ON search_words USING gin (search_grams(word, 2))
  WITH (gin_pending_list_limit = 64) WHERE length(word) > 4;

-- The words of a tag's text values, much as src/search/words.ts splits and folds them. Being an index,
-- they follow every write of a tag, and of a template's tags, with no work by the server.
CREATE FUNCTION search_tag_words(field_values jsonb) RETURNS tsvector LANGUAGE sql IMMUTABLE STRICT AS $$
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
$$;

CREATE INDEX tags_by_word ON tags USING gin (search_tag_words(field_values)) WITH (gin_pending_list_limit = 64);

-- For a purge. It lists what stays, so that a value which a later release records is erased too.
-- Every other key remains with an empty value of its type, for the programs that read events.
CREATE FUNCTION erase_audit_values(purged uuid) RETURNS void LANGUAGE sql AS $$
  UPDATE audit_logs SET data = '{"purged": true}' || (
    SELECT coalesce(jsonb_object_agg(key, CASE
      WHEN key IN ('id', 'asset_id', 'urn', 'type', 'service', 'version', 'restored_from', 'origin', 'template_urn',
                   'timestamp', 'added_count', 'removed_count') OR (action = 'asset.purge' AND key = 'breaking') THEN value
      ELSE '{"string": "", "array": [], "object": {}}'::jsonb -> jsonb_typeof(value) END), '{}')
    FROM jsonb_each(data))
  WHERE asset_id = purged
$$;
