import { parseVersion } from '../../model/version-number.ts';
import { quote } from '../../platform/errors.ts';
import { parseTimestamp, type Timestamp } from '../../platform/time.ts';
import { COLUMN_KINDS, type Column, type Field, type Value } from './query.ts';
import { type Node, refusal } from './syntax.ts';

export function isField(node: Node): boolean {
  return node.type === 'Identifier' || node.type === 'MemberExpression';
}

export function readField(node: Node): Field {
  const path: string[] = [];
  let root = node;
  for (; root.type === 'MemberExpression'; root = root.object as Node) {
    path.unshift(String(root.computed ? readLiteral(root.property as Node) : root.property.name));
  }
  const name = root.type === 'Identifier' ? root.name : '';
  if ((name === 'data' || name === 'labels') && path.length > 0) return { name, path };
  if (Object.hasOwn(COLUMN_KINDS, name) && path.length === 0) return { name: name as Column };
  const known = `${Object.keys(COLUMN_KINDS).join(', ')}, data.<path> or labels.<key>`;
  throw refusal(
    `${name ? `cannot compare ${quote([name, ...path].join('.'))}` : 'compares no field'}; use ${known}`,
  );
}

/** Reads what a field is compared with, as that field's type. */
export function readValue(field: Field, node: Node, now: Date): Value {
  const isNil = node.type === 'Literal' && node.value === null;
  if (isNil || 'path' in field) return readLiteral(node);
  const kind = COLUMN_KINDS[field.name];
  if (kind === 'time') return readTime(node, now);
  const value = readLiteral(node);
  if (typeof value === (kind === 'boolean' ? 'boolean' : 'string')) {
    const read = kind === 'version' ? parseVersion(String(value)) : value;
    if (read !== undefined) return read;
  }
  const expected = { text: 'a quoted string', boolean: 'true or false', version: 'a version such as "0.2"' };
  throw refusal(`must compare ${field.name} with ${expected[kind]}`);
}

function readLiteral(node: Node): Value {
  const isNegative = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegative ? (node.argument as Node) : node;
  if (literal.type === 'Literal') {
    const { value, raw } = literal;
    if (typeof value === 'number') {
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return isNegative ? -value : value;
      throw refusal(`would round the number ${raw.slice(0, 30)}; quote it`);
    }
    // jsep reads an escape that it does not know, such as \u00e9, as the letters after the backslash.
    if (raw.replace(/\\[\\"'nrt]/g, '').includes('\\')) {
      throw refusal(`has an unknown escape in ${quote(raw)}; write the character itself`);
    }
    if (!isNegative) return value as Value;
  }
  throw refusal('must compare each field with a quoted string, a number, true, false or nil');
}

function readTime(node: Node, now: Date): Timestamp {
  const text = timeText(node, now);
  const time = parseTimestamp(text ?? '');
  if (time) return time;
  const cure = 'write "2026-01-02 03:04:05" (UTC), an RFC 3339 time, or now() - duration("24h")';
  throw refusal(`${text ? `${quote(text)} is not a time` : 'must compare a time with a time'}; ${cure}`);
}

function timeText(node: Node, now: Date): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node.type === 'BinaryExpression' && (node.operator === '+' || node.operator === '-')) {
    const shift = readDuration(node.right as Node) * (node.operator === '+' ? 1 : -1);
    return new Date(Date.parse(readTime(node.left as Node, now)) + shift).toJSON() ?? undefined;
  }
  return argumentsOf(node, 'now')?.length === 0 ? now.toISOString() : textGivenTo(node, 'date');
}

const UNIT_MS: Record<string, number> = { h: 3_600_000, m: 60_000, s: 1000 };

function readDuration(node: Node): number {
  const text = textGivenTo(node, 'duration') ?? '';
  if (!/^(\d+(\.\d+)?[hms])+$/.test(text)) {
    throw refusal('can shift a time only by a duration in h, m and s, such as duration("1h30m")');
  }
  const parts = [...text.matchAll(/([\d.]+)(\w)/g)];
  return parts.reduce((sum, [, amount, unit = '']) => sum + Number(amount) * (UNIT_MS[unit] ?? 0), 0);
}

function argumentsOf(node: Node, name: string) {
  return node.type === 'CallExpression' && node.callee.name === name ? node.arguments : undefined;
}

function textGivenTo(node: Node, name: string): string | undefined {
  const [first, ...rest] = argumentsOf(node, name) ?? [];
  return typeof first?.value === 'string' && rest.length === 0 ? first.value : undefined;
}
