import type { ColumnRename } from '../../model/changelog/renames.ts';
import { flattenColumns } from '../../model/columns.ts';
import { NO_CONTENT } from '../../model/content.ts';
import { invalid, quote } from '../../platform/errors.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import { applyUpsert, type HeldAsset, type Merged, type UpsertEffect } from '../rules/apply-upsert.ts';
import { rememberDropped } from '../rules/dropped-columns.ts';
import { mergePatch } from '../rules/merge.ts';
import { keepPinned, livePins, sortPins } from '../rules/pins.ts';
import { deriveAsset } from '../statements/derive.ts';
import { withHandEdits } from '../statements/hand-edits.ts';
import { BY_HAND, type Statements } from '../statements/statement.ts';
import { renameColumns } from './columns.ts';
import { findRespellings } from './respellings.ts';

interface Described {
  asset: HeldAsset;
  statements: Statements;
}

/** Applies a request's renames, and then the rest of it. `replaced` is the live asset whose name it takes. */
export function* applyWithRenames(
  before: HeldAsset | undefined,
  statements: Statements,
  upsert: UpsertEffect,
  now: Timestamp,
  replaced?: Described,
): Steps<Merged & { renames: ColumnRename[]; followed: ColumnRename[] }> {
  const asset = before ?? {
    pins: [],
    hand_edit: null,
    dropped_columns: [],
    refreshed_at: now,
    ...NO_CONTENT,
  };
  if (!before || !(upsert.evidence === 'inspected' || upsert.renamedColumns || replaced))
    return Object.assign(yield* applyUpsert(asset, statements, upsert, now), { renames: [], followed: [] });

  const { renames, followed, warnings, ...renamed } = renameColumns(asset, statements, upsert);
  const ready = replaced ? absorb(renamed, replaced, upsert.identity.service) : renamed;
  const merged = yield* applyUpsert(ready.asset, ready.statements, upsert, now);
  yield;
  const columns = renames.length > 0 ? flattenColumns(merged.content.data) : undefined;
  const lost = renames.find(({ to }) => !columns?.has(to));
  if (lost)
    throw invalid('renamed_columns', `names ${quote(lost.to)}, and the asset would not have that column`);
  const respelled =
    upsert.evidence === 'inspected' ? findRespellings(ready.asset.data, merged.content.data, statements) : [];
  return Object.assign(merged, {
    renames: [...renames, ...respelled],
    followed: [...followed, ...respelled],
    warnings: [...warnings, ...merged.warnings],
  });
}

/**
 * A rename that is confirmed after an import has made a new asset under the new name. The old asset goes on with
 * what is now said of the new one, and keeps what was written about either.
 */
function absorb(old: Described, replaced: Described, service: string): Described {
  const [{ asset }, holder] = [old, replaced.asset];
  const said = [...replaced.statements].filter(([origin]) => origin !== BY_HAND);
  const statements = new Map([...withHandEdits(old.statements, asset, service), ...said]);
  const merged =
    said.length > 0
      ? deriveAsset(statements, asset, service)
      : mergePatch(asset, { name: holder.name, data: holder.data }, false);
  const filled = { ...merged, description: merged.description || holder.description };
  const { content } = keepPinned(holder, keepPinned(asset, filled, asset.pins).content, holder.pins);
  const pins = livePins(content, sortPins([...asset.pins, ...holder.pins]));
  const dropped_columns = rememberDropped(asset.dropped_columns, asset, asset.pins, content, true);
  return { statements, asset: { ...asset, ...content, pins, dropped_columns, hand_edit: 'values' } };
}
