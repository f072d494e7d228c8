import { Background, ReactFlow } from '@xyflow/react';
import { useState } from 'react';
import type { Drawing } from '../layout/use-drawing.ts';
import { ArrowLine } from './arrow-line.tsx';
import { AssetNode } from './asset-node.tsx';
import { Camera } from './camera.tsx';
import { DepthContext, PointContext, type Pointed, PointedContext } from './context.ts';
import { GroupNode } from './group-node.tsx';
import { Legend } from './legend.tsx';
import './canvas.css';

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

export function Canvas({ drawing }: { drawing: Drawing }) {
  const [pointed, point] = useState<Pointed>();
  return (
    <DepthContext value={drawing.depth}>
      <PointContext value={point}>
        <PointedContext value={pointed}>
          <ReactFlow
            {...READ_ONLY}
            nodes={drawing.nodes}
            edges={drawing.edges}
            nodeTypes={NODE_TYPES}
            edgeTypes={EDGE_TYPES}
            minZoom={0.01}
            maxZoom={1.5}
          >
            <Background gap={20} />
            <Camera boxes={drawing.nodes} subject={drawing.firstOpen} />
            <Legend drawing={drawing} />
          </ReactFlow>
        </PointedContext>
      </PointContext>
    </DepthContext>
  );
}
