import type { Asset } from '../../model/schemas/asset.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Database } from '../../platform/database/database.ts';
import { invalid } from '../../platform/errors.ts';
import { cursorAt, fitting, offsetOf } from '../../platform/http/pages.ts';
import { mapInTurns } from '../../platform/turns.ts';
import type { AssetGroup, GroupQuery, GroupReply } from '../schema.ts';
import { toSelection } from './filters.ts';
import { findGroups, type GroupRow } from './group-rows.ts';
import { readAssets, withOnly } from './include.ts';

const MAX_ASSETS = 10_000;

export function groupAssets(db: Database, orgId: string, query: GroupQuery): Promise<GroupReply> {
  const { size, group_size } = query;
  const offset = offsetOf(query);
  if (size * group_size > MAX_ASSETS) throw invalid('group_size', `times size must be at most ${MAX_ASSETS}`);
  const selection = toSelection(orgId, query.filter);

  return db.snapshot(async (tx) => {
    const rows = await findGroups(tx, selection, query, offset);
    const asset_groups = await fitting(withAssets(tx, rows.slice(0, size), query));
    const hasMore = asset_groups.length < rows.length;
    return { asset_groups, next_cursor: hasMore ? cursorAt(offset + asset_groups.length) : undefined };
  });
}

/** Reads the groups' assets only as far as the groups are taken. */
async function* withAssets(db: Queryable, rows: GroupRow[], query: GroupQuery): AsyncGenerator<AssetGroup> {
  const fields = [...query.groupby, ...query.include_fields];
  const reads = readAssets(db, [...new Set(rows.flatMap(({ ids }) => ids))], fields);
  const shown = new Map<string, Asset>();
  async function* assetsWith(ids: string[]) {
    for (const id of ids) {
      if (!shown.has(id)) {
        const assets: Asset[] = (await reads.next()).value ?? [];
        await mapInTurns(assets, (asset) => shown.set(asset.id, withOnly(fields, asset)));
      }
      const asset = shown.get(id);
      if (asset) yield asset;
    }
  }
  for (const { key, count, ids } of rows) {
    const group_fields = query.groupby.map((group_key, at) => ({ group_key, group_value: key[at] ?? '' }));
    const assets = await fitting(assetsWith(ids));
    yield { group_fields, count, assets };
    if (assets.length < ids.length) return; // this group alone fills a page
  }
}
