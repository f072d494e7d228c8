import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import type { Match, NameBook } from '../../names/name-book.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import { giveWay } from '../../platform/turns.ts';
import { isAfter } from '../dated.ts';
import { type Dossier, findDossiers, findRenames, findStandings } from './store.ts';

/** A job or a dataset, with the state of its asset. */
export interface Entry {
  /** Its name once the plan has been carried out. */
  dataset: Dataset;
  /** Absent until it has an asset. */
  stored?: Identity & { id: string; isDeleted: boolean; isNameless?: boolean };
  /** What its own events said has been taken back. */
  isWithdrawn?: boolean;
  /** Events up to this time were taken in by an earlier release, and are part of its statements. */
  heardUntil?: Timestamp;
  mergedInto?: Entry;
  /** Set when the plan changes them. */
  shownAliases?: string[];
}

/** Before `until`, the name meant this entry. */
export interface FormerName {
  key: string;
  until: Timestamp;
  entry: Entry;
}

export const survivorOf = (entry: Entry): Entry => (entry.mergedInto ? survivorOf(entry.mergedInto) : entry);

/** Tells which asset a name means, with the symlinks and renames that one transaction has followed so far. */
export class Ledger {
  readonly newFormerNames: FormerName[] = [];
  /** By the identity that the catalog matches a name to. */
  private readonly entries = new Map<string, Entry>();
  private readonly repointed = new Map<string, Entry>();
  private readonly formerNames = new Map<string, FormerName[]>();
  private readonly keys = new Map<string, string>();
  private readonly dossiers = new Map<string, Dossier | undefined>();
  private readonly matches = new Map<string, Match>();

  constructor(
    private readonly tx: Transaction,
    private readonly orgId: string,
    private readonly book: NameBook,
  ) {}

  /** Reads what is stored under these names. Each name is read once. */
  async load(names: Identity[]): Promise<void> {
    const wanted = [...indexBy(names, identityKey)].flatMap(([key, name]) =>
      this.matches.has(key) ? [] : name,
    );
    if (wanted.length === 0) return;
    await this.book.load(wanted);
    const added = new Map<string, Entry>();
    const keys = new Map<string, string>();
    for (const name of wanted) {
      await giveWay();
      const entry = this.addEntry(name);
      if (entry?.stored) added.set(entry.stored.id, entry);
      if (name.type === 'job' || this.formerNames.has(this.keyOf(name))) continue;
      this.formerNames.set(this.keyOf(name), []);
      for (const { urn } of [name, this.matchOf(name).identity]) keys.set(urn, this.keyOf(name));
    }

    const assets = [...added.values()].flatMap(({ stored }) => stored ?? []);
    const [standings, former] = await Promise.all([
      findStandings(this.tx, this.orgId, assets),
      findRenames(this.tx, this.orgId, keys),
    ]);
    await this.load([...former.map(identityOf), ...standings.flatMap(({ symlink_of }) => symlink_of ?? [])]);
    for (const { id, is_withdrawn, heard_until, symlink_of } of standings) {
      const entry = added.get(id) as Entry;
      entry.isWithdrawn = is_withdrawn;
      entry.heardUntil = heard_until ?? undefined;
      // An asset that a symlink has merged into another keeps its name, and events no longer mean it by that.
      if (symlink_of && this.entryOf(symlink_of) !== entry) entry.mergedInto = this.entryOf(symlink_of);
    }
    for (const { key, until, ...asset } of former) {
      this.formerNames.get(key)?.push({ key, until, entry: this.entryOf(asset) });
    }
  }

  /** What the name means now. */
  entryOf(name: Identity): Entry {
    const repointed = name.type === 'job' ? undefined : this.repointed.get(this.keyOf(name));
    return survivorOf(repointed ?? (this.entries.get(identityKey(this.matchOf(name).identity)) as Entry));
  }

  /** What the name meant at a time. At the moment of a rename, a table is read by its old name and written by its new. */
  entryAt(name: Identity, role: 'input' | 'output', at: Timestamp): Entry {
    return this.formerEntry(name, role, at) ?? this.entryOf(name);
  }

  /** The asset that had this name at a time, if it has been renamed since. */
  formerEntry(name: Identity, role: 'input' | 'output', at: Timestamp): Entry | undefined {
    let next: FormerName | undefined;
    for (const former of this.formerNamesOf(name)) {
      const applies = role === 'input' ? !isAfter(at, former.until) : isAfter(former.until, at);
      if (applies && (!next || isAfter(next.until, former.until))) next = former;
    }
    return next && survivorOf(next.entry);
  }

  formerNamesOf(name: Identity): FormerName[] {
    return (name.type !== 'job' && this.formerNames.get(this.keyOf(name))) || [];
  }

  isPartition(name: Identity): boolean {
    return this.matchOf(name).isPartition;
  }

  async dossierOf({ stored }: Entry): Promise<Dossier | undefined> {
    if (!stored) return undefined;
    if (!this.dossiers.has(stored.id))
      this.dossiers.set(stored.id, (await findDossiers(this.tx, [stored.id]))[0]);
    return this.dossiers.get(stored.id);
  }

  addFormerName(name: Identity, until: Timestamp, entry: Entry): void {
    const former = { key: this.keyOf(name), until, entry };
    this.formerNames.set(former.key, [...this.formerNamesOf(name), former]);
    this.newFormerNames.push(former);
  }

  repoint(name: Identity, entry: Entry): void {
    this.repointed.set(this.keyOf(name), entry);
  }

  /** Frees the names that lead to an entry, because it is about to take another. */
  release(entry: Entry): void {
    const successor: Entry = { dataset: entry.dataset };
    for (const names of [this.entries, this.repointed]) {
      for (const [key, holder] of names) if (survivorOf(holder) === entry) names.set(key, successor);
    }
  }

  /** Gives the entry if it is new. */
  private addEntry(given: Identity): Entry | undefined {
    const match = this.book.match(given);
    this.matches.set(identityKey(given), match);
    const { identity, name, id, isDeleted, isNameless } = match;
    if (this.entries.has(identityKey(identity))) return undefined;
    const entry = {
      dataset: { name, ...identity },
      stored: id ? { id, isDeleted, isNameless, ...identity } : undefined,
    };
    this.entries.set(identityKey(identity), entry);
    return entry;
  }

  private matchOf(name: Identity): Match {
    return this.matches.get(identityKey(name)) as Match;
  }

  private keyOf(name: Identity): string {
    if (!this.keys.has(name.urn)) this.keys.set(name.urn, nameKey(name));
    return this.keys.get(name.urn) as string;
  }
}
