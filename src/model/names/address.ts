import { withoutCredentials } from './credentials.ts';
import { type Warehouse, warehouseOf } from './warehouses.ts';

/** A namespace in its parts, with no credentials and no connection options. */
export interface Address {
  /** The service. It is the whole namespace if that has no scheme, as `bigquery` has none. */
  scheme: string;
  warehouse?: Warehouse;
  /** One host or several, with their ports. Absent where the namespace is no URL. */
  server?: string;
  /** Empty, or from the slash after the server on. */
  path: string;
  /** From an option such as `;databaseName=shop`. */
  database?: string;
  /** The whole namespace, as it stands in a URN. */
  text: string;
}

/** Also `jdbc:jtds:sqlserver://`, `postgresql+psycopg2://` and `jdbc:mysql:loadbalance://`. */
const URL = /^(jdbc:)?(jtds:)?([a-z][a-z\d.-]*)(\+[\w+]+)?((?::[a-z+]{1,16}){0,2}):\/\/(.*)$/is;
const GLUE = /^(?:arn:)?(aws[a-z-]*):glue:([a-z\d-]*):([\w:]*?)(?::catalog)?$/;
const OPTIONS = /[?;#]|[:/,](?=[\w.-]{1,64}=)/;
/** Release 0.1.0 gave these their port, and a URN that it stored must stay an exact match. */
const SPELLED_WITH_PORT = ['postgres', 'redshift', 'mysql', 'mssql'];

/** A catalog has few namespaces, and every new asset's is read. */
const recent = new Map<string, Address>();
const MOST_RECENT = 1000;
const LONGEST_KEPT = 256;

export function readAddress(namespace: string): Address {
  const known = recent.get(namespace);
  if (known) return known;
  const address = parseAddress(namespace);
  if (recent.size === MOST_RECENT) recent.clear();
  if (namespace.length <= LONGEST_KEPT) recent.set(namespace, address);
  return address;
}

function parseAddress(namespace: string): Address {
  const text = asUrl(withoutCredentials(namespace, 'namespace'));
  const arn = GLUE.exec(text);
  if (arn) {
    const [, partition, region, account] = arn;
    const text = `arn:${partition}:glue:${region}:${account}`;
    return { scheme: 'glue', warehouse: warehouseOf('glue'), path: '', text };
  }
  const [, jdbc, jtds, given, driver = '', protocol = '', rest = ''] = URL.exec(text) ?? [];
  const warehouse = warehouseOf(given?.toLowerCase() ?? '');
  if (!given || (protocol && !jdbc && !warehouse)) {
    const scheme = /^([a-z][a-z\d+.-]*):\//i.exec(text)?.[1]?.toLowerCase() ?? text;
    return { scheme, warehouse: warehouseOf(scheme.replace(/:$/, '')), path: '', text };
  }
  if (!warehouse) return locate((given + driver).toLowerCase(), undefined, rest);
  const scheme =
    warehouse.schemes.find((one) => one === given.toLowerCase()) ?? (warehouse.schemes[0] as string);
  if (warehouse.holds === 'files') return locate(scheme, warehouse, rest.split('?', 1)[0] as string);
  if (warehouse.holds === 'topics') return locate(scheme, warehouse, withoutListeners(rest));
  // These drivers put the database where Microsoft's has the instance.
  return connect(scheme, warehouse, rest, Boolean(jtds || driver));
}

/** Turns the connection strings that are no URLs into URLs. */
function asUrl(text: string): string {
  const oracle = /^(?:jdbc:)?oracle:\w+:@(?:tcps?:)?(?:\/\/)?(.*)$/is.exec(text)?.[1];
  if (oracle === undefined) return text.replace(/^jdbc:duckdb:/i, 'duckdb://').replace(/^file:$/, 'file');
  const field = (name: string) => new RegExp(`\\((?:${name}) ?= ?([^()\\s]+)`, 'i').exec(oracle)?.[1];
  if (!field('host')) return `oracle://${oracle.replace(/(:\d+):(?=\w)/, '$1/')}`;
  return `oracle://${field('host')}:${field('port') ?? 1521}/${field('service_name|sid') ?? ''}`;
}

/** Kafka's clients take brokers as SASL_SSL://host:9092. */
const withoutListeners = (brokers: string) =>
  (brokers.split('?', 1)[0] as string).replace(/(^|,) ?(?:kafka|plaintext|ssl|sasl_\w+):\/\//gi, '$1');

function locate(scheme: string, warehouse: Warehouse | undefined, rest: string): Address {
  const slash = rest.indexOf('/');
  let server = slash < 0 ? rest : rest.slice(0, slash);
  const path = slash < 0 || (server !== '' && rest.length === slash + 1) ? '' : rest.slice(slash);
  if (SPELLED_WITH_PORT.includes(scheme) || scheme === 'snowflake') server = server.toLowerCase();
  if (SPELLED_WITH_PORT.includes(scheme) && server !== '' && !/:\d+$/.test(server))
    server += `:${warehouse?.ports?.[0]}`;
  return { scheme, warehouse, server, path, text: `${scheme}://${server}${path}` };
}

/** Of a database's connection options, only those that say where a table is are kept. */
function connect(scheme: string, warehouse: Warehouse, rest: string, hasDatabaseInPath: boolean): Address {
  const end = warehouse.isFile ? rest.indexOf('?') : rest.search(OPTIONS);
  const options = end < 0 ? '' : rest.slice(end);
  const option = (names: string) => new RegExp(`[?&;:/,](?:${names})=([^&;,/]+)`, 'i').exec(options)?.[1];
  const place = end < 0 ? rest : rest.slice(0, end);
  if (warehouse.isFile) return locate(scheme, warehouse, place);

  const [authority = '', ...steps] = place.replace(/^(?:https?:\/\/|tcp:)/i, '').split('/');
  // SQL Server's tools write host\instance and host,1433.
  const [host = '', instance = option('instance(?:Name)?')] = authority
    .replace(/, ?(?=\d+$)/, ':')
    .split('\\');
  // Outside an IPv6 address, what follows a colon and is no port is a password that has lost its host.
  let server = host || option('host|serverName') || '';
  if (!/^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(server))
    server = server.replace(/^([^:[,]*):(?!\d+(?:,|$)).*$/s, '$1');
  const port = option('port|portNumber|dbs_port');
  if (port && /^\d+$/.test(port) && !/:\d+$/.test(server)) server += `:${port}`;

  let database = option('db|dbname|database|databaseName');
  if (warehouse.hasInstances && hasDatabaseInPath) database = steps.splice(0)[0] || database;
  if (warehouse.hasInstances && instance) steps.unshift(instance);
  return { ...locate(scheme, warehouse, [server, ...steps].join('/')), database };
}
