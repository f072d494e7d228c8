import { isReordered } from '../../model/changelog/diff.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import { isSameType, isVaguerType } from '../../model/types/column-types.ts';
import { groupBy } from '../../platform/collections.ts';
import {
  getOwn,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  setOwn,
} from '../../platform/json/values.ts';

type Columns = Map<string, Column>;
type Matcher = (name: string) => string;

/** What origins have said of one thing so far. */
export interface Claims<Claim> {
  own: Claim;
  others: Claim[];
}

/** Merges `data`, or a column. */
export function mergeDataThreeWay(
  stored: JsonObject,
  sent: JsonObject,
  claims: Claims<JsonObject>,
  partialColumns: boolean,
): JsonObject {
  const merged = mergeObjects(stored, sent, claims);
  const [old, given] = [columnsByName(stored.columns), columnsByName(sent.columns)];
  if (!old || !given) return merged;

  const match = matcherFor(old);
  const names = namesFor(given, match);
  const columns: Columns = new Map([...names].map(([was, name]) => [name, { ...given.get(was), name }]));
  const claimed = (claim: JsonObject) => claimsOn(columnsByName(claim.columns) ?? new Map(), names, match);
  const [known, knownToOthers] = [claimed(claims.own), claims.others.map(claimed)];
  merged.columns = membersOf(old, columns, known, partialColumns).map((name) => {
    const [before, after] = [old.get(name), columns.get(name)];
    if (!before || !after) return (before ?? after) as Column;
    const own = known.get(name) ?? {};
    const others = knownToOthers.flatMap((other) => other.get(name) ?? []);
    return keepTypeSpelling(before, mergeDataThreeWay(before, after, { own, others }, partialColumns), own);
  });
  return merged;
}

const isBlank = (value: Json | undefined) => value === undefined || value === null || value === '';

/** What a value becomes when an origin takes its word back: it falls back to what another says. */
export function afterBlanking<Value extends Json>(
  stored: Value,
  blank: Value,
  others: (Value | undefined)[],
) {
  const said = others.filter((value) => !isBlank(value));
  return said.find((value) => jsonEqual(stored, value)) ?? said[0] ?? blank;
}

function mergeObjects(stored: JsonObject, sent: JsonObject, claims: Claims<JsonObject>): JsonObject {
  const merged = { ...stored };
  for (const [key, value] of Object.entries(sent)) {
    const [old, claim] = [getOwn(stored, key), getOwn(claims.own, key)];
    if (jsonEqual(value, claim)) continue;
    const others = claims.others.map((other) => getOwn(other, key));
    if (isObject(old) && isObject(value)) {
      const within = { own: isObject(claim) ? claim : {}, others: others.filter(isObject) };
      setOwn(merged, key, mergeObjects(old, value, within));
    } else if (old === undefined || !isBlank(value)) setOwn(merged, key, value);
    // A source that has never known a value does not blank another's.
    else if (!isBlank(claim)) setOwn(merged, key, afterBlanking(old, value, others));
  }
  return merged;
}

const inLowerCase = (name: string) => name.toLowerCase();

/** Gives the stored name that a name means: itself, or the only one that differs from it just in case. */
function matcherFor(stored: Columns): Matcher {
  let byLowerCase: Map<string, string[]> | undefined;
  return (name) => {
    if (stored.has(name)) return name;
    byLowerCase ??= groupBy(stored.keys(), inLowerCase);
    const [match = name, another] = byLowerCase.get(inLowerCase(name)) ?? [];
    return another ? name : match;
  };
}

/** The name that each sent column will have. A list that has both `id` and `ID` means two columns. */
function namesFor(sent: Columns, match: Matcher): Map<string, string> {
  const taken = new Set(sent.keys());
  return new Map(
    [...sent.keys()].map((given) => {
      const name = taken.has(match(given)) ? given : match(given);
      taken.add(name);
      return [given, name];
    }),
  );
}

/** Claims by the names that the columns will have. Of two spellings, the one that is being sent counts. */
function claimsOn(claimed: Columns, names: Map<string, string>, match: Matcher): Columns {
  const columns: Columns = new Map();
  for (const [given, column] of claimed) {
    const name = names.get(given) ?? match(given);
    if (names.has(given) || !columns.has(name)) columns.set(name, column);
  }
  return columns;
}

/**
 * An origin adds the columns that are new to it, removes those it had and no longer sends, and reorders only
 * if its own order changed. So its first request neither removes nor reorders.
 */
function membersOf(stored: Columns, sent: Columns, claimed: Columns, isPartial: boolean): string[] {
  // A column that someone else dropped stays dropped, in whichever case the origin now spells it.
  const claimedAs = matcherFor(claimed);
  const isNew = (name: string) =>
    !claimed.has(name) && (!claimed.has(claimedAs(name)) || stored.has(claimedAs(name)));
  const arriving = [...sent.keys()].filter((name) => stored.has(name) || isNew(name));
  if (isPartial) return [...new Set([...stored.keys(), ...arriving])];
  const staying = [...stored.keys()].filter((name) => sent.has(name) || !claimed.has(name));
  return isReordered(claimed, sent) ? interleave(arriving, staying) : interleave(staying, arriving);
}

/** All of `leading` in its order, with each name that only `other` has after its neighbour there. */
function interleave(leading: string[], other: string[]): string[] {
  const followers = new Map<string, string[]>(leading.map((name) => [name, []]));
  const first: string[] = [];
  let run = first;
  for (const name of other) {
    const shared = followers.get(name);
    if (shared) run = shared;
    else run.push(name);
  }
  const rest = leading.flatMap((name) => [name, ...(followers.get(name) ?? [])]);
  // With no name in common, nothing says that the others belong in front.
  return run === first ? [...rest, ...first] : [...first, ...rest];
}

/** Sources spell one type in many ways, and some leave out its length. Neither is a change. */
function keepTypeSpelling(stored: Column, merged: JsonObject, claimed: JsonObject): JsonObject {
  for (const key of ['data_type', 'type']) {
    const [old, type, claim]: (Json | undefined)[] = [stored[key], merged[key], claimed[key]];
    if (typeof old !== 'string' || typeof type !== 'string' || old === type) continue;
    const knewSizes = typeof claim === 'string' && isSameType(claim, old);
    if (isSameType(old, type) || (!knewSizes && isVaguerType(type, old))) merged[key] = old;
  }
  return merged;
}
