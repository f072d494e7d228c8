import type { Edge, Node } from '@xyflow/react';
import { showColumnName } from '../../lib/columns.ts';
import { type Folded, type Group, sideKey } from '../graph/fold.ts';
import type { GraphNode } from '../graph/graph.ts';
import type { Trace } from '../graph/trace.ts';
import { type Point, placeBoxes } from './layout.ts';

export const BOX_WIDTH = 208;
const BOX_HEIGHT = 52;
const COLUMN_HEIGHT = 22;
const MAX_COLUMN_LINES = 4;

export type AssetBox = Node<
  {
    node: GraphNode;
    isRoot: boolean;
    isAside: boolean;
    lines: string[];
    hidden: { upstream: number; downstream: number };
  },
  'asset'
>;
export type GroupBox = Node<{ group: Group }, 'crowd'>;
export type Arrow = Edge<{ bends: Point[]; look: 'plain' | 'traced' | 'unmapped' | 'aside' }, 'arrow'>;

/** The folded graph as boxes and arrows, each in its place. */
export function draw(folded: Folded, root: string, trace?: Trace) {
  const boxes = [
    ...folded.nodes.map((node) => assetBox(node, folded, root, trace)),
    ...folded.groups.map(groupBox),
  ];
  const links = [
    ...folded.edges.map(({ key, source, target }) => ({ id: key, source, target })),
    ...folded.groups.map(({ key, parent, direction }) =>
      direction === 'upstream'
        ? { id: key, source: key, target: parent }
        : { id: key, source: parent, target: key },
    ),
  ];
  const { corners, bends } = placeBoxes(boxes, links);
  return {
    nodes: boxes.map((box): AssetBox | GroupBox => ({
      ...box,
      position: corners.get(box.id) ?? { x: 0, y: 0 },
    })),
    edges: links.map(
      (link): Arrow => ({
        ...link,
        type: 'arrow',
        domAttributes: { 'aria-hidden': true },
        data: { bends: bends.get(link.id) ?? [], look: lookOf(link.id, trace) },
      }),
    ),
  };
}

function assetBox(node: GraphNode, { expandable }: Folded, root: string, trace?: Trace) {
  const traced = [...(trace?.columns.get(node.key) ?? [])].map((name) => showColumnName(name, node.type));
  const lines = fewLines([...new Set(traced)]);
  const hidden = {
    upstream: expandable.get(sideKey('upstream', node.key)) ?? 0,
    downstream: expandable.get(sideKey('downstream', node.key)) ?? 0,
  };
  const isAside = trace !== undefined && !trace.columns.has(node.key);
  const data = { node, isRoot: node.key === root, isAside, lines, hidden };
  return { id: node.key, type: 'asset' as const, data, ...sized(BOX_HEIGHT + lines.length * COLUMN_HEIGHT) };
}

function groupBox(group: Group) {
  return { id: group.key, type: 'crowd' as const, data: { group }, ...sized(BOX_HEIGHT) };
}

/** Stated as measured too, so that a redrawn box is not hidden until the browser has measured it again. */
function sized(height: number) {
  const size = { width: BOX_WIDTH, height };
  return { ...size, measured: size };
}

function fewLines(names: string[]): string[] {
  if (names.length <= MAX_COLUMN_LINES) return names;
  return [...names.slice(0, MAX_COLUMN_LINES - 1), `and ${names.length - MAX_COLUMN_LINES + 1} more`];
}

function lookOf(edge: string, trace?: Trace) {
  if (!trace) return 'plain';
  if (trace.edges.has(edge)) return 'traced';
  return trace.unmapped.has(edge) ? 'unmapped' : 'aside';
}
