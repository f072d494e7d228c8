import type { Client } from '../client/index.ts';
import { isBoundView } from '../impact/proposal.ts';
import type { NeighbourEdge } from '../lineage/neighbours.ts';
import { type Identity, identityOf } from '../model/identity.ts';
import type { Direction } from '../model/schemas/lineage.ts';
import { objectsIn } from '../platform/json/loose.ts';
import { type Catalog, ORIGIN, type StoredTable } from '../sources/sql/catalog.ts';

/** The catalog as SQL scripts need it, read through the API. */
export function catalogOf(client: Client): Catalog {
  const edgesAt = async (
    table: Identity,
    direction: Direction,
    isWanted: (edge: NeighbourEdge) => boolean,
  ) => {
    const [found] = await client.lineage.neighbours({ assets: [identityOf(table)], direction });
    return (found?.edges ?? []).filter((edge) => isWanted(edge) && !edge.asset.is_deleted);
  };
  return {
    find: (name) => findTable(client, name),
    boundViewsOn: (table) => edgesAt(table, 'downstream', isBoundView),
    scriptedSourcesOf: (table) => edgesAt(table, 'upstream', ({ origin }) => origin === ORIGIN),
    async hasReaders(name) {
      const [found] = await client.lineage.neighbours({
        assets: await client.names.match([identityOf(name)]),
      });
      return found?.asset.id === '' && found.edges.some(({ asset }) => !asset.is_deleted);
    },
    async tablesIn(container, limit) {
      const [match] = await client.names.match([{ ...identityOf(container), urn: `${container.urn}.t` }]);
      const prefix = (match?.urn ?? '').slice(0, -1);
      const tables = [];
      for await (const asset of client.assets.iterate({
        services: [container.service],
        q: prefix,
        q_fields: ['urn'],
      })) {
        if (asset.urn.toLowerCase().startsWith(prefix.toLowerCase()))
          tables.push({ ...identityOf(asset), name: asset.name });
        if (tables.length === limit) break;
      }
      return tables;
    },
  };
}

async function findTable(client: Client, name: Identity): Promise<StoredTable | undefined> {
  const [match] = await client.names.match([identityOf(name)]);
  if (!match?.id || match.is_deleted) return undefined;
  const [asset, statements] = await Promise.all([
    client.assets.get(match.id),
    client.origins.ofAsset(match.id),
  ]);
  const width = objectsIn(asset.data.columns).length;
  // dbt's YAML and a job's schema may name only some of a table's columns.
  const listsAll = ({ origin, evidence, asset: said }: (typeof statements)[number]) =>
    evidence === 'inspected' ||
    (evidence === 'declared' && !origin.startsWith('dbt') && objectsIn(said.data.columns).length >= width);
  const isComplete = width > 0 && (statements.length === 0 || statements.some(listsAll));
  return {
    ...identityOf(asset),
    name: asset.name,
    data: asset.data,
    isComplete,
    isPartition: match.is_partition,
  };
}
