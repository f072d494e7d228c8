import type { Queryable } from '../../platform/database/connection.ts';
import type { Database } from '../../platform/database/database.ts';
import { sql } from '../../platform/database/sql.ts';
import { FIELD } from '../terms/terms.ts';
import { toSelection } from './filters.ts';
import { findHits } from './ranking/hits.ts';
import { nameKey } from './ranking/matches.ts';

const SUGGESTIONS = 5;
/** Several assets may share a name, so more are read than are shown. */
const HITS_READ = 50;

/** Names that begin with the text, and then names that a search for it finds. */
export function suggestNames(db: Database, orgId: string, text: string): Promise<string[]> {
  return db.snapshot(
    async (tx) => {
      const starting = await namesStartingWith(tx, orgId, text);
      if (starting.length === SUGGESTIONS) return starting;
      return [...new Set([...starting, ...(await namesFound(tx, orgId, text))])].slice(0, SUGGESTIONS);
    },
    { byKey: true },
  );
}

async function namesStartingWith(db: Queryable, orgId: string, text: string): Promise<string[]> {
  const [key, start] = [nameKey(sql`name`), nameKey(sql`${text}`)];
  const rows = await db.query<{ name: string }>(
    sql`
      SELECT DISTINCT ON (${key}) name FROM assets
      WHERE org_id = ${orgId} AND NOT is_deleted AND ${key} >= ${start} AND ${key} < (${start}) || ${'\u{10ffff}'}
      ORDER BY ${key}, id
      LIMIT ${SUGGESTIONS}`.prepared(),
  );
  return rows.map(({ name }) => name);
}

async function namesFound(db: Queryable, orgId: string, text: string): Promise<string[]> {
  const search = { text, selection: toSelection(orgId, {}), fields: FIELD.name, isFuzzy: true };
  const { ids } = await findHits(db, search, HITS_READ);
  const rows = await db.query<{ name: string }>(
    sql`SELECT name FROM assets WHERE id = ANY (${ids}) ORDER BY array_position(${ids}::uuid[], id)`.prepared(),
  );
  return rows.map(({ name }) => name);
}
