import type { Impact } from '../../impact/schema.ts';
import type { Neighbours, NeighboursRequest } from '../../lineage/neighbours.ts';
import type { ColumnEdge, Direction, Edge, LineageNode, LineageReply } from '../../model/schemas/lineage.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AsOf, AssetChoice } from './assets.ts';

export interface LineageQuery extends AssetChoice, AsOf {
  direction?: Direction;
  level?: number;
  max_edges?: number;
  include_deleted?: boolean;
  with_attributes?: boolean;
}

export interface Lineage extends Pick<LineageReply, 'node_attrs' | 'truncated'> {
  data: Edge[];
  nodes: LineageNode[];
}

export interface ColumnLineage extends Pick<LineageReply, 'node_attrs' | 'truncated'> {
  type: 'ASSET_LINEAGE' | 'COLUMN_LINEAGE';
  data: ColumnEdge[];
}

export function lineage(http: Transport) {
  return {
    /** Edges and nodes, in one form whatever the server's `lineage.nodes` setting. */
    get: (urn: string, query?: LineageQuery) =>
      http.request<Lineage>('GET', path`/lineage/${urn}`, {
        query: { ...query, nodes: 'object', with_nodes: true },
      }),
    /** Edges between columns: of all the asset's columns, or of `column_name`. */
    columns: (urn: string, query?: LineageQuery & { column_name?: string; coverage?: 'asset' | 'column' }) =>
      http.request<ColumnLineage>('GET', path`/v2/lineage/${urn}`, {
        query: { coverage: 'column', ...query },
      }),
    /** The edges at up to 500 assets, in the order asked, one for each declarer. */
    neighbours: (body: NeighboursRequest) =>
      http.data<Neighbours[]>('POST', '/lineage/neighbours', { body, repeatable: true }),
    /** What a change to the asset, or to one column, would reach. */
    impact: (id: string, query?: AssetChoice & { column?: string; level?: number; max_edges?: number }) =>
      http.request<Impact>('GET', path`/assets/${id}/impact`, { query }),
  };
}
