import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergePatch } from '../../src/ingest/rules/merge.ts';
import { applyChangelog } from '../../src/model/changelog/apply.ts';
import { diffContent } from '../../src/model/changelog/diff.ts';
import { NO_CONTENT } from '../../src/model/content.ts';
import { stringifyJson } from '../../src/platform/json/text.ts';
import { jsonEqual } from '../../src/platform/json/values.ts';
import { patches } from '../support/arbitraries.ts';
import { withColumns } from '../support/assets.ts';
import { check } from '../support/property.ts';

const content = (patch) => mergePatch(NO_CONTENT, patch, false);
const contents = patches.map(content);
const diff = (before, after) => diffContent(content(before), content(after));

test('a changelog applied to one version gives the next', () => {
  check(
    fc.property(contents, contents, (before, after) => {
      const untouched = stringifyJson([before, after]);
      expect(jsonEqual(applyChangelog(before, diffContent(before, after)), after)).toBe(true);
      expect(stringifyJson([before, after])).toBe(untouched);
    }),
    2000,
  );
});

test('a changelog is empty exactly when nothing differs', () => {
  check(
    fc.property(contents, patches, (before, patch) => {
      const after = mergePatch(before, patch, false);
      expect(diffContent(before, after).length === 0).toBe(jsonEqual(before, after));
    }),
  );
});

test('one column inserted ahead of 500 is one entry, with its place', () => {
  const names = Array.from({ length: 500 }, (_, index) => `c${index}`);
  expect(diff(withColumns(...names), withColumns('first', ...names))).toEqual([
    { type: 'create', path: ['data', 'columns', 'first'], from: null, to: { name: 'first' }, index: 0 },
  ]);
});

test('a nested column and an owner are named by their keys', () => {
  const address = (data_type) => withColumns({ name: 'address', columns: [{ name: 'zip', data_type }] });
  const changelog = diff(
    { ...address('int'), owners: [{ email: 'Data@example.com' }] },
    { ...address('text'), owners: [] },
  );
  expect(changelog.map(({ type, path }) => [type, path])).toEqual([
    ['update', ['data', 'columns', 'address', 'columns', 'zip', 'data_type']],
    ['delete', ['owners', 'data@example.com']],
  ]);
});

test('any other array changes as a whole', () => {
  expect(diff({ data: { keys: ['a', 'b'] } }, { data: { keys: ['b'] } })).toEqual([
    { type: 'update', path: ['data', 'keys'], from: ['a', 'b'], to: ['b'] },
  ]);
});

test('every one of 60,000 changed keys gets its entry', () => {
  const wide = (value) => Object.fromEntries(Array.from({ length: 60_000 }, (_, n) => [`k${n}`, value]));
  expect(diff({ data: wide(1) }, { data: wide(2) })).toHaveLength(60_000);
});
