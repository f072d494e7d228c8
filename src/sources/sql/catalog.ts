import type { Identity } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import type { ColumnMapping } from '../../model/schemas/lineage.ts';
import type { JsonObject } from '../../platform/json/values.ts';

export const ORIGIN = 'sql';

/** A live asset, as the catalog has it before the scripts. */
export interface StoredTable extends Dataset {
  data: JsonObject;
  /** False if it may have columns that the catalog has not heard of, as when only dbt's YAML lists them. */
  isComplete: boolean;
  /** The name that was asked for is one of its partitions. */
  isPartition: boolean;
}

export interface StoredEdge {
  asset: Dataset;
  columns: ColumnMapping[];
}

/** What scripts need to know of the catalog. */
export interface Catalog {
  find(name: Identity): Promise<StoredTable | undefined>;
  /** Whether lineage has readers of a table that was never ingested itself. */
  hasReaders(name: Identity): Promise<boolean>;
  /** The tables of a schema or a database, or the first `limit` of them. */
  tablesIn(container: Dataset, limit?: number): Promise<Dataset[]>;
  /** The views that the database ties to this table. */
  boundViewsOn(table: Identity): Promise<StoredEdge[]>;
  /** What earlier scripts filled this table from. */
  scriptedSourcesOf(table: Identity): Promise<StoredEdge[]>;
}
