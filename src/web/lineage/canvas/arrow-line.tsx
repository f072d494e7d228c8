import type { EdgeProps } from '@xyflow/react';
import { type Arrow, BOX_WIDTH } from '../layout/drawing.ts';
import { linkPath } from '../layout/layout.ts';

const HEAD = 6;

export function ArrowLine({ sourceX, sourceY, targetX, targetY, data }: EdgeProps<Arrow>) {
  const end = { x: targetX - HEAD, y: targetY };
  return (
    <g className={`arrow ${data?.look}`}>
      <path className="shaft" d={linkPath({ x: sourceX, y: sourceY }, data?.bends ?? [], end, BOX_WIDTH)} />
      <path className="head" d={`M${end.x},${end.y - 3.5}v7l${HEAD},-3.5z`} />
    </g>
  );
}
