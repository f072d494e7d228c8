import { matcherFor } from '../../../model/column-names.ts';
import { type Column, flattenColumns } from '../../../model/columns.ts';
import { foldName } from '../../../model/names/naming.ts';
import { indexBy } from '../../../platform/collections.ts';
import type { Resolved, Table } from '../../../sql/index.ts';
import {
  documentedColumns,
  inspectedColumns,
  joinColumns,
  namesBeyond,
  namesOf,
  withoutColumns,
} from '../columns.ts';
import type { Project } from '../manifest.ts';
import { addedColumns } from './beyond-sql.ts';
import type { Relations } from './find-table.ts';

/** What Cairn already knows of a resource's table. */
export interface Prior {
  /** The columns that an inspection found. Empty if there was none. */
  columns: Column[];
  /** The columns that its SQL produced at the last import that could tell. */
  produced?: string[];
  /** Its code is the same as at the last import. */
  isUnchanged: boolean;
}

export interface Output {
  /** The columns that its SQL produces, if all of them are known. */
  produced?: string[];
  /** The columns that its SQL produced before, and no longer does. */
  lost: string[];
}

interface Shape {
  columns: Column[];
  complete: boolean;
}

/** The columns that each of a project's tables will have once it is built, by unique id. */
export class Shapes {
  private readonly settled = new Map<string, Shape>();
  private readonly lost = new Map<string, string[]>();
  private readonly tables = new Map<string, Table>();

  constructor(
    private readonly project: Project,
    private readonly relations: Relations,
    private readonly service: string,
    private readonly priors: ReadonlyMap<string, Prior>,
  ) {}

  tableOf(id: string): Table {
    let table = this.tables.get(id);
    if (!table) {
      const { columns, complete } = this.shapeOf(this.relations.builderOf(id));
      table = { id, columns: [...flattenColumns({ columns }).keys()], complete };
      this.tables.set(id, table);
    }
    return table;
  }

  /** A table's columns, and those that its new SQL has just lost. */
  presentOrLost(id: string): string[] {
    return [...this.tableOf(id).columns, ...(this.lost.get(this.relations.builderOf(id)) ?? [])];
  }

  /** Spells a model's column as its table does, since some warehouses keep whichever case they were given. */
  spellerFor(id: string): (name: string) => string {
    const match = matcherFor(flattenColumns({ columns: this.inspected(id) }).keys());
    return (name) => match(name) ?? foldName(this.service, name);
  }

  /** Takes in what a model's SQL produces, for the models that read it. */
  settle(id: string, { columns, complete }: Resolved, spell: (name: string) => string): Output {
    const named = [...new Set(columns.flatMap(({ name }) => (name ? spell(name) : [])))];
    const added = addedColumns(this.project.resources.get(id) ?? {}).map(spell);
    const [before, existing] = [this.shapeOf(id), this.inspected(id)];
    const isKnown = complete && named.length === columns.length;
    // Without a record of the earlier SQL, the table itself shows what that produced.
    const earlier = this.priors.get(id)?.produced ?? namesBeyond(namesOf(existing), added);
    const lost = isKnown ? namesBeyond(earlier, named) : [];

    const withFields = indexBy(before.columns, ({ name }) => name);
    const fresh = [...named, ...added].map((name) => withFields.get(name) ?? { name });
    // A table may hold more than its SQL gives: an incremental model keeps old columns, and a hook may add one.
    const shape = isKnown
      ? { columns: joinColumns(fresh, withoutColumns(existing, lost)), complete }
      : { columns: joinColumns(before.columns, fresh), complete: before.complete };
    this.settled.set(id, shape);
    this.lost.set(id, lost);
    for (const twin of this.relations.twinsOf(id)) this.tables.delete(twin);
    return { produced: isKnown ? named : undefined, lost };
  }

  private shapeOf(id: string): Shape {
    const settled = this.settled.get(id);
    if (settled) return settled;
    const prior = this.priors.get(id);
    const produced = ((prior?.isUnchanged && prior.produced) || []).map((name) => ({ name }));
    const columns = joinColumns(this.inspected(id), produced);
    if (columns.length > 0) return { columns, complete: true };
    const resources = this.relations.twinsOf(id).map((twin) => this.project.resources.get(twin) ?? {});
    return { columns: documentedColumns(resources, this.service), complete: false };
  }

  /** Either catalog.json or Cairn may be the newer, and a column too many is safer here than one too few. */
  private inspected(id: string): Column[] {
    const entry = this.relations
      .twinsOf(id)
      .map((twin) => this.project.warehouse.get(twin))
      .find(Boolean);
    return joinColumns(inspectedColumns(entry, this.service), this.priors.get(id)?.columns ?? []);
  }
}
