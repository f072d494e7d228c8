import { type Identity, identityKey, identityOf, isSameIdentity } from '../../model/identity.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { StoredAsset } from '../../store/assets.ts';
import { isByWriter, isInPeriod, type Selection } from '../selection.ts';

/**
 * The assets that the writes renamed, or whose columns they renamed, and those that have the old names now.
 * They are undone first and together, because one may need the name that another gives up.
 */
export async function findRenames(db: Queryable, orgId: string, selection: Selection) {
  const rows = await db.query<{
    asset_id: string;
    holder_id: string | null;
    at: Timestamp;
    has_columns: boolean;
  }>(sql`
    SELECT write.asset_id, former.holder_id, at, has_columns
    FROM (
      SELECT asset_id, version, at, details ->> 'remapped' IS NOT NULL OR is_breaking AND (
        SELECT breaking @> '[{"kind": "column_renamed"}]' FROM asset_versions
        WHERE asset_id = asset_writes.asset_id AND version = asset_writes.version) AS has_columns
      FROM asset_writes
      WHERE org_id = ${orgId} AND version > 1 AND ${isInPeriod(selection)} AND ${isByWriter(selection)}
    ) AS write
    LEFT JOIN LATERAL (
      SELECT asset_id, (
        SELECT id FROM assets
        WHERE urn = renamed.urn AND type = renamed.type AND service = renamed.service AND org_id = ${orgId}) AS holder_id
      FROM asset_renames AS renamed
      WHERE asset_id = write.asset_id AND version = write.version
      LIMIT 1
    ) AS former ON true
    WHERE former.asset_id IS NOT NULL OR has_columns
    ORDER BY at`);
  return {
    ids: new Set(rows.flatMap(({ asset_id, holder_id }) => [asset_id, holder_id ?? asset_id])),
    columnsRenamedAt: new Set(rows.flatMap(({ at, has_columns }) => (has_columns ? at : []))),
  };
}

/** An asset, and what the undo would make of it. */
export interface Mover {
  asset: StoredAsset;
  name: Identity;
  isLive: boolean;
}

export const isMoving = ({ asset, name }: Mover) => !isSameIdentity(asset, name);

/** Those that cannot have their old name, because an asset that stays has it. A deleted one yields to a live one. */
export function blockedAmong(all: Mover[]): Set<Mover> {
  const holders = indexBy(all, ({ asset }) => identityKey(asset));
  const movers = all.filter(isMoving);
  // Of several that once had one name, a live one gets it.
  const heirs = indexBy(
    movers.toSorted((a, b) => Number(a.isLive) - Number(b.isLive)),
    ({ name }) => identityKey(name),
  );
  const yields = (holder: Mover, heir: Mover) => heir.isLive && !holder.isLive;
  const blocked = new Set(
    movers.filter((mover) => {
      const holder = holders.get(identityKey(mover.name));
      return (
        heirs.get(identityKey(mover.name)) !== mover ||
        (holder && !isMoving(holder) && !yields(holder, mover))
      );
    }),
  );
  // One that stays keeps its present name from the next in the chain.
  for (const holder of blocked) {
    const heir = heirs.get(identityKey(holder.asset));
    if (heir && !yields(holder, heir)) blocked.add(heir);
  }
  return blocked;
}

export interface Step<One> {
  mover: One;
  from: Identity;
  /** Absent for the last step, to the mover's own name. */
  via?: Identity;
}

/** Orders renames so that each name is free when it is needed. In a swap, one asset goes by way of a spare name. */
export function inOrder<One extends Mover>(movers: One[]): Step<One>[] {
  const waiting = indexBy(movers, ({ asset }) => identityKey(asset));
  const steps: Step<One>[] = [];
  for (const first of waiting.values()) {
    const chain: One[] = [];
    for (let next: One | undefined = first; next; next = waiting.get(identityKey(next.name))) {
      chain.push(next);
      waiting.delete(identityKey(next.asset));
    }
    const isCycle = isSameIdentity((chain.at(-1) as One).name, first.asset);
    const spare = { ...identityOf(first.asset), urn: `undoing-${first.asset.id}` };
    if (isCycle) steps.push({ mover: first, from: identityOf(first.asset), via: spare });
    for (const mover of chain.reverse())
      steps.push({ mover, from: isCycle && mover === first ? spare : identityOf(mover.asset) });
  }
  return steps;
}
