import { type Sql, sql } from '../platform/database/sql.ts';
import type { Timestamp } from '../platform/time.ts';
import { formerNameAt } from './renames.ts';

/** A table with the columns of `assets`: that table itself, or the assets as they stood at a past time. */
export function assetsAsOf(time: Timestamp | undefined): Sql {
  if (!time) return sql`assets`;
  // Live and deleted assets have separate indexes, which the union lets a list merge.
  return sql`(
    SELECT present.id, present.org_id, present.created_at, coalesce(former.urn, present.urn) AS urn,
           coalesce(former.type, present.type) AS type, coalesce(former.service, present.service) AS service,
           past.version, past.is_deleted, past.name, past.description, past.url, past.updated_by,
           past.data::jsonb, past.labels::jsonb, past.owners::jsonb,
           past.updated_at, past.updated_at AS refreshed_at, '[]'::jsonb AS pins
    FROM (SELECT * FROM assets WHERE NOT is_deleted UNION ALL SELECT * FROM assets WHERE is_deleted) AS present,
    LATERAL (
      SELECT * FROM asset_versions
      WHERE asset_id = present.id AND updated_at <= ${time}
      ORDER BY version DESC
      LIMIT 1
    ) AS past
    LEFT JOIN LATERAL ${formerNameAt(sql`present.id`, sql`past.version`)} AS former ON true
    WHERE present.created_at <= ${time})`;
}
