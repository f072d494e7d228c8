import type { ImportCounts } from '../../imports/schema.ts';
import type { Source } from './source.ts';

/** Counts the tables themselves, and not what was read from them, so that a row which was missed shows. */
export async function countRows({ snapshot, tables }: Source): Promise<ImportCounts> {
  const count = (table: string | undefined, condition = 'true') =>
    table ? `(SELECT count(*) FROM ${table} AS item WHERE ${condition})` : '0';
  // An asset's present state is a version, even if Compass kept no row for it.
  const tellsOfDeletion = snapshot.has('assets_versions', 'is_deleted')
    ? 'AND (item.is_deleted AND NOT is_deleted) IS NOT TRUE'
    : '';
  const unrecorded = `NOT EXISTS (
    SELECT FROM assets_versions
    WHERE asset_id = item.id AND coalesce(nullif(version, ''), '0.1') = coalesce(nullif(item.version, ''), '0.1')
      ${tellsOfDeletion})`;
  const [counts] = await snapshot.query<ImportCounts>(`
    SELECT ${count(tables.assets)} AS assets,
           ${count(snapshot.has('assets', 'is_deleted') ? tables.assets : undefined, 'is_deleted')} AS deleted_assets,
           ${count(tables.versions)} + ${count(tables.assets, unrecorded)} AS versions,
           ${count(tables.edges)} AS edges,
           ${count(tables.columnEdges, "source_column <> ''")} AS column_edges,
           ${count(tables.templates)} AS templates,
           ${count(tables.tagValues)} AS tag_values,
           ${count(tables.probes)} AS probes,
           ${count(tables.stars)} AS stars,
           ${count(tables.discussions)} AS discussions,
           ${count(tables.comments)} AS comments`);
  return counts as ImportCounts;
}

/** Whether Compass's clock seems to be ahead, as it does when its zone is east of the one assumed. */
export async function isAhead({ snapshot, tables }: Source): Promise<boolean> {
  const found = await snapshot.query(`
    SELECT FROM ${tables.assets} AS asset
    WHERE updated_at BETWEEN now() + interval '15 minutes' AND now() + interval '14 hours'
    LIMIT 1`);
  return found.length > 0;
}
