import { allOf, anyOf, type Sql, sql } from '../../platform/database/sql.ts';
import type { Column, Comparison, Operator, Query } from './query.ts';

const OPERATORS: Record<Operator, Sql> = {
  '==': sql`=`,
  '!=': sql`<>`,
  '<': sql`<`,
  '<=': sql`<=`,
  '>': sql`>`,
  '>=': sql`>=`,
  matches: sql`~`,
};

const COLUMNS: Record<Column, Sql> = {
  id: sql`asset.id::text`,
  urn: sql`asset.urn`,
  type: sql`asset.type`,
  service: sql`asset.service`,
  name: sql`asset.name`,
  description: sql`asset.description`,
  url: sql`asset.url`,
  version: sql`asset.version`,
  is_deleted: sql`asset.is_deleted`,
  created_at: sql`asset.created_at`,
  updated_at: sql`asset.updated_at`,
  refreshed_at: sql`asset.refreshed_at`,
};

/**
 * The condition on a table called `asset`. A comparison with a missing value is NULL, and so is its
 * negation, which errs on the side of keeping the asset.
 */
export function toSql(query: Query): Sql {
  switch (query.kind) {
    case 'all':
      return sql`(${allOf(query.parts.map(toSql))})`;
    case 'any':
      return anyOf(query.parts.map(toSql));
    case 'not':
      return sql`(NOT ${toSql(query.part)})`;
    case 'compare': {
      const { operator, value } = query;
      if (value !== null) return sql`(${operand(query)} ${OPERATORS[operator]} ${value})`;
      return sql`(${operand(query)} ${operator === '==' ? sql`IS NULL` : sql`IS NOT NULL`})`;
    }
  }
}

function operand({ field, value }: Comparison): Sql {
  if (!('path' in field)) return COLUMNS[field.name];
  const found = sql`${field.name === 'data' ? sql`asset.data` : sql`asset.labels`} #> ${field.path}::text[]`;
  if (typeof value !== 'number') return sql`(${found} #>> '{}')`;
  return sql`CASE WHEN jsonb_typeof(${found}) = 'number' THEN (${found})::numeric END`;
}
