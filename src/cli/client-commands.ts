import type { Command } from 'commander';
import { addImportCommand } from './commands/import.ts';

/** The commands that talk to a running server. */
export function addClientCommands(program: Command): void {
  addImportCommand(program);
}
