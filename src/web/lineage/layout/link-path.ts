import type { Point } from './layout.ts';

/** An SVG path that runs level through each column it crosses, and curves in the gaps. */
export function linkPath(start: Point, bends: Point[], end: Point, columnWidth: number): string {
  let [path, from] = [`M${start.x},${start.y}`, start];
  const curveTo = ({ x, y }: Point) => `C${(from.x + x) / 2},${from.y} ${(from.x + x) / 2},${y} ${x},${y}`;
  for (const { x, y } of bends) {
    path += `${curveTo({ x: x - columnWidth / 2, y })}H${x + columnWidth / 2}`;
    from = { x: x + columnWidth / 2, y };
  }
  return path + curveTo(end);
}

/** A cycle or a self-loop goes back above its boxes, the higher of which begins at `boxTop`. */
export function returningPath(start: Point, end: Point, boxTop: number): string {
  const top = boxTop - 8;
  const [right, left] = [start.x + 28, end.x - 28];
  return `M${start.x},${start.y}C${right},${start.y} ${right},${top} ${start.x},${top}H${end.x}C${left},${top} ${left},${end.y} ${end.x},${end.y}`;
}
