import { hash } from 'node:crypto';
import { indexBy } from '../platform/collections.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { type Sql, sql } from '../platform/database/sql.ts';
import { ApiError, conflict, notFound } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import type { Timestamp } from '../platform/time.ts';
import { asLocalUser, assignIds, type Importer, type ImportSession, type Result } from './session.ts';

interface Post {
  key: string;
  id?: number;
  updated_at: Timestamp;
}

/** Where discussions or comments are stored. `columns` are all but `org_id`. */
interface Shelf {
  kind: 'discussion' | 'comment';
  table: Sql;
  sequence: string;
  columns: Sql;
}

const DISCUSSIONS: Shelf = {
  kind: 'discussion',
  table: sql`discussions`,
  sequence: 'discussions_id_seq',
  columns: sql`created_at, updated_at, type, state, title, body, labels, assets, assignees, owner`,
};

const COMMENTS: Shelf = {
  kind: 'comment',
  table: sql`comments`,
  sequence: 'comments_id_seq',
  columns: sql`discussion_id, created_at, updated_at, body, owner, updated_by`,
};

export const importDiscussions: Importer<'discussions'> = (session, items) =>
  savePosts(
    session,
    DISCUSSIONS,
    items.map((item) => ({ ...item, owner: asLocalUser(item.owner) })),
  );

export const importComments: Importer<'comments'> = async (session, items) => {
  const keys = items.map((item) => item.discussion_key);
  const discussions = await findImported(session, DISCUSSIONS, keys);
  const comments = items.map((item) => {
    const discussion_id = discussions.get(item.discussion_key)?.id;
    if (!discussion_id) return notFound('its discussion has not been imported');
    return {
      ...item,
      discussion_id,
      owner: asLocalUser(item.owner),
      updated_by: asLocalUser(item.updated_by),
    };
  });
  return savePosts(session, COMMENTS, comments);
};

async function findImported({ tx, caller }: ImportSession, { kind, table }: Shelf, keys: string[]) {
  const rows = await tx.query<{ key: string; id: number; digest: string; is_untouched: boolean }>(sql`
    SELECT key, local_id AS id, digest,
           (updated_at = (SELECT updated_at FROM ${table} WHERE id = local_id)) IS TRUE AS is_untouched
    FROM imported_records
    WHERE key = ANY (${keys}::text[]) AND kind = ${kind} AND org_id = ${caller.orgId}`);
  return indexBy(rows, ({ key }) => key);
}

/** A post that was imported before follows the other catalog, until someone edits or deletes it here. */
async function savePosts(
  session: ImportSession,
  shelf: Shelf,
  items: (Post | ApiError)[],
): Promise<Result[]> {
  const { tx, caller } = session;
  const { kind, table, columns } = shelf;
  const posts = items.flatMap((item) => (item instanceof ApiError ? [] : item));
  // No one may draw an id, or edit a post, between the look and the write.
  tx.send(sql`LOCK TABLE ${table} IN SHARE ROW EXCLUSIVE MODE`);
  const [known, taken] = await Promise.all([
    findImported(
      session,
      shelf,
      posts.map(({ key }) => key),
    ),
    tx.query<{ id: number }>(sql`
      SELECT id FROM ${table} WHERE id = ANY (${posts.flatMap(({ id }) => id ?? [])}::bigint[])`),
  ]);

  const writes = new Map<string, { post: Post; digest: string; id?: number }>();
  const results = items.map((post): Result => {
    if (post instanceof ApiError) return post;
    if (writes.has(post.key)) return conflict(`the request has this ${kind}'s key twice`);
    const [before, digest] = [known.get(post.key), hash('sha256', stringifyJson(post), 'base64url')];
    if (before && (before.digest === digest || !before.is_untouched)) return { outcome: 'unchanged' };
    writes.set(post.key, { post, digest, id: before?.id });
    return { outcome: before ? 'updated' : 'created' };
  });
  const added = [...writes.values()].filter(({ id }) => !id);
  const wishes = added.map(({ post }) => post.id);
  const ids = await assignIds(tx, shelf.sequence, wishes, new Set(taken.map(({ id }) => id)));
  for (const [index, write] of added.entries()) write.id = ids[index];

  const rows = [...writes].map(([key, { post, ...write }]) => ({
    key,
    ...write,
    post: { ...post, id: write.id },
  }));
  const given = rowsOf(rows, { key: 'text', id: 'integer', digest: 'text', post: 'jsonb' });
  tx.send(sql`
    INSERT INTO ${table} (id, org_id, ${columns}) OVERRIDING SYSTEM VALUE
    SELECT given.id, ${caller.orgId}, ${columns} FROM ${given} AS given, jsonb_populate_record(NULL::${table}, post)
    ON CONFLICT (id) DO UPDATE SET (${columns}) = (SELECT ${columns} FROM (SELECT excluded.*) AS post)`);
  tx.send(sql`
    INSERT INTO imported_records (org_id, kind, key, local_id, digest, updated_at)
    SELECT ${caller.orgId}, ${kind}, key, id, digest, (post ->> 'updated_at')::timestamptz FROM ${given} AS given
    ON CONFLICT (key, kind, org_id) DO UPDATE SET digest = excluded.digest, updated_at = excluded.updated_at`);
  return results;
}
