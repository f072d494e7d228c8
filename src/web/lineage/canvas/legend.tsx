import { Panel } from '@xyflow/react';
import { plural } from '../../lib/format.ts';
import type { Drawing } from '../layout/use-drawing.ts';

const MEANINGS = {
  value: 'Feeds the value',
  rows: 'Join, filter or group',
  read: 'Only named',
  unmapped: 'No column lineage',
};

/** Explains only the lines that are drawn. */
export function Legend({
  drawing: { edges, column, isTruncated, omittedEdges, omittedLines },
}: {
  drawing: Drawing;
}) {
  const looks = new Set<string>(edges.flatMap(({ data }) => data?.strands.map(({ look }) => look) ?? []));
  return (
    <Panel position="bottom-left" className="legend flow">
      {Object.entries(MEANINGS)
        .filter(([look]) => looks.has(look))
        .map(([look, meaning]) => (
          <span key={look} className={`badge line-${look}`}>
            {meaning}
          </span>
        ))}
      {column && edges.length === 0 && <span className="badge">No recorded lineage touches this column</span>}
      {isTruncated && <span className="badge warn">A large graph: only the nearest edges were loaded</span>}
      {omittedEdges > 0 && (
        <span className="badge warn">{plural(omittedEdges, 'edge')} not drawn; try fewer steps</span>
      )}
      {omittedLines > 0 && (
        <span className="badge warn">{plural(omittedLines, 'line')} not drawn; trace one column</span>
      )}
    </Panel>
  );
}
