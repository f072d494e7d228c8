import { FIELD, fieldsUpTo, isSignificant, nameTerm, termsOf } from '../../terms/terms.ts';
import type { Needle } from './needles.ts';

/** A search text as tsqueries. */
export interface Tiers {
  /** From the best kind of match to any match at all. Each includes the ones before it. */
  queries: string[];
  /** Some word is in the name, which breaks ties. */
  partlyNamed: string;
  /** The same order as a list of disjoint sets, for reading one at a time. */
  steps: Step[];
}

/** The documents that satisfy `query` and not `except`. */
export interface Step {
  query: string;
  except?: string;
}

const MAX_SPELLINGS = 16;

export function toTiers(scope: string, needles: Needle[], fields: number): Tiers {
  const allIn = (some: number, reach: Reach) =>
    all(needles.map((needle) => match(scope, needle, some, reach)));
  const queries: string[] = [];
  if (fields & FIELD.name) {
    const named = allIn(FIELD.name, 'meant');
    queries.push(all([any(spellings(needles).map((stems) => nameTerm(scope, stems))), named]), named);
  }
  for (const field of Object.values(FIELD)) {
    if (fields & field) queries.push(allIn(fields & fieldsUpTo(field), 'longer'));
  }
  if (needles.some(({ inside }) => inside.size > 0)) {
    if (fields & FIELD.name) queries.push(any([allIn(fields, 'longer'), allIn(FIELD.name, 'inside')]));
    queries.push(allIn(fields, 'inside'));
  }
  const distinct = [...new Set(queries)];
  const partlyNamed = any(needles.map((needle) => match(scope, needle, FIELD.name, 'meant')));
  const steps = distinct.map((query, at) => ({ query, except: distinct[at - 1] }));
  // A lone word that is in the name has been found by the tiers of names already.
  const hasTies = needles.length > 1 || !(fields & FIELD.name);
  return {
    queries: distinct,
    partlyNamed,
    steps: hasTies ? steps.flatMap((step) => splitBy(partlyNamed, step)) : steps,
  };
}

function splitBy(first: string, { query, except }: Step): Step[] {
  return [
    { query: all([query, first]), except },
    { query, except: except ? any([except, first]) : first },
  ];
}

type Reach = 'meant' | 'longer' | 'inside';

/** The tsquery for one word in any of `fields`. */
export function match(scope: string, needle: Needle, fields: number, reach: Reach): string {
  const terms = termsOf(scope, needle.stem, fields);
  if (needle.compound) terms.push(...termsOf(scope, needle.compound, fields));
  const isOpenEnded = needle.isOpenEnded && reach !== 'meant';
  if (isOpenEnded) terms.push(...termsOf(scope, `${needle.text}:*`, fields));
  for (const [stem, found] of reach !== 'meant' ? [...needle.meant, ...needle.longer] : needle.meant) {
    if (!(isOpenEnded && stem.startsWith(needle.text))) terms.push(...termsOf(scope, stem, fields & found));
  }
  if (reach === 'inside')
    for (const [stem, found] of needle.inside) terms.push(...termsOf(scope, stem, fields & found));
  return any(terms);
}

/** The likeliest readings of the text as a whole name. */
function spellings(needles: Needle[]): string[][] {
  let readings: string[][] = [[]];
  for (const { stem, meant } of needles.filter(isSignificant)) {
    const inNames = [...meant].flatMap(([other, fields]) => (fields & FIELD.name ? other : []));
    const stems = inNames.length > 0 ? inNames : [stem];
    readings = readings.flatMap((start) => stems.map((next) => [...start, next])).slice(0, MAX_SPELLINGS);
  }
  return readings;
}

const any = (queries: string[]) => `(${[...new Set(queries)].join('|')})`;
const all = (queries: string[]) => `(${[...new Set(queries)].join('&')})`;
