import { inLowerCase } from '../../model/column-names.ts';
import { columnsByName } from '../../model/columns.ts';
import type { Content } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import { OTHER_JOBS } from '../../model/origins.ts';
import type { Path } from '../../model/schemas/version.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import { withHandEdits } from '../statements/hand-edits.ts';
import { type Dated, newestInspection, restate } from '../statements/restate.ts';
import {
  isBlank,
  type Listing,
  millisecondOf,
  type Statements,
  type TimesByOrigin,
} from '../statements/statement.ts';
import { wordFinder } from '../statements/words.ts';
import type { HeldAsset, UpsertEffect } from './apply-upsert.ts';

// What a request with an origin does to the asset's statements.

/** Each write reads all of an asset's statements, so a table that thousands of jobs read cannot keep one for each. */
const MOST_JOBS = 100;

/** The statements once the request's origin has spoken, or has withdrawn. */
export function* recordReport(
  earlier: Statements,
  asset: HeldAsset,
  upsert: UpsertEffect,
  now: Timestamp,
): Steps<Statements> {
  const statements = new Map(withHandEdits(earlier, asset, upsert.identity.service));
  if (upsert.isWithdrawal || upsert.replace) statements.delete(upsert.origin);
  if (upsert.isWithdrawal) return statements;
  const isOneTooMany =
    upsert.observation &&
    !statements.has(upsert.origin) &&
    [...statements.values()].filter(({ observed }) => observed).length >= MOST_JOBS;
  const report = isOneTooMany ? { ...upsert, origin: OTHER_JOBS, partialColumns: true } : upsert;
  yield;
  return statements.set(report.origin, yield* restate(statements, report, now));
}

/**
 * A job has met the asset and says nothing of it, so it need not be derived again, however wide it is. After a
 * DROP it must be: the time of a write then decides which columns there are.
 */
export function onlyNames(asset: HeldAsset, earlier: Statements, upsert: UpsertEffect): boolean {
  if (!upsert.observation || upsert.isDropped || upsert.isWithdrawal) return false;
  const { name = asset.name, data = {}, ...rest } = upsert.patch;
  return (
    earlier.size > 0 &&
    !asset.is_deleted &&
    !asset.hand_edit &&
    name === asset.name &&
    Object.values(rest).every((value) => value === undefined) &&
    Object.keys(data).length === 0 &&
    ![...earlier.values()].some(({ observed }) => observed?.dropped)
  );
}

export function warningsOnAge(statements: TimesByOrigin, { origin, evidence, evidenceAt }: Dated): string[] {
  if (evidence === 'observed' || !evidenceAt) return [];
  const newest = Math.max(newestInspection(statements), statements.get(origin)?.[evidence]?.at ?? 0);
  // Evidence of the same millisecond counts, because it arrived later.
  if (Date.parse(evidenceAt) >= millisecondOf(newest)) return [];
  return ['the evidence is older than what is known of this asset, so it changed no structure'];
}

/** Says so when the request could not have the effect that its sender expects. */
export function warningsOn(statements: Statements, upsert: UpsertEffect, derived: Content): string[] {
  const { evidence, patch, isDropped, isWithdrawal, partialColumns } = upsert;
  if (evidence === 'observed' || isWithdrawal) return [];
  const onAge = warningsOnAge(statements, upsert);
  if (onAge.length > 0) return onAge;
  if (derived.is_deleted !== Boolean(isDropped)) {
    return [
      isDropped
        ? 'the asset stays, because it was described after this evidence'
        : 'the asset stays deleted, because it was found gone and nothing newer says otherwise',
    ];
  }
  const seen = evidence === 'inspected' && !partialColumns && columnsByName(patch.data?.columns);
  const namesOf = (names: Iterable<string>) => [...names].map(inLowerCase).sort();
  const isOverruled =
    seen && !jsonEqual(namesOf(seen.keys()), namesOf(columnsByName(derived.data.columns)?.keys() ?? []));
  return isOverruled ? ['columns were added or removed after this evidence, and those changes stand'] : [];
}

/**
 * Lists the origin's values that pins keep from the asset. It is made to say those again next time, and so
 * are the values that it has unset: otherwise sending them once more would count as no change.
 */
export function noteOverruled(
  statements: Statements,
  origin: string,
  content: Content,
  pins: Path[],
  unset: Path[],
) {
  const stated = statements.get(origin);
  if (!stated || pins.length + unset.length === 0) return { statements, kept: [] };
  const statement = structuredClone(stated);
  const [find, asset] = [wordFinder(statement), new Editor(content)];
  const kept = pins.filter((pin) => {
    const [words, key = ''] = find(pin) ?? [];
    const word = words?.[key];
    if (!word || pin[0] === 'owners') return false;
    word.isOverruled = true;
    return Boolean(word.members || !isBlank(word.value)) && !jsonEqual(word.value, asset.get(pin));
  });
  for (const path of unset) {
    const [words, key = ''] = find(path) ?? [];
    if (words) delete words[key];
    if (path[0] !== 'data') continue;
    if (path.length === 1) statement.data = { words: {} };
    if (statement.declared) statement.declared.listing = unlisted(statement.declared.listing, path.slice(1));
  }
  return { statements: new Map(statements).set(origin, statement), kept };
}

/** A listing without the column, or the part of a column, at a path under `data`. */
function unlisted(listing: Listing | undefined, [list, name, ...rest]: Path): Listing | undefined {
  if (!listing || (list !== undefined && list !== 'columns')) return listing;
  if (name === undefined) return undefined;
  const index = listing.columns.findIndex((column) => column.name === name);
  const column = listing.columns[index];
  if (column && rest.length === 0) listing.columns.splice(index, 1);
  else if (column) {
    delete column.shape[rest[0] as string];
    column.nested = unlisted(column.nested, rest);
  }
  return listing;
}
