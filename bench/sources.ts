import { randomUUID } from 'node:crypto';
import { tableBody } from './catalog.ts';

// What importers and jobs say of the seeded tables.

const NAMESPACE = 'postgres://db.example.com:5432';

function tableOf(space: string, index: number) {
  const { asset, upstreams } = tableBody(`${space}.public`, index);
  const named = <Name extends { urn: string }>(name: Name) => ({ ...name, urn: `${NAMESPACE}/${name.urn}` });
  return { asset: named(asset), upstreams: upstreams.map(named), qualifiedName: asset.urn };
}

export const ORIGINS = ['postgres', 'dbt:shop', 'files'] as const;

/** The whole table, as one origin sends it each night. The database and dbt inspect it, and a file declares it. */
export function nightlyBody(space: string, index: number, origin: string, at: string) {
  const { asset, upstreams } = tableOf(space, index);
  const inspection = { evidence: 'inspected', evidence_at: at, match_names: true };
  return { asset, upstreams, origin, ...(origin !== 'files' && inspection) };
}

const facet = <Facet>(name: string, fields: Facet) => ({
  _producer: 'https://example.com/bench',
  _schemaURL: `https://openlineage.io/spec/facets/1-1-0/${name}.json`,
  ...fields,
});

function datasetOf(space: string, index: number) {
  const { asset, qualifiedName } = tableOf(space, index);
  const fields = asset.data.columns.map(({ name, data_type }) => ({ name, type: data_type }));
  return {
    namespace: NAMESPACE,
    name: qualifiedName,
    facets: { schema: facet('SchemaDatasetFacet', { fields }) },
  };
}

/** A new run of a job completes. It reads two tables and writes a third, each of whose columns comes from one of theirs. */
export function runEvent(space: string, job: number) {
  const inputs = [datasetOf(space, job), datasetOf(space, job + 1)];
  const output = datasetOf(space, job + 2);
  const fields = output.facets.schema.fields.map(({ name: column }, at) => {
    const { namespace, name, facets } = inputs[at % 2] as typeof output;
    return [column, { inputFields: [{ namespace, name, field: facets.schema.fields[at]?.name }] }];
  });
  const columnLineage = facet('ColumnLineageDatasetFacet', { fields: Object.fromEntries(fields) });
  return {
    eventType: 'COMPLETE',
    eventTime: new Date().toISOString(),
    producer: 'https://example.com/bench',
    schemaURL: 'https://openlineage.io/spec/2-0-2/OpenLineage.json#/$defs/RunEvent',
    run: { runId: randomUUID() },
    job: { namespace: space, name: `job_${job}` },
    inputs,
    outputs: [{ ...output, facets: { ...output.facets, columnLineage } }],
  };
}
