// The shapes of the library's syntax tree. A node is an object with one key, its kind: `{column: {…}}`.
import type { ast } from '@polyglot-sql/sdk';

export type Node = ast.Expression;

/** What a node of one kind holds: `Body<'select'>` has `from`, `joins` and so on. */
export type Body<Kind extends string> = Extract<Node, Record<Kind, unknown>>[Kind];

export type DataType = ast.DataType;

export function kindOf(node: Node): string {
  return Object.keys(node)[0] ?? '';
}

/** The node's body if it is of that kind. */
export function as<Kind extends string>(kind: Kind, node: Node | null | undefined): Body<Kind> | undefined {
  return (node as Record<string, Body<Kind>> | null | undefined)?.[kind];
}

/** A function's name in small letters, without its schema. The parser gives common functions their own kind. */
export function functionName(node: Node): string {
  const call = as('function', node) ?? as('aggregate_function', node);
  const name = call?.name ?? as('method_call', node)?.method.name ?? kindOf(node);
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

/** The text of a string or number. */
export function literalText(node: Node | null | undefined): string | undefined {
  const value = as('literal', node)?.value;
  return typeof value === 'string' ? value : undefined;
}

const WITHOUT_NODES = new Set(['span', 'trailing_comments', 'leading_comments', 'comments', 'inferred_type']);

/**
 * Calls `visit` with each outermost node in any part of the tree, and goes on inside those for which it
 * returns true. It keeps its own stack, since a long sum is a very deep tree.
 */
export function walk(part: unknown, visit: (node: Node, kind: string) => boolean): void {
  const pending = [part];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null) continue;
    if (Array.isArray(next)) {
      for (let at = next.length - 1; at >= 0; at--) pending.push(next[at]);
      continue;
    }
    const keys = Object.keys(next);
    if (keys.length === 1 && !visit(next as Node, keys[0] as string)) continue;
    for (const key of keys.reverse()) {
      if (!WITHOUT_NODES.has(key)) pending.push((next as Record<string, unknown>)[key]);
    }
  }
}
