import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timelineOf } from '../../../src/sources/compass/timeline.ts';
import { check } from '../../support/property.ts';

const at = (hour) =>
  hour === null ? null : new Date(1.7e12 + hour * 3.6e6).toISOString().replace('Z', '123Z');
const NOW = at(1000);

function timeline(stored, created, updated, refreshed = null) {
  const versions = stored.map((hour, index) => ({ version: `0.${index + 1}`, at: at(hour), url: null }));
  const asset = {
    version: `0.${stored.length}`,
    url: '',
    versions,
    created_at: at(created),
    updated_at: at(updated),
  };
  return timelineOf({ ...asset, refreshed_at: at(refreshed) }, NOW);
}

const timesOf = ({ moments }) => moments.map((moment) => moment.at);
const trueHours = fc.uniqueArray(fc.nat(900), { minLength: 1 }).map((hours) => hours.sort((a, b) => a - b));

test('true times are kept, however often the asset was sent again', () => {
  check(
    fc.property(trueHours, fc.nat(50), (hours, later) => {
      const result = timeline(hours, hours[0], hours.at(-1) + later, hours.at(-1) + later);
      expect([timesOf(result), result.guessed]).toEqual([hours.map(at), { recovered: 0, interpolated: 0 }]);
    }),
  );
});

test('times that are each one version behind are all found again', () => {
  check(
    fc.property(trueHours, (hours) => {
      const result = timeline([null, ...hours.slice(0, -1)], hours[0], hours.at(-1));
      expect([timesOf(result), result.guessed.interpolated]).toEqual([hours.map(at), 0]);
    }),
  );
});

test('whatever was stored, every version is kept, in order and not in the future', () => {
  const hour = fc.option(fc.nat(1200));
  check(
    fc.property(fc.array(hour, { minLength: 1 }), hour, hour, hour, (...stored) => {
      const times = timesOf(timeline(...stored));
      expect(times).toHaveLength(stored[0].length);
      expect([...times, NOW].sort()).toEqual([...times, NOW]);
    }),
  );
});

test('after an upgrade of Compass, its true times are not shifted', () => {
  expect(timesOf(timeline([null, 1, 30, 40], 1, 50, 50))).toEqual([
    at(1),
    at(15.5).replace('123Z', '000Z'),
    at(30),
    at(40),
  ]);
});
