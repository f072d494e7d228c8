#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../platform/version.ts';
import { addClientCommands } from './client-commands.ts';
import { addBootstrapCommand } from './commands/bootstrap.ts';
import { addDemoCommand } from './commands/demo.ts';

const program = new Command('cairn').description('A metadata catalog that remembers').version(VERSION);
addBootstrapCommand(program);
addDemoCommand(program);
addClientCommands(program);
await program.parseAsync();
