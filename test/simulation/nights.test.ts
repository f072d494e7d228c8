import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { assetPath } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { assetOf, randomFrom, World } from './world.ts';

// A warehouse changes at random, and its sources report late, twice, out of order and sometimes wrongly.
// For a long run: SIMULATED_WORLDS=20 SIMULATED_NIGHTS=30 npm test -- test/simulation
const SEED = Number(process.env.TEST_SEED ?? 20_261);
const WORLDS = Number(process.env.SIMULATED_WORLDS ?? 2);
const NIGHTS = Number(process.env.SIMULATED_NIGHTS ?? 5);

const api = useServer();
beforeAll(() =>
  api.ok('POST', '/tags/templates', {
    urn: 'pii',
    display_name: 'PII',
    fields: [{ urn: 'kind', data_type: 'string' }],
  }),
);

/** A time of its own, so that no two reports tie. */
async function now() {
  await sleep(2);
  const time = new Date().toISOString();
  await sleep(2);
  return time;
}

const essence = ({ outcome, version, changelog, breaking, kept }) => ({
  outcome,
  version,
  changelog,
  breaking,
  kept,
});

/** Sends a PATCH body or an event, after a dry run that must predict it. Gives a reply for each asset. */
async function deliver(report) {
  const send = async (dry_run) => {
    if (!report.eventType) return [await api.ok('PATCH', '/assets', { ...report, dry_run })];
    const reply = await api.ok('POST', `/api/v1/lineage/batch?with_changes=true&dry_run=${dry_run}`, [
      report,
    ]);
    expect(reply.failed_events).toEqual([]);
    return reply.changes;
  };
  const [predicted, replies] = [await send(true), await send(false)];
  expect(replies.map(essence)).toEqual(predicted.map(essence));
  if (report.eventType)
    expect(
      replies.flatMap(({ breaking }) => breaking),
      'a job broke an inspected table',
    ).toEqual([]);
  return replies;
}

const read = (table) => api.read(`${assetPath(assetOf(table).urn)}?include_deleted=true`);

/** Pins a description and tags a column, or makes a mistake that the next inspection has to mend. */
async function editByHand(world, random, written) {
  const table = random.pick([...world.tables.keys()]);
  const { id, urn, type, service, is_deleted, data } = await read(table);
  if (is_deleted || data.columns.length === 0) return;
  const { name } = random.pick(data.columns);
  const asset = (column) => ({ urn, type, service, data: { columns: [{ name, ...column }] } });
  if (random.chance(0.15))
    return api.ok('POST', `/assets/${id}/versions/0.1/restore?dry_run=${written.has(table)}`);
  if (random.chance(0.25)) return deliver({ asset: asset({ data_type: 'text' }) });

  const description = `Written at ${await now()}`;
  await deliver({ asset: asset({ description }), pin: true, partial_columns: true });
  const tag = {
    asset_id: id,
    template_urn: 'pii',
    column: name,
    tag_values: [{ field_urn: 'kind', field_value: 'secret' }],
  };
  expect([200, 409]).toContain((await api.post('/tags', tag)).status);
  written.set(table, { ...written.get(table), [name.toLowerCase()]: description });
}

async function expectTrue(world, written) {
  for (const [table, columns] of world.tables) {
    const { id, is_deleted, data } = await read(table);
    expect(
      is_deleted ? undefined : data.columns.map(({ name, data_type }) => ({ name, data_type })),
      table,
    ).toEqual(columns);
    if (!columns) continue;
    const tagged = (await api.read(`/tags/assets/${id}`)).map(({ column }) => column.toLowerCase());
    for (const { name, description } of data.columns.filter(({ name }) => written.get(table)?.[name])) {
      expect(description, `${table}.${name}`).toBe(written.get(table)[name]);
      expect(tagged).toContain(name);
    }
  }
}

const worlds = Array.from({ length: WORLDS }, (_, index) => SEED + index);

test.each(worlds)(
  'the catalog stays true through the nights of world %i',
  { timeout: NIGHTS * 60_000 },
  async (seed) => {
    const random = randomFrom(seed);
    const world = new World(random, `db${seed}`);
    const written = new Map();
    let [late, sent] = [[], []];
    const deliverAll = async (reports) => {
      const replies = [];
      for (const report of reports) replies.push(...(await deliver(report)));
      sent = [...sent, ...reports].slice(-200);
      return replies;
    };
    const repeats = () => sent.filter(() => random.chance(0.03));
    const reports = async () => [
      ...world.dbt(await now(), random.chance(0.6)),
      ...world.runs(await now()),
      ...(random.chance(0.5) ? world.inspection(await now()) : []),
    ];
    await deliverAll(world.inspection(await now()));

    for (let night = 0; night < NIGHTS; night++) {
      world.changeSources();
      const early = await reports();
      do world.changeWarehouse();
      while (random.chance(0.5));
      await editByHand(world, random, written);
      const due = random.shuffle([
        ...late,
        ...early,
        ...(random.chance(0.5) ? await reports() : []),
        ...repeats(),
      ]);
      late = due.filter(() => random.chance(0.2));
      await deliverAll(due.filter((report) => !late.includes(report)));
      await editByHand(world, random, written);

      // Reports from before the newest inspection go on arriving after it.
      await deliverAll([...world.inspection(await now()), ...late.splice(0, late.length / 2)]);
      await expectTrue(world, written);
      if (random.chance(0.5)) continue;

      // Once every source has had its say, a night in which nothing changes makes no version.
      await deliverAll([...late.splice(0), ...(await reports()), ...world.inspection(await now())]);
      const replies = await deliverAll(random.shuffle([...(await reports()), ...repeats()]));
      expect(replies.filter(({ outcome }) => outcome === 'updated' || outcome === 'created')).toEqual([]);
      await expectTrue(world, written);
    }
  },
);
