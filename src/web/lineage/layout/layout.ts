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

export interface Plan {
  boxes: Box[];
  links: Link[];
  /** Between one column of boxes and the next. */
  gap: number;
}

/** Places boxes in columns, so that links run from left to right. A large graph takes seconds. */
export function placeBoxes({ boxes, links, gap }: Plan): Placement {
  // Numbered, because dagre keeps its nodes in plain objects, where "__proto__" is no safe name.
  const names = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const name = (id: string) => names.get(id) ?? '';
  const between = links.filter(({ source, target }) => source !== target);

  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 8, ranksep: gap });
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
