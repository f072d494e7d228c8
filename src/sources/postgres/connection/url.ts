import { SetupError } from '../../../platform/errors.ts';

/** What a connection URL says, by libpq's names: `user`, `dbname`, `sslmode` and so on. */
export type Parameters = Map<string, string>;

export interface Server {
  /** A path is the folder of a local socket. */
  host: string;
  port: number;
  /** Where to connect, if the host's name is not to be looked up. */
  address?: string;
}

const EXAMPLE = 'postgres://user@host:5432/database';
const URL_PARTS = /^postgres(?:ql)?:\/\/(?:([^/?#]*)@)?([^/?#]*)(?:\/([^?]*))?(?:\?(.*))?$/is;
const HOST_AND_PORT = /^(?:\[(.+)\]|([^:]*))(?::(.*))?$/s;

/** The variables that fill in what the URL leaves out. The driver reads PGUSER, PGPASSWORD and the like. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  sslmode: 'PGSSLMODE',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
};

/** What other drivers' `ssl` parameter means. libpq itself knows `ssl=true`. */
const SSL_MODES = new Map([
  ['true', 'require'],
  ['1', 'require'],
  ['no-verify', 'no-verify'],
  ['false', 'disable'],
  ['0', 'disable'],
]);

/** Reads a URL as psql does. No message here repeats any of it, because it may hold a password. */
export function parseUrl(url: string, environment = process.env): Parameters {
  const [match, login = '', servers = '', dbname = '', query = ''] = URL_PARTS.exec(url) ?? [];
  const settings = query.split('&').map((pair) => splitAt('=', pair));
  // Part of the password would pass for the host or the database, and appear in errors and names.
  const hasStrayAt = settings.some((pair) => pair.join().includes('@') && !/^(user|password)$/.test(pair[0]));
  if (hasStrayAt || dbname.includes('@') || (!match && /^postgres.*#.*@/is.test(url))) {
    throw new SetupError(
      "the database's URL has an @ after a /, ? or #; percent-encode these in the password (%2F, %3F, %23, %40), or leave the password out and set PGPASSWORD",
    );
  }
  if (!match) throw new SetupError(`the database's URL must look like ${EXAMPLE}`);

  const [user, password] = splitAt(':', login);
  const addresses = servers.split(',').map((server) => HOST_AND_PORT.exec(server) ?? []);
  const host = addresses.map(([, inBrackets, plain]) => inBrackets ?? plain).join();
  const port = addresses.map((parts) => parts[3]).join();
  const parameters: Parameters = new Map();
  const set = (name: string, value: string | undefined) => value && parameters.set(name, value);

  for (const [name, variable] of Object.entries(VARIABLES)) set(name, environment[variable]);
  for (const [name, value] of Object.entries({ user, password, host, port, dbname }))
    set(name, decode(value));
  for (const [name, value] of settings) {
    if (name === 'ssl') set('sslmode', SSL_MODES.get(value));
    // Node.js programs write the spaces between options as plus signs.
    else set(decode(name), decode(name === 'options' ? value.replaceAll('+', ' ') : value));
  }
  return parameters;
}

/** The servers to try, in order. One port stands for all of them. */
export function serversOf(parameters: Parameters): Server[] {
  const [hosts = [], ports = [], addresses = []] = ['host', 'port', 'hostaddr'].map((name) =>
    (parameters.get(name) ?? '').split(','),
  );
  return Array.from({ length: Math.max(hosts.length, addresses.length) }, (_, index) => {
    const port = ports[ports.length === 1 ? 0 : index] || '5432';
    if (!/^[1-9]\d{0,4}$/.test(port) || Number(port) > 65_535) {
      throw new SetupError(`the database's port must be a number from 1 to 65535, as in ${EXAMPLE}`);
    }
    const address = addresses[index] || undefined;
    return { host: hosts[index] || address || 'localhost', port: Number(port), address };
  });
}

/** The OpenLineage namespace of a server. */
export function namespaceOf({ host, port }: Server): string {
  if (host.startsWith('/')) return `postgres://localhost:${port}`;
  return `postgres://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function splitAt(separator: string, text: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

/** A % that begins no escape, as in a password that nobody encoded, stands for itself. */
function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
