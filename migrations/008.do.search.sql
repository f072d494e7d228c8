-- One row for each asset, written in the asset's transaction. Its terms are computed by the server
-- (src/search/terms.ts), so they do not depend on the database's locale, dictionaries or extensions.
CREATE TABLE search_documents (
  id         uuid PRIMARY KEY,
  org_id     uuid NOT NULL,
  is_sampled boolean NOT NULL,
  type       text COLLATE "C" NOT NULL,
  service    text COLLATE "C" NOT NULL,
  name       text COLLATE "C" NOT NULL,
  terms      tsvector NOT NULL
) WITH (toast_tuple_target = 8160); -- ranking reads the terms several times, so leave them uncompressed

-- A GIN scan lists every match before it returns the first. One asset in sixteen goes to an index of its
-- own, which is read first: a common word fills its page from there and never scans the other.
-- The pending lists (in kB) batch the writes, and every scan reads them through, so they are kept short.
CREATE INDEX search_documents_sample ON search_documents USING gin (terms)
  WITH (gin_pending_list_limit = 64) WHERE is_sampled;
CREATE INDEX search_documents_rest ON search_documents USING gin (terms)
  WITH (gin_pending_list_limit = 256) WHERE NOT is_sampled;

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
