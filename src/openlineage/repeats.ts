import { identityKey } from '../model/identity.ts';
import { groupBy } from '../platform/collections.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { isAfter } from './dated.ts';
import type { Step } from './observations.ts';

/**
 * When a job says the same of an asset many times in a row, the first and the last time say it all. The rest
 * are left out, because each would cost as much as the asset is wide.
 */
export function withoutRepeats(steps: Step[]): Step[] {
  const repeats = new Set<Step>();
  for (const same of groupBy(steps, ({ change }) => identityKey(change.identity)).values()) {
    for (const [at, step] of same.entries()) {
      if (isRepeatedBy(same[at - 1], step) && isRepeatedBy(step, same[at + 1])) repeats.add(step);
    }
  }
  return steps.filter((step) => !repeats.has(step));
}

/** A caller stands for one request, whose reply must list the asset. */
function isRepeatedBy(earlier: Step | undefined, later: Step | undefined): boolean {
  const [a, b] = [earlier?.change, later?.change];
  if (a?.kind !== 'upsert' || b?.kind !== 'upsert' || a.caller !== b.caller) return false;
  return (
    !isAfter(a.evidenceAt, b.evidenceAt) &&
    jsonEqual(
      [a.origin, a.observation, a.isDropped, a.patch],
      [b.origin, b.observation, b.isDropped, b.patch],
    )
  );
}
