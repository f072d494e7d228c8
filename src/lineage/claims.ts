import { type Identity, identityKey } from '../model/identity.ts';
import type { ColumnMapping, Direction } from '../model/schemas/lineage.ts';
import { compareText, indexBy } from '../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../platform/json/values.ts';

/** What an edge says besides its ends. */
export interface EdgeDetails {
  props: JsonObject | null;
  columns: ColumnMapping[];
}

/** An entry of a request's `upstreams` or `downstreams`. */
export interface Reference extends EdgeDetails {
  direction: Direction;
  node: Identity;
}

/** One declarer's word that an edge exists. */
export interface Claim extends EdgeDetails {
  source: Identity;
  target: Identity;
}

const edgeKey = ({ source, target }: Claim) => `${identityKey(source)}\0${identityKey(target)}`;

/** The edges that an asset's references describe. An edge mentioned twice is one edge. */
export function toClaims(asset: Identity, references: Reference[]): Claim[] {
  const mentions = new Map<string, Claim[]>();
  for (const { direction, node, props, columns } of references) {
    const [source, target] = direction === 'upstream' ? [node, asset] : [asset, node];
    const claim = { source, target, props, columns };
    const key = edgeKey(claim);
    if (mentions.has(key)) mentions.get(key)?.push(claim);
    else mentions.set(key, [claim]);
  }
  return [...mentions.values()].map((same) => ({ ...(same[0] as Claim), ...combineDetails(same) }));
}

/** What several mentions of one edge say together. Of two values for one prop, the later stands. */
export function combineDetails(mentions: EdgeDetails[]): EdgeDetails {
  const props = mentions.flatMap((mention) => Object.entries(mention.props ?? {}));
  const mappings = indexBy(
    mentions.flatMap((mention) => mention.columns),
    ({ from, to = '' }) => `${from}\0${to}`,
  );
  return {
    props: props.length > 0 ? Object.fromEntries(props) : null,
    columns: [...mappings].sort(([a], [b]) => compareText(a, b)).map(([, mapping]) => mapping),
  };
}

/** An edge whose details change ends and begins anew, so that the past keeps the old ones. */
export function compareClaims<Held extends Claim>(held: Held[], wanted: Claim[]) {
  const heldByKey = indexBy(held, edgeKey);
  const kept = new Set<Held>();
  const begun = wanted.filter((claim) => {
    const old = heldByKey.get(edgeKey(claim));
    if (!old || !jsonEqual(old.props, claim.props) || !jsonEqual(old.columns, claim.columns)) return true;
    kept.add(old);
    return false;
  });
  return { begun, ended: held.filter((claim) => !kept.has(claim)) };
}
