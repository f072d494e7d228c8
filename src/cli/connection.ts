import { type Command, Option } from 'commander';
import { type Client, createClient } from '../client/index.ts';

export interface ClientFlags {
  url: string;
  token?: string;
  actor?: string;
  organization?: string;
  changeset?: string;
  json?: boolean;
}

const GROUP = 'Connection:';

/** Adds the options that every command which talks to a server has. */
export function withClientFlags(command: Command): Command {
  const option = (flags: string, description: string, variable: string) =>
    new Option(flags, description).env(variable).helpGroup(GROUP);
  return command
    .addOption(option('--url <url>', "the server's address", 'CAIRN_URL').default('http://127.0.0.1:8080'))
    .addOption(option('--token <token>', 'an access token or an API key', 'CAIRN_TOKEN'))
    .addOption(option('--actor <email>', 'who is calling, if there is no token', 'CAIRN_ACTOR'))
    .addOption(option('--organization <name>', 'the tenant, if there is no token', 'CAIRN_ORGANIZATION'))
    .option('--json', 'print JSON');
}

export function connect({ url, token, actor, organization, changeset }: ClientFlags): Client {
  const withScheme = url.includes('://') ? url : `http://${url}`;
  return createClient({ url: withScheme, token: token?.trim(), actor, organization, changeset });
}
