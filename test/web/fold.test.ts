import fc from 'fast-check';
import { expect, it } from 'vitest';
import { foldGraph } from '../../src/web/lineage/graph/fold.ts';
import { buildGraph, nodeKey } from '../../src/web/lineage/graph/graph.ts';
import { sketch } from '../../src/web/lineage/layout/drawing.ts';
import { fittingZoom, frame } from '../../src/web/lineage/layout/frame.ts';
import { placeBoxes } from '../../src/web/lineage/layout/layout.ts';
import { ref } from '../support/assets.ts';
import { check } from '../support/property.ts';

const node = (number) => ref(`n${number}`);
const ROOT = nodeKey(node(0));

function fold(pairs, depth) {
  const nodes = [...new Set([0, ...pairs.flat()])].map((number) => ({
    ...node(number),
    id: '',
    name: '',
    distance: 0,
  }));
  const data = pairs.map(([source, target]) => ({ source: node(source), target: node(target), props: null }));
  const graph = buildGraph([{ data, nodes, node_attrs: {}, truncated: false }]);
  return foldGraph(graph, { root: ROOT, depth, expanded: new Set(), picked: new Set() });
}

const STYLE = { width: 200, gap: 50, measure: ({ length }) => length * 7 };
const CANVAS = { width: 360, height: 400 };

const pairs = fc.array(
  fc.tuple(fc.nat(3), fc.nat(30), fc.boolean()).map(([a, b, flip]) => (flip ? [b, a] : [a, b])),
  { maxLength: 60, size: 'max' },
);

it('draws or groups every neighbour of the root, and places every box in sight', () => {
  check(
    fc.property(pairs, fc.integer({ min: 1, max: 3 }), (edges, depth) => {
      const folded = fold(edges, depth);
      const reachable = [...folded.nodes, ...folded.groups.flatMap(({ members }) => members)].map(
        ({ urn }) => urn,
      );
      const neighbours = edges.filter((pair) => pair.includes(0)).flat();
      expect(reachable).toEqual(expect.arrayContaining(neighbours.map((number) => `n${number}`)));

      const { plan, finish } = sketch(folded, ROOT, { open: new Map(), whole: new Set() }, STYLE);
      const drawing = finish(placeBoxes(plan));
      const placed = drawing.nodes
        .filter(({ position }) => Number.isFinite(position.x + position.y))
        .map(({ id }) => id);
      expect(new Set(placed).size).toBe(drawing.nodes.length);
      expect(placed).toEqual(
        expect.arrayContaining(drawing.edges.flatMap(({ source, target }) => [source, target])),
      );

      const { x, y, zoom } = frame(drawing.nodes, CANVAS, fittingZoom(drawing.nodes, CANVAS));
      for (const { position, width, height } of drawing.nodes) {
        expect(Math.min(x + position.x * zoom, y + position.y * zoom)).toBeGreaterThanOrEqual(0);
        expect(x + (position.x + width) * zoom).toBeLessThanOrEqual(CANVAS.width);
        expect(y + (position.y + height) * zoom).toBeLessThanOrEqual(CANVAS.height);
      }
    }),
    60,
  );
});

it('bounds what is drawn of a wide tree, in which no single node is a hub', () => {
  const tree = Array.from({ length: 4680 }, (_, index) => [Math.floor(index / 8), index + 1]);
  const { nodes, groups } = fold(tree, 10);
  expect(nodes.length).toBeLessThanOrEqual(120);
  expect(groups.length).toBeGreaterThan(0);
});
