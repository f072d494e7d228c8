import type { UpsertBody } from '../ingest/schema.ts';
import type { Dataset } from '../model/names/naming.ts';
import { known } from '../platform/json/loose.ts';
import { currentColumns } from './columns.ts';
import { datasetReferences, jobReferences, type Resolve } from './edges/links.ts';
import type { Facts } from './facts.ts';

export const ORIGIN = 'openlineage';

/** A table that moves its files with every run would otherwise grow without end. */
const ALIASES_SHOWN = 50;

/** The request that makes an asset say what the facts do. */
export function toUpsert(dataset: Dataset, facts: Facts, resolve: Resolve): UpsertBody {
  const columns = currentColumns(facts.columns ?? []);
  const aliases = facts.names?.map(({ urn }) => urn).filter((urn) => urn !== dataset.urn) ?? [];
  const links = facts.links?.map(({ value }) => value) ?? [];
  return {
    origin: ORIGIN,
    asset: {
      ...dataset,
      description: facts.description?.value,
      owners: facts.owners?.value,
      labels: facts.labels?.value,
      data: known({
        columns: columns.length > 0 ? columns : undefined,
        aliases: aliases.length > 0 ? aliases.slice(0, ALIASES_SHOWN) : undefined,
        sql: facts.sql?.value,
        parent: facts.parent?.value,
      }),
    },
    ...(dataset.type === 'job' ? jobReferences : datasetReferences)(links, resolve),
  };
}
