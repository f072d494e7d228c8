import { editEdges } from '../../lineage/declared-edges.ts';
import { describeAsset } from '../../model/identity.ts';
import { groupBy } from '../../platform/collections.ts';
import { conflict } from '../../platform/errors.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Steps } from '../../platform/turns.ts';
import type { StoredAsset } from '../../store/assets.ts';
import type { Reversion } from '../change.ts';
import type { AssetState } from '../load.ts';
import type { UpsertReply } from '../schema.ts';
import { giveName } from './give-name.ts';
import { assetEntry } from './journal-entries.ts';
import type { Plan } from './plan.ts';

/** One asset's part in an undo. If that gives it back a name, `destination` is what has the name so far. */
export function* planReversion(
  plan: Plan,
  state: AssetState,
  change: Reversion,
  destination?: AssetState,
): Steps<UpsertReply> {
  const before = state.asset as StoredAsset;
  if (destination?.asset?.is_deleted === false)
    throw conflict(`another asset has just taken the name ${describeAsset(change.identity)}; try again`);
  if (destination) yield* giveName(plan, state, destination, change);
  const result = yield* plan.revise(state, change, change.target ?? { ...before, content: before });
  const asset = state.asset as StoredAsset;
  const columns = change.target?.renames ?? [];
  if (destination || columns.length > 0) plan.edges.rename(before, asset, columns, change.renamedAt);
  const statements = new Map(state.statements);
  for (const [origin, statement] of change.statements) {
    if (statement) statements.set(origin, statement);
    else statements.delete(origin);
  }
  plan.restate(state, asset, statements);
  if (!jsonEqual(asset.pins, before.pins))
    plan.entries.push(assetEntry(change, 'asset.pin', asset, { pins: asset.pins }));
  const standing = state.edges.filter((edge) => !edge.ended_at);
  const wanted = groupBy(editEdges(standing, change.edges), ({ origin }) => origin);
  for (const origin of new Set(change.edges.map(({ origin }) => origin)))
    yield* plan.declare(state, asset, change, origin, wanted.get(origin) ?? []);
  return result;
}
