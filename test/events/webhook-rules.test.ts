import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backOff } from '../../src/events/webhooks/back-off.ts';
import { Vault } from '../../src/events/webhooks/vault.ts';
import { check } from '../support/property.ts';

describe('back-off', () => {
  const delays = { retry_delay: 1000, max_retry_delay: 600_000 };

  it('doubles up to the longest delay, however many the failures', () => {
    const waits = [1, 2, 3, 11, 5000].map((failures) => backOff(failures, delays, 0));
    expect(waits).toEqual([1000, 2000, 4000, 600_000, 600_000]);
  });

  it('loses at most a fifth to jitter', () => expect(backOff(1, delays, 1)).toBe(800));
});

describe('the vault', () => {
  const [first, second] = ['a'.repeat(32), 'b'.repeat(32)];

  it('opens what it sealed, and another key does not', () =>
    check(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => {
        const sealed = new Vault({ secret_key: first }).seal(text);
        expect(new Vault({ secret_key: first }).open(sealed)).toBe(text);
        expect(new Vault({ secret_key: second }).open(sealed)).toBeUndefined();
        expect(new Vault({}).open(sealed)).toBeUndefined();
      }),
    ));

  it('leaves alone what it cannot open, so that the right key still can', () => {
    const sealed = new Vault({ secret_key: first }).seal('text');
    expect(new Vault({ secret_key: second }).reseal(sealed)).toBe(sealed);
  });
});
