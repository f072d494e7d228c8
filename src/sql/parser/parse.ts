import type { Dialect } from '../dialects.ts';
import { type Parsed, runParser } from './engine.ts';
import { cutIntoPieces, PLACEHOLDER } from './pieces.ts';
import { bracketBranches, respell } from './respell.ts';
import { as, kindOf, type Node, walk } from './tree.ts';

/** The tree takes a few hundred times the memory of its text. */
export const MAX_SQL_LENGTH = 2 ** 20;

/** Never throws: SQL that is broken, too large or too deep gives a reason. */
export function parseSql(text: string, dialect: Dialect): Parsed {
  if (text.length > MAX_SQL_LENGTH) {
    const reason = `the SQL is too large: ${text.length} characters, of at most ${MAX_SQL_LENGTH}`;
    return { ok: false, reason };
  }
  const bracketed = bracketBranches(text, dialect);
  const parsed = parseAtAnyDepth(bracketed, dialect);
  if (parsed.ok) return parsed;
  const respelled = respell(bracketed, dialect);
  const retried = respelled === bracketed ? parsed : parseAtAnyDepth(respelled, dialect);
  // The first error is the one whose line is the user's.
  return retried.ok ? retried : parsed;
}

function parseAtAnyDepth(text: string, dialect: Dialect): Parsed {
  const parsed = runParser(text, dialect);
  if (parsed.ok || !parsed.tooDeep) return parsed;
  const statements = parseInPieces(text, dialect);
  return statements ? { ok: true, statements } : { ok: false, reason: 'the SQL is nested too deeply' };
}

/** Undefined unless every piece parses as what it was taken for, and is put back in its place. */
function parseInPieces(text: string, dialect: Dialect): Node[] | undefined {
  const waiting = new Map<string, { node: Node; isQuery: boolean }>();
  const putBack = (node: Node): boolean => {
    const only = onlyExpressionOf(node);
    const name = as('column', only ?? node)?.name.name ?? '';
    const piece = waiting.get(name);
    if (!piece || piece.isQuery !== !!only) return true;
    Reflect.deleteProperty(node, kindOf(node));
    Object.assign(node, piece.node);
    waiting.delete(name);
    return false;
  };

  const pieces = cutIntoPieces(text, dialect);
  for (const [at, { text: pieceText, isQuery }] of pieces.entries()) {
    const parsed = runParser(pieceText, dialect);
    if (!parsed.ok) return undefined;
    const [first, ...more] = parsed.statements;
    const node = first && !isQuery ? onlyExpressionOf(first) : first;
    walk(parsed.statements, putBack);
    if (at === pieces.length - 1) return waiting.size === 0 ? parsed.statements : undefined;
    if (!node || more.length > 0) return undefined;
    waiting.set(PLACEHOLDER + at, { node, isQuery });
  }
  return undefined;
}

/** The `a` of a bare `select a`. */
function onlyExpressionOf(node: Node): Node | undefined {
  const select = as('select', node);
  if (select?.expressions.length !== 1) return undefined;
  const clauses = Object.values(select).filter((value) => (Array.isArray(value) ? value.length > 0 : value));
  return clauses.length === 1 ? select.expressions[0] : undefined;
}
