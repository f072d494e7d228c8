import { expect, test } from 'vitest';
import { ref, table, withColumns } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { moment, newCatalog } from './support.ts';

const server = useServer();
const renaming = (from, to, more = {}) => ({ asset: ref(to), renamed_from: ref(from), ...more });
const columnRenaming = (urn, ...pairs) => ({
  asset: ref(urn),
  renamed_columns: pairs.map(([from, to]) => ({ from, to })),
});

/** Two described and tagged tables, and a report that reads both. */
async function shop() {
  const catalog = await newCatalog(server);
  for (const urn of ['a', 'b']) {
    const columns = withColumns({ name: 'id', description: `the id of ${urn}` }, 'email');
    await catalog.set(urn, columns, {
      origin: 'files',
      upstreams: [ref(`${urn}-source`, { columns: [{ from: 'x', to: 'id' }] })],
    });
    await catalog.tag(urn, { level: 'secret', note: urn }, 'id');
  }
  const upstreams = ['a', 'b'].map((urn) => ref(urn, { columns: [{ from: 'id', to: urn }] }));
  await catalog.set('report', {}, { upstreams });
  await catalog.set('waiting', {}, { upstreams: [ref('c')] });
  return catalog;
}

test.each([
  ['a rename', [renaming('a', 'c')]],
  ['a rename to the name of its own source', [renaming('a', 'a-source')]],
  ['the same by way of another name', [renaming('a', 'd'), renaming('d', 'a-source')]],
  [
    'a reader that replaces what it read',
    [{ asset: ref('a'), renamed_from: ref('report', { replace: true }) }],
  ],
  [
    'an asset that replaces its reader',
    [{ asset: ref('report'), renamed_from: ref('a', { replace: true }) }],
  ],
  [
    'a column that is renamed and then dropped',
    [columnRenaming('a', ['id', 'key']), { asset: ref('a', withColumns('email')) }],
  ],
  ['a chain', [renaming('b', 'd'), renaming('a', 'b')]],
  ['a swap', [renaming('a', 'spare'), renaming('b', 'a'), renaming('spare', 'b')]],
  ['a name that is used again', [renaming('a', 'd'), { asset: table('a'), upstreams: [ref('d')] }]],
  ['a rename that replaces an asset', [{ asset: ref('b'), renamed_from: ref('a', { replace: true }) }]],
  [
    'a swap of columns, with new edges',
    [{ ...columnRenaming('a', ['id', 'email'], ['email', 'id']), upstreams: [ref('new')] }],
  ],
  [
    'a table and its column at once, with a reader that follows',
    [
      renaming('a', 'd', { renamed_columns: [{ from: 'id', to: 'key' }] }),
      { asset: ref('report'), upstreams: [ref('d', { columns: [{ from: 'key', to: 'other' }] })] },
    ],
  ],
])('%s is undone, and the undo undone', async (_name, items) => {
  const catalog = await shop();
  const before = await catalog.stateAt();
  await catalog.within('move').ok('POST', '/assets/batch?atomic=true', { items });
  const after = await catalog.stateAt();

  const undone = await catalog.undo('move');
  expect(undone.conflicts).toEqual([]);
  expect(await catalog.stateAt()).toEqual(before);
  expect((await catalog.undo(undone.changeset)).conflicts).toEqual([]);
  const again = await catalog.stateAt();
  expect([again.assets, again.tags]).toEqual([after.assets, after.tags]);
  expect(again.edges).toEqual(after.edges);
});

test('renames are listed as renames, by the names of their time', async () => {
  const catalog = await shop();
  const from = await moment();
  await catalog.ok('PATCH', '/assets', renaming('a', 'd', { renamed_columns: [{ from: 'id', to: 'step' }] }));
  await catalog.ok('PATCH', '/assets', columnRenaming('d', ['step', 'key']));
  const to = await moment();
  await catalog.ok('PATCH', '/assets', renaming('d', 'e'));

  expect(await catalog.changes(`from=${from}&to=${to}`)).toMatchObject([
    {
      urn: 'd',
      renamed_from: ref('a'),
      breaking: [{ kind: 'asset_renamed' }, { kind: 'column_renamed', column: 'id', to: 'key' }],
    },
  ]);
  expect((await catalog.cairn('changes', '--from', from)).lines.slice(2, 5)).toEqual([
    'Breaking',
    '  renamed  a → e (table, postgres)',
    '           ! column "id" was renamed to "key"',
  ]);
});

test('what was written about a renamed column since goes back with it, and a name that is taken is listed', async () => {
  const catalog = await shop();
  await catalog
    .within('move')
    .ok('PATCH', '/assets', renaming('a', 'd', { renamed_columns: [{ from: 'email', to: 'mail' }] }));
  await catalog.upsert(ref('d', withColumns({ name: 'mail', description: 'mine' })), {
    partial_columns: true,
    pin: true,
  });
  await catalog.tag('d', { level: 'public' }, 'mail');
  await catalog.set('a');

  expect((await catalog.undo('move')).conflicts).toMatchObject([{ urn: 'd', path: ['urn'] }]);
  const { id, data, pins } = await catalog.asset('d');
  expect(data.columns[1]).toEqual({ name: 'email', description: 'mine' });
  expect(pins).toEqual([['data', 'columns', 'email', 'description']]);
  expect((await catalog.stateAt()).tags[`${id} email`]).toEqual({ level: 'public' });
});
