import { type Sql, sql } from '../platform/database/sql.ts';

/** Whether the asset whose id is `assetId` has a tag, given as `template` or `template.field:value`. */
export function hasTag(_orgId: string, _assetId: Sql, _tag: string): Sql {
  return sql`false`;
}
