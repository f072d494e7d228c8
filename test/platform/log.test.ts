import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createLog } from '../../src/platform/log.ts';
import { printable } from '../../src/platform/terminal.ts';
import { tempFolder } from '../support/folders.ts';
import { check } from '../support/property.ts';

function logToFile({ level = 'info', format = 'auto', isTTY = false, isWritable = true }) {
  const path = join(tempFolder(), 'log');
  writeFileSync(path, '');
  const output = { fd: openSync(path, isWritable ? 'w' : 'r'), isTTY, hasColors: () => false };
  return {
    log: createLog({ level, format } as never, output as never),
    text: () => readFileSync(path, 'utf8'),
  };
}

it('writes JSON lines at or above the level when there is no terminal', () => {
  const { log, text } = logToFile({ level: 'warn' });
  log.info('hidden');
  log.warn({ urn: 'a' }, 'shown');
  expect(JSON.parse(text())).toMatchObject({ level: 'warn', msg: 'shown', urn: 'a' });
});

it('writes readable lines to a terminal', () => {
  const { log, text } = logToFile({ isTTY: true });
  log.info({ status: 200 }, 'request');
  expect(text()).toMatch(/^\[[\d:]+\] INFO: request {"status":200}\n$/);
});

it.each(['pretty', 'json'])("keeps users' control characters from a terminal in the %s format", (format) => {
  const { log, text } = logToFile({ isTTY: true, format });
  const hostile = 'a\u001b[2J\u009b\r\u202eb';
  log.info({ [hostile]: [hostile] }, `${hostile}\nforged`);
  expect(text().trimEnd()).not.toContain('\n');
  log.error({ err: new Error(hostile) }, 'failed');
  expect(text().replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

it('leaves JSON meaning the same after escaping', () => {
  const { log, text } = logToFile({});
  const urn = 'a\\\u009b\u202e\n한';
  log.info({ urn }, 'shown');
  expect(JSON.parse(text())).toMatchObject({ urn });
});

it('does not throw when the log cannot be written', () => {
  const { log, text } = logToFile({ isWritable: false });
  expect(() => ['first', 'second'].map((message) => log.info(message))).not.toThrow();
  expect(text()).toBe('');
});

it('makes any text printable, and leaves printable text alone', () => {
  check(
    fc.property(
      fc.string({ unit: fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.constant('é한')) }),
      (text) => {
        expect(printable(text)).not.toMatch(/\p{Cc}/u);
        if (!/\p{Cc}/u.test(text)) expect(printable(text)).toBe(text);
      },
    ),
  );
});
