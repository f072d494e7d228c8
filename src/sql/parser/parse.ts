import type { Dialect } from '../dialects.ts';
import { type Parsed, runParser } from './engine.ts';

/** The tree takes a few hundred times the memory of its text. */
export const MAX_SQL_LENGTH = 2 ** 20;

/** Never throws: SQL that is broken, too large or too deep gives a reason. */
export function parseSql(text: string, dialect: Dialect): Parsed {
  if (text.length > MAX_SQL_LENGTH) {
    return {
      ok: false,
      reason: `the SQL is too large: ${text.length} characters, of at most ${MAX_SQL_LENGTH}`,
    };
  }
  const parsed = runParser(text, dialect);
  return !parsed.ok && parsed.tooDeep ? { ok: false, reason: 'the SQL is nested too deeply' } : parsed;
}
