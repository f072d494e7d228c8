import jsep from 'jsep';
import { invalid } from '../../platform/errors.ts';

export type Node = jsep.CoreExpression;

export const refusal = (message: string) => invalid('query_expr', message);

const COMPARISON = 3;

const GRAMMAR = {
  binary_ops: {
    '||': 1,
    or: 1,
    '&&': 2,
    and: 2,
    ...Object.fromEntries(
      ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in', 'matches'].map((name) => [name, COMPARISON]),
    ),
    '+': 4,
    '-': 4,
  },
  max_binop_len: 'matches'.length,
  unary_ops: { '!': 1, not: 1, '-': 1 },
  max_unop_len: 'not'.length,
  literals: { true: true, false: false, nil: null, null: null },
};

// The class that holds jsep's operators. Its types leave it out.
const { Jsep } = jsep as unknown as { Jsep: Record<string, unknown> };

/** jsep's operators are global, and a program that embeds Cairn may use it too: ours are set for one call. */
export function parseSyntax(text: string): Node {
  const theirs = Object.fromEntries(Object.keys(GRAMMAR).map((name) => [name, Jsep[name]]));
  Object.assign(Jsep, GRAMMAR);
  try {
    return jsep(text) as Node;
  } catch (error) {
    if (error instanceof RangeError) throw refusal('is nested too deeply');
    const { description = '', index } = error as { description?: string; index?: number };
    throw refusal(`cannot be read at character ${index}: ${description.slice(0, 100)}`);
  } finally {
    Object.assign(Jsep, theirs);
  }
}
