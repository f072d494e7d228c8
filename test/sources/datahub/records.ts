import { join } from 'node:path';
import { folderWith } from '../../support/folders.ts';

// Small files in the form that DataHub's file sink writes.

export const dataset = (platform, name, env = 'PROD') =>
  `urn:li:dataset:(urn:li:dataPlatform:${platform},${name},${env})`;
export const chart = (id, tool = 'tableau') => `urn:li:chart:(${tool},${id})`;
export const dashboard = (id, tool = 'tableau') => `urn:li:dashboard:(${tool},${id})`;
export const job = (flow, id) => `urn:li:dataJob:(urn:li:dataFlow:(airflow,${flow},prod),${id})`;
export const field = (holder, path) => `urn:li:schemaField:(${holder},${path})`;

export const aspect = (entityUrn, aspectName, json, changeType = 'UPSERT') => ({
  entityType: entityUrn.split(':')[2],
  entityUrn,
  changeType,
  aspectName,
  aspect: { json },
});

export const patch = (urn, name, operations) => aspect(urn, name, operations, 'PATCH');
export const status = (urn, removed = false) => aspect(urn, 'status', { removed });
export const tags = (...names) => ({ tags: names.map((name) => ({ tag: `urn:li:tag:${name}` })) });

/** From `{path: type}`, or `{path: {more of the field}}`. `by` is the connector, if not the dataset's own. */
export function schema(urn, types, by = undefined) {
  const fields = Object.entries<any>(types).map(([fieldPath, type]) => ({
    fieldPath,
    ...(typeof type === 'string' ? { nativeDataType: type } : type),
  }));
  const platform = `urn:li:dataPlatform:${by ?? /dataPlatform:([^,]+)/.exec(urn)[1]}`;
  return aspect(urn, 'schemaMetadata', { platform, fields });
}

/** `flows` are `[upstream, its column, this dataset's column]`. */
export function lineage(urn, upstreams, flows = []) {
  return aspect(urn, 'upstreamLineage', {
    upstreams: upstreams.map((dataset) => ({ dataset, type: 'TRANSFORMED' })),
    fineGrainedLineages: flows.map(([source, from, to]) => ({
      upstreams: [field(source, from)],
      downstreams: [field(urn, to)],
    })),
  });
}

export const chartOn = (urn, source, ...columns) => [
  aspect(urn, 'chartInfo', { title: 'A chart', inputs: [{ string: source }] }),
  aspect(urn, 'inputFields', {
    fields: columns.map((column) => ({ schemaFieldUrn: field(source, column) })),
  }),
];

/** The records as a run wrote them at a time. */
export const seenAt = (time, records, runId = 'run-1') =>
  records.flat().map((record) => ({ ...record, systemMetadata: { lastObserved: Number(time), runId } }));

/** The arguments that import these records, or this text. */
export function datahub(content, ...more) {
  const folder = folderWith({ 'run.json': Array.isArray(content) ? content.flat() : content });
  return ['datahub', join(folder, 'run.json'), ...more];
}
