import type { Settings } from '../platform/config/settings.ts';
import { type Migrated, migrate } from '../platform/database/migrate.ts';
import { SetupError } from '../platform/errors.ts';

export interface OpenDatabase {
  url: string;
  migrated: Migrated;
  /** Stops the embedded server, if opening started it. */
  close(): Promise<void>;
}

/** A migrated database, for a short task. */
export async function openDatabase(settings: Settings): Promise<OpenDatabase> {
  const { url, connect_timeout } = settings.database;
  if (!url) throw new SetupError('set database.url.');
  return { url, migrated: await migrate(url, connect_timeout), close: async () => {} };
}
