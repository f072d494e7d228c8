import { beforeAll, expect, it } from 'vitest';
import { table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { valuesOf } from '../tags/support.ts';
import { useBrowser } from './support/browser.ts';
import { button, eventually, field, link, resultNames, textOf } from './support/page.ts';

const server = useServer();
const open = useBrowser(server);
const ownersOf = async (urn) => (await server.read(`/assets/${urn}`)).owners.map(({ email }) => email).sort();
const tagsOf = async (urn) => (await server.read(`/tags/assets/${urn}`)).map(valuesOf);

beforeAll(async () => {
  for (const urn of ['a', 'b', 'c'])
    await server.upsert(table(urn, { owners: [{ email: 'old@example.com' }] }));
  await server.ok('POST', '/tags/templates', {
    urn: 'tier',
    display_name: 'Tier',
    fields: [
      { urn: 'level', data_type: 'enumerated', options: ['gold', 'silver, plated'], required: true },
      { urn: 'note', data_type: 'string' },
    ],
  });
  const tag_values = Object.entries({ level: 'silver, plated', note: 'kept' }).map(
    ([field_urn, field_value]) => ({ field_urn, field_value }),
  );
  await server.ok('POST', '/tags', { asset_id: 'a', template_urn: 'tier', tag_values });
});

it('tags the selected assets, one of which has the tag, as one changeset that can be undone', async () => {
  const page = await open('/?all=true');
  for (const name of ['a', 'b']) await field(page, `Select ${name}`).check();
  await button(page, 'Tag').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'level').selectOption('gold');
  await button(dialog, 'Tag').click();
  await link(dialog, 'Review or undo').click();
  expect(await Promise.all(['a', 'b', 'c'].map(tagsOf))).toEqual([
    [{ level: 'gold', note: 'kept' }],
    [{ level: 'gold' }],
    [],
  ]);

  await button(page, 'Undo…').click();
  await button(page, 'Undo the changes to 2 assets').click();
  await eventually(() => tagsOf('b')).toEqual([]);
});

it('assigns an owner, loses none that someone added meanwhile, and names an asset that it could not change', async () => {
  await server.upsert(table('gone'));
  const page = await open('/?all=true');
  await field(page, 'Select all 4 shown').check();
  await button(page, 'Assign an owner').click();
  await field(page, "Owner's email").fill('new@example.com');
  await server.upsert(table('b', { owners: [{ email: 'other@example.com' }] }));
  await server.ok('DELETE', '/assets/gone');
  await button(page, 'Assign').click();
  await textOf(page.getByRole('alert')).toMatch(/1 asset could not be changed\s+gone: /);
  await button(page, 'Try again').click();
  await button(page, 'Close').waitFor();
  await textOf(page.getByRole('dialog')).toContain('Changed 3 assets');
  expect(await ownersOf('a')).toEqual(['new@example.com', 'old@example.com']);
  expect(await ownersOf('b')).toEqual(['new@example.com', 'other@example.com']);
});

it("hands over all of one owner's assets, which empties the list behind the dialog", async () => {
  const page = await open('/?owner=old@example.com');
  await resultNames(page).toEqual(['a', 'c']);
  await field(page, 'Select all 2 shown').check();
  await button(page, 'Assign an owner').click();
  await field(page, "Owner's email").fill('heir@example.com');
  await field(page, 'Remove their other owners').check();
  await button(page, 'Assign').click();
  await button(page, 'Close').click();
  await page.getByText('Nothing matches').waitFor();
  expect(await ownersOf('c')).toEqual(['heir@example.com']);
});

it('edits a template, and says why an edit or a deletion that would spoil tags is refused', async () => {
  const page = await open('/templates');
  await button(page, 'Edit Tier').click();
  const numbered = (number) => page.getByRole('group', { name: `Field ${number}` });
  await field(numbered(1), 'Options').fill('gold');
  await button(page, 'Save').click();
  await textOf(page.getByRole('alert')).toMatch(/1 tag/);

  await field(numbered(1), 'Options').fill('gold; silver, plated; bronze');
  await field(numbered(2), 'Field name').fill('Remark');
  await button(page, 'Add a field').click();
  await field(numbered(3), 'Field name').fill('Level');
  await button(page, 'Save').click();
  await textOf(page.getByRole('alert')).toContain('already a field "level"');
  await field(numbered(3), 'Field name').fill('Reviewed');
  await button(page, 'Save').click();
  await textOf(page.getByRole('article')).toContain('Reviewed');
  expect((await server.read('/tags/templates/tier')).fields).toMatchObject([
    { urn: 'level', options: ['gold', 'silver, plated', 'bronze'], required: true },
    { urn: 'note', display_name: 'Remark' },
    { urn: 'reviewed' },
  ]);

  await button(page, 'Delete Tier').click();
  await button(page, 'Delete').click();
  await textOf(page.getByRole('alert')).toMatch(/1 tag/);
});
