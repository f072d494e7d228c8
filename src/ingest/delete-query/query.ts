export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'matches';

export const COLUMN_KINDS = {
  id: 'text',
  urn: 'text',
  type: 'text',
  service: 'text',
  name: 'text',
  description: 'text',
  url: 'text',
  version: 'version',
  is_deleted: 'boolean',
  created_at: 'time',
  updated_at: 'time',
  refreshed_at: 'time',
} as const;

export type Column = keyof typeof COLUMN_KINDS;

export type Field = { name: Column } | { name: 'data' | 'labels'; path: string[] };

/** A time is a `Timestamp` and a version is its minor number. `null` stands for nil. */
export type Value = string | number | boolean | null;

export interface Comparison {
  kind: 'compare';
  field: Field;
  operator: Operator;
  value: Value;
}

/** All that a query can say. `x in [a, b]` is `any` of two comparisons. */
export type Query = Comparison | { kind: 'all' | 'any'; parts: Query[] } | { kind: 'not'; part: Query };

const BOUNDING: [Column, Operator[]][] = [
  ['refreshed_at', ['<', '<=', '>', '>=', '==']],
  ['type', ['==']],
  ['service', ['==']],
];

/** The required fields that some way of matching the query leaves free. */
export function unboundedFields(query: Query): Column[] {
  return BOUNDING.filter(([name, operators]) => !bounds(query, name, operators)).map(([name]) => name);
}

function bounds(query: Query, name: Column, operators: Operator[]): boolean {
  switch (query.kind) {
    case 'compare':
      return query.field.name === name && operators.includes(query.operator) && query.value !== null;
    case 'all':
      return query.parts.some((part) => bounds(part, name, operators));
    case 'any':
      return query.parts.every((part) => bounds(part, name, operators));
    case 'not':
      return false;
  }
}
