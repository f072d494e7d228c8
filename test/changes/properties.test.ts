import fc from 'fast-check';
import { expect, test } from 'vitest';
import { revertContent } from '../../src/changes/revert.ts';
import { applyChangelog } from '../../src/model/changelog/apply.ts';
import { NO_CONTENT } from '../../src/model/content.ts';
import { assetPath, ref } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';
import { newTag, tagPath, tagValues } from '../tags/support.ts';
import { moment, newCatalog } from './support.ts';

const server = useServer();
const RUNS = Number(process.env.TEST_RUNS ?? 12);

const urn = fc.constantFrom('a', 'b', 'c');
const word = fc.constantFrom('x', 'y', 'z');
const some = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const columns = fc.uniqueArray(
  fc.record(
    {
      name: fc.constantFrom('id', 'email', 'city'),
      data_type: fc.constantFrom('integer', 'text'),
      description: word,
    },
    { requiredKeys: ['name'], noNullPrototype: true },
  ),
  { selector: ({ name }) => name },
);
const fields = some({
  description: word,
  labels: some({ team: word, tier: word }),
  owners: fc.subarray([{ email: 'ann@example.com' }, { email: 'bob@example.com' }]),
  data: some({ columns, stats: some({ rows: word }) }),
});
const upstreams = fc.uniqueArray(fc.tuple(urn, fc.subarray([{ from: 'id', to: 'id' }])), {
  selector: ([name]) => name,
});
const speaker = fc.constantFrom(
  { origin: 'files' },
  { origin: 'db', evidence: 'inspected' },
  { origin: 'other' },
);
const level = fc.constantFrom('public', 'secret');
const column = fc.constantFrom('', 'id');

const body = (name, given, more) => ({ asset: ref(name, { name, ...given }), ...more });
const lineage = (name, list) =>
  list && {
    overwrite_lineage: true,
    upstreams: list.filter(([other]) => other !== name).map(([other, columns]) => ref(other, { columns })),
  };
const patch = (manner) =>
  fc
    .tuple(urn, fields, manner, fc.option(upstreams))
    .map(([name, given, more, list]: any) => [
      'PATCH',
      '/assets',
      body(name, given, { ...more, ...lineage(name, list) }),
    ]);

/** The arguments of `send`. Some are refused, such as a tag on an asset that does not exist. */
const write = fc.oneof(
  { weight: 5, arbitrary: patch(speaker) },
  { weight: 3, arbitrary: patch(fc.constantFrom({}, { pin: true }, { unpin: [['description']] })) },
  fc.tuple(urn, fields).map(([name, given]) => ['PUT', '/assets', body(name, given, {})]),
  urn.map((name) => ['DELETE', assetPath(name)]),
  fc
    .tuple(urn, speaker, fc.constantFrom({ dropped: true }, { withdraw: true }))
    .map(([name, who, what]) => ['PATCH', '/assets', { asset: ref(name), ...who, ...what }]),
  {
    weight: 2,
    arbitrary: fc
      .tuple(urn, level, column)
      .map(([name, level, column]) => ['POST', '/tags', newTag(name, 'pii', { level }, { column })]),
  },
  fc
    .tuple(urn, level)
    .map(([name, level]) => ['PUT', tagPath(name, 'pii'), { tag_values: tagValues({ level }) }]),
  urn.map((name) => ['DELETE', tagPath(name, 'pii')]),
);
const rename = fc.oneof(
  fc
    .tuple(urn, urn, fc.boolean())
    .map(([from, to, replace]) => [
      'PATCH',
      '/assets',
      { asset: ref(to), renamed_from: ref(from, { replace }) },
    ]),
  fc
    .tuple(
      urn,
      fc.constantFrom(
        [['id', 'city']],
        [
          ['id', 'email'],
          ['email', 'id'],
        ],
      ),
    )
    .map(([name, pairs]) => [
      'PATCH',
      '/assets',
      { asset: ref(name), renamed_columns: pairs.map(([from, to]) => ({ from, to })) },
    ]),
);
const writesAndRenames = fc.array(fc.oneof({ weight: 3, arbitrary: write }, rename), {
  minLength: 1,
  maxLength: 10,
  size: 'max',
});
const writes = fc.array(write, { minLength: 1, maxLength: 10, size: 'max' });

async function run(api, list) {
  for (const request of list) expect((await api.send(...request)).status).toBeLessThan(500);
}

const pinsOf = async (catalog) =>
  Object.fromEntries((await catalog.read('/assets')).map(({ urn, pins }) => [urn, pins]));

test('undoing the last changeset gives the catalog as it stood before, and undoing the undo gives it back', () =>
  check(
    fc.asyncProperty(writesAndRenames, writesAndRenames, async (earlier, last) => {
      const catalog = await newCatalog(server);
      await run(catalog, earlier);
      const [before, pinsBefore] = [await moment(), await pinsOf(catalog)];
      await catalog.within('last').set('always');
      await run(catalog.within('last'), last);
      const [after, pinsAfter] = [await catalog.stateAt(), await pinsOf(catalog)];

      const planned = await catalog.undo('last', { dry_run: true });
      const undone = await catalog.undo('last');
      expect(undone).toMatchObject({ undone: planned.undone, conflicts: [] });
      expect(await catalog.stateAt()).toEqual(await catalog.stateAt(before));
      expect(await pinsOf(catalog)).toEqual(pinsBefore);
      expect(await catalog.undo('last')).toMatchObject({ undone: 0, changeset: undone.changeset });

      expect(await catalog.undo(undone.changeset)).toMatchObject({ conflicts: [] });
      expect(await catalog.stateAt()).toEqual(after);
      expect(await pinsOf(catalog)).toEqual(pinsAfter);
    }),
    RUNS,
  ));

test('after an undo, sources go on as if the changeset had never been', () => {
  const imports = fc.array(patch(speaker), { minLength: 1, maxLength: 6, size: 'max' });
  const withoutIds = ({ assets, edges }) => [
    Object.entries<any>(assets)
      .map(([urn, { id: _, ...rest }]) => [urn, rest])
      .sort(),
    edges,
  ];
  return check(
    fc.asyncProperty(imports, imports, imports, async (earlier, bad, later) => {
      const [catalog, spared] = [await newCatalog(server), await newCatalog(server)];
      await run(catalog, earlier);
      await catalog.within('bad').set('always');
      await run(catalog.within('bad'), bad);
      await catalog.undo('bad');
      await run(catalog, later);
      await run(spared, [...earlier, ...later]);
      expect(withoutIds(await catalog.stateAt())).toEqual(withoutIds(await spared.stateAt()));
    }),
    RUNS,
  );
});

/** An asset that came and went has no row, so neither have the edges and tags that it leaves behind. */
function ofLiveAssets({ assets, edges, tags }) {
  const ids = Object.values<any>(assets).map(({ id }) => id);
  return {
    assets,
    edges: Object.entries(edges)
      .filter(([key]) => key.split('>')[1] in assets)
      .sort(),
    tags: Object.entries(tags)
      .filter(([key]) => ids.includes(key.split(' ')[0]))
      .sort(),
  };
}

test('the changes between two times lead from the one as_of read to the other', () =>
  check(
    fc.asyncProperty(writes, writes, writes, async (earlier, between, later) => {
      const catalog = await newCatalog(server);
      await run(catalog, earlier);
      const from = await moment();
      await run(catalog, between);
      const to = await moment();
      await run(catalog, later);
      const [state, wanted] = [await catalog.stateAt(from), await catalog.stateAt(to)];

      const changes = await catalog.changes(`from=${from}&to=${to}`);
      expect(new Set(changes.map(({ id }) => id)).size).toBe(changes.length);
      for (const { id, urn, outcome, changelog, edges, tags } of changes) {
        const old = state.assets[urn];
        if (outcome !== 'updated') expect(old === undefined).toBe(outcome === 'created');
        if (outcome === 'deleted') delete state.assets[urn];
        else if (outcome === 'created') state.assets[urn] = wanted.assets[urn];
        else if (changelog.length > 0) {
          const { is_deleted: _, ...content } = applyChangelog({ ...old, is_deleted: false }, changelog);
          expect({ id, ...content }).not.toEqual(old);
          state.assets[urn] = { id, ...content };
        }
        for (const { source, target } of edges.removed) delete state.edges[`${source.urn}>${target.urn}`];
        for (const { source, target, columns } of [...edges.added, ...edges.changed])
          state.edges[`${source.urn}>${target.urn}`] = columns;
        for (const { column } of tags.removed) delete state.tags[`${id} ${column}`];
        for (const { column, values } of [...tags.added, ...tags.changed])
          state.tags[`${id} ${column}`] = values;
      }
      expect(ofLiveAssets(state)).toEqual(ofLiveAssets(wanted));

      const breaking = await catalog.changes(`from=${from}&to=${to}&breaking=true`);
      const idsOf = (rows) => rows.map(({ id }) => id).sort();
      expect(idsOf(breaking)).toEqual(idsOf(changes.filter((change) => change.breaking.length > 0)));
    }),
    RUNS,
  ));

test('reverting puts back all that is untouched, and never loses a later change', () => {
  const content = fields.map(({ owners: _, ...given }: any) => ({ ...NO_CONTENT, ...given }));
  check(
    fc.property(content, content, content, (before, after, now) => {
      expect(revertContent({ before, after, now: after })).toEqual({ content: before, conflicts: [] });
      expect(revertContent({ before: after, after, now })).toEqual({ content: now, conflicts: [] });
      const reverted = revertContent({ before, after, now }).content;
      if (now.description !== after.description) expect(reverted.description).toBe(now.description);
      const named = ({ data }) => new Map<string, any>(data.columns?.map((column) => [column.name, column]));
      for (const [name, { description }] of named(now)) {
        if (description && description !== named(after).get(name)?.description)
          expect(named(reverted).get(name)).toMatchObject({ description });
      }
    }),
  );
});
