import type { Identity, Lineage } from '../../client/index.ts';
import { identityKey } from '../../model/identity.ts';
import { kindOf } from './assets.ts';
import { printable } from './text.ts';

type Graph = Pick<Lineage, 'nodes' | 'data'>;

/** Nodes get numbers for names, so that users' text appears only inside quoted labels. */
function numbered({ nodes, data }: Graph) {
  const ids = new Map(nodes.map((node, index) => [identityKey(node), `n${index}`]));
  const idOf = (node: Identity) => ids.get(identityKey(node));
  return {
    nodes: nodes.map((node) => ({
      id: idOf(node),
      lines: [node.urn, kindOf(node)].filter(Boolean).map(printable),
      isRoot: node.distance === 0,
    })),
    edges: data.map(({ source, target }) => [idOf(source), idOf(target)]),
  };
}

export function* mermaid(graph: Graph): Generator<string> {
  // Mermaid finds HTML, Markdown, icons, maths and directives even inside quotes, so most signs become codes.
  const escaped = (text: string) =>
    text.replace(/[^\w ,./:\P{ASCII}-]|:(?!\/\/)/gu, (sign) => `#${sign.charCodeAt(0)};`);
  const { nodes, edges } = numbered(graph);
  yield 'flowchart LR';
  for (const { id, lines, isRoot } of nodes) {
    yield `  ${id}["${lines.map(escaped).join('<br/>')}"]`;
    if (isRoot) yield `  style ${id} stroke-width:3px`;
  }
  for (const edge of edges) yield `  ${edge.join(' --> ')}`;
}

export function* dot(graph: Graph): Generator<string> {
  const escaped = (text: string) => text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  const { nodes, edges } = numbered(graph);
  yield* ['digraph lineage {', '  rankdir=LR;', '  node [shape=box];'];
  for (const { id, lines, isRoot } of nodes) {
    yield `  ${id} [label="${lines.map(escaped).join('\\n')}"${isRoot ? ', penwidth=3' : ''}];`;
  }
  for (const edge of edges) yield `  ${edge.join(' -> ')};`;
  yield '}';
}
