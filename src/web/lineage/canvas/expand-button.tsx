import type { Direction } from '../../../client/index.ts';
import { formatCount } from '../../lib/format.ts';
import { useUrlState } from '../../lib/use-url-state.ts';
import { sideKey } from '../graph/fold.ts';
import type { GraphNode } from '../graph/graph.ts';

export function ExpandButton({
  node,
  direction,
  hidden,
}: {
  node: GraphNode;
  direction: Direction;
  hidden: number;
}) {
  const [parameters, update] = useUrlState();
  const side = sideKey(direction, node.key);
  const expanded = parameters.getAll('expand');
  const isExpanded = expanded.includes(side);
  if (!isExpanded && hidden === 0) return null;

  const count = `+${formatCount(hidden)}`;
  const where = `${direction} of ${node.name}`;
  return (
    <button
      type="button"
      className={`expand nopan ${direction}`}
      aria-label={isExpanded ? `Collapse ${where}` : `Expand ${count} ${where}`}
      onClick={() =>
        update({ expand: isExpanded ? expanded.filter((other) => other !== side) : [...expanded, side] })
      }
    >
      {isExpanded ? '−' : count}
    </button>
  );
}
