import type { Command } from 'commander';
import { addAssetOriginsCommand } from '../origin.ts';
import { addDeleteCommand, addRestoreCommand } from './change.ts';
import { addFoldersCommand } from './folders.ts';
import { addDiffCommand, addHistoryCommand } from './history.ts';
import { addAliasesCommand, addGetCommand, addListCommand } from './read.ts';
import { addRenameCommand } from './rename.ts';

export function addAssetCommand(program: Command): void {
  const asset = program.command('asset').description('Read, compare, rename, restore and delete assets');
  addListCommand(asset);
  addFoldersCommand(asset);
  addGetCommand(asset);
  addAliasesCommand(asset);
  addHistoryCommand(asset);
  addDiffCommand(asset);
  addAssetOriginsCommand(asset);
  addRenameCommand(asset);
  addRestoreCommand(asset);
  addDeleteCommand(asset);
}
