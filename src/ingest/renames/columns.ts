import {
  type ColumnRename,
  localRenamerFor,
  renamerFor,
  withColumnsRenamed,
} from '../../model/changelog/renames.ts';
import { inLowerCase, matcherFor } from '../../model/column-names.ts';
import { type Column, flattenColumns } from '../../model/columns.ts';
import { contentOf } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import { indexBy } from '../../platform/collections.ts';
import { conflict, invalid, quote } from '../../platform/errors.ts';
import { getOwn, jsonEqual, setOwn } from '../../platform/json/values.ts';
import type { HeldAsset, UpsertEffect } from '../rules/apply-upsert.ts';
import { pathOfColumn, splitPin } from '../rules/dropped-columns.ts';
import { sortPins } from '../rules/pins.ts';
import { withHandEdits } from '../statements/hand-edits.ts';
import { isBlank, type Meaning, type Statements } from '../statements/statement.ts';

export interface RenamedColumns {
  asset: HeldAsset;
  statements: Statements;
  /** The columns that are renamed now. */
  renames: ColumnRename[];
  /** Those, and the ones whose new name has already taken the place of the old. Tags and mappings follow both. */
  followed: ColumnRename[];
  warnings: string[];
}

/** Renames columns ahead of the rest of a request, with all that is written about them. */
export function renameColumns(
  asset: HeldAsset,
  statements: Statements,
  upsert: UpsertEffect,
): RenamedColumns {
  const given = upsert.renamedColumns ?? [];
  const { renames, confirmed, warnings } = sortOut(given, flattenColumns(given.length > 0 ? asset.data : {}));
  const followed = [...renames, ...confirmed];
  if (followed.length === 0) return { asset, statements, renames, followed, warnings };

  const rename = localRenamerFor(renames);
  const moved = {
    ...asset,
    data: withColumnsRenamed(asset.data, renames),
    pins: sortPins(asset.pins.map((pin) => movePin(pin, rename))),
  };
  // An inspection settles the new names itself. For anyone else, the rename is an edit like a PATCH without an origin.
  const isSettled = upsert.origin !== '' && upsert.evidence === 'inspected' && confirmed.length === 0;
  const result = { ...recall(moved, confirmed), hand_edit: isSettled ? null : ('values' as const) };
  const renameSaid = localRenamerFor(followed, inLowerCase);
  const said = [...withHandEdits(statements, asset, upsert.identity.service)].map(([origin, statement]) => {
    const data = moveMeaning(statement.data, '', renameSaid);
    return [origin, jsonEqual(data, statement.data) ? statement : { ...statement, data }] as const;
  });
  return { asset: result, statements: new Map(said), renames, followed, warnings };
}

/** Tells the renames that are to be made from those that have been, so that sending them again changes nothing. */
function sortOut(given: ColumnRename[], columns: Map<string, Column>) {
  const match = matcherFor(columns.keys());
  const [sources, targets] = [new Set(given.map(({ from }) => from)), new Set(given.map(({ to }) => to))];
  // With a to b and b to c, a missing a shows that the b which is there is already the new one.
  const isDone = given.every(({ to }) => columns.has(to)) && given.some(({ from }) => !columns.has(from));
  const [renames, confirmed, warnings]: [ColumnRename[], ColumnRename[], string[]] = [[], [], []];
  for (const [index, { from: sent, to }] of given.entries()) {
    const from = match(sent);
    if (isDone && targets.has(sent)) continue;
    if (from === undefined || from === to) {
      if (from === undefined && columns.has(to) && !sources.has(to)) confirmed.push({ from: sent, to });
      else if (!columns.has(to))
        warnings.push(`the column ${quote(sent)} was not renamed, because there is none`);
    } else if (columns.has(to) && !sources.has(to)) {
      throw conflict(
        `the column ${quote(from)} cannot be renamed to ${quote(to)}, because the asset has both`,
      );
    } else renames.push({ from, to });
    const holder = from?.slice(0, -(columns.get(from) as Column).name.length).slice(0, -1);
    if (holder && to.slice(0, to.lastIndexOf('.')) !== renamerFor(given)(holder))
      throw invalid(`renamed_columns[${index}].to`, `must be in the same column as ${quote(sent)}`);
  }
  return { renames, confirmed, warnings };
}

type LocalRenamer = ReturnType<typeof localRenamerFor>;

export function movePin(pin: Path, rename: LocalRenamer): Path {
  const { names, path } = splitPin(pin);
  if (names.length === 0) return pin;
  const moved = names.map((name, depth) => rename(depth ? `${names.slice(0, depth).join('.')}.` : '', name));
  return [...pathOfColumn(moved), ...path];
}

/** A rename that is confirmed after the old column was dropped: what was remembered of it goes to the new one. */
function recall(asset: HeldAsset, confirmed: ColumnRename[]): HeldAsset {
  const rename = localRenamerFor(confirmed, inLowerCase);
  const editor = new Editor(contentOf(asset));
  const pins = [...asset.pins];
  const dropped_columns = asset.dropped_columns.filter(({ names, values }) => {
    const [old, column] = [pathOfColumn(names), movePin([...pathOfColumn(names), ''], rename).slice(0, -1)];
    if (jsonEqual(old, column) || editor.get(column) === undefined) return true;
    for (const { path, value, isPinned } of values) {
      const present = editor.get([...column, ...path]);
      if (isPinned || isBlank(present) || jsonEqual(present, [])) editor.set([...column, ...path], value);
      if (isPinned) pins.push([...column, ...path]);
    }
    return false;
  });
  return { ...asset, ...editor.result, pins: sortPins(pins), dropped_columns };
}

function moveMeaning(meaning: Meaning, prefix: string, rename: LocalRenamer): Meaning {
  if (!meaning.columns) return meaning;
  const entries = Object.entries(meaning.columns).map(([name, said]) => ({
    name,
    to: rename(prefix, name),
    said: moveMeaning(said, `${prefix}${name}.`, rename),
  }));
  const staying = indexBy(
    entries.filter(({ name, to }) => name === to),
    ({ name }) => name,
  );
  const columns = Object.fromEntries([...staying].map(([name, { said }]) => [name, said]));
  for (const { name, to, said } of entries) {
    if (name === to) continue;
    // What the origin already says under the new name stands, unless it is blank.
    const known = Object.entries(getOwn(columns, to)?.words ?? {}).filter(
      ([, word]) => word.members || !isBlank(word.value),
    );
    setOwn(columns, to, { ...said, words: { ...said.words, ...Object.fromEntries(known) } });
  }
  return { ...meaning, columns };
}
