import type { Settings } from '../platform/config/settings.ts';
import type { Purpose } from '../platform/database/embedded/folder-lock.ts';
import { openEmbedded } from '../platform/database/embedded/open.ts';
import { type Migrated, migrate } from '../platform/database/migrate.ts';
import { SetupError } from '../platform/errors.ts';
import { createLog, type Log } from '../platform/log.ts';

export interface OpenDatabase {
  url: string;
  migrated: Migrated;
  /** Stops the embedded server, if opening started it. */
  close(): Promise<void>;
}

/** Room beside the pool for commands, backups and a person with psql. */
const SPARE_CONNECTIONS = 40;

/**
 * The database that the settings name, migrated. A task shares the embedded server of a Cairn that is
 * running, and logs to standard error, since standard output is for its result.
 */
export async function openDatabase(
  settings: Settings,
  purpose: Purpose = 'task',
  log: Log = createLog(settings.log, process.stderr),
): Promise<OpenDatabase> {
  const { url, close } = await reach(settings.database, purpose, log);
  try {
    return { url, close, migrated: await migrate(url, settings.database.connect_timeout) };
  } catch (cause) {
    await close();
    if (cause instanceof SetupError) throw cause;
    throw new SetupError(`cannot open the database: ${(cause as Error).message}`, { cause });
  }
}

async function reach(settings: Settings['database'], purpose: Purpose, log: Log) {
  const { url, dir, bin_dir: binDir, pool_size } = settings;
  if (url) return { url, close: async () => {} };
  const embedded = await openEmbedded({
    dir,
    binDir,
    purpose,
    maxConnections: pool_size + SPARE_CONNECTIONS,
    log,
  });
  log.info(`the embedded database keeps its data in ${embedded.dir}`);
  return embedded;
}
