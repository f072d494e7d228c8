import { expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useFiles } from '../support/folders.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, example, jsonLines, shopCatalog } from './support.ts';

const server = useServer();
const save = useFiles();
const DROP = example('drop-user-id.yaml');

it('prints a breaking change with the assets and owners it reaches, exits with 1 and writes nothing', async () => {
  const { cairn, read } = await shopCatalog(server);
  const before = [await read('/assets'), await read('/events')];
  const { status, lines } = await cairn('check', DROP);
  expect(status).toBe(1);
  expect(lines).toEqual([
    `shop.public.orders (table, postgres) at ${DROP}:2`,
    '  ! column "user_id" was removed',
    '  Reaches 2 assets:',
    '    URN                          TYPE       SERVICE   DISTANCE  CERTAINTY  COLUMNS   OWNERS',
    '    warehouse.sales.order_facts  table      bigquery  1         column     buyer_id  analytics@example.com',
    '    dashboards/retention         dashboard  metabase  2         column               growth@example.com',
    '',
    '1 breaking change in 1 asset.',
    'Owners to tell: analytics@example.com, growth@example.com',
    'Nothing was written. Applying would give: 0 created, 1 updated, 0 unchanged, 0 failed.',
  ]);
  expect([await read('/assets'), await read('/events')]).toEqual(before);
});

it('gives the same as JSON', async () => {
  const { status, stdout } = await (await shopCatalog(server)).cairn('check', DROP, '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    updated: 1,
    owners: ['analytics@example.com', 'growth@example.com'],
    findings: [
      {
        asset: ref('shop.public.orders'),
        breaking: [{ kind: 'column_removed', column: 'user_id' }],
        impact: [{ urn: 'warehouse.sales.order_facts' }, { urn: 'dashboards/retention' }],
      },
    ],
  });
});

it('passes a change that breaks nothing, and makes no template or tag', async () => {
  const { cairn, read } = await emptyCatalog(server);
  const { status, stdout } = await cairn('check', example('shop.yaml'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^No breaking changes.\n.*4 created.*2 skipped/);
  expect([await read('/assets'), await read('/tags/templates')]).toEqual([[], []]);
});

it.each([[[]], [['--markdown']]])('does not pass a record that it could not check %j', async (flags) => {
  const { status, stdout } = await (await emptyCatalog(server)).cairn(
    'check',
    save('bad.yaml', 'urn: a'),
    ...flags,
  );
  expect(status).toBe(1);
  expect(stdout).toContain('1 record could not be checked');
});

it('lets a record build on the one before it, where a batch would end', async () => {
  const fillers = Array.from({ length: 499 }, (_, index) => table(`t${index}`));
  const records = [...fillers, table('a'), ref('a', { description: 'no name here' })];
  const { stdout } = await (await emptyCatalog(server)).cairn(
    'check',
    save('long.jsonl', jsonLines(records)),
  );
  expect(stdout).toContain('500 created, 1 updated, 0 unchanged, 0 failed');
});

it('keeps a Markdown table short, and still names every owner', async () => {
  const { cairn, ok } = await emptyCatalog(server);
  const readers = Array.from({ length: 60 }, (_, index) => ({
    asset: table(`r${index}`, { owners: [{ email: `team-${index}@example.com` }] }),
    upstreams: [ref('a')],
  }));
  await ok('POST', '/assets/batch', { items: [table('a', withColumns('x', 'y')), ...readers] });
  const { stdout } = await cairn(
    'check',
    '--markdown',
    save('a.jsonl', jsonLines([ref('a', withColumns('x'))])),
  );
  expect(stdout.match(/^\| `r\d+`/gm)).toHaveLength(50);
  expect(stdout).toContain('And 10 more.');
  expect(new Set(stdout.match(/team-\d+/g)).size).toBe(60);
});
