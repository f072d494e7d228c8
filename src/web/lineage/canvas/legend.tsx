import { Panel } from '@xyflow/react';
import { plural } from '../../lib/format.ts';

interface Props {
  isTracing: boolean;
  isTruncated: boolean;
  omittedEdges: number;
}

export function Legend({ isTracing, isTruncated, omittedEdges }: Props) {
  return (
    <Panel position="bottom-left" className="legend flow">
      {isTracing && <span className="badge traced">Carries the column</span>}
      {isTracing && <span className="badge unmapped">No column lineage</span>}
      {isTruncated && <span className="badge warn">A large graph: only the nearest edges were loaded</span>}
      {omittedEdges > 0 && (
        <span className="badge warn">{plural(omittedEdges, 'edge')} not drawn; try fewer steps</span>
      )}
    </Panel>
  );
}
