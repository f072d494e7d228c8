import { Command } from 'commander';
import { printableLines } from '../platform/terminal.ts';
import { VERSION } from '../platform/version.ts';
import { addClientCommands } from './client-commands.ts';
import { addBootstrapCommand } from './commands/bootstrap.ts';
import { addConfigCommand } from './commands/config.ts';
import { addDemoCommand } from './commands/demo.ts';
import { addMigrateCommand } from './commands/migrate.ts';
import { addServeCommand } from './commands/serve.ts';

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
