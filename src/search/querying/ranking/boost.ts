import { chunks } from '../../../platform/collections.ts';
import { type Sql, sql } from '../../../platform/database/sql.ts';
import { invalid } from '../../../platform/errors.ts';
import { NUMBER } from '../../terms/numbers.ts';
import { isInDocument, valuesOf } from '../fields.ts';

/** `rankby`, which comes ahead of relevance. */
export interface Boost {
  /** A number for the table called `asset`. The highest comes first. */
  value: Sql;
  /** `pair` is either 1 or 0. */
  kind: 'readers' | 'number' | 'pair' | 'pairs';
  /** The value uses more than the search tables hold. */
  readsAsset: boolean;
  /** If a table of its own has the value: a subquery with `org_id`, `asset_id` and `value`, for those that have one. */
  stored?: Sql;
}

const READERS = sql`(SELECT org_id, asset_id, readers AS value FROM search_readers)`;

const highestNumberIn = (field: string) =>
  sql`(SELECT max(value::numeric) FROM ${valuesOf(field, 'rankby')} AS field WHERE value ~ ${NUMBER.source})`;

function numbersAt(path: string): Sql {
  const inAsset = sql`(SELECT ${highestNumberIn(`data.${path}`)} FROM assets AS asset WHERE id = asset_id)`;
  return sql`(
    SELECT org_id, asset_id, coalesce((numbers -> ${path})::numeric, ${inAsset}) AS value
    FROM search_numbers
    WHERE coalesce(numbers ? ${path}, ${inAsset} IS NOT NULL))`;
}

function storedIn(kind: Boost['kind'], stored: Sql): Boost {
  const value = sql`(SELECT value FROM ${stored} AS stored WHERE asset_id = asset.id)`;
  return { kind, value, stored, readsAsset: false };
}

/** The number of readers, a field's value, or how many of the field,value pairs hold. */
export function toBoost(rankby: string[]): Boost | undefined {
  const [field, ...rest] = rankby;
  if (field === undefined) return undefined;
  if (rest.length === 0) {
    if (field === 'readers') return storedIn('readers', READERS);
    const [, path] = /^data\.(.+)$/s.exec(field) ?? [];
    if (path) return storedIn('number', numbersAt(path));
    return { kind: 'number', value: highestNumberIn(field), readsAsset: !isInDocument(field) };
  }
  if (rankby.length % 2 === 1) throw invalid('rankby', 'must be one numeric field, or pairs of field,value');
  const pairs = chunks(rankby, 2);
  return {
    kind: pairs.length === 1 ? 'pair' : 'pairs',
    value: pairs
      .map(
        ([name = '', value]) =>
          sql`(EXISTS (SELECT FROM ${valuesOf(name, 'rankby')} AS field WHERE value = ${value}))::integer`,
      )
      .reduce((sum, next) => sql`${sum} + ${next}`),
    readsAsset: !pairs.every(([name = '']) => isInDocument(name)),
  };
}
