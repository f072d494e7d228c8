import type { Command } from 'commander';
import type { Settings } from '../../../platform/config/settings.ts';
import { ApiError, SetupError } from '../../../platform/errors.ts';
import { addSettingsFlags, settingsFrom } from '../../settings-flags.ts';

interface Flags {
  org: string;
  title: string;
  json?: boolean;
}

export function addBootstrapCommand(program: Command): void {
  const command = program
    .command('bootstrap')
    .description('Create an admin and print its secret, once. Run it again if every admin is locked out')
    .option('--org <name>', 'organization of the admin, by name or id', 'default')
    .option('--title <text>', 'title of the new service user', 'admin')
    .option('--json', 'print JSON');
  addSettingsFlags(command).action(async (flags: Flags) => {
    const admin = await createAdmin(await settingsFrom(command), flags);
    if (flags.json) return console.log(JSON.stringify(admin, null, 2));
    console.log(`Created the admin ${admin.serviceuser_id}. Its secret is shown only this once.

  Secret id  ${admin.id}
  Secret     ${admin.secret}

With auth.mode set to token, use the secret as CAIRN_TOKEN or as a Bearer token.`);
  });
}

async function createAdmin(settings: Settings, flags: Flags) {
  const [{ openDatabase }, { bootstrapAdmin }, { Database }, { createLog }] = await Promise.all([
    import('../../../app/open-database.ts'),
    import('../../../auth/accounts/bootstrap.ts'),
    import('../../../platform/database/database.ts'),
    import('../../../platform/log.ts'),
  ]);
  const log = createLog(settings.log, process.stderr);
  const database = await openDatabase(settings, 'task', log);
  const db = new Database(database.url, settings.database, log);
  try {
    return await bootstrapAdmin(db, flags);
  } catch (error) {
    throw error instanceof ApiError ? new SetupError(error.message, { cause: error }) : error;
  } finally {
    await db.close();
    await database.close();
  }
}
