import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import type { Settings } from '../platform/config/settings.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { giveWay } from '../platform/turns.ts';
import type { Fit, Forms } from './choose.ts';
import { Shelf } from './shelf.ts';

/** What a source's name means in the catalog. */
export interface Match {
  identity: Identity;
  /** What the asset is called in its URN: `shop.dbo.Orders`, when the source said `SHOP.DBO.ORDERS`. */
  name: string;
  /** Absent if there is no such asset yet. */
  id?: string;
  isDeleted: boolean;
  /** Its creation was undone, so a write must give it a name again. */
  isNameless?: boolean;
  /** The source named a partition or shard of the asset. To drop or rename that leaves the asset as it is. */
  isPartition: boolean;
}

const NAMES_PER_READ = 1000;

/**
 * Matches the names of one transaction's writes to assets. An exact match comes first, then an alias or
 * another spelling. New names that mean one table all get the identity of the first that is matched.
 */
export class NameBook {
  private readonly shelf: Shelf;
  private readonly forms = new Map<string, Forms>();
  private isAlone = false;
  /** The names that have been matched to nothing, as they are to be spelled. */
  readonly newNames: Identity[] = [];

  /** With `lock`, no other transaction can create an asset under another spelling of a name that is new. */
  constructor(
    private readonly tx: Transaction,
    settings: Settings,
    private readonly orgId: string,
    private readonly options: { lock: boolean },
  ) {
    this.shelf = new Shelf(tx, orgId, settings.sources.namespace_aliases);
  }

  /** Reads what these names may mean. Call it before `applyChanges`, whose locks come after this one's. */
  async load(names: Identity[]): Promise<void> {
    for (let start = 0; start < names.length; start += NAMES_PER_READ) {
      await giveWay();
      const unread = names.slice(start, start + NAMES_PER_READ).flatMap((name) => {
        if (this.forms.has(identityKey(name))) return [];
        return { name, forms: this.formsOf(name) };
      });
      if (unread.length === 0) continue;
      await this.shelf.read(unread);
      if (!this.options.lock || this.isAlone) continue;
      // Most writes are to assets that exist, and take no lock. After waiting for it, there may be more to read.
      const unknown = unread.filter(({ name }) => !this.best(name));
      if (unknown.length === 0) continue;
      this.tx.send(advisoryLock('matching', this.orgId));
      this.isAlone = true;
      await this.shelf.read(unknown);
    }
  }

  /**
   * What a loaded name means. `origin` is given for the asset that a request is about: when that origin called
   * the name an alias before, and now describes it on its own, the partition has become a table.
   */
  match(name: Identity, origin?: string): Match {
    const [form] = this.formsOf(name);
    const found = this.best(name, origin);
    if (!found) {
      const identity = identityOf(form.tidy);
      this.expect(identity, identity.urn, 'node', '');
      this.newNames.push(identity);
      return { identity, name: form.tidy.name, isDeleted: false, isPartition: form.isPartition };
    }
    const identity = {
      urn: found.urn,
      type: found.type || name.type,
      service: found.service || name.service,
    };
    const isOwnName = found.name && found.urn.endsWith(`/${found.name}`);
    return {
      identity,
      name: isOwnName ? (found.name as string) : this.formsOf(identity)[0].tidy.name,
      id: found.id ?? undefined,
      isDeleted: found.is_deleted,
      isNameless: found.is_deleted && found.name === '',
      isPartition: found.via === 'alias' || (form.isPartition && found.spelled !== name.urn),
    };
  }

  /** Whether an asset, live or deleted, has exactly this loaded name. */
  isStored(name: Identity): boolean {
    return this.shelf.hasAsset(name);
  }

  /** Lets later matches follow aliases that this transaction is about to store. */
  expectAliases({ identity, id }: Match, urns: string[], origin: string): void {
    for (const urn of urns) this.expect(identity, urn, 'alias', origin, id);
  }

  private expect(identity: Identity, spelled: string, via: Fit['via'], origin: string, id?: string): void {
    this.shelf.file({ ...identity, id: id ?? null, name: null, is_deleted: false, spelled, via, origin });
  }

  private best(name: Identity, origin?: string): Fit | undefined {
    return this.shelf.ranked(name, this.formsOf(name)).find((fit) => {
      // A new table may take a name that a renamed asset had, or that a dropped table's partition had.
      if (fit.via === 'alias') return !fit.is_deleted && fit.origin !== origin;
      return fit.via !== 'former';
    });
  }

  private formsOf(name: Identity): Forms {
    const forms = this.forms.get(identityKey(name)) ?? this.shelf.formsOf(name);
    this.forms.set(identityKey(name), forms);
    return forms;
  }
}
