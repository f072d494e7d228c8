import { type Sql, sql } from './sql.ts';

/** The first key of each advisory lock, listed in one place so that no two uses share one. */
const LOCK_CLASSES = {
  migration: 0x43_41_00,
  journal: 0x43_41_01,
  naming: 0x43_41_02,
  signingKeys: 0x43_41_03,
  sourceJob: 0x43_41_04,
  matching: 0x43_41_10,
  imports: 0x43_41_18,
};

/** Takes a lock until the transaction ends. Session locks would not survive a connection pooler. */
export function advisoryLock(
  kind: keyof typeof LOCK_CLASSES,
  name: string,
  mode: 'exclusive' | 'shared' = 'exclusive',
): Sql {
  const acquire = mode === 'shared' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`;
  return sql`SELECT ${acquire}(${LOCK_CLASSES[kind]}, hashtext(${name}))`;
}
