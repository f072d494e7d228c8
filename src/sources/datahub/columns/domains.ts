import type { Column } from '../../../model/columns.ts';
import { dialectOf, readType } from '../../../model/types/read-type.ts';
import { indexBy } from '../../../platform/collections.ts';
import { textIn } from '../../../platform/json/loose.ts';

const POSTGRES = dialectOf('postgres');
/** PostgreSQL's own types, beside those that have several spellings. */
const BUILT_IN =
  /^(?:date|uuid|jsonb?|xml|money|interval\b.*|inet|cidr|macaddr8?|bit|oid|tsvector|\w+range)$/;

function isDomain(text: string): boolean {
  const type = readType(text, POSTGRES);
  const { name } = type.name === 'array' ? (type.parts[0] ?? type) : type;
  const isSpelled = [...POSTGRES.meanings.values()].some((meaning) => meaning.name === name);
  return !isSpelled && !BUILT_IN.test(name);
}

/**
 * DataHub gives a PostgreSQL domain as its base type, and the database and dbt give its name. Taking turns, they
 * would make a breaking change every night. So the name stays, unless DataHub says something new of the column.
 */
export function keepDomains(columns: Column[], saidBefore: Column[], current: Column[]): void {
  const [before, now] = [indexBy(saidBefore, ({ name }) => name), indexBy(current, ({ name }) => name)];
  for (const column of columns) {
    const held = textIn(now.get(column.name)?.data_type);
    const isNews = (before.get(column.name) ?? column).data_type !== column.data_type;
    if (held && held !== column.data_type && !isNews && isDomain(held)) column.data_type = held;
  }
}
