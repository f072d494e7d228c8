import { hash } from 'node:crypto';
import { contentOf } from '../../model/content.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Digests } from '../../store/assets.ts';
import { deriveAsset } from '../statements/derive.ts';
import { repeated, saysTheSame, timesOf } from '../statements/repeat.ts';
import { BY_HAND, type Statement, type Statements } from '../statements/statement.ts';
import type { HeldAsset, Merged, UpsertEffect } from './apply-upsert.ts';

/*
 * An asset keeps the digests of the requests that are known to change nothing if they are sent again, one for
 * each origin. Such a repeat is answered without reading the asset. Any write with news forgets them all.
 */

/** 132 bits of a hash. */
export const digestOf = (effect: unknown) => hash('sha256', stringifyJson(effect), 'base64url').slice(0, 22);

/** A swap of two columns must not be made twice, whoever sends it, so it is kept like a request without an origin. */
export const digestKey = ({ origin, renamedColumns }: UpsertEffect) => (renamedColumns ? BY_HAND : origin);

/** The digests that an asset has once this request has been applied to it in full. */
export function digestsAfter(
  before: (HeldAsset & { digests: Digests }) | undefined,
  earlier: Statements,
  upsert: UpsertEffect,
  merged: Merged,
): Digests {
  const key = digestKey(upsert);
  // Store no digest when a pin overrode a value: the next identical request must still report `kept`.
  const own = upsert.digest && merged.kept.length === 0 ? { [key]: upsert.digest } : undefined;
  if (key === BY_HAND) return own ?? {};
  if (!before || upsert.renamedFrom || !isQuiet(before, earlier, merged)) return {};
  const others = Object.entries(before.digests).filter(([origin]) => origin !== key && origin !== BY_HAND);
  return { ...Object.fromEntries(others), ...(own && isRepeat(earlier, upsert, merged) && own) };
}

/** The request left the asset and all that is said of it as they were. */
function isQuiet(before: HeldAsset, earlier: Statements, merged: Merged): boolean {
  const isUnchanged = ([origin, statement]: [string, Statement]) =>
    earlier.has(origin) && saysTheSame(earlier.get(origin) as Statement, statement);
  return (
    !(before.is_deleted || before.hand_edit || merged.hand_edit) &&
    jsonEqual([before.pins, contentOf(before)], [merged.pins, contentOf(merged.content)]) &&
    earlier.size === merged.statements.size &&
    [...merged.statements].every(isUnchanged)
  );
}

/** One second, which puts evidence after all that has arrived. */
const LATER = 100_000;

/** An origin's request earns its digest by showing that the short cut would have given the same result. */
function isRepeat(earlier: Statements, upsert: UpsertEffect, { statements, content }: Merged): boolean {
  const { origin, evidence } = upsert;
  const [old, statement] = [earlier.get(origin), statements.get(origin)];
  const isPlain = !upsert.isDropped && !upsert.replace && upsert.unset.length + upsert.unpin.length === 0;
  if (!isPlain || upsert.pin || old?.evidence !== evidence || !statement) return false;
  if (statement[evidence]?.at === old[evidence]?.at) return false;
  if (stringifyJson(repeated(old, timesOf(statement))) !== stringifyJson(statement)) return false;
  if (!upsert.evidenceAt) return true;

  // It may have changed nothing only because its evidence is old, and the next may be the newest.
  const arrivedAt = statement.arrivedAt + LATER;
  const newest = repeated(statement, { ...timesOf(statement), arrivedAt, [evidence]: { at: arrivedAt } });
  const derived = deriveAsset(new Map(statements).set(origin, newest), content, upsert.identity.service);
  return jsonEqual(derived, contentOf(content));
}
