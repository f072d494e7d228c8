import { type Sql, sql } from '../platform/database/sql.ts';
import type { Timestamp } from '../platform/time.ts';

/** A table with the columns of `tags`: that table itself, or the tags as they stood at a past time. */
export function tagsAsOf(time: Timestamp | undefined): Sql {
  if (!time) return sql`tags`;
  return sql`(
    SELECT * FROM tag_history AS past
    WHERE at <= ${time} AND field_values IS NOT NULL AND NOT EXISTS (
      SELECT FROM tag_history
      WHERE asset_id = past.asset_id AND template_id = past.template_id AND column_name = past.column_name
        AND id > past.id AND at <= ${time}))`;
}

/** The same for `tag_templates`. The past also holds templates that were deleted or not yet made, with no tags. */
export function templatesAsOf(time: Timestamp | undefined): Sql {
  if (!time) return sql`tag_templates`;
  return sql`(
    SELECT * FROM tag_template_history AS past
    WHERE began_at <= ${time} AND NOT EXISTS (
      SELECT FROM tag_template_history WHERE id = past.id AND seq > past.seq AND began_at <= ${time}))`;
}
