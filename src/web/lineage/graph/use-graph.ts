import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Direction, Identity } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { parseSideKey } from './fold.ts';
import { buildGraph, DIRECTIONS, type Graph, nodeKey } from './graph.ts';

/** For each request. The server keeps the nearest. */
const MAX_EDGES = 5000;

/** It says what it is of, because the last one stays on the page while the next loads. */
export interface RootedGraph extends Graph {
  /** Differs for each graph that is fetched. */
  serial: number;
  root: string;
  asOf?: string;
}

let fetched = 0;

/** Fetches one step more than is drawn, to know which nodes can be expanded. */
export function useGraph(root: Identity, depth: number, expanded: string[], asOf?: string) {
  const queryClient = useQueryClient();
  const fetchSide = ({ urn, type, service }: Identity, direction: Direction, level: number) => {
    const query = {
      type,
      service,
      direction,
      level,
      as_of: asOf,
      max_edges: MAX_EDGES,
      with_attributes: !asOf,
    };
    return queryClient.fetchQuery({
      queryKey: ['lineage', urn, query],
      queryFn: () => api().lineage.get(urn, query),
    });
  };

  return useQuery({
    queryKey: ['graph', nodeKey(root), depth, expanded, asOf],
    async queryFn(): Promise<RootedGraph> {
      // Each direction is asked for apart, so that a crowd on one side leaves room for the other.
      const near = DIRECTIONS.map((direction) => fetchSide(root, direction, depth + 1));
      const far = expanded
        .flatMap((side) => parseSideKey(side) ?? [])
        .map(({ node, direction }) => fetchSide(node, direction, 2));
      return {
        ...buildGraph(await Promise.all([...near, ...far])),
        serial: ++fetched,
        root: nodeKey(root),
        asOf,
      };
    },
    placeholderData: keepPreviousData,
  });
}
