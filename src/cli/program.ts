import { Command } from 'commander';
import { printableLines } from '../platform/terminal.ts';
import { VERSION } from '../platform/version.ts';
import { addClientCommands } from './client-commands.ts';
import { addBootstrapCommand } from './commands/server/bootstrap.ts';
import { addConfigCommand } from './commands/server/config.ts';
import { addDemoCommand } from './commands/server/demo.ts';
import { addMigrateCommand } from './commands/server/migrate.ts';
import { addServeCommand } from './commands/server/serve.ts';

export function createProgram(): Command {
  const program = new Command('cairn')
    .description('A metadata catalog that remembers')
    .version(VERSION)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();

  addServeCommand(program);
  addMigrateCommand(program);
  addConfigCommand(program);
  addBootstrapCommand(program);
  addDemoCommand(program);
  addClientCommands(program);

  return program;
}
