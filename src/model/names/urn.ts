import { type Address, readAddress } from './address.ts';
import { withoutCredentials } from './credentials.ts';
import { inDatabase, joinParts, partsOf } from './identifiers.ts';
import { foldName } from './naming.ts';
import { rewrite, type Warehouse } from './warehouses.ts';

/** A dataset's URN, taken apart and tidied by its warehouse's rules. */
export interface Located {
  warehouse: Warehouse;
  service: string;
  /** With no database in it. */
  namespace: string;
  server?: string;
  /** A path that is no database, such as SQL Server's named instance or DuckDB's file. It may be empty. */
  instance: string;
  /** The table's, if the URN is a partition's. */
  name: string;
  isPartition: boolean;
}

/** Up to the first slash that is not a scheme's. Oracle's is in `thin:@//host`. */
const NAMESPACE = /^(?:[^/]*[:@]\/\/)*[^/]*/;
/** Longer than any URN that can be stored. */
const LONGEST = 4096;

/** Takes apart a URN of a known warehouse. It may be one that release 0.1.0 stored, with options in it. */
export function locate(givenUrn: string): Located | undefined {
  if (givenUrn.length > LONGEST) return undefined;
  const urn = withoutCredentials(givenUrn, 'urn');
  const head = NAMESPACE.exec(urn)?.[0] ?? '';
  const address = readAddress(head);
  const { warehouse } = address;
  const rest = urn.slice(head.length + 1);
  if (!warehouse || rest === '') return undefined;
  if (warehouse.holds === 'files') return locateFiles(address, warehouse, rest);
  if (warehouse.holds === 'topics') return locatedAt(address, warehouse, rest);
  const path = address.server === undefined ? '' : pathIn(rest, warehouse);
  const full = path ? readAddress(`${head}/${path.slice(0, -1)}`) : address;
  return locateTable(full, warehouse, rest.slice(path.length));
}

/** What stands between the server and a table's name, such as `shop?ssl=true/`. */
function pathIn(rest: string, { isFile, parts }: Warehouse): string {
  if (isFile) return rest.slice(0, rest.lastIndexOf('/') + 1);
  if (!parts) return '';
  // A table's name may hold a slash, but not ahead of its first dot.
  return /^(?:[^/."`[?;]*(?:[?;][^/]*)?\/)+(?=.)/s.exec(rest)?.[0] ?? '';
}

/** `whole` is the name with its partition, if it has one. */
function locatedAt(
  { scheme, server, text }: Address,
  warehouse: Warehouse,
  name: string,
  whole = name,
  instance = '',
): Located {
  const { hostSuffix, holds, schemes } = warehouse;
  const service = holds === 'files' ? (schemes[0] as string) : scheme;
  const host = hostSuffix ? server?.replace(/:443$/, '').replace(hostSuffix, '') : server;
  const namespace = host === undefined ? text : `${service}://${host}${instance}`;
  return { warehouse, service, namespace, server: host, instance, name, isPartition: name !== whole };
}

function locateTable(address: Address, warehouse: Warehouse, given: string): Located {
  const [first, second] = address.path.split('/').filter(Boolean);
  const isOwnDatabase = !first || first.toLowerCase() === partsOf(given, warehouse)[0]?.toLowerCase();
  const isInstance = warehouse.isFile || second !== undefined || (warehouse.hasInstances && !isOwnDatabase);
  const instance = isInstance ? address.path : '';

  const named = inDatabase(given, address.database ?? (isInstance ? undefined : first), warehouse);
  const whole = foldName(address.scheme, joinParts(partsOf(rewrite(named, warehouse.names), warehouse)));
  return locatedAt(address, warehouse, rewrite(whole, warehouse.partitions), whole, instance);
}

const KEY_AND_VALUE = /^[^=]+=[^=]*$/;
/** The files that engines write into a table's folder, and patterns that match all of them. */
const DATA_FILES = /^(?:\*+(?:\.[\w.]+)?|part-[\d*].*|\d{6}_\d+)$/s;

function locateFiles(address: Address, warehouse: Warehouse, path: string): Located {
  const steps = path.split('/').filter(Boolean);
  // Outside object stores a path keeps its first slash, as in file//tmp/orders.
  const root = steps.length === 0 || (path.startsWith('/') && !warehouse.hasBuckets) ? '/' : '';
  const whole = root + steps.join('/');
  // The first step stays: a bucket is not one table.
  while (steps.length > 1 && isPartOfTable(steps.at(-1) as string, steps.at(-2) as string)) steps.pop();
  return locatedAt(address, warehouse, root + steps.join('/'), whole);
}

const isPartOfTable = (step: string, parent: string) =>
  KEY_AND_VALUE.test(step) || (DATA_FILES.test(step) && (step.startsWith('*') || KEY_AND_VALUE.test(parent)));
