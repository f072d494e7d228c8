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

export function manifest(resources, version = 12) {
  const sections = { nodes: {}, sources: {}, exposures: {}, groups: {} };
  for (const one of resources) (sections[`${one.resource_type}s`] ?? sections.nodes)[one.unique_id] = one;
  return { metadata: metadata('manifest', version), ...sections };
}

/** A catalog from `{model: {column: type}}`. */
export function dbtCatalog(models) {
  const nodes = Object.entries<object>(models).map(([name, types]) => {
    const columns = Object.entries(types).map(([name, type], index) => ({
      name,
      type,
      index,
      comment: null,
    }));
    return [`model.shop.${name}`, { metadata: { comment: null }, columns: byName(columns.toReversed()) }];
  });
  return { metadata: metadata('catalog', 1), nodes: Object.fromEntries(nodes), sources: {} };
}
