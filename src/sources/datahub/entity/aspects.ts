/**
 * How a field of an aspect is held. A `text` is one value. A `list` holds names or URNs, `owners` pairs of a URN
 * and a role, `properties` keys with their values, `flows` column lineage, and `edits` what people said of columns.
 */
export type Shape = 'text' | 'list' | 'owners' | 'properties' | 'flows' | 'edits';

const INFO = { description: 'text', externalUrl: 'text', customProperties: 'properties' } as const;
const EDITABLE = { description: 'text' } as const;

/** Not one of DataHub's aspects: a `schemaMetadata` that came from another connector than the dataset's own. */
export const SECONDHAND_SCHEMA = 'secondhandSchema';

/** The aspects that are read, and their fields. All others are passed over. */
export const ASPECTS = new Map<string, Record<string, Shape>>(
  Object.entries<Record<string, Shape>>({
    status: { removed: 'text' },
    subTypes: { typeNames: 'list' },
    ownership: { owners: 'owners' },
    globalTags: { tags: 'list' },
    glossaryTerms: { terms: 'list' },

    datasetProperties: { ...INFO, name: 'text', tags: 'list' },
    // An UPSERT's fields become columns. Only the tags and terms of a PATCH are held as edits.
    schemaMetadata: { fields: 'edits' },
    viewProperties: { viewLogic: 'text', viewLanguage: 'text' },
    upstreamLineage: { upstreams: 'list', fineGrainedLineages: 'flows' },

    chartInfo: { ...INFO, title: 'text', chartUrl: 'text', inputs: 'list', inputEdges: 'list' },
    chartQuery: { rawQuery: 'text' },
    inputFields: { fields: 'list' },
    dashboardInfo: {
      ...INFO,
      title: 'text',
      dashboardUrl: 'text',
      charts: 'list',
      chartEdges: 'list',
      datasets: 'list',
      datasetEdges: 'list',
      dashboards: 'list',
    },

    dataJobInfo: { ...INFO, name: 'text' },
    dataJobInputOutput: {
      inputDatasets: 'list',
      inputDatasetEdges: 'list',
      inputDatajobs: 'list',
      inputDatajobEdges: 'list',
      outputDatasets: 'list',
      outputDatasetEdges: 'list',
      fineGrainedLineages: 'flows',
    },

    editableSchemaMetadata: { editableSchemaFieldInfo: 'edits' },
    editableDatasetProperties: EDITABLE,
    editableChartProperties: EDITABLE,
    editableDashboardProperties: EDITABLE,
    editableDataJobProperties: EDITABLE,
  }),
);

/** By the kind of entity: the aspects with its name and properties, and with a description that people wrote. */
export const INFO_ASPECTS = {
  dataset: ['datasetProperties', 'editableDatasetProperties'],
  chart: ['chartInfo', 'editableChartProperties'],
  dashboard: ['dashboardInfo', 'editableDashboardProperties'],
  dataJob: ['dataJobInfo', 'editableDataJobProperties'],
} as const;

export const LINEAGE_ASPECTS = [
  'upstreamLineage',
  'viewProperties',
  'chartInfo',
  'dashboardInfo',
  'inputFields',
  'dataJobInputOutput',
];
