import { groupBy } from '../../../platform/collections.ts';
import { looseName, type Project, relationOf } from '../manifest.ts';

/** Finds the project's resources by the names that SQL gives their tables. */
export class Relations {
  private readonly partsById = new Map<string, string[]>();
  private readonly bySchemaAndTable: Map<string, string[]>;

  constructor({ resources }: Project) {
    for (const id of [...resources.keys()].sort()) {
      const parts = relationOf(resources.get(id) ?? {});
      if (parts) this.partsById.set(id, parts.map(looseName));
    }
    this.bySchemaAndTable = groupBy(this.partsById.keys(), (id) => keyOf(this.partsOf(id)));
  }

  get ids(): string[] {
    return [...this.partsById.keys()];
  }

  /** The resources that stand for the same table as this one, with what dbt builds before what it only reads. */
  twinsOf(id: string): string[] {
    const parts = this.partsOf(id);
    return (this.bySchemaAndTable.get(keyOf(parts)) ?? []).filter((other) => this.fits(other, parts));
  }

  /** A source may be a table that the project builds itself. */
  builderOf(id: string): string {
    return id.startsWith('source.') ? (this.twinsOf(id)[0] ?? id) : id;
  }

  /** A lookup for one model, which prefers its own parents. Only they are found by a name without a schema. */
  finderAmong(parents: string[]): (name: string[]) => string | undefined {
    const near = groupBy(parents, (id) => this.partsOf(id).at(-1));
    return (name) => {
      const parts = name.map((part) => part.toLowerCase());
      const fits = (id: string) => this.fits(id, parts);
      return near.get(parts.at(-1))?.find(fits) ?? this.bySchemaAndTable.get(keyOf(parts))?.find(fits);
    };
  }

  private partsOf(id: string): string[] {
    return this.partsById.get(id) ?? [];
  }

  /** Either name may leave out the database. */
  private fits(id: string, parts: string[]): boolean {
    const own = this.partsOf(id);
    return [-1, -2, -3].every((at) => !own.at(at) || !parts.at(at) || own.at(at) === parts.at(at));
  }
}

const keyOf = (parts: string[]) => parts.slice(-2).join('\0');
