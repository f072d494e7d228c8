import { folderWith } from '../../support/folders.ts';
import { NAMESPACE } from '../support.ts';

const metadata = (kind, version) => ({
  dbt_schema_version: `https://schemas.getdbt.com/dbt/${kind}/v${version}.json`,
  project_name: 'shop',
  adapter_type: 'postgres',
});

const byName = (columns) => Object.fromEntries(columns.map((column) => [column.name, column]));

/** A node, source or exposure by its unique id. `reads` lists its parents' ids. */
export function resource(id, { reads = [], columns = [], ...more }: any = {}) {
  const [resource_type, package_name] = id.split('.');
  return {
    unique_id: id,
    resource_type,
    package_name,
    name: id.split('.').at(-1),
    database: 'shop',
    schema: 'public',
    description: '',
    depends_on: { nodes: reads },
    columns: byName(columns),
    ...more,
  };
}

export const model = (name, more = {}) => resource(`model.shop.${name}`, more);

export const source = (name, more = {}) => resource(`source.shop.raw.${name}`, more);

/** A compiled model. In its SQL, `{a}` is the model `a` and `{raw.a}` the source. */
export function compiled(name, sql, { schema = 'public', ...more }: any = {}) {
  const reads = [];
  const compiled_code = sql.replace(/{(raw\.)?(\w+)}/g, (_, raw, table) => {
    reads.push(raw ? `source.shop.raw.${table}` : `model.shop.${table}`);
    return `"shop"."${raw ? 'public' : schema}"."${table}"`;
  });
  return model(name, { raw_code: sql, compiled_code, reads, schema, ...more });
}

/** The model as `dbt parse` leaves it. */
export const parsed = ({ compiled_code: _, ...resource }: any) => resource;

export function manifest(resources, version = 12) {
  const sections = { nodes: {}, sources: {}, exposures: {}, groups: {} };
  for (const one of resources) (sections[`${one.resource_type}s`] ?? sections.nodes)[one.unique_id] = one;
  return { metadata: metadata('manifest', version), ...sections };
}

/** A catalog from `{model: {column: type}}`. A source is named as in `raw.a`. */
export function dbtCatalog(models, at = new Date()) {
  const nodes = Object.entries<object>(models).map(([name, types]) => {
    const columns = Object.entries(types).map(([name, type], index) => ({
      name,
      type,
      index,
      comment: null,
    }));
    const id = `${name.startsWith('raw.') ? 'source' : 'model'}.shop.${name}`;
    return [id, { metadata: { comment: null }, columns: byName(columns.toReversed()) }];
  });
  return {
    metadata: { ...metadata('catalog', 1), generated_at: at.toISOString() },
    nodes: Object.fromEntries(nodes),
    sources: {},
  };
}

/** The arguments that import these resources, or this manifest, with a catalog if one is given. */
export function dbt(resources, catalog = undefined, ...more) {
  const files = { 'manifest.json': Array.isArray(resources) ? manifest(resources) : resources };
  if (catalog) files['catalog.json'] = catalog.metadata ? catalog : dbtCatalog(catalog);
  return ['dbt', folderWith(files), '--namespace', NAMESPACE, ...more];
}

export const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000);
