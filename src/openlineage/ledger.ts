import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import type { Dataset } from '../model/names/naming.ts';
import type { Queryable } from '../platform/database/connection.ts';
import type { Link } from './edges/links.ts';
import { findAliases, findAssets } from './fact-store.ts';
import { type Facts, joinAllFacts, type Name, preferredName } from './facts.ts';

/** A job or a dataset, with the state of its asset. */
export interface Entry {
  dataset: Dataset;
  facts: Facts;
  /** Absent until it has an asset. */
  id?: string;
  isDeleted: boolean;
  /** Another source describes the asset too. */
  isShared: boolean;
}

/** The facts that one transaction works on, under each of their names. */
export class Ledger {
  private readonly entries = new Map<string, Entry>();
  private readonly aliases = new Map<string, Entry>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly db: Queryable,
    private readonly orgId: string,
  ) {}

  /** Reads what is stored under these names. Each name is read once. */
  async load(names: Identity[]): Promise<void> {
    const wanted = this.unasked(names);
    if (wanted.length === 0) return;
    const aliases = await findAliases(this.db, this.orgId, wanted);
    const rows = await findAssets(this.db, this.orgId, [...wanted, ...this.unasked(aliases)]);
    for (const { id, facts, is_deleted: isDeleted, is_shared: isShared, ...dataset } of rows) {
      this.entries.set(identityKey(dataset), { id, dataset, facts: facts ?? {}, isDeleted, isShared });
    }
    for (const { alias, ...owner } of aliases) {
      const entry = this.entries.get(identityKey(owner));
      if (entry && !this.aliases.has(alias)) this.aliases.set(alias, entry);
    }
  }

  get links(): Link[] {
    return [...this.entries.values()].flatMap(({ facts }) => facts.links?.map(({ value }) => value) ?? []);
  }

  find(name: Identity): Entry | undefined {
    return (name.type !== 'job' && this.aliases.get(name.urn)) || this.entries.get(identityKey(name));
  }

  readonly resolve = (name: Identity): Identity => this.find(name)?.dataset ?? name;

  entryFor(dataset: Dataset): Entry {
    return (dataset.type !== 'job' && this.aliases.get(dataset.urn)) || this.entryNamed(dataset);
  }

  /** Makes one entry of datasets and their symlinks. Gives it, and the entries that this leaves empty. */
  tie(own: Dataset[], symlinks: Dataset[]): { home: Entry; emptied: Entry[] } {
    const datasets = [...own, ...symlinks];
    const names = datasets.map((dataset, index): Name => {
      const isShared = this.entries.get(identityKey(dataset))?.isShared ?? false;
      return { ...dataset, isOwn: index < own.length, isShared };
    });
    const parts = [...new Set(datasets.map((dataset) => this.entryFor(dataset)))];
    const facts = joinAllFacts([{ names }, ...parts.map((part) => part.facts)]);
    const home = this.entryNamed(preferredName(facts.names ?? []) as Name);
    for (const part of parts) part.facts = {};
    home.facts = facts;
    for (const { urn } of facts.names ?? []) this.aliases.set(urn, home);
    return { home, emptied: parts.filter((part) => part !== home) };
  }

  private entryNamed(given: Dataset): Entry {
    const dataset = { ...identityOf(given), name: given.name };
    const entry = this.entries.get(identityKey(dataset)) ?? { facts: {}, isDeleted: false, isShared: false };
    // The stored asset may have been given another name by hand.
    const named = Object.assign(entry, { dataset });
    this.entries.set(identityKey(dataset), named);
    return named;
  }

  private unasked(names: Identity[]): Identity[] {
    return names.filter((name) => !this.asked.has(identityKey(name)) && this.asked.add(identityKey(name)));
  }
}
