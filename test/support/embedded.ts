import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { openEmbedded } from '../../src/platform/database/embedded/open.ts';

/**
 * Starts an embedded PostgreSQL, in a temporary folder that `close` removes unless `dir` names one.
 * If the process `pid()` is killed, another starts at the same `url`.
 */
export async function startEmbedded({
  dir = undefined,
  parent = tmpdir(),
  maxConnections = 100,
  purpose = 'server',
  binDir = process.env.TEST_POSTGRES_BIN_DIR,
} = {}) {
  const folder = dir ?? (await realpath(await mkdtemp(join(parent, 'cairn-test-'))));
  const log = pino({ level: 'silent' });
  const database = await openEmbedded({
    dir: folder,
    binDir,
    purpose: purpose as 'server',
    maxConnections,
    log,
  });
  return {
    ...database,
    async close() {
      await database.close();
      if (!dir) await rm(folder, { recursive: true, force: true });
    },
  };
}
