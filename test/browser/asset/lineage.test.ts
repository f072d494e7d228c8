import { expect, it } from 'vitest';
import { ref, table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { PHONE, useBrowser } from '../support/browser.ts';
import {
  button,
  drawnNames,
  eventually,
  expectAccessible,
  expectNoSidewaysScroll,
  field,
  link,
  pageOf,
  textOf,
  textsOf,
} from '../support/page.ts';

const server = useServer();
const open = useBrowser(server);
const reads = (urn, ...upstreams) =>
  server.upsert(table(urn), { upstreams: upstreams.map((one) => ref(one)) });
const boxOf = (page, name) => page.locator('.box', { has: link(page, name) });

it('draws from left to right, expands a node, and shares that in the URL', async () => {
  await reads('b', 'a');
  await reads('c', 'b');
  await reads('d', 'c');
  const page = await open(pageOf('b', '/lineage?depth=1'));
  await drawnNames(page).toEqual(['a', 'b', 'c']);
  await textOf(page.locator('.box.unknown')).toContain('Not in the catalog');
  await button(page, 'Expand +1 downstream of c').click();
  await drawnNames(page).toEqual(['a', 'b', 'c', 'd']);

  const shared = await open(page.url());
  await eventually(() => shared.locator('.arrow').count()).toBe(3);
  const [b, c, d] = await Promise.all(['b', 'c', 'd'].map((name) => boxOf(shared, name).boundingBox()));
  expect(b.x + b.width).toBeLessThan(c.x);
  expect(c.x + c.width).toBeLessThan(d.x);
  await button(shared, 'Collapse downstream of c').click();
  await drawnNames(shared).toEqual(['a', 'b', 'c']);
});

it('pans and zooms, and draws cycles and self-loops', async () => {
  await reads('ping', 'pong', 'ping');
  await reads('pong', 'ping');
  const page = await open(pageOf('ping', '/lineage'));
  await eventually(() => page.locator('.arrow').count()).toBe(3);
  const place = () => boxOf(page, 'ping').boundingBox();
  await boxOf(page, 'ping').hover();
  const before = await place();

  await page.mouse.move(100, 300);
  await page.mouse.down();
  await page.mouse.move(200, 300, { steps: 2 });
  await page.mouse.up();
  await eventually(async () => Math.round((await place()).x - before.x)).toBe(100);
  await button(page, 'Zoom out').click();
  await eventually(async () => (await place()).width).toBeLessThan(before.width);
});

it('says that the layout failed, and tries again', async () => {
  await reads('unlucky', 'lucky');
  const page = await open(pageOf('unlucky'));
  await page.context().route('**/layout.worker*', (route) => route.fulfill({ status: 404 }), { times: 1 });
  await link(page, 'Lineage').click();
  await textOf(page.getByRole('alert')).toContain('could not be laid out');
  await button(page, 'Try again').click();
  await drawnNames(page).toEqual(['lucky', 'unlucky']);
});

it('traces a column through its mappings only', async () => {
  const mapped = (urn, from, to) => ({ upstreams: [ref(urn, { columns: [{ from, to }] })] });
  await server.upsert(table('users', withColumns('user_id', 'age')));
  await server.upsert(table('orders'), mapped('users', 'user_id', 'buyer_id'));
  await server.upsert(table('revenue'), mapped('orders', 'BUYER_ID', 'customer'));
  await server.upsert(table('ages'), mapped('users', 'age', 'years'));
  const page = await open(pageOf('users'));
  await link(page, 'Trace user_id').click();
  await textsOf(page.locator('.box-row')).toEqual(['user_id', 'buyer_id', 'customer']);
  await drawnNames(page).toEqual(['orders', 'revenue', 'users']);
  await field(page, 'Column to trace').selectOption('age');
  await textsOf(page.locator('.box-row')).toEqual(['age', 'years']);
});

/** Where each line of one look begins and ends on the screen. */
const endsOf = (page, look) =>
  page
    .locator(`.arrow.${look} .shaft`)
    .evaluateAll((paths) =>
      paths.map((path) =>
        [0, path.getTotalLength()].map(
          (length) => path.getPointAtLength(length).matrixTransform(path.getScreenCTM()).y,
        ),
      ),
    );

async function middleOf(locator) {
  const { y, height } = await locator.boundingBox();
  return expect.closeTo(y + height / 2, 0);
}

it('opens a node into its columns, with a line for each mapping and another look for a join', async () => {
  await server.upsert(table('payments', withColumns('amount', 'status', 'unused')));
  await server.upsert(table('takings', withColumns('day', 'total')), {
    upstreams: [
      ref('payments', {
        columns: [
          { from: 'AMOUNT', to: 'total' },
          { from: 'status', rows: true },
        ],
      }),
    ],
  });
  const page = await open(pageOf('payments', '/lineage'));
  await button(page, 'Columns of payments').press('Enter');
  await textsOf(page.locator('.box-row')).toEqual(['amount', 'status', 'unused', 'total']);
  await expectAccessible(page);

  const [amount, status] = ['amount', 'status'].map((name) => link(page, `Trace ${name} of payments`));
  const total = link(page, 'Trace total of takings');
  expect(await endsOf(page, 'value')).toEqual([[await middleOf(amount), await middleOf(total)]]);
  expect(await endsOf(page, 'rows')).toEqual([
    [await middleOf(status), await middleOf(boxOf(page, 'takings').locator('.box-head'))],
  ]);
  await textsOf(page.locator('.legend .badge')).toEqual(['Feeds the value', 'Join, filter or group']);

  const shared = await open(page.url());
  await link(shared, 'Trace total of takings').click();
  await textsOf(shared.locator('.box.root .box-row')).toEqual(['total']);
  await textsOf(shared.locator('.box:not(.root) .box-row')).toEqual(['AMOUNT']);
});

it.each([
  ['desk', {}],
  ['phone', PHONE],
])(
  'opens with every node in sight and every name whole, laid out by a worker, at a %s',
  async (size, device) => {
    const names = ['daily', 'monthly', 'rolling_totals', 'partitions'].map(
      (end) => `int_stripe__account_${end}`,
    );
    const full = (name) => `${size}.dbt_prod.${name}`;
    for (const name of names) await reads(full(name), full(`${name}_source`));
    await reads(full('overview'), ...names.map(full));
    const page = await open(pageOf(full('overview'), '/lineage'), device);
    await drawnNames(page).toEqual(expect.arrayContaining([...names, 'overview']));
    expect(page.workers().map((worker) => worker.url())).toEqual([expect.stringContaining('layout.worker')]);

    const strays = () =>
      page.locator('.box, .box-line').evaluateAll((elements) => {
        const canvas = document.querySelector('.lineage').getBoundingClientRect();
        return elements.filter((element) => {
          const { left, right, top, bottom } = element.getBoundingClientRect();
          const isCut = element.matches('.box-line') && element.scrollWidth > element.clientWidth;
          return (
            isCut || left < canvas.left || right > canvas.right || top < canvas.top || bottom > canvas.bottom
          );
        }).length;
      });
    await eventually(strays).toBe(0);
  },
);

it('redraws the graph as it was', async () => {
  await reads('report', 'old_source');
  await reads('report', 'new_source');
  const page = await open(pageOf('report', '/lineage'));
  await drawnNames(page).toEqual(['new_source', 'report']);
  await field(page, 'Step through past changes').press('ArrowLeft');
  await drawnNames(page).toEqual(['old_source', 'report']);
  await button(page, 'Now').click();
  await drawnNames(page).toEqual(['new_source', 'report']);

  // Key by key, the field passes through the years 2, 20 and 202.
  await field(page, 'As of').pressSequentially('01022020');
  await page.keyboard.press('Tab');
  await page.keyboard.type('030405A');
  await page.getByText('No lineage on Jan 2, 2020, 3:04:05').waitFor();
  expect(new URL(page.url()).searchParams.get('as_of')).toBe('2020-01-01T21:34:05.000Z');
});

it('draws the past of a renamed asset under its old name', async () => {
  await reads('before_rename', 'feeder');
  const then = new Date().toISOString();
  await server.upsert(table('after_rename'), { renamed_from: { urn: 'before_rename' } });
  const page = await open(pageOf('after_rename', `/lineage?as_of=${then}`));
  await drawnNames(page).toEqual(['before_rename', 'feeder']);
  await button(page, 'Back to now').click();
  await drawnNames(page).toEqual(['after_rename', 'feeder']);
});

it('says why a change reaches an asset: the path, and the SQL that names the column', async () => {
  const filler = Array.from({ length: 20 }, (_, index) => `  ${index} as c${index},`).join('\n');
  await server.upsert(table('raw', withColumns('state')));
  await server.upsert(table('staged', { data: { sql: 'select state as status from raw' } }), {
    upstreams: [ref('raw', { columns: [{ from: 'state', to: 'status' }] })],
  });
  await server.upsert(
    table('paid', { data: { sql: `select\n${filler}\n  id\nfrom staged\nwhere status = 'paid'` } }),
    {
      upstreams: [ref('staged', { columns: [{ from: 'status', rows: true }] })],
    },
  );
  await reads('board', 'paid');
  const page = await open(pageOf('raw', '/impact?column=state'));
  await button(page, 'Why board is reached').click();
  await textOf(page.getByRole('list', { name: 'Path' })).toMatch(
    /raw.*Changes state.*staged.*into status.*paid.*filters or groups by status.*board.*no column lineage/s,
  );
  await textsOf(page.locator('.code-line.marked')).toEqual([
    expect.stringContaining("where status = 'paid'"),
  ]);
  await button(page, 'Show 20 more lines').click();
  await textOf(page.locator('.listing')).toContain('as c3');
  await expectAccessible(page);

  await button(page, 'staged').click();
  const shared = await open(page.url(), PHONE);
  await textsOf(shared.locator('mark')).toEqual(['state']);
  await expectNoSidewaysScroll(shared);
});

it('folds 1,000 neighbours into a group, from which any can be picked', async () => {
  const downstreams = Array.from({ length: 1000 }, (_, index) => ref(`spoke-${index}`));
  await server.upsert(table('hub'), { downstreams });
  const page = await open(pageOf('hub', '/lineage'));
  await page.getByRole('button', { name: '994 more downstream' }).click();
  expect(await page.locator('.box').count()).toBe(8);
  await expectAccessible(page);
  await field(page, 'Filter by name').fill('spoke-777');
  await page.getByRole('dialog').getByRole('button', { name: 'spoke-777' }).click();
  await drawnNames(page).toContain('spoke-777');
  await page.getByRole('button', { name: '993 more downstream' }).waitFor();

  await link(page, 'Impact').click();
  await page.getByText('1,000 assets', { exact: true }).waitFor();
  expect(await page.getByRole('rowheader').count()).toBe(100);
});
