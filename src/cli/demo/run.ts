import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../../app/open-database.ts';
import { withConfig, withEnv } from '../../app/options.ts';
import { print } from '../output/terminal.ts';
import { runServer } from '../run-server.ts';
import { withFlags } from '../settings-flags.ts';
import { loadDemo } from './load.ts';
import { welcome } from './welcome.ts';

/** The demo reads these and no settings file, so nothing meant for a real catalog can lead it to real data. */
const HARMLESS_VARIABLES = /^CAIRN_(SERVER_|LOG_|AUTH_INSECURE$)/;

/** Serves the demo until a signal stops it. `flags` are settings by their dotted keys. */
export async function runDemo(flags: Record<string, unknown>): Promise<void> {
  const dir = await mkdtemp(join(tmpdir(), 'cairn-demo-'));
  // Not `finally`, which a second Ctrl-C would skip.
  process.once('exit', () => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));

  const variables = Object.entries(process.env).filter(([name]) => HARMLESS_VARIABLES.test(name));
  const options = [
    withConfig({ database: { dir }, log: { level: 'warn' } }),
    withEnv(Object.fromEntries(variables)),
    withFlags(flags),
  ];
  await runServer(options, async (url, { settings }) => {
    const database = await openDatabase(settings);
    await loadDemo(url, database.url).finally(database.close);
    await print(welcome(url));
  });
}
