import type { Identity } from '../identity.ts';

/** OpenLineage's naming. Every source goes through it, so that they all describe the same assets. */
export interface Dataset extends Identity {
  name: string;
}

const SCHEME = /^([a-z][a-z\d+.-]*):\//i;
const SERVER = /^([a-z][a-z\d+.-]*):\/\/(?:([^/]*)@)?([^/@]+)(.*)$/is;
const SCHEME_SPELLINGS = new Map([['postgresql', 'postgres']]);
const DEFAULT_PORTS = new Map([
  ['postgres', 5432],
  ['redshift', 5439],
  ['mysql', 3306],
  ['mssql', 1433],
]);
const STREAMS = ['kafka', 'kinesis', 'pubsub', 'pulsar', 'eventhubs', 'rabbitmq', 'nats', 'sqs'];
/** Where a name is a dotted list of SQL identifiers, which double quotes may enclose. */
const QUOTING = ['postgres', 'redshift', 'snowflake'];

/** One spelling for each data store, without credentials. */
export function normalizeNamespace(namespace: string): string {
  const match = SERVER.exec(namespace);
  if (!match) return namespace;
  const [, given = '', user, server = '', path = ''] = match;
  const scheme = SCHEME_SPELLINGS.get(given.toLowerCase()) ?? given.toLowerCase();
  const rest = path === '/' ? '' : path;
  const port = DEFAULT_PORTS.get(scheme);
  if (port) return `${scheme}://${server.toLowerCase()}${/:\d+$/.test(server) ? '' : `:${port}`}${rest}`;
  // In Azure's storage names, what stands before the @ is the container.
  const container = user && !user.includes(':') ? `${user}@` : '';
  return `${scheme}://${container}${scheme === 'snowflake' ? server.toLowerCase() : server}${rest}`;
}

/** Whether a namespace goes on past its server, where OpenLineage puts the database in the dataset's name. */
export function namesDatabase(namespace: string): boolean {
  return DEFAULT_PORTS.has(serviceOf(namespace)) && /:\/\/.*[/?#]/s.test(namespace);
}

export function serviceOf(namespace: string): string {
  return SCHEME.exec(namespace)?.[1]?.toLowerCase() ?? namespace;
}

/** A dataset as an OpenLineage event names it. */
export function datasetNamed(givenNamespace: string, givenName: string): Dataset {
  const namespace = normalizeNamespace(givenNamespace);
  const isQuoted = QUOTING.includes(serviceOf(namespace)) && givenName.includes('"');
  return isQuoted
    ? tableNamed(namespace, splitIdentifiers(givenName).map(unquote))
    : toDataset(namespace, givenName);
}

/** A table by its database, schema and name, as the warehouse spells them. */
export function tableNamed(givenNamespace: string, parts: string[]): Dataset {
  const namespace = normalizeNamespace(givenNamespace);
  const quotes = QUOTING.includes(serviceOf(namespace));
  // Without quotes, a.b in the schema c would be the same as b in the schema c.a.
  const spell = (part: string) => (quotes && /[."]/.test(part) ? `"${part.replaceAll('"', '""')}"` : part);
  return toDataset(namespace, parts.map(spell).join('.'));
}

export function jobNamed(namespace: string, name: string): Dataset {
  return { urn: `${namespace}/${name}`, type: 'job', service: 'openlineage', name };
}

/** Snowflake stores unquoted names in capitals, and its tools report them in either case. */
export function foldName(service: string, name: string): string {
  return service === 'snowflake' ? name.toUpperCase() : name;
}

/** The parts of a dotted SQL name, with their quotes. */
export function splitIdentifiers(name: string): string[] {
  return name.match(/(?:"[^"]*"|[^.])+/g) ?? [name];
}

export function unquote(part: string): string {
  return /^".+"$/s.test(part) ? part.slice(1, -1).replaceAll('""', '"') : part;
}

function toDataset(namespace: string, givenName: string): Dataset {
  const service = serviceOf(namespace);
  const name = foldName(service, givenName);
  return { urn: `${namespace}/${name}`, type: STREAMS.includes(service) ? 'topic' : 'table', service, name };
}
