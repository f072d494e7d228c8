import { expect, test } from 'vitest';
import { applyUpsert } from '../../src/ingest/rules/apply-upsert.ts';
import { digestOf, digestsAfter } from '../../src/ingest/rules/digests.ts';
import { warningsOnAge } from '../../src/ingest/rules/report.ts';
import { followsItsOrigin, repeated, timesAfterRepeat, timesOf } from '../../src/ingest/statements/repeat.ts';
import { contentOf } from '../../src/model/content.ts';
import { atOnce } from '../../src/platform/turns.ts';
import { ago, NOTHING } from '../ingest/support.ts';
import { randomFrom } from './world.ts';

// Sources that often disagree mostly repeat themselves, sometimes late. Each request that its digest would
// answer is also worked out in full, and the two must agree.
// For a long run: SIMULATED_WORLDS=5000 npm test -- test/simulation/repeats
const SEED = Number(process.env.TEST_SEED ?? 20_261);
const WORLDS = Number(process.env.SIMULATED_WORLDS ?? 40);
const STEPS = 100;

const DEFAULTS = {
  ...{ identity: { service: 'postgres' }, origin: '', evidence: 'declared', patch: {} },
  ...{ replace: false, partialColumns: false, pin: false, unset: [], unpin: [] },
};

function columnsFrom({ pick, chance }) {
  const fields = () => pick([[], [{ name: 'city' }], [{ name: 'city', data_type: 'text' }, { name: 'zip' }]]);
  const column = (name) => ({
    name: chance(0.1) ? name.toUpperCase() : name,
    data_type: chance(0.7) ? 'varchar(10)' : pick(['varchar', 'varchar(20)', 'character varying(10)']),
    ...(chance(0.3) && { description: pick(['One', 'Another', '']) }),
    ...(name === 'address' && chance(0.8) && { columns: fields() }),
  });
  return (chance(0.9) ? ['id', 'email', 'address'] : ['email', 'id', 'extra'])
    .filter(() => chance(0.9))
    .map(column);
}

/** Each source makes up a request. */
function sourcesOf(random) {
  const { chance, pick } = random;
  const usual = columnsFrom(random);
  const columns = () => (chance(0.6) ? usual : columnsFrom(random));
  const source = (origin, evidence, more) => () => {
    const patch = {
      name: 'orders',
      labels: pick([undefined, { tier: 'gold' }]),
      data: { columns: columns() },
    };
    return {
      origin,
      evidence: chance(0.9) ? evidence : 'declared',
      patch,
      isDropped: chance(0.04),
      ...more(),
    };
  };
  const job = () => ({
    evidence: 'observed',
    observation: { role: pick(['writer', 'reader', 'unfinished']) },
  });
  return [
    source('postgres', 'inspected', () => ({})),
    source('datahub', 'inspected', () => ({ partialColumns: chance(0.3) })),
    source('dbt', 'inspected', () => ({ evidence: 'inspected', declaredColumns: columns() })),
    source('files', 'declared', () => ({ partialColumns: chance(0.3) })),
    source('load', 'observed', job),
    source('report', 'observed', job),
  ];
}

function interruptionFrom({ pick }) {
  const edit = (column) => ({
    patch: { data: { columns: [{ name: 'email', ...column }] } },
    partialColumns: true,
  });
  return pick([
    edit({ data_type: 'text' }),
    { ...edit({ description: 'Mine' }), pin: true },
    { unpin: [['data']] },
    { origin: pick(['postgres', 'dbt', 'files', 'load']), isWithdrawal: true },
  ]);
}

const viaJson = (value) => JSON.parse(JSON.stringify(value));

/** Gives the number of requests that a digest answered. */
function runWorld(seed) {
  const random = randomFrom(seed);
  const sources = random.shuffle(sourcesOf(random)).slice(random.pick([0, 1, 2, 3, 4]));
  const saying = sources.map((makeUp) => makeUp());
  const timeOf = (step) => ago(STEPS - step);
  let asset = { ...NOTHING.asset, digests: {} };
  const [stored, times] = [new Map(), new Map()];
  let shortCuts = 0;

  for (let step = 0; step < STEPS; step++) {
    const source = random.pick([...sources.keys()]);
    if (random.chance(0.05)) saying[source] = sources[source]();
    const request = step > 0 && random.chance(0.02) ? interruptionFrom(random) : saying[source];
    const evidenceAt = random.chance(0.3) ? undefined : timeOf(step - random.pick([1, 1, 1, 2, 3, 8]));
    const [upsert, now] = [{ ...DEFAULTS, ...request, digest: digestOf(request), evidenceAt }, timeOf(step)];
    const read = () =>
      new Map([...stored].map(([origin, said]) => [origin, repeated(said, times.get(origin))]));
    const earlier = read();
    const merged = atOnce(applyUpsert(asset, earlier, upsert, now));

    const { origin } = upsert;
    if (origin && asset.digests[origin] === upsert.digest && followsItsOrigin(times, upsert, now)) {
      times.set(origin, timesAfterRepeat(times, upsert, now));
      const quick = [contentOf(asset), asset.pins, [...read()], [], warningsOnAge(times, upsert)];
      const full = [merged.content, merged.pins, [...merged.statements], merged.kept, merged.warnings];
      expect(viaJson(quick), `world ${seed}, step ${step}`).toEqual(viaJson(full));
      asset = { ...asset, refreshed_at: now };
      shortCuts++;
      continue;
    }
    const { content, statements, pins, hand_edit, dropped_columns } = merged;
    const digests = digestsAfter(asset, earlier, upsert, merged);
    asset = { ...content, pins, hand_edit, dropped_columns, digests, refreshed_at: now };
    for (const name of new Set([...earlier.keys(), ...statements.keys()])) {
      const statement = statements.get(name);
      if (!statement) for (const map of [stored, times]) map.delete(name);
      else if (statement !== earlier.get(name)) {
        stored.set(name, viaJson(statement));
        times.set(name, timesOf(statement));
      }
    }
  }
  return shortCuts;
}

test('a request that its digest answers would have changed nothing but times', {
  timeout: WORLDS * 1000,
}, () => {
  let shortCuts = 0;
  for (let world = 0; world < WORLDS; world++) shortCuts += runWorld(SEED + world);
  expect(shortCuts).toBeGreaterThan((WORLDS * STEPS) / 10);
});
