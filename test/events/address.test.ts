import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isRuledOut, mayConnect } from '../../src/events/webhooks/address.ts';
import { check } from '../support/property.ts';

// These are pure functions: nothing here resolves a name or opens a connection.

const HOST = 'hooks.example.com';

describe('the address rule', () => {
  it.each(['1.1.1.1', '172.32.0.1', '2606:4700::1', '::ffff:1.1.1.1', '64:ff9b::101:101', '2002:101:101::1'])(
    'allows the public address %s',
    (address) => expect(mayConnect(HOST, address, [])).toBe(true),
  );

  it.each([
    ...['0.0.0.0', '127.0.0.1', '127.9.9.9', '10.0.0.1', '172.16.0.1', '192.168.1.1', '169.254.169.254'],
    ...['100.64.0.1', '192.0.0.1', '198.18.0.1', '224.0.0.1', '240.0.0.1', '255.255.255.255'],
    ...['::', '::1', 'fe80::1', 'fe80::1%eth0', 'fd00::1', 'fec0::1', 'ff02::1', '2001:db8::1', '4000::1'],
    ...['::ffff:127.0.0.1', '::7f00:1', '::ffff:0:7f00:1', '64:ff9b::a00:1', '64:ff9b:1::1', '2002:a00:1::1'],
    ...['2001:0:101:101::1', '', 'not an address'],
  ])('refuses %j', (address) => expect(mayConnect(HOST, address, [])).toBe(false));

  it('judges the mapped, NAT64 and 6to4 forms of an address as it does the address', () =>
    check(
      fc.property(fc.ipV4(), fc.constantFrom([], ['10.0.0.0/8']), (address, allowed) => {
        const hex = Buffer.from(address.split('.').map(Number)).toString('hex');
        const words = `${hex.slice(0, 4)}:${hex.slice(4)}`;
        for (const form of [
          `::ffff:${address}`,
          `::ffff:${words}`,
          `64:ff9b::${words}`,
          `2002:${words}::1`,
        ]) {
          expect(mayConnect(HOST, form, allowed)).toBe(mayConnect(HOST, address, allowed));
        }
      }),
    ));

  it.each([
    ['ci.internal', 'ci.internal', '10.0.0.1', true],
    ['ci.internal', 'ci.internal.', '10.0.0.1', true],
    ['ci.internal', 'other.ci.internal', '10.0.0.1', false],
    ['*.internal', 'a.b.internal', '10.0.0.1', true],
    ['*.internal', 'notinternal', '10.0.0.1', false],
    ['*.0.1', '10.0.0.1', '10.0.0.1', false],
    ['10.0.0.1', HOST, '10.0.0.1', true],
    ['10.0.0.1', HOST, '10.0.0.2', false],
    ['10.1.0.0/16', HOST, '10.1.2.3', true],
    ['10.1.0.0/16', HOST, '10.2.0.1', false],
    ['10.1.0.0/16', HOST, 'fd00::1', false],
    ['fd00::/8', HOST, 'fd00::1', true],
    ['0:0:0:0:0:0:0:1', HOST, '::1', true],
  ])('with %s allowed, %s at %s gives %s', (entry, host, address, expected) => {
    expect(mayConnect(host, address, [entry])).toBe(expected);
  });

  it.each([
    '127.0.0.1',
    '2130706433',
    '0x7f.1',
    '0177.0.0.1',
    '127.1',
    '[::1]',
    '[::ffff:10.0.0.1]',
    'LOCALHOST',
  ])('rules out a URL at %s without a lookup', (host) =>
    expect(isRuledOut(new URL(`http://${host}/`), [])).toBe(true),
  );

  it('leaves other names to be judged when they are resolved', () => {
    expect(isRuledOut(new URL('https://ci.internal/'), [])).toBe(false);
  });
});
