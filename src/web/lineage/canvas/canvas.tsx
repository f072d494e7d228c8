import { Background, ReactFlow } from '@xyflow/react';
import { useMemo } from 'react';
import { useUrlState } from '../../lib/use-url-state.ts';
import { foldGraph } from '../graph/fold.ts';
import type { Graph } from '../graph/graph.ts';
import { traceColumn } from '../graph/trace.ts';
import { draw } from '../layout/drawing.ts';
import { ArrowLine } from './arrow-line.tsx';
import { AssetNode } from './asset-node.tsx';
import { Camera } from './camera.tsx';
import { GroupNode } from './group-node.tsx';
import { Legend } from './legend.tsx';

const NODE_TYPES = { asset: AssetNode, crowd: GroupNode };
const EDGE_TYPES = { arrow: ArrowLine };

/** The graph is for reading. Its links and buttons take the focus, and not the boxes around them. */
const READ_ONLY = {
  nodesDraggable: false,
  nodesConnectable: false,
  nodesFocusable: false,
  edgesFocusable: false,
  elementsSelectable: false,
  deleteKeyCode: null,
  panActivationKeyCode: null,
  disableKeyboardA11y: true,
};

export function Canvas({ graph, root, depth }: { graph: Graph; root: string; depth: number }) {
  const [parameters] = useUrlState();
  const column = parameters.get('column');
  // As text, so that moving the time slider does not lay the same graph out again.
  const opened = JSON.stringify([parameters.getAll('expand'), parameters.getAll('show')]);

  const { nodes, edges, omittedEdges } = useMemo(() => {
    const [expanded, picked]: string[][] = JSON.parse(opened);
    const trace = column ? traceColumn(graph, root, column) : undefined;
    const choices = {
      root,
      depth,
      expanded: new Set(expanded),
      picked: new Set(picked),
      preferred: trace?.columns,
    };
    const folded = foldGraph(graph, choices);
    return { ...draw(folded, root, trace), omittedEdges: folded.omittedEdges };
  }, [graph, root, depth, column, opened]);

  return (
    <ReactFlow
      {...READ_ONLY}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      minZoom={0.1}
      maxZoom={1.5}
    >
      <Background gap={20} />
      <Camera boxes={nodes} root={root} />
      <Legend isTracing={column !== null} isTruncated={graph.isTruncated} omittedEdges={omittedEdges} />
    </ReactFlow>
  );
}
