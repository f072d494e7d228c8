import { type Command, Option } from 'commander';
import { type Client, createClient } from '../client/index.ts';
import { baseUrl } from '../client/urls.ts';
import { savedSession } from './saved-session.ts';

export interface ClientFlags {
  url: string;
  token?: string;
  actor?: string;
  organization?: string;
  changeset?: string;
  json?: boolean;
}

const option = (flags: string, description: string, variable: string) =>
  new Option(flags, description).env(variable).helpGroup('Connection:');

export function withUrlFlag(command: Command): Command {
  return command.addOption(
    option('--url <url>', "the server's address", 'CAIRN_URL').default('http://127.0.0.1:8080'),
  );
}

/** Where the server is, and who is calling. */
export function withConnectionFlags(command: Command): Command {
  return withUrlFlag(command)
    .addOption(
      option('--token <token>', 'an access token or an API key, instead of `cairn login`', 'CAIRN_TOKEN'),
    )
    .addOption(option('--actor <email>', 'who is calling, if there is no token', 'CAIRN_ACTOR'))
    .addOption(
      option(
        '--organization <name>',
        "the tenant, unless the token is a service user's",
        'CAIRN_ORGANIZATION',
      ),
    );
}

/** Adds the options that every command which talks to a server has. */
export const withClientFlags = (command: Command) =>
  withConnectionFlags(command).option('--json', 'print JSON');

export const serverUrl = ({ url }: Pick<ClientFlags, 'url'>) =>
  baseUrl(url.includes('://') ? url : `http://${url}`);

export function connect({ token, actor, organization, changeset, ...flags }: ClientFlags): Client {
  const url = serverUrl(flags);
  // Read for each request, so that a command which keeps running notices a new `cairn login`.
  return createClient({
    url,
    token: token?.trim() || savedSession(url).read,
    actor,
    organization,
    changeset,
  });
}
