import { ref, table, uniqueUrn } from '../support/assets.ts';

/** Short names for a graph that no other test in the file touches. */
export function graphOn(api) {
  const prefix = `${uniqueUrn('graph')}/`;
  const short = (urn) => urn.slice(prefix.length);
  const to = (name, more = {}) => ref(prefix + name, more);
  return {
    urn: (name) => prefix + name,
    short,
    ref: to,
    /** PATCHes an asset. A reference may be a short name. */
    send(name, { upstreams = [], downstreams = [], asset = {}, ...rest } = {}) {
      const expand = (list) => list.map((item) => (typeof item === 'string' ? to(item) : item));
      const lineage = { upstreams: expand(upstreams), downstreams: expand(downstreams) };
      return api.upsert(table(prefix + name, asset), { ...lineage, ...rest });
    },
    /** The edges around an asset, as `source>target`, sorted. */
    async edges(name, query = '') {
      const edges = await api.read(`/lineage/${prefix}${name}?${query}`);
      return edges.map(({ source, target }) => `${short(source.urn)}>${short(target.urn)}`).sort();
    },
  };
}
