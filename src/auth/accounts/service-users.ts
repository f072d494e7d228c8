import { v7 as uuid } from 'uuid';
import type { Caller } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { readOffsetPage } from '../../platform/http/pages.ts';
import type { CursorQuery } from '../../platform/http/paging.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import type { ServiceUser } from '../schema.ts';
import { type Change, recordIn } from './change.ts';
import { managedBy } from './organizations.ts';

const COLUMNS = sql`id, title, org_id, state, metadata, created_at, updated_at`;

/** Not `metadata`, where someone may have put what should not be in an audit row. */
const summary = ({ id, title, state }: ServiceUser) => ({ id, title, state });

export async function findServiceUser(
  db: Queryable,
  admin: Pick<Caller, 'orgId'>,
  id: string,
): Promise<ServiceUser> {
  const [found] = await db.query<ServiceUser>(sql`
    SELECT ${COLUMNS} FROM service_users
    WHERE id = ${isUuid(id) ? id : null} AND ${managedBy(admin, sql`org_id`)}`);
  if (found) return found;
  throw notFound(`no service user has the id ${quote(id)}`);
}

export function listServiceUsers(db: Queryable, orgId: string, query: CursorQuery) {
  const ordered = sql`
    SELECT ${COLUMNS} FROM service_users
    WHERE org_id = ${orgId}
    ORDER BY created_at, id`;
  return readOffsetPage<ServiceUser>(db, ordered, query);
}

export async function createServiceUser(
  change: Change,
  orgId: string,
  { title, metadata = {} }: Pick<ServiceUser, 'title'> & Partial<ServiceUser>,
): Promise<ServiceUser> {
  const [created] = (await change.tx.query(sql`
    INSERT INTO service_users (id, org_id, title, state, metadata)
    VALUES (${uuid()}, ${orgId}, ${title}, 'enabled', ${stringifyJson(metadata)})
    RETURNING ${COLUMNS}`)) as [ServiceUser];
  recordIn(orgId, change, 'serviceuser.create', summary(created));
  return created;
}

export async function editServiceUser(
  change: Change,
  id: string,
  edit: Partial<ServiceUser>,
): Promise<ServiceUser> {
  const stored = await findServiceUser(change.tx, change.caller, id);
  const wanted = sql`(
    coalesce(${edit.title}, title),
    coalesce(${edit.state}, state),
    coalesce(${edit.metadata && stringifyJson(edit.metadata)}, metadata))`;
  const [edited] = await change.tx.query<ServiceUser>(sql`
    UPDATE service_users SET (title, state, metadata) = ${wanted}, updated_at = now()
    WHERE id = ${stored.id} AND (title, state, metadata) <> ${wanted}
    RETURNING ${COLUMNS}`);
  if (edited) recordIn(stored.org_id, change, 'serviceuser.update', summary(edited));
  return edited ?? stored;
}

/** Its credentials and policies go with it. */
export async function deleteServiceUser(change: Change, id: string): Promise<void> {
  const stored = await findServiceUser(change.tx, change.caller, id);
  const [deleted] = await change.tx.query(
    sql`DELETE FROM service_users WHERE id = ${stored.id} RETURNING id`,
  );
  if (deleted) recordIn(stored.org_id, change, 'serviceuser.delete', summary(stored));
}
