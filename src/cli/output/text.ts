import { printableLines, printable as spelledOut } from '../../platform/terminal.ts';

/** Users' text on one line. Line breaks and tabs are common in it, so they get their short escapes. */
export function printable(text: string): string {
  return spelledOut(text.replaceAll('\n', '\\n').replaceAll('\t', '\\t'));
}

/**
 * JSON text with the same meaning. `JSON.stringify` escapes only the controls below U+0020, and the rest
 * are spelled out just as JSON spells them.
 */
export const printableJson = printableLines;

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
