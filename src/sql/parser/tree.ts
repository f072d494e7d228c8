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
