import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { beforeAll, expect, it } from 'vitest';
import { code, markdownTable } from '../../src/cli/output/markdown.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { useFiles } from '../support/folders.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, jsonLines } from './support.ts';

const server = useServer();
const save = useFiles();

const TEXT =
  'evil\x1b[2J\x1b]0;title\x07\x9b31m\r\n# forged\t\u202e` | \\| <img src=x> [a](https://example.com) @team "]; %%{init}%% \\';
const [SOURCE, READER] = [`source ${TEXT}`, `reader ${TEXT}`];
const CONTROLS = /[^\P{Cc}\n\t]|\u202e/u;

let catalog;
let dropping;
beforeAll(async () => {
  catalog = await emptyCatalog(server);
  const content = { description: TEXT, url: TEXT, labels: { [TEXT]: TEXT }, owners: [{ name: TEXT }] };
  await catalog.upsert(table(SOURCE));
  await catalog.upsert(
    ref(SOURCE, {
      ...content,
      data: { [TEXT]: TEXT, columns: [{ name: TEXT, data_type: TEXT, description: TEXT }] },
    }),
  );
  await catalog.upsert(table(READER, { ...content, service: TEXT }), {
    upstreams: [ref(SOURCE, { columns: [{ from: TEXT, to: TEXT }] })],
  });
  dropping = save(
    'drop.jsonl',
    jsonLines([ref(SOURCE, { ...withColumns('other'), [TEXT]: 1 }), table('a', { type: TEXT })]),
  );
});

it.each([
  ['asset list', []],
  ['asset get', [SOURCE]],
  ['asset get', [`unknown ${TEXT}`]],
  ['asset history', [SOURCE]],
  ['asset diff', [SOURCE]],
  ['asset delete --check', [SOURCE]],
  ['lineage', [SOURCE]],
  ['impact', [SOURCE]],
  ['search evil', []],
  ['export', []],
  ['check', undefined],
])('%s sends no control character to a pipe, a terminal or JSON (%#)', async (command, args = [dropping]) => {
  const words = [...command.split(' '), ...args];
  for (const { stdout, stderr } of [
    await catalog.cairn(...words),
    await catalog.onTerminal(200, ...words),
    await catalog.cairn(...words, '--json'),
  ]) {
    expect(stdout + stderr).toContain('evil');
    expect(stdout + stderr).not.toMatch(CONTROLS);
    expect(stdout + stderr).not.toMatch(/^# forged/m);
  }
});

it('keeps a row on its line, a value in its cell, and JSON exact', async () => {
  expect((await catalog.cairn('asset', 'list')).rows.map(({ length }) => length)).toEqual([6, 6]);
  expect(JSON.parse((await catalog.cairn('asset', 'get', SOURCE, '--json')).stdout).description).toBe(TEXT);
});

it.each([
  ['mermaid', /^ {2}n\d\["(?:[\w ,./-]|#\d+;|:\/\/|<br\/>)+"\]$/],
  ['dot', /^ {2}n\d \[label="(?:[^"\\\p{Cc}]|\\["\\n])+"(, penwidth=3)?\];$/u],
])('keeps text inside the labels of %s', async (format, node) => {
  const { lines } = await catalog.cairn('lineage', SOURCE, '--format', format);
  expect(lines.filter((line) => /evil|forged/.test(line))).toEqual([
    expect.stringMatching(node),
    expect.stringMatching(node),
  ]);
});

const render = (markdown) =>
  renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, markdown));
const outsideCode = (html) => html.replace(/<code>.*?<\/code>/g, '');

it('shows text in a Markdown report only as code', async () => {
  const { stdout } = await catalog.cairn('check', dropping, '--markdown');
  expect(stdout).not.toMatch(CONTROLS);
  const html = render(stdout);
  expect(html).toContain('@team');
  expect(outsideCode(html)).not.toMatch(/evil|forged|@team|img|example|<a|<h1/);
  expect(html.match(/<td>/g)).toHaveLength(7 + 2 + 2);
});

it('keeps any text inside its cell of a Markdown table', () => {
  const text = fc.string({ unit: fc.constantFrom(...'`|\\ \n\r*<>[]&a'), minLength: 1 });
  check(
    fc.property(text, text, (first, second) => {
      const html = render(markdownTable(['a', 'b'], [[code(first), code(second)]]).join('\n'));
      expect(outsideCode(html)).toContain('<tbody><tr><td></td><td></td></tr></tbody>');
    }),
    200,
  );
});
