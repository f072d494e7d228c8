import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type pg from 'pg';

/** Runs a query. Rows travel as JSON, so that they can be fetched as text or as bytes alike. */
export type Select = <Row>(query: string, ...values: unknown[]) => Promise<Row[]>;

export function selectText(client: pg.Client): Select {
  return async (query, ...values) =>
    (await client.query(`SELECT to_json(q) AS row FROM (${query}) AS q`, values)).rows.map(({ row }) => row);
}

/** Whether PostgreSQL failed because some text has no form in UTF-8. */
export function isEncodingFailure(error: unknown): boolean {
  return ['22021', '22P05'].includes((error as pg.DatabaseError).code ?? '');
}

/**
 * For a database with text that PostgreSQL cannot convert: SQL_ASCII stores whatever bytes a client sent, and
 * a code page such as WIN1252 accepts bytes that it does not define. `onGuess` hears of each such text.
 */
export function selectBytes(client: pg.Client, encoding: string, onGuess: (text: string) => void): Select {
  const isNamed = encoding !== 'SQL_ASCII' && iconv.encodingExists(encoding);
  // Each character of `raw` is one byte.
  const decode = (raw: string): string => {
    const bytes = Buffer.from(raw, 'latin1');
    if (encoding === 'SQL_ASCII' && isUtf8(bytes)) return bytes.toString();
    const text = isNamed ? iconv.decode(bytes, encoding) : raw.replace(/[\x80-\xff]+/g, asUtf8OrWestern);
    if (isNamed ? text.includes('\ufffd') : !isUtf8(bytes)) onGuess(text);
    return text;
  };
  const parse = (row: Buffer) =>
    JSON.parse(row.toString('latin1'), (_, value) => (typeof value === 'string' ? decode(value) : value));
  return async (query, ...values) => {
    const text = `SELECT convert_to(to_json(q)::text, getdatabaseencoding()) AS row FROM (${query}) AS q`;
    return (await client.query(text, values)).rows.map(({ row }) => parse(row));
  };
}

/** One text may mix the two, as a view's definition does when its names and its literals differ. */
function asUtf8OrWestern(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}
