import { isField, readField, readValue } from './operands.ts';
import { COLUMN_KINDS, type Comparison, type Operator, type Query, unboundedFields } from './query.ts';
import { type Node, parseSyntax, refusal } from './syntax.ts';

const MAX_DEPTH = 32;

const JUNCTIONS = new Map<unknown, 'all' | 'any'>([
  ['&&', 'all'],
  ['and', 'all'],
  ['||', 'any'],
  ['or', 'any'],
]);

/** Each operator, with the one that says the same when the sides are swapped. */
const MIRRORED: Record<Exclude<Operator, 'matches'>, Operator> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** Reads a `query_expr`, or refuses with 400. */
export function parseQuery(text: string, now: Date): Query {
  const query = toQuery(parseSyntax(text), now, 0);
  const free = unboundedFields(query);
  if (free.length === 0) return query;
  throw refusal(
    `must limit ${free.join(' and ')} on every side of an ||, and outside any !, as in ` +
      'refreshed_at <= "2026-01-02 03:04:05" && type == "table" && service in ["a", "b"]',
  );
}

function toQuery(node: Node, now: Date, depth: number): Query {
  if (depth > MAX_DEPTH) throw refusal('is nested too deeply');
  if (node.type === 'UnaryExpression' && node.operator !== '-') {
    return { kind: 'not', part: toQuery(node.argument as Node, now, depth + 1) };
  }
  const kind = JUNCTIONS.get(node.operator);
  if (kind) return { kind, parts: operandsOf(node, kind).map((part) => toQuery(part, now, depth + 1)) };

  if (node.type === 'BinaryExpression') {
    const [left, right] = [node.left as Node, node.right as Node];
    if (node.operator === 'in') return isIn(left, right, now);
    if (node.operator === 'not in') return { kind: 'not', part: isIn(left, right, now) };
    if (node.operator === 'matches') return matches(left, right, now);
    if (node.operator in MIRRORED) {
      const operator = node.operator as keyof typeof MIRRORED;
      return isField(left)
        ? compare(left, operator, right, now)
        : compare(right, MIRRORED[operator], left, now);
    }
  }
  throw refusal('must be comparisons (==, !=, <, <=, >, >=, in, not in, matches) joined by &&, || and !(…)');
}

/** A chain such as `a && b && c` is one level, however long. */
function operandsOf(node: Node, kind: 'all' | 'any'): Node[] {
  const operands: Node[] = [];
  let rest = node;
  for (; JUNCTIONS.get(rest.operator) === kind; rest = rest.left as Node)
    operands.unshift(rest.right as Node);
  return [rest, ...operands];
}

function isIn(field: Node, list: Node, now: Date): Query {
  const items = list.type === 'ArrayExpression' ? list.elements : [];
  // An empty list is more likely a script's mistake than a wish, and `not in []` would match everything.
  if (items.length === 0 || items.includes(null)) throw refusal('needs a list such as ["a", "b"] after in');
  return { kind: 'any', parts: items.map((item) => compare(field, '==', item as Node, now)) };
}

/** The pattern is PostgreSQL's, as it is in Compass. */
function matches(fieldNode: Node, pattern: Node, now: Date): Comparison {
  const field = readField(fieldNode);
  const isText = 'path' in field || COLUMN_KINDS[field.name] === 'text';
  const value = isText ? readValue(field, pattern, now) : undefined;
  // An empty pattern matches everything, and is more likely a script's mistake than a wish.
  if (typeof value === 'string' && value !== '')
    return { kind: 'compare', field, operator: 'matches', value };
  throw refusal('needs a field of text before matches, and a quoted regular expression after it');
}

function compare(fieldNode: Node, operator: Operator, valueNode: Node, now: Date): Comparison {
  const field = readField(fieldNode);
  const value = readValue(field, valueNode, now);
  if ((value === null || typeof value === 'boolean') && operator !== '==' && operator !== '!=') {
    throw refusal('can compare with nil, true and false only by == and !=');
  }
  return { kind: 'compare', field, operator, value };
}
