import type { ReferenceInput } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import type { ColumnMapping } from '../../model/schemas/lineage.ts';
import { columnAt } from './columns/schema.ts';
import type { Entity } from './entity/entity.ts';
import type { Named, Namer } from './naming.ts';
import { parseFieldUrn } from './urns.ts';
import { filtersOf } from './view-filters.ts';

/** The edges on one side of an entity. */
class Side {
  private readonly edges = new Map<string, { far: Named; columns: ColumnMapping[]; isWhole: boolean }>();

  constructor(
    private readonly self: Named,
    private readonly namer: Namer,
  ) {}

  link(urn: string, mapping?: ColumnMapping) {
    const far = this.namer.name(urn);
    // DataHub's dbt connector links a model to its own table. Given one namespace, the two are one asset.
    if (!far || (far.key === this.self.key && far.entity.platform !== this.self.entity.platform)) return;
    const edge = this.edges.get(far.key) ?? { far, columns: [], isWhole: false };
    if (mapping) edge.columns.push(mapping);
    this.edges.set(far.key, edge);
    return edge;
  }

  /** Any column of it may matter, which mappings for some would hide. */
  linkWhole(urn: string): void {
    const edge = this.link(urn);
    if (edge) edge.isWhole = true;
  }

  has(named: Named): boolean {
    return this.edges.has(named.key);
  }

  get mapped() {
    return [...this.edges.values()].filter(({ columns }) => columns.length > 0);
  }

  get references(): ReferenceInput[] {
    return [...this.edges.values()].map(({ far, columns, isWhole }) => ({
      ...identityOf(far.asset),
      columns: isWhole ? [] : columns,
    }));
  }
}

/** All the edges that an entity declares. */
export function edgesOf(entity: Entity, self: Named, namer: Namer) {
  const [up, down] = [new Side(self, namer), new Side(self, namer)];
  const upstreams = [
    ...entity.list('upstreamLineage', 'upstreams'),
    ...entity.list('chartInfo', 'inputs', 'inputEdges'),
    ...entity.list('dashboardInfo', 'charts', 'chartEdges', 'datasets', 'datasetEdges', 'dashboards'),
    ...entity.list(
      'dataJobInputOutput',
      'inputDatasets',
      'inputDatasetEdges',
      'inputDatajobs',
      'inputDatajobEdges',
    ),
  ];
  for (const urn of upstreams) up.link(urn);
  for (const urn of entity.list('dataJobInputOutput', 'outputDatasets', 'outputDatasetEdges')) down.link(urn);

  for (const [source, target = ''] of entity.rows('upstreamLineage', 'fineGrainedLineages')) {
    const [from, to] = [fieldAt(source, namer), fieldAt(target, namer)];
    if (!from) up.linkWhole(source);
    else
      up.link(from.holder.urn, to ? { from: from.column, to: to.column } : { from: from.column, rows: true });
  }
  const sql = entity.text('viewProperties', 'viewLogic');
  for (const [urn, mapping] of sql ? filtersOf(sql, self, up.mapped) : []) up.link(urn, mapping);
  mapThroughJob(entity, up, down, namer);
  mapInputFields(entity, self, up, namer);
  return { upstreams: up.references, downstreams: down.references };
}

function fieldAt(urn: string, namer: Namer): { holder: Named; column: string } | undefined {
  const field = parseFieldUrn(urn);
  const holder = field && namer.name(field.holder);
  return holder && { holder, column: columnAt(field.path, holder) };
}

/** A job has no columns, so a mapping passes through it by way of `<output URN>#<output column>`. */
function mapThroughJob(entity: Entity, up: Side, down: Side, namer: Namer): void {
  for (const [source, target = ''] of entity.rows('dataJobInputOutput', 'fineGrainedLineages')) {
    const [from, to] = [fieldAt(source, namer), fieldAt(target, namer)];
    if (!from) up.linkWhole(source);
    else if (!to) up.link(from.holder.urn, { from: from.column, rows: true });
    else {
      const passage = `${to.holder.asset.urn}#${to.column}`;
      up.link(from.holder.urn, { from: from.column, to: passage });
      down.link(to.holder.urn, { from: passage, to: to.column });
    }
  }
}

/** Each mapping has a `to`, because impact ends at a column that feeds nothing, and must go on to the dashboard. */
function mapInputFields(entity: Entity, self: Named, up: Side, namer: Namer): void {
  const fields = entity.list('inputFields', 'fields').flatMap((urn) => fieldAt(urn, namer) ?? []);
  // A field that is said to be a chart's own is one whose source the connector did not find. Only in Looker is it
  // a calculation over the other fields.
  const isComplete =
    self.entity.platform === 'looker' || fields.every(({ holder }) => holder.entity.kind === 'dataset');
  for (const { holder, column } of fields) {
    // A dashboard repeats the fields of its charts, and is reached through those.
    const isInput = up.has(holder) || entity.aspects.chartInfo !== undefined;
    if (holder.entity.kind !== 'dataset' || !isInput) continue;
    up.link(holder.urn, isComplete ? { from: column, to: column } : undefined);
  }
}
