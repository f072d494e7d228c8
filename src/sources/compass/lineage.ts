import type { ImportItem } from '../../imports/schema.ts';
import type { ReferenceInput } from '../../ingest/schema.ts';
import { quote } from '../../platform/errors.ts';
import type { Tables } from './namespaces.ts';
import type { Problem, Source } from './source.ts';

/**
 * Compass works column lineage out by itself, and no ingestion sends it. Under the assets' own origin, the
 * next ingestion would replace it with nothing.
 */
export const COLUMN_ORIGIN = 'compass';

export interface DeclaredReference extends ReferenceInput {
  origin: string;
  is_upstream: boolean;
}

/** Both kinds of edge, with the assets at their ends and the one that declares them. */
function edgesIn({ assets, edges, columnEdges }: Tables): string | undefined {
  const kinds = [
    edges &&
      `SELECT '' AS origin, source, target, prop ->> 'root' AS root, NULL::json AS columns,
              CASE WHEN jsonb_typeof(prop) = 'object' THEN
                nullif(prop - '{root,source,target,source_is_deleted,target_is_deleted}'::text[], '{}') END AS props
       FROM ${edges} AS edge`,
    columnEdges &&
      `SELECT '${COLUMN_ORIGIN}' AS origin, source_asset AS source, target_asset AS target, NULL::text AS root,
              json_agg(json_build_object('from', source_column, 'to', target_column)
                       ORDER BY source_column, target_column) AS columns,
              NULL::jsonb AS props
       FROM ${columnEdges} AS edge WHERE source_column <> '' GROUP BY source_asset, target_asset`,
  ].filter(Boolean);
  // Early releases allowed one URN twice.
  const byUrn = `(SELECT DISTINCT ON (urn) id, urn, type, service FROM ${assets} AS asset ORDER BY urn, id)`;
  return kinds.length === 0
    ? undefined
    : `(SELECT edge.*, is_upstream, CASE WHEN is_upstream THEN target_id ELSE source_id END AS declarer
        FROM (
          SELECT edge.*, source.id AS source_id, source.type AS source_type, source.service AS source_service,
                 target.id AS target_id, target.type AS target_type, target.service AS target_service
          FROM (${kinds.join(' UNION ALL ')}) AS edge
          LEFT JOIN ${byUrn} AS source ON source.urn = edge.source
          LEFT JOIN ${byUrn} AS target ON target.urn = edge.target
        ) AS edge, LATERAL (
          SELECT target_id IS NOT NULL AND (source_id IS NULL OR source = target OR root IS DISTINCT FROM source)
        ) AS side (is_upstream))`;
}

/** SQL for each declarer's `references`. An end that is no asset has a bare URN, which its asset later completes. */
export function referencesByDeclarer(tables: Tables): string {
  const edges = edgesIn(tables);
  if (!edges) return '(SELECT NULL::uuid AS declarer, NULL::json AS list WHERE false)';
  const far = (of: (end: string) => string) =>
    `CASE WHEN is_upstream THEN ${of('source')} ELSE ${of('target')} END`;
  return `(
    SELECT declarer, json_agg(json_build_object(
             'origin', origin, 'is_upstream', is_upstream, 'props', props, 'columns', columns,
             'urn', ${far((end) => end)},
             'type', ${far((end) => `${end}_type`)},
             'service', ${far((end) => `${end}_service`)}) ORDER BY origin, source, target) AS list
    FROM ${edges} AS edge WHERE source <> '' AND target <> '' GROUP BY declarer)`;
}

/** Both origins are always named, so that a second import ends the edges that Compass has lost. */
export function toLineage(references: DeclaredReference[]): ImportItem<'assets'>['lineage'] {
  return ['', COLUMN_ORIGIN].map((wanted) => {
    const side = (upstream: boolean) =>
      references.flatMap(({ origin, is_upstream, ...reference }) =>
        origin === wanted && is_upstream === upstream ? reference : [],
      );
    return { origin: wanted, upstreams: side(true), downstreams: side(false) };
  });
}

/** In Cairn an asset declares each edge, so one that touches no asset has no place. */
export async function* strayEdges({ snapshot, tables }: Source): AsyncGenerator<Problem> {
  const edges = edgesIn(tables);
  if (!edges) return;
  const strays = snapshot.rows<{ origin: string; source: string; target: string }>(`
    SELECT origin, source, target FROM ${edges} AS edge WHERE declarer IS NULL OR '' IN (source, target)`);
  for await (const { origin, source, target } of strays) {
    yield {
      place: `${origin ? 'column lineage' : 'edge'} from ${quote(source)} to ${quote(target)}`,
      error: source && target ? 'neither end is an asset' : 'one end has no URN',
    };
  }
}
