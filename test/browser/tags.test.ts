import { expect, it } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import { button, field, heading, link, pageOf, region, textOf } from './support/page.ts';

const server = useServer();
const open = useBrowser(server);

async function valuesOn(urn) {
  const tags = await server.read(`/tags/assets/${urn}`);
  return tags.map((tag) => Object.fromEntries(tag.tag_values.map((one) => [one.field_urn, one.field_value])));
}

it('creates a template, tags a column with it, and shows the origin downstream', async () => {
  await server.upsert(table('users', withColumns('email')));
  await server.upsert(table('buyers', withColumns('contact')), {
    upstreams: [ref('users', { columns: [{ from: 'email', to: 'contact' }] })],
  });
  const page = await open('/templates');
  await button(page, 'New template').click();
  await field(page, 'Name').fill('Personal data');
  await page.getByLabel('inherit its tags').check();
  await field(page, 'Field name').fill('Kind');
  await field(page, 'Type').selectOption('One of a list');
  await field(page, 'Options').fill('contact, payment');
  await field(page, 'Required').check();
  await button(page, 'Create').click();
  await textOf(page.getByRole('article', { name: 'Personal data' })).toContain('Inherited downstream');

  await page.goto(pageOf('users'));
  await button(page, 'Tag email').click();
  await field(page, 'Template').selectOption('Personal data');
  await field(page, 'Kind').selectOption('payment');
  await button(page, 'Save').click();
  await textOf(page.locator('.column-tag')).toContain('Personal data payment');

  await page.goto(pageOf('buyers'));
  await link(page.getByRole('row', { name: 'contact' }), 'users.email').click();
  await heading(page, 'users').waitFor();
});

it('sends each kind of value typed, and edits and removes the tag', async () => {
  const fields = ['string', 'double', 'boolean', 'datetime'].map((type) => ({
    urn: type,
    display_name: type,
    data_type: type,
  }));
  await server.ok('POST', '/tags/templates', { urn: 'review', display_name: 'Review', fields });
  await server.upsert(table('reviewed'));
  const page = await open(pageOf('reviewed'));
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });

  await button(page, 'Add a tag').click();
  await field(page, 'Template').selectOption('Review');
  await button(page, 'Save').click();
  await textOf(page.getByRole('alert')).toMatch(/at least one field/);
  await field(page, 'string (optional)').fill('fine');
  await field(page, 'double (optional)').fill('0');
  await field(page, 'boolean (optional)').selectOption('No');
  await field(page, 'datetime (optional)').fill('2026-03-01T05:30');
  await button(page, 'Save').click();
  await closed();
  const kept = {
    double: 0,
    boolean: false,
    datetime: expect.stringMatching(/^2026-03-01T00:00:00(\.0+)?Z$/),
  };
  expect(await valuesOn('reviewed')).toEqual([{ string: 'fine', ...kept }]);

  await button(page, 'Edit the tag Review').click();
  await field(page, 'string (optional)').fill('');
  await button(page, 'Save').click();
  await closed();
  expect(await valuesOn('reviewed')).toEqual([kept]);

  await button(page, 'Edit the tag Review').click();
  await button(page, 'Remove this tag').click();
  await textOf(region(page, 'Tags')).toContain('No tags');
  expect(await valuesOn('reviewed')).toEqual([]);
});

it("shows the server's refusal in the form, and keeps what was typed", async () => {
  await server.ok('POST', '/tags/templates', {
    urn: 'taken',
    display_name: 'Taken',
    fields: [{ urn: 'a', display_name: 'A', data_type: 'string' }],
  });
  const page = await open('/templates');
  await button(page, 'New template').click();
  await field(page, 'Name').fill('Taken');
  await field(page, 'Field name').fill('Reason');
  await button(page, 'Create').click();
  await textOf(page.getByRole('alert')).toContain('taken');
  expect(await field(page, 'Field name').inputValue()).toBe('Reason');
});

it('still shows the tag of a column that has been dropped', async () => {
  await server.ok('POST', '/tags/templates', {
    urn: 'note',
    display_name: 'Note',
    fields: [{ urn: 'a', display_name: 'A', data_type: 'string' }],
  });
  const { id } = await server.upsert(table('shrunk', withColumns('id', 'fax')));
  await server.ok('POST', '/tags/assets', {
    asset_id: id,
    template_urn: 'note',
    column: 'fax',
    tag_values: [{ field_urn: 'a', field_value: 'x' }],
  });
  await server.upsert(table('shrunk', withColumns('id')));
  const page = await open(pageOf('shrunk'));
  await textOf(region(page, 'Tags')).toMatch(/Note.*fax/s);
});
