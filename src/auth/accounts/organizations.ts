import { v7 as uuid } from 'uuid';
import { type Caller, DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { conflict, forbidden, notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import type { Page } from '../../platform/http/paging.ts';
import type { Organization } from '../schema.ts';
import { type Change, recordIn } from './change.ts';

type Member = Pick<Caller, 'orgId'>;

const COLUMNS = sql`id, name, title, created_at, updated_at`;

/** An admin of `default` runs the installation: it makes organizations, and gives them their first admin. */
const isOperator = (admin: Member) => admin.orgId === DEFAULT_ORGANIZATION_ID;

export function requireOperator(admin: Member): void {
  if (!isOperator(admin)) throw forbidden('only an admin of the organization "default" may do this');
}

/** Holds for the organizations whose access this admin manages. */
export function managedBy(admin: Member, orgId: Sql): Sql {
  return isOperator(admin) ? sql`true` : sql`${orgId} = ${admin.orgId}`;
}

/** The id of an organization, from its id or name. Another tenant's is as good as absent. */
export async function findOrganization(db: Queryable, admin: Member, named: string): Promise<string> {
  const [found] = await db.query<{ id: string }>(sql`
    SELECT id FROM organizations
    WHERE ${isUuid(named) ? sql`id` : sql`name`} = ${named} AND ${managedBy(admin, sql`id`)}`);
  if (found) return found.id;
  throw notFound(`no organization has the id or name ${quote(named)}`);
}

export function listOrganizations(db: Queryable, page: Page): Promise<Organization[]> {
  return db.query(sql`
    SELECT ${COLUMNS} FROM organizations ORDER BY created_at, id LIMIT ${page.size} OFFSET ${page.offset}`);
}

export async function createOrganization(
  change: Change,
  { id, name, title }: Pick<Organization, 'name' | 'title'> & { id?: string },
): Promise<Organization> {
  const [created] = await change.tx.query<Organization>(sql`
    INSERT INTO organizations (id, name, title) VALUES (${id ?? uuid()}, ${name}, ${title})
    ON CONFLICT DO NOTHING
    RETURNING ${COLUMNS}`);
  if (!created)
    throw conflict(
      `an organization named ${quote(name)}${id ? `, or with the id ${id},` : ''} exists already`,
    );
  recordIn(change.caller.orgId, change, 'organization.create', { id: created.id, name, title });
  return created;
}
