import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { api } from '../../api/client.ts';
import { columnNames } from '../../lib/columns.ts';
import { foldGraph } from '../graph/fold.ts';
import { traceColumn } from '../graph/trace.ts';
import type { RootedGraph } from '../graph/use-graph.ts';
import { NARROW_WIDTH, type Style, sketch } from './drawing.ts';
import { fittingZoom, READABLE_ZOOM, type Size } from './frame.ts';
import { placeAside } from './place-aside.ts';

/** What the reader has chosen, as the address has it. */
export interface Wishes {
  /** The first at which the whole graph can be read is drawn, or else the last. */
  depths: number[];
  column: string | null;
  expanded: string[];
  picked: string[];
  open: string[];
  whole: string[];
}

export type Drawing = NonNullable<ReturnType<typeof useDrawing>['data']>;

const WIDTH = 236;
const PHONE_WIDTH = 720;
/** More boxes than this never fit, so laying them out would be wasted. */
const MAX_FITTING = 80;

export function useDrawing(graph: RootedGraph | undefined, wishes: Wishes, canvasSize: () => Size) {
  const queryClient = useQueryClient();
  const columnsOf = (id: string, as_of?: string) =>
    queryClient.fetchQuery({
      queryKey: ['column-names', id, as_of],
      queryFn: async () => columnNames((await api().assets.get(id, { as_of, include_deleted: true })).data),
    });

  return useQuery({
    queryKey: ['drawing', graph?.serial, wishes],
    async queryFn({ signal }) {
      const { root, asOf, ...whole } = graph as RootedGraph;
      const trace = wishes.column ? traceColumn(whole, root, wishes.column) : undefined;
      const opened = wishes.open.flatMap((key) => whole.nodes.get(key) ?? []);
      const open = new Map(
        await Promise.all(
          opened.map(async ({ key, id }) => [key, id ? await columnsOf(id, asOf) : []] as const),
        ),
      );
      const openings = { open, whole: new Set(wishes.whole), traced: trace?.columns };
      const choices = {
        root,
        expanded: new Set(wishes.expanded),
        picked: new Set(wishes.picked),
        preferred: trace?.columns,
      };
      const canvas = canvasSize();
      const measure = textMeasurer();

      for (const depth of wishes.depths) {
        const isLast = depth === wishes.depths.at(-1);
        const folded = foldGraph(trace?.graph ?? whole, { ...choices, depth });
        if (!isLast && folded.nodes.length > MAX_FITTING) continue;
        const { plan, finish } = sketch(folded, root, openings, {
          ...sizesFor(canvas, depth, open.size > 0),
          measure,
        });
        const drawn = finish(await placeAside(plan, signal));
        if (!isLast && fittingZoom(drawn.nodes, canvas) < READABLE_ZOOM) continue;
        const { omittedEdges } = folded;
        const firstOpen = folded.nodes.find(({ key }) => open.has(key))?.key;
        return {
          ...drawn,
          firstOpen,
          depth,
          omittedEdges,
          isTruncated: whole.isTruncated,
          column: wishes.column,
        };
      }
      throw new Error('no depth was given');
    },
    enabled: graph !== undefined,
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
}

/** Lines that fan out need room, and a shallow graph has it to spare. */
function sizesFor(canvas: Size, depth: number, hasColumns: boolean) {
  if (canvas.width <= PHONE_WIDTH) return { width: NARROW_WIDTH, gap: hasColumns ? 70 : 34 };
  return { width: WIDTH, gap: hasColumns ? 180 : depth === 1 ? 130 : 60 };
}

/** In the fonts of `.box-name` and `.box-row` in canvas.css. */
function textMeasurer(): Style['measure'] {
  const context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const tokens = getComputedStyle(document.documentElement);
  const fonts = {
    name: `600 13px ${tokens.getPropertyValue('--sans')}`,
    column: `12px ${tokens.getPropertyValue('--mono')}`,
  };
  let current = '';
  return (text, font) => {
    if (font !== current) context.font = fonts[font];
    current = font;
    return context.measureText(text).width;
  };
}
