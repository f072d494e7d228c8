import fc from 'fast-check';
import { expect, it } from 'vitest';
import { markdownReport } from '../../src/cli/submit/markdown-report.ts';
import { DEFAULT_LIMIT, guardDeletes } from '../../src/cli/submit/max-deletes.ts';
import { Tally } from '../../src/cli/submit/tally.ts';
import { ref, table, withColumns } from '../support/assets.ts';
import { useFiles } from '../support/folders.ts';
import { check } from '../support/property.ts';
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

it('fits Markdown in a comment however much breaks, and says what it left out', () => {
  const text = fc.oneof(fc.string({ minLength: 1 }), fc.constant('é|`😀'.repeat(400)));
  const sizes = [1, 12, 400].map((size) => fc.constant(size));
  check(
    fc.property(text, fc.oneof(...sizes), fc.oneof(...sizes), (name, assets, readers) => {
      const impact = Array.from({ length: readers }, (_, index) => ({
        ...ref(`${name}${index}`),
        ...{ distance: 1, certainty: 'asset', columns: [name], owners: [{ email: `${index}${name}` }] },
      }));
      const finding = { place: name, asset: ref(name), breaking: [{ message: name }], impact };
      const report = markdownReport(Array(assets).fill(finding), new Tally()).join('\n');
      expect(Buffer.byteLength(report)).toBeLessThan(65_536);
      const isWhole = report.match(/^\| `/gm).length === assets * readers;
      expect(report.includes('Left out')).toBe(!isWhole);
    }),
    25,
  );
});

it('with --fail-on impact, fails only if a breaking change reaches something', async () => {
  const { cairn, ok } = await shopCatalog(server);
  await ok('PATCH', '/assets', { asset: table('unread', withColumns('x', 'y')) });
  const unread = save('unread.jsonl', jsonLines([ref('unread', withColumns('x'))]));
  expect((await cairn('check', unread)).status).toBe(1);
  expect((await cairn('check', unread, '--fail-on', 'impact')).status).toBe(0);
  expect((await cairn('check', DROP, '--fail-on', 'impact')).status).toBe(1);
  expect((await cairn('check', save('bad.yaml', 'urn: a'), '--fail-on', 'impact')).status).toBe(1);
});

it('gives warnings in JSON and Markdown too', async () => {
  const { cairn } = await emptyCatalog(server);
  const file = save('odd.jsonl', jsonLines([table('a', { colour: 'red' })]));
  const { warnings } = JSON.parse((await cairn('check', file, '--json')).stdout);
  expect(warnings).toEqual([{ place: `${file}:1`, warning: expect.stringContaining('colour') }]);
  expect((await cairn('check', file, '--markdown')).stdout).toMatch(/### Warnings[^#]*colour/);
});

it.each([
  [{ assets: 0 }, 1, 10, true],
  [{ assets: 3 }, 3, 10, false],
  [{ percent: 10 }, 2, 10, true],
  [{ percent: 10 }, 1, 10, false],
  [undefined, 5, 5, false],
  [undefined, 6, 11, true],
  [undefined, 6, 12, false],
])('the limit %j on %i deletions of %i refuses: %s', (maxDeletes, going, total, refuses) => {
  const guard = (check) => guardDeletes({ going, total }, { maxDeletes, check }, DEFAULT_LIMIT);
  expect(guard(true)).toHaveLength(refuses ? 1 : 0);
  if (refuses) expect(() => guard(false)).toThrow(`${going} of ${total} assets would go`);
});
