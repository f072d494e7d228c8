-- Counting hits by owner, or counting all assets, reads the search documents and not the much larger assets.
-- `owners` is a JSON list with only what names each owner. It is text, which is quicker to group by.
ALTER TABLE search_documents
  ADD is_deleted boolean NOT NULL DEFAULT false,
  ADD owners text COLLATE "C" NOT NULL DEFAULT '[]';

UPDATE search_documents AS document
SET is_deleted = asset.is_deleted,
    owners = (
      SELECT coalesce(jsonb_agg(CASE WHEN owner ->> 'email' <> '' THEN jsonb_build_object('email', owner -> 'email')
                                     ELSE jsonb_build_object('name', coalesce(owner ->> 'name', owner ->> 'id')) END), '[]')
      FROM jsonb_array_elements(asset.owners) AS owner)
FROM assets AS asset
WHERE asset.id = document.id AND (asset.is_deleted OR asset.owners <> '[]');
