import { v7 as uuid } from 'uuid';
import type { Queryable } from '../../platform/database/connection.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';
import { notFound, quote } from '../../platform/errors.ts';
import { isUuid } from '../../platform/http/fields.ts';
import type { Page } from '../../platform/http/paging.ts';
import type { Key, Secret, ServiceUser } from '../schema.ts';
import { hashSecret, newSecret } from '../tokens/keys.ts';
import { type Change, recordIn } from './change.ts';

interface Shown {
  secret: Secret;
  key: Key;
}
type Kind = keyof Shown;

const COLUMNS: Record<Kind, Sql> = {
  secret: sql`id, title, created_at`,
  key: sql`'rsa' AS type, id AS kid, service_user_id AS principal_id, title, verifier AS public_key, created_at`,
};

const heldBy = (holder: ServiceUser, kind: Kind) => sql`service_user_id = ${holder.id} AND kind = ${kind}`;

const absent = (kind: Kind, id: string) =>
  notFound(`the service user has no ${kind} with the id ${quote(id)}`);

export async function addCredential<K extends Kind>(
  change: Change,
  holder: ServiceUser,
  { kind, title, verifier }: { kind: K; title: string; verifier: string },
): Promise<Shown[K]> {
  const id = uuid();
  const [added] = await change.tx.query(sql`
    INSERT INTO credentials (id, org_id, service_user_id, kind, title, verifier)
    VALUES (${id}, ${holder.org_id}, ${holder.id}, ${kind}, ${title}, ${verifier})
    RETURNING ${COLUMNS[kind]}`);
  recordIn(holder.org_id, change, `${kind}.create`, { id, title, serviceuser_id: holder.id });
  return added as Shown[K];
}

export async function createSecret(change: Change, holder: ServiceUser, title: string) {
  const secret = newSecret();
  const stored = await addCredential(change, holder, { kind: 'secret', title, verifier: hashSecret(secret) });
  return { ...stored, secret };
}

export function listCredentials<K extends Kind>(
  db: Queryable,
  holder: ServiceUser,
  kind: K,
  page: Page,
): Promise<Shown[K][]> {
  return db.query(sql`
    SELECT ${COLUMNS[kind]} FROM credentials
    WHERE ${heldBy(holder, kind)}
    ORDER BY created_at, id
    LIMIT ${page.size} OFFSET ${page.offset}`);
}

export async function findKey(db: Queryable, holder: ServiceUser, kid: string): Promise<Key> {
  const [key] = await db.query<Key>(sql`
    SELECT ${COLUMNS.key} FROM credentials WHERE id = ${isUuid(kid) ? kid : null} AND ${heldBy(holder, 'key')}`);
  if (!key) throw absent('key', kid);
  return key;
}

export async function deleteCredential(
  change: Change,
  holder: ServiceUser,
  kind: Kind,
  id: string,
): Promise<void> {
  const [deleted] = await change.tx.query<{ id: string; title: string }>(sql`
    DELETE FROM credentials WHERE id = ${isUuid(id) ? id : null} AND ${heldBy(holder, kind)}
    RETURNING id, title`);
  if (!deleted) throw absent(kind, id);
  recordIn(holder.org_id, change, `${kind}.delete`, { ...deleted, serviceuser_id: holder.id });
}
