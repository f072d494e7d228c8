import { expect, it } from 'vitest';
import { assetPath, table, withColumns } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';
import { PHONE, useBrowser } from '../support/browser.ts';
import {
  button,
  expectAccessible,
  expectNoSidewaysScroll,
  field,
  heading,
  link,
  pageOf,
  region,
  textOf,
  textsOf,
} from '../support/page.ts';

const server = useServer();
const open = useBrowser(server);

async function expectUsableEverywhere(page) {
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize(PHONE.viewport);
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
}

const SQL =
  "-- it's nightly\nselect id, sum(total) as total\nfrom {{ ref('stg_orders') }}\nwhere state = 'paid' limit 5";
const dbtModel = (name, code) =>
  table(`postgres://db/shop.marts.${name}`, {
    name: `shop.marts.${name}`,
    data: {
      columns: [
        { name: 'id' },
        { name: 'customer_id' },
        { name: 'total_shipping_discount_adjustment_in_shop_currency' },
      ],
      dbt: {
        unique_id: `model.shop.${name}`,
        path: `models/${name}.sql`,
        materialized: 'incremental',
        code,
        primary_key: ['id'],
        foreign_keys: [
          {
            columns: ['customer_id'],
            references: 'postgres://db/shop.marts.customers',
            referenced_columns: ['id'],
          },
        ],
      },
    },
  });

it('shows a dbt model by its own name, with its materialization, keys and SQL', async () => {
  const model = dbtModel('orders', SQL);
  await server.upsert(model);
  const page = await open(pageOf(model.urn));
  await heading(page, 'orders').waitFor();
  await textsOf(page.locator('.asset-name .badge')).toEqual(['dbt model', 'incremental']);
  await textOf(page.getByRole('row', { name: 'customer_id' })).toContain('Foreign key');
  await textOf(region(page, 'Keys')).toMatch(/Primary key\s+id.*customer_id → customers \(id\)/s);
  await textOf(region(page, 'Details')).not.toContain('select');

  await link(page, 'SQL').click();
  await textsOf(page.locator('.sql-keyword')).toEqual(['select', 'as', 'from', 'where', 'limit']);
  await textsOf(page.locator('.sql-template')).toEqual(["{{ ref('stg_orders') }}"]);
  expect(await page.locator('.listing').textContent()).toBe(`${SQL}\n`);
  await expectUsableEverywhere(page);

  await link(page, 'Overview').click();
  const name = page.getByRole('rowheader', { name: 'total_shipping' });
  // Each word of the name is a piece of text, which has two boxes if a line ends inside it.
  const boxes = await name.evaluate((cell) =>
    [...cell.childNodes].flatMap((node) => {
      const range = new Range();
      range.selectNodeContents(node);
      return node instanceof Text ? range.getClientRects().length : [];
    }),
  );
  expect(boxes).toEqual([1, 1, 1, 1, 1, 1, 1]);
  await expectUsableEverywhere(page);
});

it('shows a change of SQL line by line', async () => {
  const lines = Array.from({ length: 30 }, (_, index) => `  c${index},`).join('\n');
  const model = dbtModel('edited', `select\n${lines}\n  1\nfrom a\nwhere old`);
  await server.upsert(model);
  await server.upsert(dbtModel('edited', `select\n${lines}\n  1\nfrom a\njoin b using (id)\nwhere new`));
  const page = await open(pageOf(model.urn, '/history'));
  await page.getByRole('link', { name: '0.2 Changed SQL' }).waitFor();
  const diff = region(page, 'Changes to SQL');
  expect(await diff.locator('h3').innerText()).toBe('SQL');
  expect(await diff.locator('del').allTextContents()).toEqual(['where old\n']);
  expect(await diff.locator('ins').allTextContents()).toEqual(['join b using (id)\n', 'where new\n']);
  await button(diff, 'Show 30 more lines').waitFor();
  await expectUsableEverywhere(page);
});

it('shows who says what, and only real disagreements', async () => {
  const columns = (...pairs) => withColumns(...pairs.map(([name, data_type]) => ({ name, data_type })));
  await server.upsert(table('argued', columns(['id', 'integer'], ['n', 'int4'], ['email', 'text'])), {
    origin: 'yaml',
  });
  await server.upsert(table('argued', columns(['id', 'bigint'], ['n', 'integer'], ['at', 'date'])), {
    origin: 'crawler',
    evidence: 'inspected',
  });
  const page = await open(pageOf('argued', '/sources'));
  await textOf(page.getByRole('article', { name: 'crawler' })).toMatch(/Inspected.*3 columns/s);
  await textsOf(page.locator('.disagreement')).toEqual([
    expect.stringMatching(/^id\s+Type\s+bigint\s+crawler\s+Shown\s+integer\s+yaml$/),
    expect.stringMatching(/^email\s+Whether it exists\s+No such column\s+crawler\s+Shown\s+Exists\s+yaml$/),
  ]);
  await expectUsableEverywhere(page);
});

it('shows an asset as it was, with its name and tags of that time, and offers no edit', async () => {
  const fields = [{ urn: 'level', display_name: 'Level', data_type: 'string' }];
  await server.ok('POST', '/tags/templates', {
    urn: 'privacy',
    display_name: 'Privacy',
    description: 'Privacy',
    fields,
  });
  const level = (field_value) => ({ tag_values: [{ field_urn: 'level', field_value }] });
  const { id } = await server.upsert(table('clients', { description: 'Then', ...withColumns('phone') }));
  await server.ok('POST', '/tags/assets', { asset_id: id, template_urn: 'privacy', ...level('low') });
  const then = new Date().toISOString();
  await server.upsert(table('people', { description: 'Now', ...withColumns('mail') }), {
    renamed_from: { urn: 'clients' },
  });
  await server
    .as({ 'compass-user-email': 'legal@example.com' })
    .ok('PUT', `/tags/assets/${id}/templates/privacy`, level('high'));

  const page = await open(pageOf('people', `?as_of=${then}`));
  await heading(page, 'clients').waitFor();
  await textOf(region(page, 'Viewing the past')).toMatch(/As it was on .* at version 0\.1/);
  await textOf(page.getByRole('rowheader')).toBe('phone');
  await textOf(region(page, 'Tags')).toContain('low');
  expect(await page.getByRole('button', { name: /^(Edit|Add|Name|Tag) / }).count()).toBe(0);
  await expectAccessible(page);
  await link(page, 'Impact').click();
  await textOf(region(page, 'Viewing the past')).toContain('below is the present');

  await link(page, 'Overview').click();
  await button(page, 'Back to now').click();
  await textOf(region(page, 'Other names')).toContain('Formerly clients');
  await textOf(region(page, 'Tags')).toContain('high');

  await link(page, 'History').click();
  await page.getByRole('link', { name: '0.1 Created' }).click();
  await link(page, 'View 0.1').click();
  await textOf(region(page, 'Description')).toContain('Then');

  await button(page, 'View as of a past time').click();
  await field(page, 'Date and time').fill('2020-01-02T03:04:05');
  await button(page, 'View').click();
  await page.getByText('It was not in the catalog yet').waitFor();

  await page.goto(pageOf('people', '/history?of=tags'));
  await textsOf(page.locator('.tag-event')).toEqual([
    expect.stringMatching(/Changed Privacy on the asset.*legal@example.com.*Level: low.*Level: high/s),
    expect.stringMatching(/Added Privacy.*Level: low/s),
  ]);
  await expectUsableEverywhere(page);
  expect((await server.read(assetPath('people'))).version).toBe('0.2');
});

it('names the fault in a time that is none, and leads back to now', async () => {
  await server.upsert(table('timeless'));
  const page = await open(pageOf('timeless', '?as_of=teatime'));
  await textOf(page.getByRole('alert')).toMatch(/as_of/i);
  await button(page, 'Back to now').click();
  await region(page, 'Description').waitFor();
});
