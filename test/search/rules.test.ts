import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_CONTENT } from '../../src/model/content.ts';
import { highlight } from '../../src/search/querying/highlight.ts';
import { toNeedles } from '../../src/search/querying/ranking/needles.ts';
import { isOneTypoApart, variantsOf } from '../../src/search/terms/spelling.ts';
import { ALL_FIELDS } from '../../src/search/terms/terms.ts';
import { findableWords } from '../../src/search/terms/words.ts';
import { check } from '../support/property.ts';

const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }), fc.string());
const word = fc.stringMatching(/^[a-dж]{5,12}$/);

test.each([
  ['sales_region', 'sales region'],
  ['parseHTTPResponse2xx', 'parse http response 2 xx'],
  ['userIDs.byURL', 'user ids by url'],
  ['E\u0301coleÉlève', 'ecole eleve'],
  ['ＯＲＤＥＲ１', 'order 1'],
  ['dw顧客注文v2', 'dw 顧客 客注 注文 v 2'],
])('splits %s', (text, words) => {
  expect(toNeedles(text).map((needle) => needle.text)).toEqual(words.split(' '));
});

test('a text is findable by every word of itself, and no word needs escaping', () => {
  check(
    fc.property(anyText, (text) => {
      const stems = findableWords(text).map(({ stem }) => stem);
      for (const stem of stems) expect(stem).toMatch(/^[\p{L}\p{M}\p{N}]{1,48}$/u);
      for (const needle of toNeedles(text)) expect(stems).toContain(needle.stem);
    }),
    2000,
  );
});

test('a word and its typo are one typo apart, and share a variant', () => {
  const typos = (text, at) => [
    `${text.slice(0, at)}x${text.slice(at)}`,
    `${text.slice(0, at)}x${text.slice(at + 1)}`,
    text.slice(0, at) + text.slice(at + 1),
    text.slice(0, at) + text.charAt(at + 1) + text[at] + text.slice(at + 2),
  ];
  check(
    fc.property(word, fc.nat(), (text, position) => {
      for (const typo of typos(text, position % text.length)) {
        expect(isOneTypoApart(text, typo) && isOneTypoApart(typo, text)).toBe(true);
        expect(variantsOf(typo).filter((variant) => variantsOf(text).includes(variant))).not.toEqual([]);
      }
    }),
  );
});

test('two changes are more than a typo', () => {
  check(fc.property(word, (text) => !isOneTypoApart(text, `x${text.slice(1, -1)}y`)));
});

test('a highlight is short, well formed, and has no markup but its own', () => {
  check(
    fc.property(fc.array(anyText, { maxLength: 30, size: 'max' }), anyText, (before, after) => {
      const description = `${before.join('<')} needle <i>${after}`;
      const asset = { ...NO_CONTENT, urn: '', type: '', service: '', description };
      const [fragment] = highlight(asset, toNeedles('needles'), ALL_FIELDS).description;
      expect(fragment).toContain('<em>needle</em>');
      expect(fragment.replace(/<\/?em>|&[\w#]+;/g, '')).toMatch(/^[^<>&"'\p{Surrogate}]{6,162}$/u);
    }),
  );
});
