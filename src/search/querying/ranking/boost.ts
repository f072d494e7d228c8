import { chunks } from '../../../platform/collections.ts';
import { type Sql, sql } from '../../../platform/database/sql.ts';
import { invalid } from '../../../platform/errors.ts';
import { isInDocument, valuesOf } from '../fields.ts';

/** `rankby`, which comes ahead of relevance. */
export interface Boost {
  /** A number for the table called `asset`. The highest comes first. */
  value: Sql;
  /** `pair` is either 1 or 0. */
  kind: 'readers' | 'number' | 'pair' | 'pairs';
  /** The value uses more than the search document holds. */
  readsAsset: boolean;
}

/** Bounded, so that the cast cannot fail. A number sent as a string counts too. */
const NUMBER = '^-?[0-9]{1,200}([.][0-9]{1,200})?$';

const READERS = sql`(SELECT readers FROM search_readers WHERE asset_id = asset.id)`;

/** The number of readers, a field's value, or how many of the field,value pairs hold. */
export function toBoost(rankby: string[]): Boost | undefined {
  const [field, ...rest] = rankby;
  if (field === undefined) return undefined;
  if (rest.length === 0) {
    if (field === 'readers') return { kind: 'readers', value: READERS, readsAsset: false };
    const value = sql`(SELECT max(value::numeric) FROM ${valuesOf(field, 'rankby')} AS field WHERE value ~ ${NUMBER})`;
    return { kind: 'number', value, readsAsset: true };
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
