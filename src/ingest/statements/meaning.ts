import { addTo } from '../../platform/collections.ts';
import { type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import { BY_HAND, isBlank, type Word, type Words } from './statement.ts';

/** Something that an origin says. */
export interface Said<Thing> {
  origin: string;
  isSecondhand: boolean;
  said: Thing;
}

/** The same speaker, saying another thing. Spreading would take several times as long, for every value. */
export const saying = <Thing>({ origin, isSecondhand }: Said<unknown>, said: Thing): Said<Thing> => ({
  origin,
  isSecondhand,
  said,
});

/** The object that several origins' words make together. In labels, an empty value is a value like any other. */
export function resolveWords(all: Said<Words>[], isBlankUnknown = true): JsonObject {
  const values: JsonObject = {};
  const byKey = new Map<string, Said<Word>[]>();
  for (const one of all) {
    for (const key of Object.keys(one.said)) addTo(byKey, key, saying(one, one.said[key] as Word));
  }
  for (const [key, candidates] of byKey) {
    const value = resolveWord(candidates, isBlankUnknown);
    if (value !== undefined) setOwn(values, key, value);
  }
  return values;
}

function resolveWord(candidates: Said<Word>[], isBlankUnknown: boolean): Json | undefined {
  const { value, members } = winnerOf(candidates, isBlankUnknown).said;
  if (!members) return value;
  return resolveWords(
    candidates.map((one) => saying(one, one.said.members ?? {})),
    isBlankUnknown,
  );
}

/** The latest change wins. There must be a candidate. */
export function winnerOf(candidates: Said<Word>[], isBlankUnknown = true): Said<Word> {
  if (candidates.length === 1) return candidates[0] as Said<Word>;
  // A source's blank falls back to what another says. A person who clears a value means it.
  const known = candidates.filter(
    ({ origin, said }) => !isBlankUnknown || origin === BY_HAND || said.members || !isBlank(said.value),
  );
  if (known.length === 1) return known[0] as Said<Word>;
  if (known.length === 0) return greatest(candidates, ({ since }) => -since);

  const firsthand = new Set(known.flatMap((one) => (one.isSecondhand ? [] : familyOf(one))));
  const heard = known.filter((one) => !one.isSecondhand || !firsthand.has(familyOf(one)));
  // Among jobs the events' times decide, so that their order of arrival does not.
  const jobs = heard.filter(({ said }) => said.seen);
  const newestJob = jobs.length > 0 ? [greatest(jobs, ({ seen }) => seen?.from ?? 0)] : [];
  return greatest([...heard.filter(({ said }) => !said.seen), ...newestJob], ({ since }) => since);
}

/** `dbt`, for the origins `dbt:shop` and `dbt:finance`. */
const familyOf = ({ origin }: Said<Word>) => origin.split(':', 1)[0];

function greatest(candidates: Said<Word>[], measure: (word: Word) => number): Said<Word> {
  return candidates.reduce((best, one) => {
    const lead = measure(one.said) - measure(best.said);
    return lead > 0 || (lead === 0 && one.origin < best.origin) ? one : best;
  });
}
