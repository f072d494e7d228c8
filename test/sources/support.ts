import { emptyCatalog as emptyOrganization } from '../cli/support.ts';
import { assetPath } from '../support/assets.ts';

export const NAMESPACE = 'postgres://db.example.com:5432';
export const urnOf = (table) => `${NAMESPACE}/shop.public.${table}`;
const shortName = (urn) => urn.replace(/^.*[./]/, '');

/** An empty catalog on the server: an organization of the test's own. */
export const emptyCatalog = async (server) => catalogOf(await emptyOrganization(server));

/** An API client, with the questions that tests of sources ask. */
export function catalogOf(api) {
  const asset = (urn) => api.read(`${assetPath(urn)}?include_deleted=true`);
  return {
    ...api,
    asset,
    columns: async (urn) => (await asset(urn)).data.columns.map(({ name }) => name),
    urns: async () => (await api.read('/assets?size=1000')).map(({ urn }) => urn).sort(),
    versions: async () =>
      Object.fromEntries((await api.read('/assets?size=1000')).map(({ urn, version }) => [urn, version])),
    /** The lineage of an asset, as `a > b` with the last part of each name. */
    edges: async (urn) =>
      (await api.read(`/lineage/${encodeURIComponent(urn)}`))
        .map(({ source, target }) => `${shortName(source.urn)} > ${shortName(target.urn)}`)
        .sort(),
    /** Sends OpenLineage events one by one. */
    async emit(...events) {
      for (const event of events) await api.ok('POST', '/api/v1/lineage', event);
    },
    import: (args) => api.cairn('import', ...args),
  };
}
