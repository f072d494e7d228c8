import pg from 'pg';
import { parseJson } from '../../json/text.ts';
import { parseTimestamp } from '../../time.ts';

const { builtins } = pg.types;

/** Nearly every time is in UTC, and needs only its punctuation changed and its dropped zeros put back. */
function parseStoredTime(text: string): string {
  if (text[19] !== '.' || !text.endsWith('+00')) return parseTimestamp(text) ?? text;
  const decimals = text.slice(20, -3);
  return `${text.slice(0, 10)}T${text.slice(11, 20)}${decimals.padEnd(decimals.length > 3 ? 6 : 3, '0')}Z`;
}

/** Set per pool, because pg's own registry is shared with the program that embeds Cairn. */
export const typeParsers = new pg.TypeOverrides();
typeParsers.setTypeParser(builtins.JSON, parseJson);
typeParsers.setTypeParser(builtins.JSONB, parseJson);
typeParsers.setTypeParser(builtins.TIMESTAMPTZ, parseStoredTime);
// Keys and counts stay far below 2^53.
typeParsers.setTypeParser(builtins.INT8, Number);
