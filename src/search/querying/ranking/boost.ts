import { chunks } from '../../../platform/collections.ts';
import { type Sql, sql } from '../../../platform/database/sql.ts';
import { invalid } from '../../../platform/errors.ts';
import { valuesOf } from '../fields.ts';

/** Bounded, so that the cast cannot fail. A number sent as a string counts too. */
const NUMBER = '^-?[0-9]{1,200}([.][0-9]{1,200})?$';

/** `rankby` as a number to sort by: a field's value, or how many of the field,value pairs hold. */
export function toBoost(rankby: string[]): Sql | undefined {
  const [field, ...rest] = rankby;
  if (field === undefined) return undefined;
  if (rest.length === 0) {
    return sql`(SELECT max(value::numeric) FROM ${valuesOf(field, 'rankby')} AS field WHERE value ~ ${NUMBER})`;
  }
  if (rankby.length % 2 === 1) throw invalid('rankby', 'must be one numeric field, or pairs of field,value');
  return chunks(rankby, 2)
    .map(
      ([name = '', value]) =>
        sql`(SELECT count(*) FROM ${valuesOf(name, 'rankby')} AS field WHERE value = ${value})`,
    )
    .reduce((sum, next) => sql`${sum} + ${next}`);
}
