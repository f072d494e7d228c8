import type { Caller } from '../platform/caller.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { foldingCase } from '../platform/database/letter-case.ts';
import { allOf, anyOf, type Condition, type Sql, sql } from '../platform/database/sql.ts';
import { notFound } from '../platform/errors.ts';
import { readOffsetPage } from '../platform/http/pages.ts';
import { idsOf, toUser } from '../platform/users.ts';
import type {
  Discussion,
  DiscussionFilters,
  DiscussionListQuery,
  MyDiscussionListQuery,
  SortedPage,
} from './schema.ts';

const COLUMNS = sql`id::text, title, body, type, state, labels, assets, assignees, owner, created_at, updated_at`;

export async function findDiscussion(
  db: Queryable,
  orgId: string,
  id: number,
  lock = sql``,
): Promise<Discussion> {
  const [discussion] = await db.query<Discussion>(sql`
    SELECT ${COLUMNS} FROM discussions WHERE id = ${id} AND org_id = ${orgId} ${lock}`);
  if (discussion) return discussion;
  throw notFound(`no discussion has the id ${id}`);
}

export function listDiscussions(db: Queryable, orgId: string, query: DiscussionListQuery) {
  const { owner, assignee = [] } = query;
  const namesOf = (user: string) => [user, toUser({ email: user }).id];
  return select(db, orgId, query, [
    owner && anyOf([isOwnedBy(namesOf(owner)), sql`lower(owner ->> 'email') = lower(${owner})`]),
    ...assignee.map((user) => isAssignedTo(namesOf(user))),
  ]);
}

export function listMyDiscussions(db: Queryable, { orgId, user }: Caller, query: MyDiscussionListQuery) {
  const assigned = isAssignedTo([user.id, user.email, user.uuid]);
  const created = isOwnedBy(user.email ? idsOf(user) : [user.id, user.uuid]);
  return select(db, orgId, query, [{ assigned, created, all: anyOf([assigned, created]) }[query.filter]]);
}

/** Orders and pages a query of a table called `item`. */
export function readSortedPage<Row>(db: Queryable, query: Sql, page: SortedPage) {
  const key = page.sort === 'created_at' ? sql`item.created_at` : sql`item.updated_at`;
  const order = page.direction === 'asc' ? sql`ASC` : sql`DESC`;
  return readOffsetPage<Row>(db, sql`${query} ORDER BY ${key} ${order}, item.id ${order}`, page);
}

function select(db: Queryable, orgId: string, filters: DiscussionFilters, more: Condition[]) {
  const { type, state, labels, asset } = filters;
  const condition = allOf([
    sql`org_id = ${orgId}`,
    type !== 'all' && sql`type = ${type}`,
    state !== 'all' && sql`state = ${state}`,
    labels && sql`labels @> ${labels}`,
    asset && sql`assets @> ${asset}`,
    ...more,
  ]);
  return readSortedPage<Discussion>(
    db,
    sql`SELECT ${COLUMNS} FROM discussions AS item WHERE ${condition}`,
    filters,
  );
}

function isOwnedBy(names: string[]): Sql {
  return sql`ARRAY[owner ->> 'id', owner ->> 'uuid'] && ${names}`;
}

function isAssignedTo(names: string[]): Sql {
  const fold = foldingCase(names.join(''));
  return sql`EXISTS (
    SELECT FROM unnest(assignees) AS assignee, unnest(${names}::text[]) AS name
    WHERE ${fold(sql`assignee`)} = ${fold(sql`name`)})`;
}
