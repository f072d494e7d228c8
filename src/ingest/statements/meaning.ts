import { groupBy } from '../../platform/collections.ts';
import { type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import { BY_HAND, isBlank, type Word, type Words } from './statement.ts';

/** Something that an origin says. */
export interface Said<Thing> {
  origin: string;
  isSecondhand: boolean;
  said: Thing;
}

/** The object that several origins' words make together. In labels, an empty value is a value like any other. */
export function resolveWords(all: Said<Words>[], isBlankUnknown = true): JsonObject {
  const values: JsonObject = {};
  const entries = all.flatMap((one) =>
    Object.entries(one.said).map(([key, said]) => ({ ...one, key, said })),
  );
  for (const [key, candidates] of groupBy(entries, (entry) => entry.key)) {
    const value = resolveWord(candidates, isBlankUnknown);
    if (value !== undefined) setOwn(values, key, value);
  }
  return values;
}

function resolveWord(candidates: Said<Word>[], isBlankUnknown: boolean): Json | undefined {
  const { value, members } = winnerOf(candidates, isBlankUnknown).said;
  if (!members) return value;
  const objects = candidates.flatMap((one) => (one.said.members ? { ...one, said: one.said.members } : []));
  return resolveWords(objects, isBlankUnknown);
}

/** The latest change wins. There must be a candidate. */
export function winnerOf(candidates: Said<Word>[], isBlankUnknown = true): Said<Word> {
  if (candidates.length === 1) return candidates[0] as Said<Word>;
  // A source's blank falls back to what another says. A person who clears a value means it.
  const known = candidates.filter(
    ({ origin, said }) => !isBlankUnknown || origin === BY_HAND || said.members || !isBlank(said.value),
  );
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
    return lead > 0 || (lead === 0 && one.origin > best.origin) ? one : best;
  });
}
