import pg from 'pg';
import { parseJson } from '../json/text.ts';
import { parseTimestamp } from '../time.ts';

const { builtins } = pg.types;

/** Set per pool, because pg's own registry is shared with the program that embeds Cairn. */
export const typeParsers = new pg.TypeOverrides();
typeParsers.setTypeParser(builtins.JSON, parseJson);
typeParsers.setTypeParser(builtins.JSONB, parseJson);
typeParsers.setTypeParser(builtins.TIMESTAMPTZ, (text) => parseTimestamp(text) ?? text);
// Keys and counts stay far below 2^53.
typeParsers.setTypeParser(builtins.INT8, Number);
