import { flattenColumns } from '../../model/columns.ts';
import { type Dataset, splitIdentifiers, unquote } from '../../model/names/naming.ts';
import { OPENLINEAGE } from '../../model/origins.ts';
import { NameBook } from '../../names/name-book.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Context } from '../../platform/context.ts';
import { sql } from '../../platform/database/sql.ts';
import { objectIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { giveWay } from '../../platform/turns.ts';
import type { LineageEvent } from '../events/event.ts';
import type { JobTable } from './resolve-job.ts';

interface Known {
  columns: string[];
  isInspected?: boolean;
  /** dbt lists only the columns that someone has documented, in its events too. */
  isFromDbt?: boolean;
}

/** The columns that a request's datasets are known to have, from the catalog and from its own events. */
export class KnownTables {
  private constructor(private readonly known: Map<string, Known>) {}

  /** `withSql` are the events whose datasets are wanted. */
  static async load({ db, settings }: Context, withSql: LineageEvent[], all: LineageEvent[]) {
    const { orgId } = (withSql[0] as LineageEvent).caller;
    const datasets = withSql.flatMap(({ mentions }) => mentions.map(({ dataset }) => dataset));
    const tables = await db.snapshot(
      async (tx) => {
        const book = new NameBook(tx, settings, orgId, { lock: false });
        await book.load(datasets);
        const ids = [...indexBy(datasets, ({ urn }) => urn)].map(([urn, name]) => ({
          urn,
          id: book.match(name).id,
        }));
        const rows = await tx.query<
          Omit<Known, 'columns'> & { id: string; columns: JsonObject[] | null }
        >(sql`
          SELECT id, data -> 'columns' AS columns, said.*
          FROM assets, LATERAL (
            SELECT bool_or(statement -> 'inspected' IS NOT NULL) AS "isInspected",
                   bool_or(starts_with(origin, 'dbt')) AS "isFromDbt"
            FROM asset_statements WHERE asset_id = assets.id AND NOT starts_with(origin, ${OPENLINEAGE})
          ) AS said
          WHERE id = ANY (${ids.flatMap(({ id }) => id ?? [])}) AND NOT is_deleted`);
        const byId = new Map(
          rows.map(({ id, columns, ...rest }) => [id, { ...rest, columns: namesOf(columns) }]),
        );
        return new Map(
          ids.map(({ urn, id = '' }): [string, Known] => [urn, byId.get(id) ?? { columns: [] }]),
        );
      },
      { byKey: true },
    );
    for (const { dataset, columns, role } of all.flatMap(({ mentions }) => mentions)) {
      const isUnknown = tables.get(dataset.urn)?.columns.length === 0;
      if (role === 'output' && columns && isUnknown) tables.set(dataset.urn, { columns: namesOf(columns) });
      await giveWay();
    }
    return new KnownTables(tables);
  }

  /** An event's schema may list only the columns that its job uses, so it adds to what is known. */
  of(event: LineageEvent): JobTable[] {
    const tables = new Map<string, JobTable>();
    for (const { dataset, symlinks, columns: given } of event.mentions) {
      const stored = this.known.get(dataset.urn) as Known;
      const known = tables.get(dataset.urn)?.columns ?? stored.columns;
      const spellings = new Set(known.map((name) => name.toLowerCase()));
      const columns = [...known, ...namesOf(given).filter((name) => !spellings.has(name.toLowerCase()))];
      const names = [dataset, ...symlinks].map(partsOf);
      const isPartial = !stored.isInspected && (stored.isFromDbt || isSentByDbt(event));
      tables.set(dataset.urn, {
        id: dataset.urn,
        columns,
        complete: columns.length > 0 && !isPartial,
        names,
      });
    }
    return [...tables.values()];
  }
}

const isSentByDbt = ({ job, run }: LineageEvent) =>
  objectIn(job?.facets.jobType).integration === 'DBT' || run?.facets.dbt_version !== undefined;

const namesOf = (columns: JsonObject[] | null = null) => [...flattenColumns({ columns }).keys()];

const partsOf = ({ name }: Dataset) => splitIdentifiers(name.toLowerCase()).map(unquote);
