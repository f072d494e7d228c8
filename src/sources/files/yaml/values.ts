import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  type Scalar,
  visit,
  type YAMLMap,
} from 'yaml';
import { quote } from '../../../platform/errors.ts';
import { isObject, type Json, type JsonObject, setOwn } from '../../../platform/json/values.ts';
import { MAX_NESTING } from '../json/syntax.ts';
import { expectedAt } from './types.ts';

/** A value that JSON cannot hold. It spoils its record and no other. */
export class ValueError extends Error {
  constructor(
    readonly offset: number,
    path: string[],
    problem: string,
  ) {
    super(path.length > 0 ? `${path.slice(0, 12).join('.')}: ${problem}` : problem);
  }
}

/** Aliases may repeat text, up to this many characters in a file. A value counts as at least `VALUE_COST`. */
export interface Budget {
  left: number;
}

const VALUE_COST = 16;

/**
 * Turns a document's nodes into JSON. The library's own conversion cannot: it forgets how a scalar was
 * written, so that the version 1.10 becomes 1.1, and it refuses an anchor that is used 100 times.
 */
export class Converter {
  private readonly targets = new Map<Alias, Node | undefined>();

  constructor(
    document: Document,
    private readonly budget: Budget,
  ) {
    const anchors = new Map<string, Node>();
    visit(document, {
      Node: (_key, node) => {
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  convert(node: unknown, path: string[] = [], depth = 0): Json {
    const refuse = (problem: string) => new ValueError(offsetOf(node), path, problem);
    this.budget.left -= VALUE_COST + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    if (this.budget.left < 0) throw refuse('aliases repeat too much text; write the values out');
    if (depth > MAX_NESTING) throw refuse('is nested too deeply, or holds an alias of itself');
    if (isAlias(node)) {
      const target = this.targets.get(node);
      if (!target) throw refuse(`no anchor &${node.source} comes before it; quote text that starts with *`);
      return this.convert(target, path, depth + 1);
    }
    if (isSeq(node)) return node.items.map((item) => this.convert(item, path, depth + 1));
    if (isMap(node)) return this.toObject(node, path, depth + 1);
    return isScalar(node) ? toScalar(node, path) : null;
  }

  private toObject(map: YAMLMap, path: string[], depth: number): JsonObject {
    const object: JsonObject = {};
    let inherited: JsonObject = {};
    for (const { key, value } of map.items) {
      const refuse = (problem: string) => new ValueError(offsetOf(key), path, problem);
      if (!isScalar(key)) throw refuse('a key must be text; quote a value that starts with { or [');
      const name = key.source ?? String(key.value);
      this.budget.left -= name.length;
      if (name === '<<' && key.type === 'PLAIN') {
        const sources = [this.convert(value, path, depth)].flat();
        if (!sources.every(isObject)) throw refuse('<< must merge a map, or a list of maps');
        for (const source of sources) inherited = { ...source, ...inherited };
      } else if (Object.hasOwn(object, name))
        throw refuse(`the key ${quote(name)} is given twice; remove one`);
      else setOwn(object, name, this.convert(value, [...path, name], depth));
    }
    return { ...inherited, ...object };
  }
}

export const offsetOf = (node: unknown) => (node as Node | null)?.range?.[0] ?? 0;

function toScalar(node: Scalar, path: string[]): Json {
  const { value, source = String(value) } = node;
  const expected = expectedAt(path);
  if (value === null) return null;
  if (expected === 'text') return source;
  if (expected === 'flag' && /^(yes|on|no|off)$/i.test(source)) return /^(yes|on)$/i.test(source);
  if (typeof value === 'boolean') return value;
  // YAML's versions read 010 as 8 and as 10, and its author most likely meant a code.
  if (/^[-+]?0\d/.test(source)) return source;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== 'number') return source;
  if (Number.isFinite(value)) return value;
  throw new ValueError(offsetOf(node), path, `JSON has no number ${source}; quote it`);
}
