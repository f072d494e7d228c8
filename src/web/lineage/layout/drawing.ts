import type { Edge, Node } from '@xyflow/react';
import { showColumnName } from '../../lib/columns.ts';
import { splitName } from '../../lib/names.ts';
import { type Folded, type Group, sideKey } from '../graph/fold.ts';
import type { GraphEdge, GraphNode } from '../graph/graph.ts';
import type { Placement, Plan, Point } from './layout.ts';
import { chooseRows, type Openings } from './rows.ts';
import { MORE_HEIGHT, type Strand, strandsOf } from './strands.ts';
import { wrapName } from './wrap-name.ts';

/** In pixels, as canvas.css draws them. */
const HEAD = { padding: 32, line: 17, beside: 72 };
const ROW = { padding: 7, line: 15, beside: 22 };
/** Two wide tables can have a mapping for every pair of their columns. */
const MAX_STRANDS = 600;
const GROUP_FACE = { headHeight: HEAD.padding + HEAD.line, rows: [], moreRows: 0, isGroup: true };

interface Row {
  name: string;
  lines: string[];
  height: number;
  isTraced: boolean;
}

type AssetData = {
  node: GraphNode;
  isRoot: boolean;
  isOpen: boolean;
  nameLines: string[];
  /** The second line, which tells apart two assets of one name. */
  place: string;
  headHeight: number;
  rows: Row[];
  moreRows: number;
  hidden: { upstream: number; downstream: number };
};

export type AssetBox = Node<AssetData, 'asset'>;
export type GroupBox = Node<{ group: Group }, 'crowd'>;
export type Arrow = Edge<
  { start: Point; end: Point; bends: Point[]; width: number; strands: Strand[] },
  'arrow'
>;

export interface Style {
  width: number;
  /** Between one column of boxes and the next. */
  gap: number;
  /** The width of a text on the screen. */
  measure: (text: string, font: 'name' | 'column') => number;
}

/** The boxes and lines of a folded graph: `plan` is for the layout, and `finish` puts them where it says. */
export function sketch(folded: Folded, root: string, openings: Openings, style: Style) {
  const assets = assetBoxes(folded, root, openings, style);
  const groups = folded.groups.map((group) => ({
    id: group.key,
    type: 'crowd' as const,
    data: { group },
    ...sized(style.width, GROUP_FACE.headHeight),
  }));
  const boxes = [...assets, ...groups];
  const faces = new Map(assets.map(({ id, data }) => [id, data]));
  const faceOf = (id: string) => faces.get(id) ?? GROUP_FACE;
  const toGroups = folded.groups.map(({ key, parent, direction }): GraphEdge => {
    const [source, target] = direction === 'upstream' ? [key, parent] : [parent, key];
    return { key, source, target, columns: [] };
  });
  const links = [...folded.edges, ...toGroups].map((edge) => ({
    id: edge.key,
    source: edge.source,
    target: edge.target,
    strands: strandsOf(edge.columns, faceOf(edge.source), faceOf(edge.target), openings.traced !== undefined),
  }));
  const plan: Plan = {
    boxes: boxes.map(({ id, width, height }) => ({ id, width, height })),
    links: links.map(({ id, source, target }) => ({ id, source, target })),
    gap: style.gap,
  };

  function finish({ corners, bends }: Placement) {
    const cornerOf = (id: string) => corners.get(id) ?? { x: 0, y: 0 };
    return {
      omittedLines: links.reduce((sum, { strands }) => sum + Math.max(0, strands.length - MAX_STRANDS), 0),
      nodes: boxes.map((box): AssetBox | GroupBox => ({ ...box, position: cornerOf(box.id) })),
      edges: links.map(
        ({ strands, ...link }): Arrow => ({
          ...link,
          type: 'arrow',
          domAttributes: { 'aria-hidden': true },
          data: {
            start: cornerOf(link.source),
            end: cornerOf(link.target),
            bends: bends.get(link.id) ?? [],
            width: style.width,
            strands: strands.slice(0, MAX_STRANDS),
          },
        }),
      ),
    };
  }
  return { plan, finish };
}

function assetBoxes(folded: Folded, root: string, openings: Openings, { width, measure }: Style) {
  const rowsOf = chooseRows(folded, openings);
  const labels = folded.nodes.map((node) => ({ node, ...splitName(node) }));
  const rootService = folded.nodes.find(({ key }) => key === root)?.service;
  return labels.map(({ node, path, own }) => {
    const { names = [], more = 0 } = rowsOf.get(node.key) ?? {};
    const traced = new Set([...(openings.traced?.get(node.key) ?? [])].map((name) => name.toLowerCase()));
    const rows = names.map((name): Row => {
      const lines = wrapName(
        showColumnName(name, node.type),
        (text) => measure(text, 'column') <= width - ROW.beside,
      );
      return {
        name,
        lines,
        height: ROW.padding + lines.length * ROW.line,
        isTraced: traced.has(name.toLowerCase()),
      };
    });
    const nameLines = wrapName(own, (text) => measure(text, 'name') <= width - besideName(width));
    const namesakes = labels.filter((other) => other.own === own);
    const data: AssetData = {
      node,
      isRoot: node.key === root,
      isOpen: openings.open.has(node.key),
      nameLines,
      place: node.id ? placeOf(node, path, namesakes, rootService) : 'Not in the catalog',
      headHeight: HEAD.padding + nameLines.length * HEAD.line,
      rows,
      moreRows: more,
      hidden: {
        upstream: folded.expandable.get(sideKey('upstream', node.key)) ?? 0,
        downstream: folded.expandable.get(sideKey('downstream', node.key)) ?? 0,
      },
    };
    const height =
      rows.reduce((sum, row) => sum + row.height, data.headHeight) +
      (more > 0 || (data.isOpen && rows.length === 0) ? MORE_HEIGHT : 0);
    return { id: node.key, type: 'asset' as const, data, ...sized(width, height) };
  });
}

/** A narrow box, as on a phone, has no room for its icon. */
export const NARROW_WIDTH = 150;
const besideName = (width: number) => (width <= NARROW_WIDTH ? HEAD.beside - 34 : HEAD.beside);

/** Its schema, or whichever part of its name sets it apart from the others that are called the same. */
function placeOf(
  node: GraphNode,
  path: string[],
  namesakes: { node: GraphNode; path: string[] }[],
  rootService?: string,
): string {
  const others = namesakes.filter((other) => other.node !== node);
  const own = path.findLast((part, index) =>
    others.every((other) => other.path.at(index - path.length) !== part),
  );
  if (own === undefined) return `${node.service} ${node.type}`;
  return node.service === rootService ? own : `${node.service} · ${own}`;
}

/** Stated as measured too, so that a redrawn box is not hidden until the browser has measured it again. */
function sized(width: number, height: number) {
  return { width, height, measured: { width, height } };
}
