import { ambiguousUrn, type Identity, identityKey, identityOf, preferLive } from '../model/identity.ts';
import { groupBy } from '../platform/collections.ts';
import type { ApiError } from '../platform/errors.ts';

/** The names in use for some URNs. */
export interface KnownNames {
  assets: (Identity & { is_deleted: boolean })[];
  nodes: Identity[];
}

/** Whether a reference leaves its type or service for the URN to decide. */
export const isVague = ({ type, service }: Identity) => type === '' || service === '';

/**
 * Decides what each vague name means, by `identityKey`: the asset that it fits, else the node that it
 * fits, else a new node. Names that can be the same asset become one node, which knows all that they say.
 */
export function resolveNames(vague: Identity[], known: KnownNames): Map<string, Identity | ApiError> {
  const assets = groupBy(known.assets, ({ urn }) => urn);
  const nodes = new Map<string, Identity[]>();

  const mention = (name: Identity): Identity[] => {
    const sameUrn = nodes.get(name.urn) ?? [];
    nodes.set(name.urn, sameUrn);
    if (!sameUrn.some((node) => fits(node, name))) sameUrn.push(identityOf(name));
    const fitting = sameUrn.filter((node) => fits(node, name));
    const [node] = fitting;
    // Completed in place, so that the names resolved before this one see it too.
    if (node && fitting.length === 1) {
      node.type ||= name.type;
      node.service ||= name.service;
    }
    return fitting;
  };
  for (const node of known.nodes) mention(node);

  const resolve = (name: Identity) => {
    const ingested = preferLive(assets.get(name.urn)?.filter((asset) => fits(asset, name)) ?? []);
    const candidates = ingested.length > 0 ? ingested.map(identityOf) : mention(name);
    return candidates.length === 1 ? (candidates[0] as Identity) : ambiguousUrn(name.urn, candidates);
  };
  return new Map(vague.map((name) => [identityKey(name), resolve(name)]));
}

function fits(a: Identity, b: Identity): boolean {
  const agree = (one: string, other: string) => one === other || one === '' || other === '';
  return agree(a.type, b.type) && agree(a.service, b.service);
}
