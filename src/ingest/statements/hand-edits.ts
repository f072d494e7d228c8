import { matcherFor, pairNames } from '../../model/column-names.ts';
import { columnsByName } from '../../model/columns.ts';
import { type Content, contentOf } from '../../model/content.ts';
import {
  getOwn,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  setOwn,
} from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { HandEdit } from '../../store/assets.ts';
import { deriveAsset } from './derive.ts';
import { exists } from './existence.ts';
import { editListing } from './hand-listing.ts';
import {
  arrivalStamp,
  BY_HAND,
  type Declared,
  type Meaning,
  type Stamp,
  type Statement,
  type Statements,
  type Word,
  type Words,
} from './statement.ts';
import { meaningOf, ownersByKey } from './words.ts';

/*
 * A request without an origin changes the asset directly and reads no statement, which keeps it fast. It only
 * marks the asset. When an origin next speaks, whatever the asset has that the statements do not explain is
 * written into one more statement, so that deriving the asset again keeps it.
 */

export type EditedAsset = Content & { hand_edit: HandEdit | null; refreshed_at: Timestamp };

/** Two rounds do, unless a value has changed between an object, a list and something else. */
const MOST_ROUNDS = 6;

/** The statements, with the one that makes them give exactly this asset. */
export function withHandEdits(statements: Statements, asset: EditedAsset, service: string): Statements {
  if (!asset.hand_edit) return statements;
  const at = arrivalStamp(statements, asset.refreshed_at);
  const old = statements.get(BY_HAND);
  const isVouchedFor = asset.hand_edit !== 'values' && !asset.is_deleted;
  const saysExistence = isVouchedFor || exists(statements) === asset.is_deleted;
  const declared: Declared = {
    at,
    changedAt: at,
    ...old?.declared,
    ...(saysExistence && { at, changedAt: at, exists: !asset.is_deleted }),
  };
  const hand: Statement = {
    evidence: 'declared',
    evidenceAt: asset.refreshed_at,
    arrivedAt: at,
    fields: stillInUse(old?.fields ?? {}, fieldsOf(asset)),
    data: meaningStillInUse(old?.data ?? { words: {} }, asset.data),
    declared,
  };
  const all = new Map(statements).set(BY_HAND, hand);

  // One record can uncover another origin's word: a column that is added brings its old description with it.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const derived = deriveAsset(all, asset, service);
    const listing = editListing(
      declared.listing,
      derived.data,
      asset.data,
      at,
      asset.hand_edit === 'columns',
    );
    if (listing !== declared.listing) declared.listing = listing;
    else if (!jsonEqual(derived, contentOf(asset))) {
      hand.fields = editFields(hand.fields, derived, asset, at);
      hand.data = editMeaning(hand.data, derived.data, asset.data, at);
    } else return round === 0 && !old && !saysExistence ? statements : all;
  }
  return all;
}

function editFields(old: Words, derived: Content, asset: Content, at: Stamp): Words {
  const words = editWords(old, fieldsOf(derived), fieldsOf(asset), at);
  // An owner is recorded whole: a changed role would be left with no person if the source dropped that owner.
  for (const [key, owner] of Object.entries(ownersByKey(asset.owners))) {
    const word = getOwn(words.owners?.members ?? {}, key);
    if (word?.since === at) word.members = { ...word.members, ...toWord(owner, at).members };
  }
  return words;
}

function fieldsOf({ name, description, url, labels, owners }: Content): JsonObject {
  return { name, description, url, labels, owners: ownersByKey(owners) };
}

function editMeaning(
  old: Meaning,
  derived: JsonObject,
  actual: JsonObject,
  at: Stamp,
  isColumn = false,
): Meaning {
  const [expected, sent] = [columnsByName(derived.columns), columnsByName(actual.columns)];
  const values = meaningOf(derived, isColumn);
  if (expected && !sent) values.columns = [];
  const words = editWords(old.words, values, meaningOf(actual, isColumn), at);
  if (expected && !sent) words.columns = toWord(actual.columns, at);
  if (!sent) return { ...old, words };

  delete words.columns;
  const columns = { ...old.columns };
  const pairs = pairNames(sent.keys(), Object.keys(columns));
  for (const [name, column] of sent) {
    const known = pairs.get(name) ?? name;
    const meaning = editMeaning(
      getOwn(columns, known) ?? { words: {} },
      expected?.get(name) ?? {},
      column,
      at,
      true,
    );
    delete columns[known];
    if (Object.keys({ ...meaning.words, ...meaning.columns }).length > 0) setOwn(columns, name, meaning);
  }
  return { words, columns };
}

function editWords(old: Words, derived: JsonObject, actual: JsonObject, at: Stamp): Words {
  const words = { ...old };
  for (const key of new Set([...Object.keys(derived), ...Object.keys(actual)])) {
    const [expected, value] = [getOwn(derived, key), getOwn(actual, key)];
    if (jsonEqual(expected, value)) continue;
    const members =
      isObject(value) &&
      editWords(getOwn(old, key)?.members ?? {}, isObject(expected) ? expected : {}, value, at);
    setOwn(words, key, members ? { since: at, members } : toWord(value, at));
  }
  return words;
}

function toWord(value: Json | undefined, since: Stamp): Word {
  return isObject(value) ? { since, members: editWords({}, {}, value, since) } : { since, value };
}

/** Forgets values whose keys the asset no longer has, so that they need no record of their removal. */
function stillInUse(words: Words, values: JsonObject): Words {
  const kept: Words = {};
  for (const [key, word] of Object.entries(words)) {
    const value = getOwn(values, key);
    if (word.members && isObject(value))
      setOwn<Word>(kept, key, { ...word, members: stillInUse(word.members, value) });
    else if (value !== undefined) setOwn(kept, key, word);
  }
  return kept;
}

function meaningStillInUse({ words, columns = {} }: Meaning, holder: JsonObject): Meaning {
  const present = columnsByName(holder.columns);
  const match = matcherFor(present?.keys() ?? []);
  const entries = Object.entries(columns).map(([name, meaning]) => {
    const column = present?.get(match(name) ?? '');
    return [name, column ? meaningStillInUse(meaning, column) : meaning];
  });
  return { words: stillInUse(words, meaningOf(holder, false)), columns: Object.fromEntries(entries) };
}
