import type { EdgeProps } from '@xyflow/react';
import { use } from 'react';
import type { Arrow } from '../layout/drawing.ts';
import { linkPath, returningPath } from '../layout/link-path.ts';
import type { Strand } from '../layout/strands.ts';
import { PointedContext } from './context.ts';

const HEAD = 6;

export function ArrowLine({ source, target, data }: EdgeProps<Arrow>) {
  const pointed = use(PointedContext);
  if (!data) return null;
  const { start, end, bends, width, strands } = data;
  const isAt = (node: string, { column }: Strand['from']) =>
    pointed?.node === node && pointed.column === column;

  return strands.map(({ look, from, to }, index) => {
    const tip = { x: end.x - HEAD, y: end.y + to.y };
    const tail = { x: start.x + width, y: start.y + from.y };
    const path =
      tip.x < tail.x ? returningPath(tail, tip, Math.min(start.y, end.y)) : linkPath(tail, bends, tip, width);
    const isFaded = pointed && !isAt(source, from) && !isAt(target, to);
    return (
      <g key={index} className={`arrow ${look}${isFaded ? ' faded' : ''}`}>
        <path className="shaft" d={path} />
        <path className="head" d={`M${tip.x},${tip.y - 3.5}v7l${HEAD},-3.5z`} />
      </g>
    );
  });
}
