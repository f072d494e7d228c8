-- One row for each asset, written in the asset's transaction. Its terms are computed by the server
-- (src/search/terms.ts), so they do not depend on the database's locale, dictionaries or extensions.
CREATE TABLE search_documents (
  id         uuid NOT NULL,
  org_id     uuid NOT NULL,
  is_sampled boolean NOT NULL,
  type       text COLLATE "C" NOT NULL,
  service    text COLLATE "C" NOT NULL,
  name       text COLLATE "C" NOT NULL,
  terms      tsvector NOT NULL,
  PRIMARY KEY (id, is_sampled)
) PARTITION BY LIST (is_sampled);

-- A GIN scan lists every match before it returns the first. So one asset in sixteen is kept apart and
-- read first: a common word fills its page from there, and never scans the rest.
-- Ranking reads a row's terms several times, so they stay uncompressed while the row fits in a page.
CREATE TABLE search_sample PARTITION OF search_documents FOR VALUES IN (true) WITH (toast_tuple_target = 8160);
CREATE TABLE search_rest PARTITION OF search_documents FOR VALUES IN (false) WITH (toast_tuple_target = 8160);

-- A pending list (in kB) makes writes cheaper the longer it is, and every scan reads it through.
CREATE INDEX search_sample_terms ON search_sample USING gin (terms) WITH (gin_pending_list_limit = 128);
CREATE INDEX search_rest_terms ON search_rest USING gin (terms) WITH (gin_pending_list_limit = 1024);

-- The words that assets have used, to complete prefixes and correct typos. It has no unique key, because
-- two writers of one new word would wait for each other. A repeated row does no harm.
CREATE TABLE search_words (
  org_id   uuid NOT NULL,
  fields   integer NOT NULL,
  word     text COLLATE "C" NOT NULL,
  variants tsvector
);

CREATE INDEX search_words_by_word ON search_words (org_id, word);
CREATE INDEX search_words_by_variant ON search_words USING gin (variants)
  WITH (gin_pending_list_limit = 64) WHERE variants IS NOT NULL;
