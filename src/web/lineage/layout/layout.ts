import { Graph, layout } from '@dagrejs/dagre';

export interface Box {
  id: string;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

interface Link {
  id: string;
  source: string;
  target: string;
}

export interface Placement {
  /** The top left corner of each box. */
  corners: Map<string, Point>;
  /** For each link, the points between its ends that lead it around other boxes. */
  bends: Map<string, Point[]>;
}

/** Places boxes in columns, so that links run from left to right. */
export function placeBoxes(boxes: Box[], links: Link[]): Placement {
  // Numbered, because dagre keeps its nodes in plain objects, where "__proto__" is no safe name.
  const names = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const name = (id: string) => names.get(id) ?? '';
  const between = links.filter(({ source, target }) => source !== target);

  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 18, edgesep: 12, ranksep: 48 });
  for (const { id, width, height } of boxes) graph.setNode(name(id), { width, height });
  for (const { source, target } of between) graph.setEdge(name(source), name(target), {});
  layout(graph);

  const corner = ({ id, width, height }: Box): Point => {
    const { x, y } = graph.node(name(id));
    return { x: x - width / 2, y: y - height / 2 };
  };
  // Dagre's points alternate between the gaps and the columns. Only those in columns steer.
  const bends = ({ source, target }: Link): Point[] =>
    graph
      .edge(name(source), name(target))
      .points.slice(1, -1)
      .filter((_: Point, index: number) => index % 2 === 1);
  return {
    corners: new Map(boxes.map((box) => [box.id, corner(box)])),
    bends: new Map(between.map((link) => [link.id, bends(link)])),
  };
}

/** An SVG path that runs level through each column it crosses, and curves in the gaps. */
export function linkPath(start: Point, bends: Point[], end: Point, columnWidth: number): string {
  if (end.x < start.x) return returningPath(start, end);
  let [path, from] = [`M${start.x},${start.y}`, start];
  const curveTo = ({ x, y }: Point) => `C${(from.x + x) / 2},${from.y} ${(from.x + x) / 2},${y} ${x},${y}`;
  for (const { x, y } of bends) {
    path += `${curveTo({ x: x - columnWidth / 2, y })}H${x + columnWidth / 2}`;
    from = { x: x + columnWidth / 2, y };
  }
  return path + curveTo(end);
}

/** A cycle or a self-loop goes back above its boxes. */
function returningPath(start: Point, end: Point): string {
  const top = Math.min(start.y, end.y) - 38;
  const [right, left] = [start.x + 28, end.x - 28];
  return `M${start.x},${start.y}C${right},${start.y} ${right},${top} ${start.x},${top}H${end.x}C${left},${top} ${left},${end.y} ${end.x},${end.y}`;
}
