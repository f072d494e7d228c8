import type { Direction } from '../../../client/index.ts';
import { formatCount } from '../../lib/format.ts';
import { ownName } from '../../lib/names.ts';
import { sideKey } from '../graph/fold.ts';
import type { GraphNode } from '../graph/graph.ts';
import { useGraphState } from './context.ts';

export function ExpandButton({
  node,
  direction,
  hidden,
}: {
  node: GraphNode;
  direction: Direction;
  hidden: number;
}) {
  const state = useGraphState();
  const side = sideKey(direction, node.key);
  const isExpanded = state.has('expand', side);
  if (!isExpanded && hidden === 0) return null;

  const count = `+${formatCount(hidden)}`;
  const where = `${direction} of ${ownName(node)}`;
  return (
    <button
      type="button"
      className={`expand nopan ${direction}`}
      aria-label={isExpanded ? `Collapse ${where}` : `Expand ${count} ${where}`}
      onClick={() => state.set(['expand'], side, !isExpanded)}
    >
      {isExpanded ? '−' : count}
    </button>
  );
}
