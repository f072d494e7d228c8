import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffContent } from '../../src/model/changelog/diff.ts';
import { Editor } from '../../src/model/editor.ts';
import { jsonEqual } from '../../src/platform/json/values.ts';
import { patches } from '../support/arbitraries.ts';
import { check } from '../support/property.ts';
import { NOTHING, send, sendAll } from './support.ts';

const rarely = fc.constantFrom(false, false, false, true);
const paths = fc.subarray([['data', 'a'], ['data', 'columns', 'id'], ['labels', 'b'], ['description']], {
  maxLength: 1,
});

const upserts = fc.record({
  patch: patches,
  origin: fc.constantFrom('', 'dbt', 'postgres'),
  replace: rarely,
  partialColumns: rarely,
  pin: rarely,
  unset: paths,
  unpin: paths,
});

const states = fc.array(upserts, { maxLength: 4 }).map((earlier) => sendAll(earlier));

test('sending a PATCH twice equals sending it once', () => {
  check(
    fc.property(states, upserts, (state, upsert) => {
      const once = send(state, upsert);
      const twice = send(once, upsert);
      expect(diffContent(once.asset, twice.asset)).toEqual([]);
      expect(twice.asset.pins).toEqual(once.asset.pins);
    }),
    3000,
  );
});

test("an origin's re-send never undoes a later value from elsewhere", () => {
  const plain = { replace: false, partialColumns: false, pin: false, unset: [], unpin: [] };
  check(
    fc.property(patches, patches, fc.constantFrom('', 'other'), (nightly, later, origin) => {
      const first = send(NOTHING, { ...plain, patch: nightly, origin: 'nightly' });
      const edited = send(first, { ...plain, patch: later, origin });
      const resent = send(edited, { ...plain, patch: nightly, origin: 'nightly' });
      expect(diffContent(edited.asset, resent.asset)).toEqual([]);
    }),
    2000,
  );
});

test('a write without pin changes no value that stays pinned', () => {
  check(
    fc.property(states, upserts, (state, upsert) => {
      const { asset } = send(state, { ...upsert, pin: false });
      const [before, after] = [new Editor(state.asset), new Editor(asset)];
      // A column that returns brings pins of its own.
      const staying = asset.pins.filter((pin) => state.asset.pins.some((held) => jsonEqual(held, pin)));
      for (const pin of staying) expect(after.get(pin)).toEqual(before.get(pin));
    }),
    1000,
  );
});
