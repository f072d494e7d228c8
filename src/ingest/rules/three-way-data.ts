import { type Column, columnsByName } from '../../assets/columns.ts';
import {
  getOwn,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  setOwn,
} from '../../platform/json/values.ts';
import { isReordered } from '../../versions/changelog.ts';
import { isSameType, omitsSizesOf } from '../../versions/column-types.ts';

type Columns = Map<string, Column>;

/** Merges `data`, or a column. `claimed` is what the origin said of it before. */
export function mergeDataThreeWay(
  stored: JsonObject,
  sent: JsonObject,
  claimed: JsonObject,
  partialColumns: boolean,
): JsonObject {
  const merged = mergeObjects(stored, sent, claimed);
  const [old, columns] = [columnsByName(stored.columns), columnsByName(sent.columns)];
  if (!old || !columns) return merged;

  const known = columnsByName(claimed.columns) ?? new Map();
  merged.columns = membersOf(old, columns, known, partialColumns).map((name) => {
    const [before, after] = [old.get(name), columns.get(name)];
    if (!before || !after) return (before ?? after) as Column;
    const claim = known.get(name) ?? {};
    return keepTypeSpelling(before, mergeDataThreeWay(before, after, claim, partialColumns), claim);
  });
  return merged;
}

function mergeObjects(stored: JsonObject, sent: JsonObject, claimed: JsonObject): JsonObject {
  const merged = { ...stored };
  for (const [key, value] of Object.entries(sent)) {
    const [old, claim] = [getOwn(stored, key), getOwn(claimed, key)];
    if (jsonEqual(value, claim)) continue;
    // A source that has never known a value does not blank another's.
    if (claim === undefined && old !== undefined && (value === '' || value === null)) continue;
    const isDeeper = isObject(old) && isObject(value);
    setOwn(merged, key, isDeeper ? mergeObjects(old, value, isObject(claim) ? claim : {}) : value);
  }
  return merged;
}

/** An origin adds the columns that are new to it, and removes those it had and no longer sends. */
function membersOf(stored: Columns, sent: Columns, claimed: Columns, isPartial: boolean): string[] {
  const arriving = [...sent.keys()].filter((name) => stored.has(name) || !claimed.has(name));
  if (isPartial) return [...new Set([...stored.keys(), ...arriving])];
  const staying = [...stored.keys()].filter((name) => sent.has(name) || !claimed.has(name));
  const hasNewOrder = claimed.size === 0 || isReordered(claimed, sent);
  return hasNewOrder ? interleave(arriving, staying) : interleave(staying, arriving);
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
    if (isSameType(old, type) || (!knewSizes && omitsSizesOf(type, old))) merged[key] = old;
  }
  return merged;
}
