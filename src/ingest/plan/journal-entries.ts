import type { JournalEntry } from '../../audit/journal.ts';
import type { DeclaredEdge } from '../../lineage/declared-edges.ts';
import { identityOf } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import type { AssetRow } from '../../store/rows.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { Change } from '../change.ts';

/** An event stays small however many edges a request has. The lineage route has them all. */
const EDGES_LISTED = 100;

const VERBS = { upsert: 'update', delete: 'delete', restore: 'restore', purge: 'purge', revert: 'update' };

export function assetEntry(
  { caller }: Change,
  action: string,
  asset: AssetRow,
  details: object = {},
): JournalEntry {
  const { id, version } = asset;
  const name = action === 'asset.purge' ? '' : asset.name;
  const data = { id, ...identityOf(asset), name, version: formatVersion(version), ...details };
  return { caller, action, assetId: id, data };
}

export function versionEntry(change: Change, version: VersionRow): JournalEntry {
  const { changelog, breaking } = version;
  const source = change.kind === 'restore' && { restored_from: formatVersion(change.version) };
  const isDeletion = breaking.some(({ kind }) => kind === 'asset_deleted');
  const verb = version.version === 1 ? 'create' : isDeletion ? 'delete' : VERBS[change.kind];
  return assetEntry(change, `asset.${verb}`, version, { changelog, breaking, ...source });
}

export function lineageEntry(
  change: Change,
  asset: AssetRow,
  origin: string,
  begun: DeclaredEdge[],
  ended: DeclaredEdge[],
) {
  const list = (edges: DeclaredEdge[]) =>
    edges.slice(0, EDGES_LISTED).map(({ source, target }) => ({ source, target }));
  return assetEntry(change, 'lineage.update', asset, {
    origin,
    added: list(begun),
    removed: list(ended),
    added_count: begun.length,
    removed_count: ended.length,
  });
}
