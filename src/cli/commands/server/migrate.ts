import type { Command } from 'commander';
import { addSettingsFlags, settingsFrom } from '../../settings-flags.ts';

export function addMigrateCommand(program: Command): void {
  const command = program.command('migrate').description("Bring the database's schema up to date");
  addSettingsFlags(command).action(async () => {
    const { openDatabase } = await import('../../../app/open-database.ts');
    const { migrated, close } = await openDatabase(await settingsFrom(command));
    await close();
    for (const name of migrated.applied) console.log(`Applied ${name}`);
    console.log(`The schema is up to date, at version ${migrated.version}.`);
  });
}
