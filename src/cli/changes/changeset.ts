import { type Command, Option } from 'commander';
import { newChangesetName } from '../../model/changeset-name.ts';
import { type ClientFlags, connect } from '../connection.ts';
import { printable } from '../output/text.ts';

/** Has a command, or each of its subcommands, group its writes in a changeset. */
export function withChangeset(command: Command): void {
  for (const child of command.commands) withChangeset(child);
  if (command.commands.length > 0) return;
  const option = new Option('--changeset <name>', 'group the writes under this name, and not a new one');
  command.addOption(option.env('CAIRN_CHANGESET')).hook('preAction', () => {
    if (!command.getOptionValue('changeset'))
      command.setOptionValue('changeset', newChangesetName(command.name()));
  });
}

export const changesetLine = (name: string) => `Changeset: ${printable(name)}`;

/** The line that names a command's changeset, if the command changed anything. */
export async function changesetLines(
  flags: Partial<ClientFlags>,
  hasMadeVersions: boolean,
): Promise<string[]> {
  const { changeset, url } = flags;
  if (!changeset || !url) return [];
  // A write that changes only edges says "unchanged", so the server is asked. It keeps no empty changeset.
  const hasChanges = () =>
    connect({ ...flags, url })
      .changes.list({ changeset, size: 1 })
      .then(
        ({ data, next_cursor }) => data.length > 0 || next_cursor !== '',
        () => false,
      );
  return hasMadeVersions || (await hasChanges()) ? [changesetLine(changeset)] : [];
}
