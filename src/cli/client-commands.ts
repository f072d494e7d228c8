import type { Command } from 'commander';
import { withChangeset } from './changes/changeset.ts';
import { addChangesCommand, addChangesetsCommand } from './changes/list.ts';
import { addUndoCommand } from './changes/undo.ts';
import { addApplyCommands } from './commands/apply.ts';
import { addAssetCommand } from './commands/asset/index.ts';
import { addExportCommand } from './commands/export.ts';
import { addImpactCommand } from './commands/impact.ts';
import { addImportCommand } from './commands/import.ts';
import { addLineageCommand } from './commands/lineage.ts';
import { addLoginCommands } from './commands/login.ts';
import { addMcpCommand } from './commands/mcp.ts';
import { addOriginCommand } from './commands/origin.ts';
import { addSearchCommand } from './commands/search.ts';
import { addSessionCommand } from './commands/session.ts';

/** The commands that talk to a running server. */
export function addClientCommands(program: Command): void {
  addAssetCommand(program);
  addLineageCommand(program);
  addImpactCommand(program);
  addSearchCommand(program);
  addApplyCommands(program);
  addImportCommand(program);
  addOriginCommand(program);
  addExportCommand(program);
  addChangesCommand(program);
  addChangesetsCommand(program);
  addUndoCommand(program);
  addMcpCommand(program);
  addLoginCommands(program);
  addSessionCommand(program);
  for (const command of program.commands)
    if (['apply', 'import'].includes(command.name())) withChangeset(command);
}
