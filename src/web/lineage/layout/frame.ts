import type { Point } from './layout.ts';

export interface Placed {
  id: string;
  position: Point;
  width?: number;
  height?: number;
}

export interface Size {
  width: number;
  height: number;
}

/** On the screen: room for the buttons on the sides of a box, and for the legend. */
const MARGIN = { x: 28, y: 40 };
/** Below this, names are hard to read. */
export const READABLE_ZOOM = 0.7;

/** The zoom at which all the boxes are in sight. */
export function fittingZoom(boxes: Placed[], canvas: Size): number {
  const across = (canvas.width - 2 * MARGIN.x) / extent(boxes, 'x').length;
  const down = (canvas.height - 2 * MARGIN.y) / extent(boxes, 'y').length;
  return Math.max(Math.min(1, across, down), 0.01);
}

/** A viewport at this zoom. If it cannot hold the whole graph, it holds as much as it can around one box. */
export function frame(boxes: Placed[], canvas: Size, zoom: number, id?: string) {
  const subject = boxes.filter((box) => box.id === id);

  function offset(axis: 'x' | 'y', room: number) {
    const all = extent(boxes, axis);
    const centred = ({ start, length }: typeof all) => room / 2 - (start + length / 2) * zoom;
    const atStart = MARGIN[axis] - all.start * zoom;
    const atEnd = room - MARGIN[axis] - (all.start + all.length) * zoom;
    if (atEnd >= atStart || subject.length === 0) return centred(all);
    const box = extent(subject, axis);
    // Of a box that is taller than the canvas, the top is shown.
    const atBox = Math.max(centred(box), MARGIN[axis] - box.start * zoom);
    return Math.min(atStart, Math.max(atEnd, atBox));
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
