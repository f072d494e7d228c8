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
    /** The short names of what a change to a column reaches. */
    reached: async (urn, column) =>
      (await api.read(`${assetPath(urn)}/impact?column=${column}`)).map(({ urn }) => shortName(urn)).sort(),
    /** The mappings of the edges into an asset, as `a.x > y`, `a.x > (rows)`, `a.x`, or `a` if it has none. */
    mappings: async (urn) =>
      (await api.read(`/lineage/${encodeURIComponent(urn)}?direction=upstream&level=1`))
        .flatMap(({ source, columns }) => {
          const table = shortName(source.urn);
          const target = ({ to, rows }) => (to || rows ? ` > ${to ?? '(rows)'}` : '');
          return columns?.map((mapping) => `${table}.${mapping.from}${target(mapping)}`) ?? table;
        })
        .sort(),
    import: (args) => api.cairn('import', ...args),
    /** Checks an import. Each finding is given as `asset: kind column > what it reaches`. */
    async check(args) {
      const { status, stdout, stderr } = await api.cairn('import', ...args, '--check', '--json');
      if (!stdout) throw new Error(stderr);
      const { findings, ...report } = JSON.parse(stdout);
      const describe = ({ asset, breaking, impact }) => {
        const changes = breaking.map(({ kind, column }) => `${kind} ${column}`.trim()).join(', ');
        const reached = impact.map(({ urn }) => shortName(urn)).sort();
        return `${shortName(asset.urn)}: ${changes} > ${reached.join(', ')}`.trim();
      };
      return { ...report, status, findings: findings.map(describe).sort() };
    },
    /** Runs the `cairn …` command that ends a warning. */
    follow: (stderr) => api.cairn(.../: cairn (.*)/.exec(stderr)[1].split(' ')),
  };
}
