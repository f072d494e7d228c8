import { columnsByName } from '../../model/columns.ts';
import { type Content, contentOf, NO_CONTENT } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import { HAND_EDITS, type HandEdit, type StoredAsset } from '../../store/assets.ts';
import type { Upsert } from '../change.ts';
import { deriveSteps } from '../statements/derive.ts';
import { isBlank, type Statements } from '../statements/statement.ts';
import { isStructuralPin, type ReturnRule, rememberDropped, returnDropped } from './dropped-columns.ts';
import { mergePatch } from './merge.ts';
import { resolveOwners } from './owners.ts';
import { addPins, keepPinned, livePins, releasePins, sortPins, untouchedPins } from './pins.ts';
import { noteOverruled, onlyNames, recordReport, warningsOn } from './report.ts';

export type UpsertEffect = Omit<Upsert, 'kind' | 'caller' | 'updateOnly' | 'dryRun' | 'warnings'>;

/** What the rules know of an asset besides its content. */
export type Bookkeeping = Pick<StoredAsset, 'pins' | 'hand_edit' | 'dropped_columns'>;
export type HeldAsset = Content & Bookkeeping & { refreshed_at: Timestamp };

export interface Merged extends Bookkeeping {
  content: Content;
  statements: Statements;
  kept: Path[];
  warnings: string[];
}

/** What an asset becomes under a PATCH or PUT that arrives at `now`. */
export function* applyUpsert(
  asset: HeldAsset,
  earlier: Statements,
  upsert: UpsertEffect,
  now: Timestamp,
): Steps<Merged> {
  const { origin, patch } = upsert;
  const before = contentOf(asset);
  const unpin = upsert.unpin.map(withOwnerKey(before));
  const statements = origin ? yield* recordReport(earlier, asset, upsert, now) : earlier;
  yield;
  if (onlyNames(asset, earlier, upsert)) {
    const { pins, dropped_columns } = asset;
    return { content: before, pins, dropped_columns, hand_edit: null, statements, kept: [], warnings: [] };
  }
  // A PUT and a pin act at once, whoever sends them.
  const isDirect = !origin || upsert.replace || upsert.pin;
  const merged = isDirect
    ? mergeDirectly(before, upsert)
    : yield* deriveSteps(statements, before, upsert.identity.service);
  yield;
  const warnings = origin ? warningsOn(statements, upsert, merged) : [];
  if (merged.is_deleted) {
    // A deleted asset keeps the content that it had, which is what people look for in it.
    const { pins, dropped_columns } = asset;
    const content = { ...(before.name ? before : merged), is_deleted: true };
    return { content, pins, dropped_columns, hand_edit: null, statements, kept: [], warnings };
  }

  let held = releasePins(asset.pins, unpin);
  if (upsert.evidence === 'inspected' && !isDirect) held = withoutOverruledStructure(held, before, merged);
  const remembered = rememberDropped(asset.dropped_columns, before, held, merged, isDirect);
  const returned = returnDropped(remembered, before, merged, returnRule(upsert, isDirect, unpin));
  const unset = upsert.unset.map(withOwnerKey(merged));
  const { content, kept } = keepPinned(before, without(returned.content, unset), upsert.pin ? [] : held);

  yield;
  const allPins = returned.pins.length > 0 ? sortPins([...held, ...releasePins(returned.pins, unpin)]) : held;
  const pinned = upsert.pin
    ? addPins(allPins, patch, resolveOwners(before.owners, patch.owners ?? []))
    : allPins;
  const pins = livePins(content, pinned);
  const dropped_columns = rememberDropped(returned.dropped, returned.content, allPins, content, true);
  const result = { content, pins, dropped_columns, warnings };
  if (!origin) return { statements, kept, hand_edit: handEditAfter(asset.hand_edit, upsert), ...result };

  const noted = noteOverruled(statements, origin, content, pins, [...unset, ...kept.filter(isStructuralPin)]);
  return {
    statements: noted.statements,
    kept: isDirect ? kept : [...noted.kept, ...kept.filter(isStructuralPin)],
    hand_edit: isDirect || !jsonEqual(content, merged) || unset.length > 0 ? 'values' : null,
    ...result,
  };
}

/** A person asked for exactly this content, so a pin that it overwrites is released. */
export function applyRestore(asset: HeldAsset, content: Content): Bookkeeping {
  const remembered = rememberDropped(asset.dropped_columns, asset, asset.pins, content, true);
  const returned = returnDropped(remembered, asset, content, ({ value }, present) =>
    jsonEqual(value, present),
  );
  return {
    pins: sortPins([...untouchedPins(asset, content, asset.pins), ...returned.pins]),
    hand_edit: asset.hand_edit ?? 'values',
    dropped_columns: returned.dropped,
  };
}

function mergeDirectly(before: Content, { patch, replace, partialColumns }: UpsertEffect): Content {
  if (!replace) return mergePatch(before, patch, partialColumns);
  return mergePatch({ ...NO_CONTENT, owners: patch.owners ? before.owners : [] }, patch, false);
}

function handEditAfter(earlier: HandEdit | null, { patch, pin, partialColumns }: UpsertEffect): HandEdit {
  const listsColumns = !partialColumns && columnsByName(patch.data?.columns) !== undefined;
  const edit = pin ? 'values' : listsColumns ? 'columns' : patch.name ? 'asset' : 'values';
  return earlier && HAND_EDITS.indexOf(earlier) > HAND_EDITS.indexOf(edit) ? earlier : edit;
}

/** A pin guards meaning. It cannot hold a column at a type that the system is seen not to have. */
function withoutOverruledStructure(pins: Path[], before: Content, after: Content): Path[] {
  const structural = pins.filter(isStructuralPin);
  if (structural.length === 0) return pins;
  const unchanged = new Set(untouchedPins(before, after, structural));
  return pins.filter((pin) => !isStructuralPin(pin) || unchanged.has(pin));
}

function returnRule({ pin, replace }: UpsertEffect, isDirect: boolean, unpin: Path[]): ReturnRule {
  return ({ isPinned, isByHand, fullPath }, present) => {
    if (isPinned && !pin && releasePins([fullPath], unpin).length > 0) return true;
    if (isDirect) return !replace && present === undefined;
    // What an origin dropped is still in the statements, which know whether it has been cleared since.
    return isByHand && isBlank(present);
  };
}

/** Removes paths. A whole field goes back to being empty. */
function without(content: Content, paths: Path[]): Content {
  if (paths.length === 0) return content;
  const editor = new Editor(content);
  for (const path of paths) editor.remove(path);
  return { ...NO_CONTENT, ...editor.result };
}

/** Owners are keyed by their email in lower case, and a request may spell it in any. */
const withOwnerKey = (content: Content) => (path: Path) => {
  const [field, key = '', ...rest] = path;
  const email = key.toLowerCase();
  const isOwner = field === 'owners' && content.owners.some((owner) => owner.email.toLowerCase() === email);
  return isOwner && email ? [field, email, ...rest] : path;
};
