import { type Content, sortOwners } from '../../model/content.ts';
import { indexBy } from '../../platform/collections.ts';
import { getOwn, jsonEqual, setOwn } from '../../platform/json/values.ts';
import { type User, userKey } from '../../platform/users.ts';
import type { Patch } from '../change.ts';
import { resolveOwners } from './owners.ts';
import { afterBlanking, type Claims, mergeDataThreeWay } from './three-way-data.ts';

/** The merge of a PATCH with an origin: only what differs from that origin's earlier word is applied. */
export function mergeThreeWay(
  content: Content,
  patch: Patch,
  claims: Claims<Content>,
  partialColumns: boolean,
): Content {
  const text = (field: 'name' | 'description' | 'url') => {
    const sent = patch[field];
    if (sent === undefined || sent === claims.own[field]) return content[field];
    const others = claims.others.map((other) => other[field]);
    return sent || afterBlanking(content[field], sent, others);
  };
  const dataClaims = { own: claims.own.data, others: claims.others.map(({ data }) => data) };
  return {
    name: text('name'),
    description: text('description'),
    url: text('url'),
    data: patch.data ? mergeDataThreeWay(content.data, patch.data, dataClaims, partialColumns) : content.data,
    labels: patch.labels ? mergeLabels(content.labels, patch.labels, claims) : content.labels,
    owners: patch.owners ? mergeOwners(content.owners, patch.owners, claims) : content.owners,
    is_deleted: false,
  };
}

function mergeLabels(stored: Content['labels'], sent: Content['labels'], { own, others }: Claims<Content>) {
  const labels = { ...stored };
  for (const [key, claimed] of Object.entries(own.labels)) {
    if (Object.hasOwn(sent, key) || getOwn(stored, key) !== claimed) continue;
    // A label that this origin drops falls back to what another says of it.
    const fallback = others.map((other) => getOwn(other.labels, key)).find((value) => value !== undefined);
    if (fallback === undefined) delete labels[key];
    else setOwn(labels, key, fallback);
  }
  for (const [key, value] of Object.entries(sent))
    if (value !== getOwn(own.labels, key)) setOwn(labels, key, value);
  return labels;
}

function mergeOwners(stored: User[], sent: Partial<User>[], { own, others }: Claims<Content>): User[] {
  const owners = indexBy(stored, userKey);
  const claimed = indexBy(own.owners, userKey);
  const wanted = indexBy(resolveOwners(own.owners, sent), userKey);
  const claimedByOthers = new Set(others.flatMap((other) => other.owners.map(userKey)));
  for (const key of claimed.keys()) if (!wanted.has(key) && !claimedByOthers.has(key)) owners.delete(key);

  const news = sent.filter(
    (owner) => !jsonEqual(wanted.get(userKey(owner)) ?? null, claimed.get(userKey(owner))),
  );
  for (const owner of resolveOwners(stored, news))
    owners.set(userKey(owner), { ...owners.get(userKey(owner)), ...owner });
  return sortOwners(owners.values());
}
