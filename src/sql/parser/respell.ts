// Valid SQL that the parser refuses or misreads, and a spelling that it takes and that uses the same columns.
import { type Dialect, storedName } from '../dialects.ts';
import { tokensOf } from './tokens.ts';

type Respelling = [
  dialects: Dialect[] | 'all',
  pattern: RegExp,
  replace: (text: string, dialect: Dialect) => string,
];

const BACKTICKS: Dialect[] = ['bigquery', 'databricks', 'spark', 'mysql'];

const RESPELLINGS: Respelling[] = [
  [['duckdb'], /\/\//g, () => '/'],
  // Distances, as in pgvector and PostGIS.
  [['postgres'], /<<?[-#+~%]>>?/g, () => '+'],
  [['postgres'], /\bbit varying\b/gi, () => 'varbit'],
  // A function in FROM is lateral anyway.
  [['postgres'], /\blateral(?= [\w.]+ ?\()/gi, () => ''],
  // `json_to_record(j) r (a integer)`, as PostgreSQL itself writes it.
  [
    ['postgres'],
    /\)(?= (?!as\b)\w+ ?\([\w']+ (?:text|\w*int|numeric|bool|date|time|json|uuid|char|double|real))/gi,
    () => ') as',
  ],
  [['snowflake', 'databricks'], /\]:(?!:)/g, () => '].'],
  // Columns whose names are keywords in some other dialect.
  [
    'all',
    /(?<=(?:[,(]|\b(?:select|where|and|or|by|when|then|else)) ?)\b(?:format|settings|top|div|binary|set|insert|delete)\b(?= ?(?:[,)=<>]|::|(?:as|from|is|in)\b))/gi,
    (name, dialect) => {
      const quote = BACKTICKS.includes(dialect) ? '`' : '"';
      return quote + storedName({ name, quoted: false }, dialect) + quote;
    },
  ],
];

/** Gives the same text if there is nothing to change. Strings and quoted names are left alone. */
export function respell(text: string, dialect: Dialect): string {
  const quoted: string[] = [];
  let [code, end] = ['', 0];
  for (const token of tokensOf(text, dialect)) {
    if (token.kind === 'quoted') quoted.push(token.text);
    code += (token.start > end ? ' ' : '') + (token.kind === 'quoted' ? "'" : token.text);
    end = token.end;
  }
  const respelled = RESPELLINGS.reduce(
    (sql, [dialects, pattern, replace]) =>
      dialects === 'all' || dialects.includes(dialect)
        ? sql.replace(pattern, (found) => replace(found, dialect))
        : sql,
    code,
  );
  let next = 0;
  return respelled === code ? text : respelled.replaceAll("'", () => quoted[next++] ?? '');
}

/**
 * In `select a from (select …) union select …` the parser joins the UNION to the subquery, without an error.
 * So a branch that ends with a subquery is put in brackets.
 */
export function bracketBranches(text: string, dialect: Dialect): string {
  if (!/\b(union|intersect|except|minus)\b/i.test(text)) return text;
  /** For each open bracket, where its current branch began, and whether it has held a query. */
  const levels: { branch?: number; holdsQuery?: boolean }[] = [{}];
  const insertions: [at: number, bracket: string][] = [];
  let endOfSubquery: number | undefined;
  let followsStar = false;
  for (const { text: token, start, end } of tokensOf(text, dialect)) {
    const level = levels.at(-1) ?? {};
    const previous = endOfSubquery;
    endOfSubquery = undefined;
    if (token === '(') levels.push({});
    else if (token === ')') {
      // A subquery may have two pairs of brackets.
      if (levels.pop()?.holdsQuery || previous !== undefined) endOfSubquery = end;
    } else if (/^select$/i.test(token)) Object.assign(level, { branch: start, holdsQuery: true });
    else if (token === ';') level.branch = undefined;
    else if (/^(union|intersect|except|minus)$/i.test(token) && !followsStar) {
      if (previous !== undefined && level.branch !== undefined)
        insertions.push([level.branch, '('], [previous, ')']);
      level.branch = undefined;
    }
    followsStar = token === '*';
  }
  insertions.sort(([a], [b]) => a - b);
  const parts = insertions.map(([at, bracket], n) => text.slice(insertions[n - 1]?.[0] ?? 0, at) + bracket);
  return parts.join('') + text.slice(insertions.at(-1)?.[0] ?? 0);
}
