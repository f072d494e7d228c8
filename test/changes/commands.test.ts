import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines } from '../cli/support.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { tempFolder } from '../support/folders.ts';
import { useServer } from '../support/server.ts';
import { newCatalog } from './support.ts';

const server = useServer();

async function apply(catalog, records, ...flags) {
  const file = join(tempFolder(), 'assets.jsonl');
  writeFileSync(file, jsonLines(records));
  return catalog.cairn('apply', file, ...flags);
}

test('apply names its changeset when it changed anything, if only an edge, and undo shows its plan first', async () => {
  const catalog = await newCatalog(server);
  expect((await apply(catalog, [table('t')])).changeset).toMatch(/^apply-\d{8}-\d{6}-\w{6}$/);
  expect((await apply(catalog, [table('t')])).changeset).toBeUndefined();
  const linked = await apply(catalog, [{ asset: table('t'), upstreams: [ref('u')] }], '--changeset', 'link');
  expect(linked).toMatchObject({ lines: ['0 created, 0 updated, 1 unchanged, 0 failed'], changeset: 'link' });
  const { changeset } = JSON.parse(
    (await apply(catalog, [table('t', { description: 'bad' })], '--json')).stdout,
  );
  await catalog.set('t', { description: 'mine' });

  expect((await catalog.cairn('undo', changeset)).lines).toEqual([
    'There is nothing to put back.',
    '',
    'Changed since, and so left as it is:',
    '  t  description',
  ]);
  const plan = [
    'This puts back 1 asset:',
    '  updated  t (table, postgres)',
    '           removed the upstream u',
  ];
  expect((await catalog.cairn('undo', 'link', '--dry-run')).lines).toEqual(plan);
  expect(await catalog.cairn('undo', 'link')).toMatchObject({
    lines: [...plan, '', 'Put back 1 asset.'],
    changeset: expect.stringMatching(/^undo-/),
  });
  expect((await catalog.cairn('changesets')).rows.map(([name]) => name.split('-')[0])).toEqual([
    'undo',
    'apply',
    'link',
    'apply',
  ]);
});

test('changes puts what is breaking first, as text and as Markdown that keeps text as text', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('orders', withColumns('id', 'total'));
  const week = catalog.within('week');
  await week.set('orders', { description: '@all\n`look`', ...withColumns('id', 'net') });
  await week.set('fresh', {}, { upstreams: [ref('orders')] });
  await week.tag('fresh', { level: 'secret' });

  expect((await catalog.cairn('changes', '--changeset', 'week')).lines).toEqual([
    '2 assets changed in week: 1 created, 1 updated. 1 breaking.',
    '',
    'Breaking',
    '  updated  orders (table, postgres)',
    '           ! column "total" was removed',
    '           description: "@all\\n`look`"',
    '           added the column net',
    '',
    'Created',
    '  created  fresh (table, postgres)',
    '           added the upstream orders',
    '           added the tag pii: {"level":"secret"}',
  ]);
  const { lines } = await catalog.cairn('changes', '--changeset', 'week', '--markdown', '--limit', '1');
  expect(lines).toContain('  - `description`: ``"@all\\n`look`"``');
  expect(lines.at(-1)).toContain('Left out: 1 more asset.');
  expect(JSON.parse((await catalog.cairn('changes', '--since', '1h', '--json')).stdout)).toHaveLength(2);
});

test('Markdown fits in a comment however much changed', async () => {
  const catalog = await newCatalog(server);
  await catalog.ok('POST', '/assets/batch', {
    items: Array.from({ length: 300 }, (_, n) => table(`${n}${'é'.repeat(250)}`)),
  });
  const { stdout } = await catalog.cairn('changes', '--markdown', '--all');
  expect(Buffer.byteLength(stdout)).toBeLessThanOrEqual(65_536);
  expect(stdout).toMatch(/300 assets changed.*Left out: \d+ more assets/s);
});

test.each([
  [['changes', '--since', 'monday'], 2, 'It must be an age such as'],
  [['undo'], 2, 'name a changeset'],
  [['undo', 'unheard'], 1, 'no changeset has the name "unheard"'],
])('%j is refused', async (args, status, message) => {
  const catalog = await newCatalog(server);
  expect(await catalog.cairn(...args)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('changes does not show a tag that followed its renamed column as removed and added', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('t', withColumns('email', 'phone'));
  await catalog.tag('t', { level: 'secret' }, 'email');
  const tidy = catalog.within('tidy');
  await tidy.set('t', {}, { renamed_columns: [{ from: 'email', to: 'mail' }] });
  await tidy.tag('t', { level: 'secret' }, 'phone');
  const { lines } = await catalog.cairn('changes', '--changeset', 'tidy');
  expect(lines.slice(4).map((line) => line.trim())).toEqual([
    '! column "email" was renamed to "mail"',
    'added the tag pii on phone: {"level":"secret"}',
  ]);
});

test('changes warns of an origin that it does not know, and not of one that was only quiet', async () => {
  const catalog = await newCatalog(server);
  await catalog.set('t', {}, { origin: 'dbt:1234' });
  const ask = (origin) => catalog.cairn('changes', '--origin', origin, '--breaking');
  expect((await ask('dbt:shop')).stderr).toContain('"dbt:shop" describes no asset');
  expect((await ask('dbt')).stderr).toBe('');
});
