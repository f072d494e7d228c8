import type { Command } from 'commander';
import { addApplyCommands } from './commands/apply.ts';
import { addAssetCommand } from './commands/asset/index.ts';
import { addExportCommand } from './commands/export.ts';
import { addImpactCommand } from './commands/impact.ts';
import { addImportCommand } from './commands/import.ts';
import { addLineageCommand } from './commands/lineage.ts';
import { addSearchCommand } from './commands/search.ts';

/** The commands that talk to a running server. */
export function addClientCommands(program: Command): void {
  addAssetCommand(program);
  addLineageCommand(program);
  addImpactCommand(program);
  addSearchCommand(program);
  addApplyCommands(program);
  addImportCommand(program);
  addExportCommand(program);
}
