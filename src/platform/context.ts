import type { Settings } from './config/settings.ts';
import type { Database } from './database/database.ts';
import type { Log } from './log.ts';

/** What a running catalog hands to each of its features. */
export interface Context {
  settings: Settings;
  log: Log;
  db: Database;
  /** For reads that may lag behind writes. It is `db` unless `database.read_url` is set. */
  replica: Database;
}
