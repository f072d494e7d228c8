import type { Identity } from '../identity.ts';
import { type Address, readAddress } from './address.ts';
import { withoutCredentials } from './credentials.ts';
import { inDatabase, joinParts, splitIdentifiers, unquote } from './identifiers.ts';

export { splitIdentifiers, unquote };

/**
 * A name as a source sends it: OpenLineage's naming, without credentials. It stays close to the source's
 * spelling, because the server prefers an exact match. `normal-form.ts` says which names mean one thing.
 */
export interface Dataset extends Identity {
  name: string;
}

/** Where sources send a dotted list of SQL identifiers with double quotes only around those that need them. */
const QUOTING = ['postgres', 'redshift', 'snowflake'];

/** A namespace without credentials, connection options or `jdbc:`. */
export function normalizeNamespace(namespace: string): string {
  return readAddress(namespace).text;
}

/** Whether a namespace goes on past its server, where OpenLineage puts the database in the dataset's name. */
export function namesDatabase(namespace: string): boolean {
  const { scheme, path } = readAddress(namespace);
  return ['postgres', 'redshift', 'mysql', 'mssql'].includes(scheme) && path !== '';
}

export function serviceOf(namespace: string): string {
  return readAddress(namespace).scheme;
}

/** A dataset as an OpenLineage event names it. */
export function datasetNamed(namespace: string, givenName: string): Dataset {
  const address = readAddress(namespace);
  const name = withoutCredentials(givenName, 'name');
  const isQuoted = QUOTING.includes(address.scheme) && name.includes('"');
  return datasetAt(address, isQuoted ? joinParts(splitIdentifiers(name).map(unquote)) : name);
}

/** A table by its database, schema and name, as the warehouse spells them. */
export function tableNamed(namespace: string, parts: string[]): Dataset {
  const address = readAddress(namespace);
  return datasetAt(address, QUOTING.includes(address.scheme) ? joinParts(parts) : parts.join('.'));
}

export function jobNamed(namespace: string, givenName: string): Dataset {
  const name = withoutCredentials(givenName, 'name');
  return {
    urn: `${withoutCredentials(namespace, 'namespace')}/${name}`,
    type: 'job',
    service: 'openlineage',
    name,
  };
}

/** Snowflake stores unquoted names in capitals, and its tools report them in either case, and Spark in quotes. */
export function foldName(service: string, name: string): string {
  return service === 'snowflake' ? name.replace(/^"([^".]+)"$/, '$1').toUpperCase() : name;
}

function datasetAt({ text, scheme, warehouse, database }: Address, givenName: string): Dataset {
  const name = foldName(scheme, warehouse ? inDatabase(givenName, database, warehouse) : givenName);
  return {
    urn: `${text}/${name}`,
    type: warehouse?.holds === 'topics' ? 'topic' : 'table',
    service: scheme,
    name,
  };
}
