import pg from 'pg';
import { parseJson } from '../json/text.ts';
import { parseTimestamp } from '../time.ts';

const { builtins } = pg.types;

/** Nearly every time is in UTC and in whole milliseconds, and needs only its punctuation changed. */
function parseStoredTime(text: string): string {
  if (text.length === 26 && text.endsWith('+00') && text[19] === '.')
    return `${text.slice(0, 10)}T${text.slice(11, 23)}Z`;
  return parseTimestamp(text) ?? text;
}

/** Set per pool, because pg's own registry is shared with the program that embeds Cairn. */
export const typeParsers = new pg.TypeOverrides();
typeParsers.setTypeParser(builtins.JSON, parseJson);
typeParsers.setTypeParser(builtins.JSONB, parseJson);
typeParsers.setTypeParser(builtins.TIMESTAMPTZ, parseStoredTime);
// Keys and counts stay far below 2^53.
typeParsers.setTypeParser(builtins.INT8, Number);
