import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffText } from '../../src/web/history/diff/text-diff.ts';
import { check } from '../support/property.ts';

const joined = (pieces) => pieces.map(({ text }) => text).join('');
const changed = (pieces) => pieces.filter(({ isChanged }) => isChanged).map(({ text }) => text);
const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '.', 'é', '😀'), maxLength: 40 });

it('loses nothing of either text, and leaves unmarked only what they share', () => {
  const shared = (pieces) => joined(pieces.filter(({ isChanged }) => !isChanged)).replaceAll(' ', '');
  check(
    fc.property(text, text, (before, after) => {
      const { from, to } = diffText(before, after);
      expect([joined(from), joined(to)]).toEqual([before, after]);
      expect(shared(from)).toBe(shared(to));
    }),
  );
});

it('marks whole words, and joins neighbours into a phrase', () => {
  const { from, to } = diffText('Loaded every night from the shop', 'Loaded each hour from the shops');
  expect(changed(from)).toEqual(['every night', 'shop']);
  expect(changed(to)).toEqual(['each hour', 'shops']);
});

it('marks the middle of two very long texts whole', () => {
  const [before, after] = ['a ', 'b '].map((word) => `start ${word.repeat(50_000)}end`);
  expect(diffText(before, after).to.map(({ isChanged }) => isChanged)).toEqual([false, true, false]);
});
