import type { Point } from './layout.ts';

export interface Placed {
  id: string;
  position: Point;
  width?: number;
  height?: number;
}

const MARGIN = 44;
/** Below this, names cannot be read, and a part of the graph says more than the whole. */
const READABLE_ZOOM = 0.68;

/** A viewport that shows the whole graph if that is readable, and else as much as it can around one box. */
export function frame(
  boxes: Placed[],
  id: string,
  canvas: { width: number; height: number },
  fixedZoom?: number,
) {
  const subject = boxes.filter((box) => box.id === id);
  const [across, down] = [extent(boxes, 'x'), extent(boxes, 'y')];
  const fitting = Math.min(
    (canvas.width - 2 * MARGIN) / across.length,
    (canvas.height - 2 * MARGIN) / down.length,
  );
  const zoom = fixedZoom ?? Math.min(1, Math.max(READABLE_ZOOM, fitting));

  function offset(axis: 'x' | 'y', room: number) {
    const all = extent(boxes, axis);
    const centred = ({ start, length }: typeof all) => room / 2 - (start + length / 2) * zoom;
    const [atStart, atEnd] = [MARGIN - all.start * zoom, room - MARGIN - (all.start + all.length) * zoom];
    if (atEnd >= atStart || subject.length === 0) return centred(all);
    return Math.min(atStart, Math.max(atEnd, centred(extent(subject, axis))));
  }
  return { x: offset('x', canvas.width), y: offset('y', canvas.height), zoom };
}

function extent(boxes: Placed[], axis: 'x' | 'y') {
  const start = Math.min(...boxes.map(({ position }) => position[axis]));
  const end = Math.max(
    ...boxes.map((box) => box.position[axis] + ((axis === 'x' ? box.width : box.height) ?? 0)),
  );
  return { start, length: end - start };
}
