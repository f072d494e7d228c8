import type { Dialect } from '../../sql/dialects.ts';
import type { Catalog } from './catalog.ts';
import type { Session } from './session.ts';
import type { ScriptTable } from './table.ts';
import type { Tables } from './tables.ts';

/** What one statement works with. */
export interface Step {
  tables: Tables;
  session: Session;
  catalog: Catalog;
  dialect: Dialect;
  /** Such as `migration.sql:12`. */
  place: string;
  /** Where each table went that is gone, by its key, and whether a CASCADE took it. */
  drops: Map<string, { place: string; isCollateral: boolean }>;
  /** Tables that the scripts change or drop and that the catalog lacks, by key. */
  absent: Map<string, ScriptTable>;
  warn(message: string): void;
  /** For what could not be read. With `mayBreak`, a check must not pass. */
  giveUp(message: string, mayBreak: boolean): void;
}
