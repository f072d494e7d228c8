import { type Identity, identityKey } from '../../model/identity.ts';
import { addTo, indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import { atOnce } from '../../platform/turns.ts';
import { type FormerName, findFormerNames } from '../../store/renames.ts';
import type { Upsert } from '../change.ts';
import { loadStatements } from '../statement-store.ts';
import { restate } from '../statements/restate.ts';
import { type Statement, toStamp } from '../statements/statement.ts';

/** Where the assets have gone that once had the names which some changes use. */
export class FormerNames {
  /** By `identityKey`, the oldest rename first. */
  private readonly byName = new Map<string, FormerName[]>();
  private readonly presentNames = new Map<string, Identity>();
  private readonly outdated = new Map<Upsert, Identity>();
  /** The names that these changes give to assets. */
  private arriving = new Set<string>();

  /** Reads nothing for changes that have no origin, no references and no rename. */
  static async load(db: Queryable, orgId: string, upserts: Upsert[]): Promise<FormerNames> {
    const names = new FormerNames();
    const urns = new Set<string>();
    for (const { identity, origin, renamedFrom, references = [] } of upserts) {
      if (origin || renamedFrom) urns.add(identity.urn).add((renamedFrom ?? identity).urn);
      for (const { node } of references) urns.add(node.urn);
    }
    if (urns.size === 0) return names;
    for (const former of await findFormerNames(db, orgId, [...urns])) names.add(former);
    if (names.byName.size > 0) await names.findOutdated(db, upserts);
    const naming = upserts.filter((upsert) => upsert.patch.name && !names.outdated.has(upsert));
    names.arriving = new Set(naming.map(({ identity }) => identityKey(identity)));
    return names;
  }

  add(former: FormerName): void {
    addTo(this.byName, identityKey(former), former);
    this.presentNames.set(former.asset_id, former.present);
  }

  wasNameOf(name: Identity, assetId: string): boolean {
    return this.byName.get(identityKey(name))?.some(({ asset_id }) => asset_id === assetId) ?? false;
  }

  /** The asset that last had this name, unless another has taken it since. */
  holderOf(name: Identity): { id: string; identity: Identity; at: Timestamp } | undefined {
    const former = this.byName.get(identityKey(name))?.at(-1);
    if (!former || former.is_taken) return undefined;
    return {
      id: former.asset_id,
      identity: this.presentNames.get(former.asset_id) as Identity,
      at: former.at,
    };
  }

  /** A dashboard that still names the old table keeps its edge, until another asset takes that name. */
  follow(name: Identity): Identity {
    if (this.byName.size === 0 || this.arriving.has(identityKey(name))) return name;
    return this.holderOf(name)?.identity ?? name;
  }

  /** The asset's present name, if this request only repeats what its origin said before the rename. */
  renamedSince(upsert: Upsert): Identity | undefined {
    return this.outdated.get(upsert);
  }

  /** A file that has not heard of a rename must not bring the old name back as a second asset. */
  private async findOutdated(db: Queryable, upserts: Upsert[]): Promise<void> {
    const suspects = upserts.flatMap((upsert) => {
      const holder =
        upsert.origin &&
        upsert.evidence !== 'observed' &&
        !upsert.renamedFrom &&
        this.holderOf(upsert.identity);
      return holder ? { upsert, holder } : [];
    });
    if (suspects.length === 0) return;
    const rows = await loadStatements(
      db,
      suspects.map(({ holder }) => holder.id),
    );
    const statements = indexBy(rows, ({ asset_id, origin }) => asset_id + origin);
    for (const { upsert, holder } of suspects) {
      const said = statements.get(holder.id + upsert.origin)?.statement;
      if (said && 'evidence' in said && isRepeat(upsert, said, holder.at))
        this.outdated.set(upsert, holder.identity);
    }
  }
}

function isRepeat(upsert: Upsert, said: Statement, renamedAt: Timestamp): boolean {
  if (said.arrivedAt >= toStamp(renamedAt) || upsert.isDropped || upsert.isWithdrawal) return false;
  if (upsert.evidence === 'inspected')
    return upsert.evidenceAt !== undefined && compareTimestamps(upsert.evidenceAt, renamedAt) < 0;
  const { declared } = atOnce(restate(new Map([[upsert.origin, said]]), upsert, renamedAt));
  return (declared?.changedAt ?? 0) <= said.arrivedAt;
}
