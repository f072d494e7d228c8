import { expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { PHONE, useBrowser } from './support/browser.ts';
import {
  button,
  drawnNames,
  expectNoSidewaysScroll,
  field,
  heading,
  link,
  pageOf,
  region,
  settled,
  textOf,
} from './support/page.ts';

const server = useServer();
const open = useBrowser(server);

const MARKUP = '<img src="/beacon" onerror="window.ran=1"><script>window.ran=1</script>';
const SCRIPT_URL = 'javascript:window.ran=1';
const VIEWS = ['', '/sql', '/history', '/history?of=tags', '/lineage', '/impact', '/sources', '/discussions'];

/** An asset that holds `text` wherever people can write, with a neighbour, a tag, a probe and a discussion. */
async function fillWith(urn, text, more = {}) {
  const { id } = await server.upsert(
    table(urn, {
      name: text,
      description: text,
      url: text,
      labels: { [text]: text },
      owners: [{ name: text, role: text }],
      data: { [text]: text, sql: text, columns: [{ name: text, data_type: text, description: text }] },
      ...more,
    }),
    { origin: text, downstreams: [ref(text, { columns: [{ from: text, to: text }] })] },
  );
  const fields = [{ urn: 'note', display_name: text, description: text, data_type: 'string' }];
  await server.ok('POST', '/tags/templates', { urn, display_name: text, description: text, fields });
  for (const column of ['', text]) {
    await server.ok('POST', '/tags/assets', {
      asset_id: id,
      template_urn: urn,
      column,
      tag_values: [{ field_urn: 'note', field_value: text }],
    });
  }
  await server.ok('POST', `/assets/${urn}/probes`, { status: text.slice(0, 60), status_reason: text });
  const discussion = await server.ok('POST', '/discussions', {
    title: text,
    body: text,
    type: 'qanda',
    assets: [id],
  });
  const opened = [
    `/discussions?discussion=${discussion.id}`,
    `/lineage?${new URLSearchParams({ column: text })}`,
    `/impact?${new URLSearchParams({ column: text, why: `table/postgres/${text}` })}`,
  ];
  const pages = [...VIEWS, ...opened].map((view) => pageOf(urn, view));
  await server.as({ 'cairn-changeset': text }).upsert(table(`${urn}.t`, { service: text }), { origin: text });
  await server.ok('POST', '/organizations/default/serviceusers', { title: text });
  const changeset = `/changes?changeset=${encodeURIComponent(text)}`;
  return [...pages, '/templates', `/?q=${urn}`, '/', changeset, '/admin', '/admin/origins'];
}

it('shows markup and script addresses as text, in every view', async () => {
  const description = `${MARKUP}\n\n[click](${SCRIPT_URL}) <${SCRIPT_URL}> ![picture](${server.url}/beacon)`;
  const paths = await fillWith('markup', MARKUP, { description, url: SCRIPT_URL });
  const page = await open('/');
  for (const path of paths) {
    await page.goto(path);
    await settled(page);
    await textOf(page.locator('main')).toContain(MARKUP);
    if (path === pageOf('markup')) await link(page, 'picture').waitFor();
    expect(await page.locator('main :is(img, script, [onerror], [href^="javascript" i])').count(), path).toBe(
      0,
    );
    expect(await page.evaluate('window.ran'), path).toBeUndefined();
  }
  expect(page.requested.filter((url) => url.endsWith('/beacon'))).toEqual([]);
});

it('keeps long unbroken text within a phone', async () => {
  const paths = await fillWith('long', 'W'.repeat(100));
  const page = await open('/', PHONE);
  for (const path of paths) {
    await page.goto(path);
    await expectNoSidewaysScroll(page);
  }
});

it.each(['a/b (c)+%2F,한글?#', '__proto__'])('opens the URN %s in each view', async (urn) => {
  await server.upsert(table(urn), { upstreams: [ref(`${urn} up`)] });
  const page = await open(pageOf(urn));
  await heading(page, urn).waitFor();
  await link(page, 'History').click();
  await heading(page, 'Version 0.1, as created').waitFor();
  await link(page, 'Lineage').click();
  await page.reload();
  await drawnNames(page).toEqual([urn, `${urn} up`]);
});

it('tells assets that share a URN apart by service', async () => {
  for (const service of ['mysql', 'oracle'])
    await server.upsert(table('twin', { service, name: `${service} twin` }));
  const page = await open(pageOf('twin'));
  await textOf(page.getByRole('alert')).toContain('service');
  await page.goto(pageOf('twin', '?service=oracle'));
  await link(page, 'History').click();
  await heading(page, 'Version 0.1, as created').waitFor();
  await heading(page, 'oracle twin').waitFor();
});

it('draws the first of 5,000 columns, and finds the rest', async () => {
  await server.upsert(table('wide', withColumns(...Array.from({ length: 5000 }, (_, index) => `c${index}`))));
  const page = await open(pageOf('wide'));
  await button(page, 'Show more columns').waitFor();
  expect(await page.locator('tbody tr').count()).toBe(100);
  await field(page, 'Filter columns').fill('c4999');
  await textOf(page.getByRole('rowheader')).toBe('c4999');
});

it('shows data that only looks like columns', async () => {
  await server.upsert(
    table('odd', { data: { columns: [null, 7, { name: { a: 1 } }], constructor: { toString: 1 } } }),
  );
  const page = await open(pageOf('odd'));
  await textOf(region(page, 'Details')).toMatch(/columns.*constructor\.toString/s);
  await link(page, 'History').click();
  await textOf(region(page, 'Changes')).toContain('toString');
});

it('parses long Markdown off the page, and shows as typed what is too slow or too deep', async () => {
  // Without the letter it would be one horizontal rule.
  const slow = `${'- '.repeat(4000)}x`;
  const columns = [
    { name: 'deep', description: `${'> '.repeat(200)}deep` },
    { name: 'fine', description: `${'Some words. '.repeat(40)}~~old~~ **bold** &copy;` },
  ];
  await server.upsert(table('markdown', { description: slow, ...withColumns(...columns) }));
  const page = await open(pageOf('markdown'));
  // Texts are parsed in turn, so the others have had theirs.
  await textOf(page.locator('.markdown:not(.plain)')).toMatch(/old bold ©$/);
  expect(await page.locator('.markdown del, .markdown strong').count()).toBe(2);
  expect(await page.locator('.markdown.plain').count()).toBe(2);
});
