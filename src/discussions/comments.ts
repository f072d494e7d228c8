import type { JournalEntry, WriteContext } from '../audit/journal.ts';
import type { Caller } from '../platform/caller.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import { notFound } from '../platform/errors.ts';
import { type Conditions, requireConditions } from '../platform/http/conditions.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { requireAuthor } from './author.ts';
import { findDiscussion, readSortedPage } from './read.ts';
import type { Comment, SortedPage } from './schema.ts';

interface CommentKey {
  /** The discussion's. */
  id: number;
  comment_id: number;
}

const COLUMNS = sql`id::text, discussion_id::text, body, owner, updated_by, created_at, updated_at`;

export function listComments(db: Queryable, orgId: string, discussionId: number, page: SortedPage) {
  const comments = sql`
    SELECT ${COLUMNS} FROM comments AS item WHERE discussion_id = ${discussionId} AND org_id = ${orgId}`;
  return readSortedPage<Comment>(db, comments, page);
}

export async function findComment(
  db: Queryable,
  orgId: string,
  key: CommentKey,
  lock = sql``,
): Promise<Comment> {
  const [comment] = await db.query<Comment>(sql`
    SELECT ${COLUMNS} FROM comments
    WHERE id = ${key.comment_id} AND discussion_id = ${key.id} AND org_id = ${orgId}
    ${lock}`);
  if (comment) return comment;
  throw notFound(`no discussion with the id ${key.id} has a comment with the id ${key.comment_id}`);
}

export function createComment(
  { db, journal }: WriteContext,
  caller: Caller,
  discussionId: number,
  body: string,
) {
  return db.transaction(async (tx) => {
    await findDiscussion(tx, caller.orgId, discussionId);
    const author = stringifyJson(caller.user);
    const [comment] = (await tx.query(sql`
      INSERT INTO comments (org_id, discussion_id, body, owner, updated_by)
      VALUES (${caller.orgId}, ${discussionId}, ${body}, ${author}, ${author})
      RETURNING ${COLUMNS}`)) as [Comment];
    journal.record(tx, commentEntry(caller, 'comment.create', comment));
    return { id: comment.id };
  });
}

export function editComment(
  { db, journal }: WriteContext,
  caller: Caller,
  key: CommentKey,
  body: string,
  conditions: Conditions,
) {
  return db.transaction(async (tx) => {
    const comment = await findComment(tx, caller.orgId, key, sql`FOR UPDATE`);
    requireAuthor(caller, comment.owner, 'edit a comment');
    requireConditions(conditions, comment, 'comment');
    if (comment.body === body) return;
    tx.send(sql`
      UPDATE comments
      SET body = ${body}, updated_by = ${stringifyJson(caller.user)}, updated_at = clock_timestamp()
      WHERE id = ${key.comment_id}`);
    journal.record(tx, commentEntry(caller, 'comment.update', comment));
  });
}

export function deleteComment(
  { db, journal }: WriteContext,
  caller: Caller,
  key: CommentKey,
  conditions: Conditions,
) {
  return db.transaction(async (tx) => {
    const comment = await findComment(tx, caller.orgId, key, sql`FOR UPDATE`);
    requireAuthor(caller, comment.owner, 'delete a comment');
    requireConditions(conditions, comment, 'comment');
    tx.send(sql`DELETE FROM comments WHERE id = ${key.comment_id}`);
    journal.record(tx, commentEntry(caller, 'comment.delete', comment));
  });
}

/** Leaves out the text, so that what an author takes back does not stay readable in the event feed. */
function commentEntry(caller: Caller, action: string, { id, discussion_id, owner }: Comment): JournalEntry {
  return { caller, action, data: { comment: { id, discussion_id, owner } } };
}
