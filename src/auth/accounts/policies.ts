import { v7 as uuid } from 'uuid';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { readOffsetPage } from '../../platform/http/pages.ts';
import type { CursorQuery } from '../../platform/http/paging.ts';
import type { Policy } from '../schema.ts';
import { type Change, recordIn } from './change.ts';
import { findServiceUser } from './service-users.ts';

const COLUMNS = sql`
  id, org_id,
  coalesce(service_user_id::text, person) AS principal_id,
  CASE WHEN person IS NULL THEN 'serviceuser' ELSE 'user' END AS principal_type,
  role AS role_id, services, created_at`;

const summary = ({ org_id: _, created_at: __, ...rest }: Policy) => rest;

export function listPolicies(db: Queryable, orgId: string, query: CursorQuery) {
  const ordered = sql`
    SELECT ${COLUMNS} FROM policies
    WHERE org_id = ${orgId}
    ORDER BY created_at, id`;
  return readOffsetPage<Policy>(db, ordered, query);
}

export async function createPolicy(
  change: Change,
  orgId: string,
  { principal_id, principal_type, role_id, services }: Omit<Policy, 'id' | 'org_id' | 'created_at'>,
): Promise<Policy> {
  const isPerson = principal_type === 'user';
  if (!isPerson && (await findServiceUser(change.tx, change.caller, principal_id)).org_id !== orgId) {
    throw notFound(`the service user ${quote(principal_id)} belongs to another organization`);
  }
  const [created] = (await change.tx.query(sql`
    INSERT INTO policies (id, org_id, service_user_id, person, role, services)
    VALUES (${uuid()}, ${orgId}, ${isPerson ? null : principal_id}, ${isPerson ? principal_id : null},
            ${role_id}, ${[...new Set(services)]})
    RETURNING ${COLUMNS}`)) as [Policy];
  recordIn(orgId, change, 'policy.create', summary(created));
  return created;
}

export async function deletePolicy(change: Change, orgId: string, id: string): Promise<void> {
  const [deleted] = await change.tx.query<Policy>(sql`
    DELETE FROM policies WHERE id = ${isUuid(id) ? id : null} AND org_id = ${orgId} RETURNING ${COLUMNS}`);
  if (!deleted) throw notFound(`the organization has no policy with the id ${quote(id)}`);
  recordIn(orgId, change, 'policy.delete', summary(deleted));
}
