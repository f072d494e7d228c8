import type { Command } from 'commander';
import type { Session } from '../../client/index.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import { printList } from '../output/list.ts';
import type { Column } from '../output/table.ts';
import { note, printJson } from '../output/terminal.ts';
import { count } from '../output/text.ts';

const COLUMNS: Column<Session>[] = [
  { title: 'person', value: ({ person_id }) => person_id },
  {
    title: 'email',
    value: ({ email, is_email_verified }) => (email && !is_email_verified ? `${email} (unverified)` : email),
  },
  { title: 'client', value: ({ client }) => client },
  { title: 'last used', value: ({ last_used_at }) => last_used_at },
  { title: 'groups', value: ({ groups }) => groups.join(', '), shrinks: true },
];

export function addSessionCommand(program: Command): void {
  const session = program.command('session').description("List and end people's sessions, as an admin");

  withClientFlags(session.command('list').description('List who is signed in'))
    .argument('[person]', 'only this person, by email or id')
    .action((person: string | undefined, flags: ClientFlags) =>
      printList(COLUMNS, connect(flags).sessions.iterate({ person }), flags, 'There are no sessions.'),
    );

  withClientFlags(session.command('end').description('Sign a person out everywhere'))
    .argument('<person>', "the person's email or id")
    .action(async (person: string, flags: ClientFlags) => {
      const { ended } = await connect(flags).sessions.endAllOf(person);
      if (flags.json) return printJson({ ended });
      note(ended === 0 ? `${person} has no session.` : `Ended ${count(ended, 'session')} of ${person}.`);
    });
}
