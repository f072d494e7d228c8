import { isInFolder, isOwnedBy } from '../../assets/filters.ts';
import { anyOf, type Sql, sql } from '../../platform/database/sql.ts';
import { invalid } from '../../platform/errors.ts';
import { commaList } from '../../platform/http/request/normalize.ts';
import { hasTag } from '../../tags/filter.ts';
import { isInDocument, isOwnerField, onlyValueOf, valuesOf } from './fields.ts';

/** Which assets a request is about, apart from its text. */
export interface Selection {
  orgId: string;
  isDeleted: boolean;
  /** On a table called `asset`. */
  conditions: Sql[];
  /** The conditions use more than the search document holds. */
  readsAsset: boolean;
}

type FieldMap = Record<string, string[]>;

const MAX_VALUES = 200;

export function toSelection(orgId: string, filter: FieldMap, query: FieldMap = {}): Selection {
  const given = Object.entries(filter).filter(
    ([field, values]) => field !== 'is_deleted' && values.some(Boolean),
  );
  return {
    orgId,
    isDeleted: wantsDeleted([...(filter.is_deleted ?? []), ...(query.is_deleted ?? [])]),
    conditions: given.map(([field, values]) => isOneOf(orgId, field, values)),
    readsAsset: !given.every(([field]) => isInDocument(field)),
  };
}

/** The whole selection as conditions on the table of assets. */
export function selects({ orgId, isDeleted, conditions }: Selection): Sql[] {
  return [
    sql`asset.org_id = ${orgId}`,
    isDeleted ? sql`asset.is_deleted` : sql`NOT asset.is_deleted`,
    ...conditions,
  ];
}

function wantsDeleted(values: string[]): boolean {
  const [choice = 'false', ...others] = new Set(values.filter(Boolean));
  if (others.length === 0 && (choice === 'true' || choice === 'false')) return choice === 'true';
  throw invalid('filter[is_deleted]', 'must be either true or false');
}

function isOneOf(orgId: string, field: string, given: string[]): Sql {
  const listed = given.flatMap(commaList);
  if (listed.length > MAX_VALUES) throw invalid('filter', `takes at most ${MAX_VALUES} values for a field`);
  // A value may itself hold commas, so it also counts whole.
  const values = [...new Set([...given, ...listed])];
  if (field === 'tag') return anyOf(values.map((tag) => hasTag(orgId, sql`asset.id`, tag)));
  if (field === 'folder') return anyOf(given.map((path) => isInFolder(path)));
  if (isOwnerField(field)) return anyOf(values.map(isOwnedBy));
  const only = onlyValueOf(field);
  if (only) return sql`${only} = ANY (${values})`;
  return sql`EXISTS (SELECT FROM ${valuesOf(field, 'filter')} AS field WHERE value = ANY (${values}))`;
}
