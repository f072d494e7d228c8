import type { Identity } from '../model/identity.ts';
import type { Alias } from '../model/schemas/names.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import { storedKey } from './spellings.ts';

/** Something that a name may mean: an asset, or a lineage node that no asset has yet. */
export interface Candidate extends Identity {
  /** Null for a node, and for an asset that is about to be created. */
  id: string | null;
  name: string | null;
  is_deleted: boolean;
  /** The name by which it was found: its own URN, or an alias. */
  spelled: string;
  via: 'own' | 'node' | Alias['kind'];
  /** Of an alias. */
  origin: string;
}

/** Everything whose URN or alias is one of these URNs or has one of these keys. */
export function findCandidates(
  db: Queryable,
  orgId: string,
  urns: string[],
  keys: string[],
): Promise<Candidate[]> {
  return db.query(
    sql`
      WITH hashed AS (SELECT unnest(${[...new Set(keys)].map(storedKey)}::uuid[]) AS key),
      wanted AS (
        SELECT unnest(${[...urns, ...keys]}::text[]) COLLATE "C" AS urn
        UNION
        SELECT spelling.urn FROM hashed, LATERAL (
          SELECT urn FROM urn_spellings WHERE key = hashed.key AND org_id = ${orgId} OFFSET 0
        ) AS spelling)
      SELECT found.*, wanted.urn AS spelled, '' AS origin FROM wanted, LATERAL (
        SELECT id, urn, type, service, name, is_deleted, 'own' COLLATE "C" AS via
        FROM assets WHERE urn = wanted.urn AND org_id = ${orgId}
        UNION ALL
        SELECT NULL, urn, type, service, NULL, false, 'node'
        FROM lineage_nodes WHERE urn = wanted.urn AND org_id = ${orgId}
        OFFSET 0
      ) AS found
      UNION ALL
      SELECT asset.*, alias.kind, alias.urn, alias.origin FROM hashed, LATERAL (
        SELECT asset_id, kind, urn, origin FROM asset_aliases WHERE key = hashed.key AND org_id = ${orgId} OFFSET 0
      ) AS alias, LATERAL (
        SELECT id, urn, type, service, name, is_deleted FROM assets WHERE id = alias.asset_id LIMIT 1
      ) AS asset`.prepared(),
  );
}
