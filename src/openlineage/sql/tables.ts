import { flattenColumns } from '../../model/columns.ts';
import { type Dataset, splitIdentifiers, unquote } from '../../model/names/naming.ts';
import { NameBook } from '../../names/name-book.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Context } from '../../platform/context.ts';
import { sql } from '../../platform/database/sql.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { giveWay } from '../../platform/turns.ts';
import type { LineageEvent } from '../events/event.ts';
import type { JobTable } from './resolve-job.ts';

/** The columns that a request's datasets are known to have, from the catalog and from its own events. */
export class KnownTables {
  private constructor(private readonly columns: Map<string, string[]>) {}

  /** `withSql` are the events whose datasets are wanted. */
  static async load({ db, settings }: Context, withSql: LineageEvent[], all: LineageEvent[]) {
    const { orgId } = (withSql[0] as LineageEvent).caller;
    const datasets = withSql.flatMap(({ mentions }) => mentions.map(({ dataset }) => dataset));
    const columns = await db.snapshot(
      async (tx) => {
        const book = new NameBook(tx, settings, orgId, { lock: false });
        await book.load(datasets);
        const ids = [...indexBy(datasets, ({ urn }) => urn)].map(([urn, name]) => ({
          urn,
          id: book.match(name).id,
        }));
        const rows = await tx.query<{ id: string; columns: JsonObject[] | null }>(sql`
          SELECT id, data -> 'columns' AS columns FROM assets
          WHERE id = ANY (${ids.flatMap(({ id }) => id ?? [])}) AND NOT is_deleted`);
        const byId = indexBy(rows, ({ id }) => id);
        return new Map(ids.map(({ urn, id = '' }) => [urn, namesOf(byId.get(id)?.columns)]));
      },
      { byKey: true },
    );
    for (const { dataset, columns: written, role } of all.flatMap(({ mentions }) => mentions)) {
      const known = columns.get(dataset.urn);
      if (role === 'output' && written && known?.length === 0) columns.set(dataset.urn, namesOf(written));
      await giveWay();
    }
    return new KnownTables(columns);
  }

  /** An event's schema may list only the columns that its job uses, so it adds to what is known. */
  of({ mentions }: LineageEvent): JobTable[] {
    const tables = new Map<string, JobTable>();
    for (const { dataset, symlinks, columns: given } of mentions) {
      const known = tables.get(dataset.urn)?.columns ?? this.columns.get(dataset.urn) ?? [];
      const spellings = new Set(known.map((name) => name.toLowerCase()));
      const columns = [...known, ...namesOf(given).filter((name) => !spellings.has(name.toLowerCase()))];
      const names = [dataset, ...symlinks].map(partsOf);
      tables.set(dataset.urn, { id: dataset.urn, columns, complete: columns.length > 0, names });
    }
    return [...tables.values()];
  }
}

const namesOf = (columns: JsonObject[] | null = null) => [...flattenColumns({ columns }).keys()];

const partsOf = ({ name }: Dataset) => splitIdentifiers(name.toLowerCase()).map(unquote);
