import { combineDetails } from '../../lineage/declared-edges.ts';
import type { EdgeRow } from '../../lineage/edge-store.ts';
import { type ColumnRename, renamerFor } from '../../model/changelog/renames.ts';
import { inLowerCase } from '../../model/column-names.ts';
import { type Identity, identityKey, isSameIdentity } from '../../model/identity.ts';
import { jsonEqual } from '../../platform/json/values.ts';

/** The edge as it is once an asset at its ends, or some of that asset's columns, have new names. Else itself. */
export function edgeRenamerFor(from: Identity, to: Identity, columns: ColumnRename[]) {
  const [key, isMoved] = [identityKey(from), !isSameIdentity(from, to)];
  const rename = renamerFor(columns, inLowerCase);
  return (edge: EdgeRow): EdgeRow => {
    const [isSource, isTarget] = [identityKey(edge.source) === key, identityKey(edge.target) === key];
    const mappings = edge.columns.map((mapping) => ({
      ...mapping,
      ...(isSource && { from: rename(mapping.from) }),
      ...(isTarget && mapping.to && { to: rename(mapping.to) }),
    }));
    if (!isMoved && jsonEqual(mappings, edge.columns)) return edge;
    return {
      declarer_id: edge.declarer_id,
      origin: edge.origin,
      source: isSource ? to : edge.source,
      target: isTarget ? to : edge.target,
      ...combineDetails([{ props: edge.props, columns: mappings }]),
    };
  };
}
