import { type Identity, identityKey } from '../model/identity.ts';
import type { ColumnMapping, Direction } from '../model/schemas/lineage.ts';
import { compareText, indexBy } from '../platform/collections.ts';
import { type JsonObject, jsonEqual } from '../platform/json/values.ts';
import type { Steps } from '../platform/turns.ts';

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
export interface DeclaredEdge extends EdgeDetails {
  source: Identity;
  target: Identity;
}

export const edgeKey = ({ source, target }: Pick<DeclaredEdge, 'source' | 'target'>) =>
  `${identityKey(source)}\0${identityKey(target)}`;

/** The edges that an asset's references describe. An edge mentioned twice is one edge. */
export function* toDeclaredEdges(asset: Identity, references: Reference[]): Steps<DeclaredEdge[]> {
  const mentions = new Map<string, DeclaredEdge[]>();
  for (const { direction, node, props, columns } of references) {
    const [source, target] = direction === 'upstream' ? [node, asset] : [asset, node];
    const edge = { source, target, props, columns };
    const key = edgeKey(edge);
    if (mentions.has(key)) mentions.get(key)?.push(edge);
    else mentions.set(key, [edge]);
    yield;
  }
  const edges: DeclaredEdge[] = [];
  for (const same of mentions.values()) {
    edges.push({ ...(same[0] as DeclaredEdge), ...combineDetails(same) });
    yield;
  }
  return edges;
}

/** What several mentions of one edge say together. Of two values for one prop, the later stands. */
export function combineDetails(mentions: EdgeDetails[]): EdgeDetails {
  const props = mentions.flatMap((mention) => Object.entries(mention.props ?? {}));
  const mappings = indexBy(
    mentions.flatMap((mention) => mention.columns),
    ({ from, to = '', rows }) => `${from}\0${to}${rows ? '\0rows' : ''}`,
  );
  return {
    props: props.length > 0 ? Object.fromEntries(props) : null,
    columns: [...mappings].sort(([a], [b]) => compareText(a, b)).map(([, mapping]) => mapping),
  };
}

/** An edge whose details change ends and begins anew, so that the past keeps the old ones. */
export function compareEdges<Held extends DeclaredEdge>(held: Held[], wanted: DeclaredEdge[]) {
  const heldByKey = indexBy(held, edgeKey);
  const kept = new Set<Held>();
  const begun = wanted.filter((edge) => {
    const old = heldByKey.get(edgeKey(edge));
    if (!old || !jsonEqual(old.props, edge.props) || !jsonEqual(old.columns, edge.columns)) return true;
    kept.add(old);
    return false;
  });
  return { begun, ended: held.filter((edge) => !kept.has(edge)) };
}

export type EdgeOfOrigin = DeclaredEdge & { origin: string };

/** Sets one origin's edge between two ends, or without `details` removes it. */
export type EdgeEdit = Omit<EdgeOfOrigin, keyof EdgeDetails> & { details?: EdgeDetails };

export const originEdgeKey = (edge: EdgeEdit) => `${edge.origin}\0${edgeKey(edge)}`;

export function editEdges(edges: EdgeOfOrigin[], edits: EdgeEdit[]): EdgeOfOrigin[] {
  const edited = indexBy(edges, originEdgeKey);
  for (const { details, ...edge } of edits) {
    if (details) edited.set(originEdgeKey(edge), { ...edge, ...details });
    else edited.delete(originEdgeKey(edge));
  }
  return [...edited.values()];
}
