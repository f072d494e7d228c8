import { Sql } from '../../platform/database/sql.ts';

/** A table's rows, in all organizations, when PostgreSQL last counted them. It is for choosing the cheaper way. */
export const estimatedRows = (table: 'search_sample' | 'search_numbers' | 'tags') =>
  new Sql([`(SELECT greatest(reltuples, 0) FROM pg_class WHERE oid = '${table}'::regclass)`]);
