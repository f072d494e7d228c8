import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deriveAsset } from '../../../src/ingest/statements/derive.ts';
import { withHandEdits } from '../../../src/ingest/statements/hand-edits.ts';
import { diffContent } from '../../../src/model/changelog/diff.ts';
import { patches } from '../../support/arbitraries.ts';
import { check } from '../../support/property.ts';
import { ago, NOTHING, send, sendAll } from '../support.ts';

/** Columns written as `name` or `name:type`, with spaces between. */
const columns = (text) => ({
  name: 't',
  data: {
    columns: text
      .split(' ')
      .filter(Boolean)
      .map((one) => one.split(':'))
      .map(([name, data_type]) => ({ name, ...(data_type && { data_type }) })),
  },
});
const from =
  (origin, evidence, more = {}) =>
  (text, minutesAgo = undefined, rest = {}) => ({
    origin,
    evidence,
    patch: columns(text),
    evidenceAt: minutesAgo && ago(minutesAgo),
    ...more,
    ...rest,
  });
const [db, catalog] = [from('postgres', 'inspected'), from('catalog', 'inspected')];
const [file, hand] = [from('file', 'declared'), from('', 'declared')];
const job = (name, role = 'writer') => from(name, 'observed', { observation: { role } });
const [jobA, jobB, reader, failing] = [job('a'), job('b'), job('r', 'reader'), job('a', 'unfinished')];
const gone = (origin, evidence, minutesAgo = undefined) => ({
  origin,
  evidence,
  isDropped: true,
  evidenceAt: minutesAgo && ago(minutesAgo),
});
const withdrawn = (origin) => ({ origin, isWithdrawal: true });
const dbt = (seen, declared, minutesAgo) =>
  from('dbt', 'inspected')(seen, minutesAgo, { declaredColumns: columns(declared).data.columns });
const yaml = from('dbt', 'declared', { partialColumns: true });

function structureAfter(requests) {
  const { data, is_deleted } = sendAll(requests).asset;
  const list = data.columns?.map(({ name, data_type }) => (data_type ? `${name}:${data_type}` : name)) ?? [];
  return is_deleted ? 'deleted' : list.join(' ');
}

const cases = (rows) =>
  test.each<[string, object[], string]>(rows)('%s', (_, requests, expected) =>
    expect(structureAfter(requests)).toBe(expected),
  );

describe('an inspection', () => {
  cases([
    [
      'sets columns, order and types exactly',
      [file('b:text a:int x'), db('a:bigint b:text')],
      'a:bigint b:text',
    ],
    ['does so even if it saw the same last time', [db('a b'), file('a b'), file('a'), db('a b')], 'a b'],
    ['corrects a PATCH without an origin', [db('a:int b'), hand('a:text'), db('a:int b')], 'a:int b'],
    ['gives its own spelling of names and types', [file('ID:int4'), db('id:integer')], 'id:integer'],
    ['may be vaguer than a declaration', [file('a:varchar(9)'), db('a:varchar')], 'a:varchar'],
    ['that is older changes nothing', [db('a:bigint', 5), catalog('a:int b', 9)], 'a:bigint'],
    ['that is older than its own last changes nothing', [db('a', 5), db('a b', 9)], 'a'],
    ['wins a tie by arriving later', [db('a', 5), catalog('b', 5), db('c', 5)], 'c'],
    ['that is late leaves the changes made after it', [db('a b', 9), hand('a'), db('a b c', 5)], 'a c'],
    [
      'does not take turns with another over spelling',
      [db('a:varchar(9) b:integer'), catalog('a:varchar b:int4')],
      'a:varchar(9) b:integer',
    ],
    ['sees its own type lose its length', [db('a:varchar(9)'), db('a:varchar')], 'a:varchar'],
    [
      'that is partial removes nothing',
      [db('a b'), catalog('a:int', undefined, { partialColumns: true })],
      'a:int b',
    ],
    ['settles what its own origin declares', [yaml('a:int x'), dbt('a:bigint', 'a:int x', 5)], 'a:bigint'],
    [
      'is not undone by the same declaration without it',
      [dbt('a:bigint', 'a:int x', 5), yaml('a:int x')],
      'a:bigint',
    ],
    ['is changed by a later declaration', [db('a:int b'), file('a:bigint c')], 'a:bigint c b'],
    [
      'is changed by a later declaration of its own origin',
      [db('a b'), from('postgres', 'declared')('a')],
      'a',
    ],
    [
      'is not changed by a declaration that is sent again',
      [file('a:int x'), db('a:bigint'), file('a:int x')],
      'a:bigint',
    ],
  ]);

  test('says so when it is too old to count', () => {
    expect(sendAll([db('a', 5), catalog('a b', 9)]).warnings).toEqual([expect.stringContaining('older')]);
    expect(sendAll([db('a', 5), catalog('a b', 5)]).warnings).toEqual([]);
  });

  test('overrules a pinned type, and keeps a pinned description', () => {
    const pinned = { data: { columns: [{ name: 'a', data_type: 'text', description: 'mine' }] } };
    const { asset } = sendAll([db('a:int'), { patch: pinned, pin: true }, db('a:int')]);
    expect(asset.data.columns).toEqual([{ name: 'a', data_type: 'int', description: 'mine' }]);
    expect(asset.pins).toEqual([['data', 'columns', 'a', 'description']]);
  });
});

describe('a job', () => {
  cases([
    ['removes nothing that is inspected', [db('id email'), jobA('id email'), jobA('id')], 'id email'],
    ['removes nothing that is declared', [jobA('id email'), file('id email'), jobA('id')], 'id email'],
    [
      'removes nothing that a plain PATCH lists',
      [jobA('id email'), hand('id email'), jobA('id')],
      'id email',
    ],
    ['retypes nothing that is stated', [db('a:jsonb'), jobA('a:string'), reader('a:binary')], 'a:jsonb'],
    ['gives a type that no one else does', [file('a'), jobA('a:int')], 'a:int'],
    ['adds a column that it first names after the inspection', [db('a'), jobA('a b')], 'a b'],
    [
      'leaves that column to the next inspection',
      [db('a'), jobA('a b:int'), jobA('a b:text'), jobA('a')],
      'a b:int',
    ],
    [
      'does not bring back what the next inspection lacked',
      [db('a'), jobA('a b'), db('a'), jobA('a b')],
      'a',
    ],
    ['adds nothing by an event from before the inspection', [db('a', 5), jobA('a b', 9)], 'a'],
    ['takes nothing back by a late event', [db('a', 5), jobA('a b', 2), jobA('a b', 9)], 'a b'],
    ['shares a table with another', [jobA('id a'), jobB('id b'), jobA('id a')], 'id a b'],
    [
      'removes a column when it is its last writer',
      [jobA('id x'), jobB('id x'), reader('x'), jobA('id'), jobB('id')],
      'id',
    ],
    ['leaves a column that another still writes', [jobA('id x y'), jobB('id x'), jobA('id y')], 'id x y'],
    ['leaves what a reader added', [jobA('id'), reader('id x'), jobA('id')], 'id x'],
    [
      'changes only a type that it gave',
      [jobA('a:int b:int'), jobB('a:text'), jobA('a:int b:text')],
      'a:int b:text',
    ],
    ['changes nothing by a run that has not completed', [jobA('a:int b'), failing('a:text c')], 'a:int b'],
    ['shows a first run at once', [failing('a b')], 'a b'],
    ['starts afresh after a DROP', [jobA('a', 9), gone('a', 'observed', 8), jobB('b', 7)], 'b'],
  ]);

  test('gives the same asset in any order of events, with any repeats', () => {
    const column = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('int', 'text'));
    const list = fc
      .uniqueArray(column, { selector: ([name]) => name })
      .map((all) => all.map((one) => one.join(':')).join(' '));
    const event = fc.tuple(fc.constantFrom(jobA, jobB, reader, failing), list, fc.nat(5));
    const events = fc
      .array(event, { minLength: 1, maxLength: 8 })
      .map((all) => all.map(([by, text, time]) => by(text, 99 - time)));
    const shuffled = events.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray([...all, ...all], { minLength: all.length * 2 })),
    );
    check(
      fc.property(shuffled, ([inOrder, mixed]) => structureAfter(mixed) === structureAfter(inOrder)),
      1000,
    );
  });
});

describe('an asset that is gone', () => {
  const pruned = [file('a'), jobA('a'), db('a'), gone('postgres', 'inspected')];
  cases([
    ['stays gone when a declaration is sent again', [...pruned, file('a')], 'deleted'],
    ['stays gone when a job goes on naming it', [...pruned, jobA('a'), reader('a')], 'deleted'],
    ['stays gone beside an older inspection', [...pruned, catalog('a', 9)], 'deleted'],
    ['returns with a newer inspection', [...pruned, db('b')], 'b'],
    ['returns with a changed declaration', [...pruned, file('a b')], 'a b'],
    ['returns when a new job writes it', [...pruned, jobB('a')], 'a'],
    ['returns with a PATCH without an origin, and stays', [...pruned, hand('a'), file('a')], 'a'],
    [
      'is not revived by a run that has not completed',
      [jobA('a', 9), gone('a', 'observed', 8), failing('a', 7)],
      'deleted',
    ],
    ['is not dropped by an event from before an inspection', [db('a', 5), gone('a', 'observed', 9)], 'a'],
    ['is gone when its only origin withdraws', [file('a'), withdrawn('file')], 'deleted'],
    ['is not gone while another describes it', [file('a b'), jobA('a'), withdrawn('file')], 'a'],
    ['is not gone if it was sent without an origin', [file('a b'), hand('a b'), withdrawn('file')], 'a b'],
  ]);
});

describe('meaning', () => {
  const described = (description) => ({ data: { columns: [{ name: 'b', description }] } });
  const partial = { partialColumns: true };
  const writers = {
    'an origin': { origin: 'dbt', patch: described('text'), ...partial },
    'a person': { patch: described('text'), ...partial },
    'a pin': { patch: described('text'), pin: true, ...partial },
  };
  const droppers = { 'an inspection': db('a'), 'an empty list': db(''), 'a plain PATCH': hand('a') };
  const blank = { name: 't', data: { columns: [{ name: 'a' }, { name: 'b', description: '' }] } };
  const returners = { 'an inspection': { ...db(''), patch: blank }, 'a plain PATCH': hand('a b') };
  const all = Object.keys(writers).flatMap((writer) =>
    Object.keys(droppers).flatMap((dropper) =>
      Object.keys(returners).map((returner) => [writer, dropper, returner]),
    ),
  );

  test.each(all)('by %s, dropped by %s, returns with %s, and stays', (writer, dropper, returner) => {
    const back = sendAll([db('a b'), writers[writer], droppers[dropper], returners[returner]]);
    for (const { asset } of [back, send(back, returners['an inspection'])]) {
      expect(asset.data.columns[1].description).toBe('text');
      expect(asset.pins).toHaveLength(writer === 'a pin' ? 1 : 0);
    }
  });

  test('a secondhand origin yields to its own family, and to no other', () => {
    const says = (origin, description, isSecondhand = false) => ({
      origin,
      isSecondhand,
      patch: { description },
    });
    const source = says('dbt:finance', 'source', true);
    expect(sendAll([says('dbt:shop', 'model'), source]).asset.description).toBe('model');
    expect(sendAll([says('dbt:shop', ''), source]).asset.description).toBe('source');
    expect(sendAll([says('postgres', 'comment'), source]).asset.description).toBe('source');
  });

  test('withdrawing an origin uncovers what a person wrote before it', () => {
    const requests = [
      { patch: { name: 't', description: 'mine' } },
      { origin: 'dbt', patch: { description: 'theirs', labels: { a: 'b' } } },
    ];
    expect(sendAll([...requests, withdrawn('dbt')]).asset).toMatchObject({
      description: 'mine',
      labels: {},
      is_deleted: false,
    });
  });

  test("an origin's late request does not undo its newer words", () => {
    const says = (description, minutesAgo) => ({ ...db('a', minutesAgo), patch: { description } });
    expect(sendAll([says('new', 5), says('old', 9)]).asset.description).toBe('new');
  });
});

describe('any requests', () => {
  const rarely = fc.constantFrom(false, false, false, false, true);
  const request = fc
    .record({
      patch: patches.map((patch) => ({ name: 't', ...patch })),
      origin: fc.constantFrom('', 'x', 'y', 'z'),
      evidence: fc.constantFrom('inspected', 'declared', 'observed'),
      evidenceAt: fc.option(fc.integer({ min: 1, max: 9 }).map(ago), { nil: undefined, freq: 2 }),
      replace: rarely,
      partialColumns: rarely,
      pin: rarely,
    })
    .map((one) => (one.origin ? one : { ...one, evidence: 'declared' }));
  const states = fc
    .array(request, { minLength: 1, maxLength: 6 })
    .map((requests) => sendAll(requests, NOTHING));

  test('leave an asset that its statements give exactly', () => {
    check(
      fc.property(states, ({ asset, statements }) => {
        const derived = deriveAsset(withHandEdits(statements, asset, 'postgres'), asset, 'postgres');
        expect(diffContent(asset, derived)).toEqual([]);
      }),
      2000,
    );
  });
});
