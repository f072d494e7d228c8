import type { Dataset } from '../../model/names/naming.ts';
import { isPartition, nameKey } from '../../model/names/normal-form.ts';
import { addRead, passThrough } from '../../sql/script/flow.ts';
import type { Name } from '../../sql/script/statements.ts';
import type { Mapping } from '../../sql/types.ts';
import type { Catalog } from './catalog.ts';
import type { Session } from './session.ts';
import { fromCatalog, type ScriptTable, unknownTable } from './table.ts';

/** A name in a statement, and what has it now. */
export interface Lookup {
  dataset: Dataset;
  table?: ScriptTable;
  /** The name is a partition of `table`. Dropping or renaming it leaves the table as it is. */
  isPartition?: boolean;
}

const temporaryKey = (name: Name) => `temporary ${name.at(-1)?.toLowerCase()}`;

/** The tables as the statements so far have left them. Each is read from the catalog when it is first named. */
export class Tables {
  /** The tables that the catalog had, by the key that they had there. */
  readonly before = new Map<string, ScriptTable>();
  readonly now = new Map<string, ScriptTable>();
  /** Every name that a statement has used, by its key. */
  readonly datasets = new Map<string, Dataset>();
  /** The table of each partition, by the partition's URN. */
  private readonly parents = new Map<string, ScriptTable>();
  private readonly asked = new Set<string>();
  private readonly readers = new Map<string, Set<ScriptTable>>();

  constructor(private readonly catalog: Catalog) {}

  /** Reads from the catalog what these names may mean. */
  async load(datasets: Dataset[]): Promise<void> {
    const unasked = datasets.filter(({ urn }) => !this.asked.has(urn) && this.asked.add(urn));
    const found = await Promise.all(unasked.map((dataset) => this.catalog.find(dataset)));
    for (const [index, dataset] of unasked.entries()) {
      const stored = found[index];
      const table = stored && fromCatalog(stored);
      if (!this.datasets.has(nameKey(dataset))) this.datasets.set(nameKey(dataset), dataset);
      if (!table) continue;
      if (!this.before.has(table.key)) {
        this.before.set(table.key, table);
        this.put(table);
      }
      // The catalog may know the name as a partition, or as another name of the table.
      if (stored.isPartition || table.key !== nameKey(dataset))
        this.parents.set(dataset.urn, this.before.get(table.key) as ScriptTable);
    }
  }

  isLoaded({ urn }: Dataset): boolean {
    return this.asked.has(urn);
  }

  async find(name: Name, session: Session): Promise<Lookup> {
    if (!this.temporary(name)) await this.load(session.meanings(name));
    return this.peek(name, session);
  }

  /** As `find`, among what is loaded. */
  peek(name: Name, session: Session): Lookup {
    const temporary = this.temporary(name);
    if (temporary) return { dataset: temporary.dataset, table: temporary };
    const lookups = session.meanings(name).map((dataset) => this.at(dataset));
    return lookups.find(({ table }) => table) ?? (lookups[0] as Lookup);
  }

  at(dataset: Dataset): Lookup {
    const parent = this.parents.get(dataset.urn);
    const table = this.now.get(parent?.key ?? nameKey(dataset));
    return { dataset, table, isPartition: parent !== undefined || isPartition(dataset) };
  }

  newTemporary(name: Name): ScriptTable {
    return unknownTable({ urn: '', type: '', service: '', name: name.join('.') }, temporaryKey(name));
  }

  addPartition({ urn }: Dataset, parent: ScriptTable): void {
    this.parents.set(urn, parent);
  }

  put(table: ScriptTable): void {
    this.now.set(table.key, table);
    this.datasets.set(table.key, table.dataset);
  }

  isPresent(table: ScriptTable): boolean {
    return this.now.get(table.key) === table;
  }

  addRead(reader: ScriptTable, key: string, mappings: Mapping[] | undefined): void {
    addRead(reader.reads, key, mappings);
    this.readers.set(key, (this.readers.get(key) ?? new Set()).add(reader));
  }

  /** The tables and views that these scripts have filled from this one. */
  readersOf(key: string): ScriptTable[] {
    return [...(this.readers.get(key) ?? [])].filter(
      (reader) => this.isPresent(reader) && reader.reads.has(key),
    );
  }

  /**
   * The readers that outlive a change to this table. A statement that copied its rows has already run, and a
   * bound view follows. Any other view keeps its SQL, and is broken by the change.
   */
  followersOf(key: string): ScriptTable[] {
    return this.readersOf(key).filter(({ made }) => !made?.isView || made.isBound);
  }

  /** What was copied from a table that is gone came, in the end, from whatever filled it. */
  remove(key: string): void {
    const filledBy = this.now.get(key)?.reads ?? new Map();
    this.now.delete(key);
    for (const reader of this.readersOf(key).filter(({ made }) => !made?.isView)) {
      passThrough(reader.reads, key, filledBy);
      for (const source of filledBy.keys()) this.addRead(reader, source, []);
    }
  }

  /** Gives tables their new names all at once, so that two may trade names. */
  rename(moves: { from: string; to: Dataset }[]): void {
    const steps = moves.map(({ from, to }) => {
      const followers = this.followersOf(from).map((reader) => ({
        reader,
        mappings: reader.reads.get(from),
      }));
      return { from, to, table: this.now.get(from), followers };
    });
    for (const { from, followers } of steps) {
      this.now.delete(from);
      for (const { reader } of followers) reader.reads.delete(from);
    }
    for (const { to, table, followers } of steps) {
      const key = table?.made?.isTemporary ? temporaryKey([to.name]) : nameKey(to);
      if (table) this.put(Object.assign(table, { key, dataset: this.before.get(key)?.stored ?? to }));
      for (const { reader, mappings } of followers) this.addRead(reader, key, mappings);
    }
  }

  isUnknownTemporary(name: Name): boolean {
    return /^[#@]/.test(name.at(-1) ?? '') && !this.temporary(name);
  }

  private temporary(name: Name): ScriptTable | undefined {
    const mayBeOne =
      name.length === 1 || ['pg_temp', '_session', 'tempdb'].includes(name[0]?.toLowerCase() ?? '');
    return mayBeOne ? this.now.get(temporaryKey(name)) : undefined;
  }
}
