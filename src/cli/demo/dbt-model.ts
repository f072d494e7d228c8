import { resolveQuery } from '../../sql/index.ts';
import { assetsOf, type Described, type Details, identityOf, namesOf } from './describe.ts';

export interface Model extends Details {
  /** The tables that `sql` reads. */
  sources: Described[];
  /** Indented by four spaces. */
  sql: string;
}

const table = assetsOf('table', 'snowflake', 'snowflake://larder/analytics.marts.', 'dbt:larder');

/** A table that dbt builds. Its column lineage is worked out from its SQL, as an import would do. */
export function mart(model: Model): Described & { model: Model } {
  const { name, sources } = model;
  const code = model.sql.trim().replace(/^ {4}/gm, '');
  const resolved = resolveQuery(code, {
    dialect: 'snowflake',
    findTable(parts) {
      const source = sources.find(({ body }) => body.asset.name === parts.at(-1)?.toLowerCase());
      return source && { id: source.body.asset.urn, columns: namesOf(source), complete: true };
    },
  });
  if (!resolved.ok) throw new Error(`the SQL of ${name} cannot be read: ${resolved.reason}`);

  const upstreams = sources.map((source) => ({
    ...identityOf(source),
    columns: resolved.reads
      .find((read) => read.table === source.body.asset.urn)
      ?.mappings?.map((mapping) => ({ ...mapping, to: mapping.to?.toLowerCase() })),
  }));
  const dbt = {
    unique_id: `model.larder.${name}`,
    materialized: 'table',
    path: `models/marts/${name}.sql`,
    code,
  };
  return { ...table({ ...model, data: { dbt }, upstreams }), model };
}
