import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { SetupError } from '../../../platform/errors.ts';
import { tlsAttempts } from './tls.ts';
import { namespaceOf, type Parameters, parseUrl, type Server, serversOf } from './url.ts';

const CONNECT_TIMEOUT_SECONDS = 15;
const NO_TLS = 'The server does not support SSL connections';

/**
 * Connects to the first of the URL's servers that answers, and calls `read`. The namespace is always that of
 * the first, so that a failover renames nothing.
 */
export async function withConnection<T>(
  url: string,
  read: (client: pg.Client, namespace: string) => Promise<T>,
): Promise<T> {
  const parameters = parseUrl(url);
  const servers = serversOf(parameters);
  const namespace = namespaceOf(servers[0] as Server);
  let client: pg.Client | undefined;
  try {
    client = await connect(parameters, servers);
    return await read(client, namespace);
  } catch (error) {
    // `read` may also be talking to Cairn, whose failures are not the database's.
    if (error instanceof SetupError || (error as Error).name === 'CairnError') throw error;
    throw new SetupError(`cannot read the database at ${namespace}: ${reasonsFor(error)}`);
  } finally {
    await client?.end();
  }
}

async function connect(parameters: Parameters, servers: Server[]): Promise<pg.Client> {
  const failures: unknown[] = [];
  for (const server of servers) {
    for (const ssl of tlsAttempts(parameters, server)) {
      const client = clientFor(parameters, server, ssl);
      try {
        await client.connect();
        return client;
      } catch (error) {
        failures.push(error);
        client.connection.stream.destroy();
        if (isFinal(error as Error)) break;
      }
    }
  }
  throw new AggregateError(failures);
}

/** Trying the same server with or without TLS cures neither silence nor a wrong password. */
function isFinal({ code, message }: NodeJS.ErrnoException): boolean {
  return code === '28P01' || message === 'timeout expired';
}

function clientFor(parameters: Parameters, server: Server, ssl: ConnectionOptions | false): pg.Client {
  const seconds = Number(parameters.get('connect_timeout') ?? CONNECT_TIMEOUT_SECONDS);
  return new pg.Client({
    host: server.address ?? server.host,
    port: server.port,
    user: parameters.get('user'),
    password: parameters.get('password'),
    database: parameters.get('dbname'),
    options: parameters.get('options'),
    application_name: parameters.get('application_name'),
    fallback_application_name: 'cairn import',
    connectionTimeoutMillis: seconds * 1000,
    ssl,
    sslnegotiation: parameters.get('sslnegotiation') as pg.ClientConfig['sslnegotiation'],
  }).on('error', () => {}); // the next query reports it
}

/** Only messages: the driver's error objects may hold the password. */
function reasonsFor(error: unknown): string {
  const messages = (one: unknown): string[] =>
    one instanceof AggregateError ? one.errors.flatMap(messages) : [explain(one as Error)];
  const reasons = new Set(messages(error));
  if (reasons.size > 1) reasons.delete(NO_TLS);
  return [...reasons].join('; ');
}

function explain({ code = '', message }: NodeJS.ErrnoException): string {
  if (message.includes('client password must be')) {
    return 'it asks for a password; set PGPASSWORD, or add one to the URL';
  }
  return /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)
    ? `${message}; name its issuer's certificate with sslrootcert=FILE`
    : message;
}
