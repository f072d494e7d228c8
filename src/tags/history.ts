import { z } from 'zod';
import { assetChoice } from '../model/schemas/asset.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, sql } from '../platform/database/sql.ts';
import { readPage } from '../platform/http/pages.ts';
import { cursorPageQuery, decodeCursor } from '../platform/http/paging.ts';
import type { Timestamp } from '../platform/time.ts';
import { findAssetHead } from '../store/find.ts';
import type { StoredValues } from './merge-values.ts';
import { valuesByUrn } from './read-tags.ts';
import { tagAction } from './save-tags.ts';
import { columnName, type TagEvent, type TagField } from './schema.ts';

export const tagHistoryQuery = assetChoice.extend({
  ...cursorPageQuery.shape,
  column: columnName.optional(),
  template_urn: z.string().optional(),
});

interface EventRow {
  id: number;
  at: Timestamp;
  actor: string;
  changeset: string | null;
  column: string;
  before: StoredValues | null;
  after: StoredValues | null;
  urn: string;
  fields: TagField[];
}

/** Newest first. Values have the names that their fields had at the time. */
export async function tagHistory(
  db: Queryable,
  orgId: string,
  id: string,
  query: z.output<typeof tagHistoryQuery>,
) {
  const { cursor, column, template_urn } = query;
  const last = cursor ? decodeCursor(cursor, z.int()) : undefined;
  const asset = await findAssetHead(db, orgId, { ...query, id, include_deleted: true });
  const events = sql`
    SELECT event.id, at, actor, changeset, column_name AS "column", field_values AS after, urn, fields,
           (SELECT field_values FROM tag_history
            WHERE asset_id = event.asset_id AND template_id = event.template_id
              AND column_name = event.column_name AND id < event.id
            ORDER BY id DESC LIMIT 1) AS before
    FROM tag_history AS event, LATERAL (
      SELECT urn, fields FROM tag_template_history
      WHERE id = event.template_id AND began_at <= event.at
      ORDER BY seq DESC LIMIT 1
    ) AS template
    WHERE ${allOf([
      sql`asset_id = ${asset.id}`,
      column && sql`column_name = ${column}`,
      template_urn && sql`urn = ${template_urn}`,
      last !== undefined && sql`event.id < ${last}`,
    ])}
    ORDER BY event.id DESC`;
  const page = await readPage<EventRow>(db, events, query, (row) => row.id);
  return { ...page, data: page.data.map(toEvent) };
}

function toEvent(row: EventRow): TagEvent {
  const { before, after } = row;
  return {
    timestamp: row.at,
    action: tagAction(before, after),
    actor: row.actor,
    changeset: row.changeset ?? '',
    template_urn: row.urn,
    column: row.column,
    values: valuesByUrn(row, after ?? {}),
    previous_values: valuesByUrn(row, before ?? {}),
  };
}
