// The parser stops at about 30 nested expressions, 15 nested subqueries, or a chain of 500 terms or
// branches. Macros write more than that. Such SQL is cut into shallow pieces, each of which leaves a
// placeholder behind: `f(g(h(a)))` becomes `select h(a)` and `f(g(cairn_piece_0))`.
import type { Dialect } from '../dialects.ts';
import { type Token, tokensOf } from './tokens.ts';

export interface Piece {
  text: string;
  /** Its placeholder is then `select cairn_piece_N`. */
  isQuery: boolean;
}

export const PLACEHOLDER = 'cairn_piece_';

const MAX_HEIGHT = 5;
const MAX_CHAIN = 40;
const ENDS_EXPRESSION =
  /^(,|;|select|from|where|group|having|qualify|order|by|on|join|when|then|else|as|limit|set)$/;
const BEGINS_OPERAND = /^([(,+*/|=<>[-]|and|or|not|when|then|else|select|where)$/;
const NOT_A_FUNCTION =
  /^(select|values|lateral|unnest|table|distinct|and|or|not|when|then|else|case|any|all|some)$/;
const CONTINUES_CALL = /^(\(|over|filter|within|keep|ignore|respect)$/;

/** A pair of brackets, or CASE and its END. Positions are in the text that has been put out so far. */
interface Group {
  opener: number;
  start: number;
  height: number;
  hasJoin?: boolean;
  awaitsAnd?: boolean;
  terms?: Chain;
  branches?: Chain;
}

interface Chain {
  operator: string;
  start: number;
  length: number;
}

/** A piece comes before the one that holds its placeholder, so the last is what remains of the whole. */
export function cutIntoPieces(text: string, dialect: Dialect): Piece[] {
  const tokens = [...tokensOf(text, dialect)];
  const word = (at: number) =>
    tokens[at - 1]?.text === '.' ? 'name' : (tokens[at]?.text.toLowerCase() ?? '');
  const pieces: Piece[] = [];
  const out: string[] = [];
  const cut = (start: number, isQuery: boolean) => {
    const inner = out.splice(start).join('');
    out.push(` ${isQuery ? 'select ' : ''}${PLACEHOLDER}${pieces.length} `);
    pieces.push({ text: isQuery ? inner : `select ${inner}`, isQuery });
  };
  /** Called before an operator that is `width` tokens long. */
  const extend = (chain: Chain | undefined, operator: string, width: number, isQuery: boolean): Chain => {
    if (chain?.operator !== operator) return { operator, start: out.length + width, length: 0 };
    if (++chain.length % MAX_CHAIN === 0) cut(chain.start, isQuery);
    return chain;
  };
  /** Whether the group that has just closed could be cut out. */
  const cutGroup = ({ opener, start, hasJoin }: Group, closer: number): boolean => {
    const isCall = tokens[opener - 1]?.kind === 'word' && !NOT_A_FUNCTION.test(word(opener - 1));
    if (word(opener) === 'case') cut(start, false);
    else if (word(opener) !== '(') return false;
    else if (/^(select|with)$/.test(word(opener + 1))) {
      const bracket = out.pop() ?? '';
      cut(start + 1, true);
      out.push(bracket);
    } else if (hasJoin || !BEGINS_OPERAND.test(word(opener - (isCall ? 2 : 1)))) return false;
    else if (CONTINUES_CALL.test(word(closer + 1))) return false;
    else cut(isCall ? start - 1 : start, false);
    return true;
  };

  const groups: Group[] = [];
  let group: Group = { opener: -1, start: 0, height: 0 };
  for (const [at, token] of tokens.entries()) {
    const current = word(at);
    const setOperator = /^(union|intersect|except|minus)$/.test(current) && setOperatorAt(word, at);
    if (setOperator) {
      const operator = setOperator.join(' ');
      group.terms = undefined;
      group.hasJoin = true;
      group.branches =
        current === 'union' ? extend(group.branches, operator, setOperator.length, true) : undefined;
    } else if (ENDS_EXPRESSION.test(current)) group.terms = undefined;
    else if (current === 'between' || (current === 'and' && group.awaitsAnd))
      group.awaitsAnd = current === 'between';
    else if (!group.awaitsAnd && operatorWidth(tokens, at) > 0) {
      group.terms = extend(group.terms, 'any', operatorWidth(tokens, at), false);
    }
    group.hasJoin ||= current === 'join';

    out.push(token.start === tokens[at - 1]?.end ? token.text : ` ${token.text}`);
    if (current === '(' || current === '[' || current === 'case') {
      groups.push(group);
      group = { opener: at, start: out.length - 1, height: 0 };
    } else if (
      groups.length > 0 &&
      (word(group.opener) === 'case' ? current === 'end' : /^[)\]]$/.test(current))
    ) {
      const height = group.height >= MAX_HEIGHT && cutGroup(group, at) ? 0 : group.height + 1;
      group = groups.pop() as Group;
      group.height = Math.max(group.height, height);
    }
  }
  return [...pieces, { text: out.join(''), isQuery: true }];
}

function setOperatorAt(word: (at: number) => string, at: number): string[] {
  const words = [word(at)];
  while (/^(all|distinct|by|name)$/.test(word(at + words.length))) words.push(word(at + words.length));
  return words;
}

/** Operators are regrouped freely: which columns an expression uses does not depend on their precedence. */
function operatorWidth(tokens: Token[], at: number): number {
  const [before, token, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const followsOperand =
    before && (before.kind !== 'symbol' || before.text === ')') && !/^\d+e$/i.test(before.text);
  if (!followsOperand || !token) return 0;
  if (token.text === '|') return after?.text === '|' ? 2 : 0;
  return /^(\+|-|and|or)$/i.test(token.text) && after?.text !== '>' ? 1 : 0;
}
