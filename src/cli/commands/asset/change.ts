import type { Command } from 'commander';
import { identityOf } from '../../../model/identity.ts';
import { connect } from '../../connection.ts';
import { UsageError } from '../../errors.ts';
import { type AssetFlags, assetCommand, choiceOf, version } from '../../flags.ts';
import { assetHeading } from '../../output/assets.ts';
import { changeLines } from '../../output/changes.ts';
import { print, printJson } from '../../output/terminal.ts';
import { sendDeletion } from '../../submit/deletion.ts';
import { reportCheck, type SubmitFlags, withCheckFlags } from '../../submit/submit.ts';

export function addRestoreCommand(parent: Command): void {
  assetCommand(parent, 'restore', 'Make a new version that equals an earlier one')
    .argument('<version>', 'such as 0.2', version)
    .action(async (id: string, number: string, flags: AssetFlags) => {
      const reply = await connect(flags).versions.restore(id, number, choiceOf(flags));
      if (flags.json) return printJson(reply);
      if (reply.outcome === 'unchanged') return print([`Version ${reply.version} equals ${number} already.`]);
      return print([
        ...changeLines(reply.changelog, reply.breaking),
        `Restored ${number} as version ${reply.version}.`,
      ]);
    });
}

type DeleteFlags = AssetFlags & SubmitFlags & { purge?: boolean; yes?: boolean };

export function addDeleteCommand(parent: Command): void {
  withCheckFlags(assetCommand(parent, 'delete', 'Mark an asset as deleted; its history stays'))
    .option('--purge', 'erase it for good, with its history, tags and declared edges')
    .option('--yes', 'confirm --purge')
    .action(async (id: string, flags: DeleteFlags) => {
      const { purge, check } = flags;
      if (purge && !flags.yes && !check)
        throw new UsageError('--purge cannot be undone; add --yes to confirm it');
      const client = connect(flags);
      const found = await client.assets.get(id, { ...choiceOf(flags), include_deleted: purge && !check });
      const asset = identityOf(found);
      // A read follows other names, and a partition's name must not delete its table.
      if (id !== found.urn && id.toLowerCase() !== found.id) {
        throw new UsageError(
          `that is another name of ${assetHeading(asset)}; to delete it, give its own URN`,
        );
      }
      if (check) return reportCheck([await sendDeletion(client, 'the command line', found, true)], flags);
      await client.assets.delete(found.id, { purge });
      if (flags.json) return printJson({ id: found.id, ...asset, outcome: purge ? 'purged' : 'deleted' });
      if (purge) return print([`Purged ${assetHeading(asset)}.`]);
      return print([
        `Deleted ${assetHeading(asset)}. To undo: cairn asset restore ${found.id} ${found.version}`,
      ]);
    });
}
