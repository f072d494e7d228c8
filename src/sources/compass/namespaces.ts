import pg from 'pg';
import type { Snapshot } from './snapshot.ts';

export const DEFAULT_NAMESPACE = '00000000-0000-0000-0000-000000000000';

/** One tenant of raystack's Compass. goto's has only the default one. */
export interface Namespace {
  id: string;
  name: string;
}

/** The default one first. */
export async function listNamespaces(snapshot: Snapshot): Promise<Namespace[]> {
  const first = { id: DEFAULT_NAMESPACE, name: 'default' };
  if (!snapshot.has('assets', 'namespace_id')) return [first];
  await enter(snapshot, first);
  // No foreign key ties rows to `namespaces`, so some may be in one that is not listed there.
  const used = ['assets', 'tag_templates', 'discussions']
    .filter((table) => snapshot.has(table, 'namespace_id'))
    .map((table) => `SELECT DISTINCT namespace_id AS id FROM ${table}`);
  const others = await snapshot.query<Namespace>(`
    SELECT id, coalesce(name, 'namespace-' || id) AS name
    FROM namespaces FULL JOIN (${used.join(' UNION ')}) AS used USING (id)
    WHERE id <> '${DEFAULT_NAMESPACE}'
    ORDER BY 2`);
  return [first, ...others];
}

/** Row-level security shows a role that does not own the tables one namespace at a time. */
export async function enter(snapshot: Snapshot, { id }: Namespace): Promise<void> {
  await snapshot.query("SELECT set_config('app.current_tenant', $1, true)", id);
}

export type Tables = ReturnType<typeof tablesOf>;

/**
 * Each table as a subquery with one namespace's rows, or undefined if this Compass lacks it. Versions, owners,
 * stars and comments go by what they belong to, because Compass leaves `namespace_id` unset on some.
 */
export function tablesOf(snapshot: Snapshot, namespace: Namespace) {
  const id = pg.escapeLiteral(namespace.id);
  const own = (table: string) =>
    snapshot.has(table, 'namespace_id') ? `(SELECT * FROM ${table} WHERE namespace_id = ${id})` : table;
  const ifAny = (table: string, column: string, rows = own(table)) =>
    snapshot.has(table, column) ? rows : undefined;
  const childrenOf = (parent: string, table: string, key: string) =>
    snapshot.has(parent, 'namespace_id')
      ? `(SELECT * FROM ${table} WHERE ${key} IN (SELECT id FROM ${own(parent)} AS parent))`
      : table;
  const tags = snapshot.has('tags', 'namespace_id')
    ? `(SELECT tags.* FROM tags LEFT JOIN tag_template_fields AS field ON field.id = field_id
        LEFT JOIN tag_templates AS template ON template.urn = field.template_urn
        WHERE coalesce(template.namespace_id, tags.namespace_id) = ${id})`
    : // The earliest releases name a tag's asset by `record_urn`.
      `(SELECT *${snapshot.has('tags', 'record_urn') ? ', record_urn AS asset_id' : ''} FROM tags)`;
  return {
    assets: own('assets'),
    versions: childrenOf('assets', 'assets_versions', 'asset_id'),
    edges: ifAny('lineage_graph', 'source'),
    columnEdges: ifAny('column_lineage_graph', 'source_column'),
    templates: ifAny('tag_templates', 'urn'),
    // An empty value is how Compass says that a field has none.
    tagValues: ifAny('tags', 'value', `(SELECT * FROM ${tags} AS tag WHERE value NOT IN ('', '<nil>'))`),
    probes: ifAny('asset_probes', 'asset_urn'),
    stars: ifAny('stars', 'asset_id', childrenOf('assets', 'stars', 'asset_id')),
    discussions: ifAny('discussions', 'title'),
    comments: ifAny('comments', 'body', childrenOf('discussions', 'comments', 'discussion_id')),
  };
}
