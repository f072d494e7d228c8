import type { Command } from 'commander';
import { runServer } from '../../run-server.ts';
import { addSettingsFlags, optionsFrom } from '../../settings-flags.ts';

export function addServeCommand(program: Command): void {
  const command = program.command('serve').description('Migrate the database, then serve the API and the UI');
  addSettingsFlags(command).action(async () => runServer(await optionsFrom(command)));
}
