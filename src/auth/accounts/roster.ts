import { groupBy, indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Timestamp } from '../../platform/time.ts';
import { PublicKey } from '../tokens/keys.ts';
import { combineGrants, type Grant, NO_GRANT } from './grants.ts';

interface CredentialRow {
  id: string;
  kind: 'secret' | 'key';
  verifier: string;
  org_id: string;
  service_user_id: string;
  title: string;
  is_enabled: boolean;
}

/** A credential, with what is known of the service user who holds it. */
export interface Credential extends CredentialRow {
  grant: Grant;
  publicKey?: PublicKey;
}

export interface SigningKey {
  kid: string;
  publicKey: PublicKey;
  isRetired: boolean;
  expiresAt: number;
}

/** All that is needed to identify a caller, as it stood at one revision. */
export interface Roster {
  revision: string;
  /** Organizations' ids, by id and by name. */
  organizations: Map<string, string>;
  credentials: Map<string, Credential>;
  secretsByHash: Map<string, Credential>;
  /** By a service user's id, or a person's `personKey`. */
  grants: Map<string, Grant>;
  signingKeys: Map<string, SigningKey>;
}

export const personKey = (orgId: string, person: string) => `${orgId} ${person.toLowerCase()}`;

export async function readRevision(db: Queryable): Promise<string> {
  const [row] = await db.query<{ revision: string }>(sql`SELECT revision FROM access_revision`);
  return row?.revision ?? '';
}

/** Give it a snapshot, so that the parts agree with the revision. */
export async function readRoster(db: Queryable): Promise<Roster> {
  const [revision, organizations, rows, grants, signingKeys] = await Promise.all([
    readRevision(db),
    readOrganizations(db),
    readCredentials(db),
    readGrants(db),
    readSigningKeys(db),
  ]);
  const credentials = rows.map((row) => ({
    ...row,
    grant: grants.get(row.service_user_id) ?? NO_GRANT,
    publicKey: row.kind === 'key' ? new PublicKey(row.verifier) : undefined,
  }));
  const secrets = credentials.filter(({ kind }) => kind === 'secret');
  return {
    revision,
    organizations,
    credentials: indexBy(credentials, ({ id }) => id),
    secretsByHash: indexBy(secrets, ({ verifier }) => verifier),
    grants,
    signingKeys: indexBy(signingKeys, ({ kid }) => kid),
  };
}

async function readOrganizations(db: Queryable): Promise<Map<string, string>> {
  const rows = await db.query<{ id: string; name: string }>(sql`SELECT id, name FROM organizations`);
  return new Map(rows.flatMap(({ id, name }) => [[id, id] as const, [name, id] as const]));
}

function readCredentials(db: Queryable): Promise<CredentialRow[]> {
  return db.query(sql`
    SELECT credential.id, kind, verifier, service_user_id,
           holder.org_id, holder.title, holder.state = 'enabled' AS is_enabled
    FROM credentials AS credential
    JOIN service_users AS holder ON holder.id = service_user_id`);
}

async function readGrants(db: Queryable): Promise<Map<string, Grant>> {
  type Row = Grant & { org_id: string; service_user_id: string | null; person: string };
  const rows = await db.query<Row>(sql`SELECT org_id, service_user_id, person, role, services FROM policies`);
  const byPrincipal = groupBy(rows, (row) => row.service_user_id ?? personKey(row.org_id, row.person));
  return new Map([...byPrincipal].map(([principal, grants]) => [principal, combineGrants(grants)]));
}

async function readSigningKeys(db: Queryable): Promise<SigningKey[]> {
  type Row = { kid: string; public_key: string; is_retired: boolean; expires_at: Timestamp };
  const rows = await db.query<Row>(sql`
    SELECT kid, public_key, is_retired, expires_at FROM signing_keys ORDER BY kid DESC`);
  return rows.map((row) => ({
    kid: row.kid,
    publicKey: new PublicKey(row.public_key),
    isRetired: row.is_retired,
    expiresAt: Date.parse(row.expires_at),
  }));
}
