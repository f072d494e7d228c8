import { v5 } from 'uuid';
import { NAMESPACE } from '../sources/support.ts';

export const JOB = 'etl/load';
export const minute = (count) => new Date(Date.UTC(2026, 0, 1, 0, count)).toISOString();
export const runId = (name) => v5(String(name), v5.URL);

export const dataset = (table, facets = {}) => ({
  namespace: NAMESPACE,
  name: `shop.public.${table}`,
  facets,
});

/** A schema facet. Each field is a name, or given in full. */
export const schema = (...fields) => ({
  schema: { fields: fields.map((field) => (typeof field === 'string' ? { name: field } : field)) },
});

/** A columnLineage facet from `{output column: ['table.column']}`. */
export function columnLineage(sources) {
  const inputField = (source) => ({ ...dataset(source.split('.')[0]), field: source.split('.')[1] });
  const fields = Object.entries<string[]>(sources).map(([to, from]) => [
    to,
    { inputFields: from.map(inputField) },
  ]);
  return { columnLineage: { fields: Object.fromEntries(fields) } };
}

/** An event of a run at a minute. Each dataset is a table's name, or given in full. */
export function runEvent(
  eventType,
  run,
  at,
  { job = 'load', inputs = [], outputs = [], ...facets }: any = {},
) {
  const inFull = (given) => (typeof given === 'string' ? dataset(given) : given);
  return {
    eventType,
    eventTime: minute(at),
    producer: 'https://example.com/producer',
    schemaURL: 'https://openlineage.io/spec/2-0-2/OpenLineage.json#/$defs/RunEvent',
    run: { runId: runId(run), facets: facets.runFacets },
    job: { namespace: 'etl', name: job, facets: facets.jobFacets },
    inputs: inputs.map(inFull),
    outputs: outputs.map(inFull),
  };
}
