import { z } from 'zod';
import { jsonObject } from '../../platform/http/fields.ts';
import { identitySchema } from '../identity.ts';
import { probeSchema } from './probe.ts';

export const columnMappingSchema = z
  .object({
    from: z.string().min(1).describe("A column of the edge's source"),
    to: z.string().optional().describe("A column of the edge's target; absent if the target only reads from"),
    rows: z
      .boolean()
      .optional()
      .describe('The column decides which rows the target has, as in a filter, a join or a grouping'),
  })
  .meta({ id: 'ColumnMapping' });

export type ColumnMapping = z.output<typeof columnMappingSchema>;

/**
 * The mapping of an edge that is known to use no column of its source, as in `SELECT count(*)`. An empty
 * list cannot say so, because it means that nothing is known.
 */
export const ROWS_ONLY: ColumnMapping = Object.freeze({ from: '(rows)', rows: true });

/** The forms that are stored: `{from, to}`, `{from}` and `{from, rows: true}`. One with all three is two. */
export function storedMappings({ from, to, rows }: ColumnMapping): ColumnMapping[] {
  const value = to ? [{ from, to }] : [];
  if (rows) return [...value, { from, rows }];
  return to ? value : [{ from }];
}

export type Direction = 'upstream' | 'downstream';

const referenceSchema = identitySchema.extend({
  props: jsonObject.optional(),
  columns: z.array(columnMappingSchema).optional(),
});

export const declaredLineageSchema = z
  .object({ origin: z.string(), upstreams: z.array(referenceSchema), downstreams: z.array(referenceSchema) })
  .meta({ id: 'DeclaredLineage' });

const edgeSchema = z
  .object({
    source: identitySchema,
    target: identitySchema,
    props: jsonObject.nullable(),
    columns: z.array(columnMappingSchema).optional().describe('Absent if the edge has no column lineage'),
  })
  .meta({ id: 'Edge' });

const urnEdgeSchema = z
  .object({ source: z.string(), target: z.string(), prop: jsonObject })
  .meta({ id: 'UrnEdge', description: "Compass's form, given with nodes=urn" });

const columnEdgeSchema = z
  .object({
    source_asset: z.string(),
    source_column: z.string(),
    target_asset: z.string(),
    target_column: z.string(),
    prop: jsonObject,
  })
  .meta({ id: 'ColumnEdge' });

const nodeSchema = identitySchema
  .extend({
    id: z.string().describe('Empty if the asset has not been ingested'),
    name: z.string(),
    distance: z.int().describe('Edges between it and the asset asked for'),
    is_deleted: z.boolean(),
  })
  .meta({ id: 'LineageNode' });

const nodeAttributes = z
  .record(z.string(), z.object({ probes: z.object({ latest: probeSchema }) }))
  .describe('By URN, for the nodes that have a probe');

const truncated = z.boolean().describe('Whether max_edges cut the graph short');

export const lineageReply = z.object({
  data: z.union([z.array(edgeSchema), z.array(urnEdgeSchema)]),
  node_attrs: nodeAttributes,
  nodes: z.array(nodeSchema).optional().describe('Given with with_nodes'),
  truncated,
});

export const lineageV2Reply = z.object({
  type: z.enum(['ASSET_LINEAGE', 'COLUMN_LINEAGE']),
  data: z.array(columnEdgeSchema),
  node_attrs: nodeAttributes,
  truncated,
});

export type Edge = z.output<typeof edgeSchema>;
export type UrnEdge = z.output<typeof urnEdgeSchema>;
export type ColumnEdge = z.output<typeof columnEdgeSchema>;
export type LineageNode = z.output<typeof nodeSchema>;
export type LineageReply = z.output<typeof lineageReply>;
export type LineageV2Reply = z.output<typeof lineageV2Reply>;
export type DeclaredLineage = z.output<typeof declaredLineageSchema>;
