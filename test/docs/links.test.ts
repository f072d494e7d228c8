import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { PAGES, ROOT, readPage } from './pages.ts';

const parser = unified().use(remarkParse).use(remarkGfm);
const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const nodes = new Map(PAGES.map((page) => [page, flatten(parser.parse(readPage(page)))]));
const nodesOf = (page, ...types) => (nodes.get(page) ?? []).filter(({ type }) => types.includes(type));

/** As GitHub makes them: the heading "Dry runs, in `check`" has the anchor dry-runs-in-check. */
const anchorsOf = (page) =>
  nodesOf(page, 'heading').map((heading) =>
    flatten(heading)
      .map(({ value }) => value ?? '')
      .join('')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  nodesOf(page, 'link', 'image', 'definition')
    .filter(({ url }) => !/^[a-z]+:/.test(url))
    .map(({ url }) => {
      const [path, anchor] = url.split('#');
      return { page, url, anchor, file: path ? join(dirname(page), path) : page };
    });

test('every link leads to a file, and every anchor to a heading', () => {
  const links = PAGES.flatMap(linksOf);
  const broken = links.filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(broken.map(({ page, url }) => `${page}: ${url}`)).toEqual([]);
});

test('every source file that a page names exists', () => {
  const named = PAGES.flatMap((page) => nodesOf(page, 'inlineCode').map(({ value }) => value));
  const paths = named.filter((text) => /^(src|test|bench|scripts|examples)\/[a-z0-9./-]*$/.test(text));
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the index lists every page', () => {
  const listed = ['docs/README.md', ...linksOf('docs/README.md').map(({ file }) => file)];
  expect(PAGES.filter((page) => page.startsWith('docs/') && !listed.includes(page))).toEqual([]);
});
