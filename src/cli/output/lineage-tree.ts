import type { Direction, Edge, Identity } from '../../client/index.ts';
import { identityKey } from '../../model/identity.ts';
import { compareText, groupBy } from '../../platform/collections.ts';
import { kindOf } from './assets.ts';
import { color } from './terminal.ts';
import { printable } from './text.ts';

/** A deeper branch goes on at the margin. Otherwise a long chain would be nearly all indentation. */
const MAX_DEPTH = 12;

function label(node: Identity): string {
  const kind = kindOf(node);
  return printable(node.urn) + (kind && color.dim(` (${printable(kind)})`));
}

/** What feeds the root, or what it feeds. Each edge is one line, and each node is opened once, where nearest. */
export function* lineageTree(root: Identity, edges: Edge[], direction: Direction): Generator<string> {
  const [near, far] =
    direction === 'upstream' ? (['target', 'source'] as const) : (['source', 'target'] as const);
  const sorted = edges.toSorted((a, b) => compareText(identityKey(a[far]), identityKey(b[far])));
  const leaving = groupBy(sorted, (edge) => identityKey(edge[near]));
  const edgesOf = (node: Identity) => leaving.get(identityKey(node)) ?? [];

  const arrivals = new Map<string, { node: Identity; by?: Edge }>([[identityKey(root), { node: root }]]);
  for (const { node } of arrivals.values()) {
    for (const by of edgesOf(node)) {
      if (!arrivals.has(identityKey(by[far]))) arrivals.set(identityKey(by[far]), { node: by[far], by });
    }
  }

  const sections = [root];
  function* branches(node: Identity, indent: string, ancestors: string[]): Generator<string> {
    const own = edgesOf(node);
    for (const [index, edge] of own.entries()) {
      const [next, isLast] = [edge[far], index === own.length - 1];
      const key = identityKey(next);
      const line = color.dim(indent + (isLast ? '└─ ' : '├─ ')) + label(next);
      if (ancestors.includes(key) || key === identityKey(root)) yield line + color.yellow(' [cycle]');
      else if (edgesOf(next).length === 0) yield line;
      else if (arrivals.get(key)?.by !== edge) yield line + color.dim(' [opened elsewhere]');
      else if (ancestors.length === MAX_DEPTH) {
        sections.push(next);
        yield line + color.dim(' [continued below]');
      } else {
        yield line;
        yield* branches(next, indent + (isLast ? '   ' : '│  '), [...ancestors, key]);
      }
    }
  }

  if (edgesOf(root).length === 0) return yield color.dim(`nothing ${direction}`);
  for (const start of sections) {
    yield start === root ? color.bold(direction) : `${color.bold(`${direction} of`)} ${label(start)}`;
    yield* branches(start, '', [identityKey(start)]);
  }
}
