import type { Identity } from '../identity.ts';
import { withoutCredentials } from './credentials.ts';
import { type Dataset, serviceOf } from './naming.ts';
import { type Located, locate } from './urn.ts';
import { rewrite, WAREHOUSES, warehouseOf } from './warehouses.ts';

/** What a name means. Two names mean one thing if their keys are equal and their details do not differ. */
export interface NormalForm {
  /** It looks like a URN, and for most URNs it is the URN. */
  key: string;
  /** What tells apart two servers that a shorter spelling would not: see `Warehouse.hostDetail`. */
  detail?: string;
  /** What a new asset of this name is called. */
  tidy: Dataset;
  /** The name is a partition's or a shard's. The key and `tidy` are its table's. */
  isPartition: boolean;
}

/** Raise this when code in this folder gives a URN another key. Edits to the table are noticed by themselves. */
const REVISION = 1;

/** Changes whenever stored keys have to be worked out again. */
export const NAMING_RULES = JSON.stringify([REVISION, WAREHOUSES], (_key, value) =>
  value instanceof RegExp ? String(value) : value,
);

/** An empty `service` is taken from the URN. */
export function normalForm({ urn, type, service }: Identity): NormalForm {
  const found = locate(urn);
  // A job's URN may look like a table's, and none of the warehouse's rules hold for it.
  if (!found || (service !== '' && warehouseOf(serviceOf(service).replace(/:$/, '')) !== found.warehouse)) {
    const clean = withoutCredentials(urn, 'urn');
    const name = clean.slice(clean.lastIndexOf('/') + 1);
    const tidy = { urn: clean, type, service: withoutCredentials(service, 'namespace'), name };
    return { key: clean.replace(/^jdbc:(?=[\w+.-]+:\/\/)/, ''), tidy, isPartition: false };
  }
  const { namespace, name, isPartition, warehouse, server } = found;
  return {
    key: `${namespaceKey(found)}/${tableKey(found)}`,
    detail: warehouse.hostDetail?.exec(server?.toLowerCase() ?? '')?.[1],
    tidy: { urn: `${namespace}/${name}`, type, service: service && found.service, name },
    isPartition,
  };
}

/** Equal for all the spellings of a name, and for a table and its partitions. */
export const nameKey = (identity: Identity) => normalForm(identity).key;

export const isPartition = (identity: Identity) => normalForm(identity).isPartition;

/** Whether two services are one, as `mssql` and `sqlserver` are, or `glue` and the ARN that 0.1.0 stored. */
export function isSameService(a: string, b: string): boolean {
  const [one, other] = [serviceOf(a), serviceOf(b)];
  return one === other || (warehouseOf(one) !== undefined && warehouseOf(one) === warehouseOf(other));
}

function namespaceKey({ warehouse, namespace, server, instance }: Located): string {
  const [scheme] = warehouse.schemes;
  if (!server && !instance) return scheme === 'glue' ? namespace : (scheme as string);
  if (warehouse.isFile) return namespace;
  const hosts = (server ?? '').split(',').map((host) => {
    const [, name = '', port] = /^(.*?)\.?(?::(\d+))?$/s.exec(host.trim().toLowerCase()) ?? [];
    const usual = !port || warehouse.ports?.includes(Number(port)) ? warehouse.ports?.[0] : port;
    return rewrite(name, warehouse.hosts) + (usual && !warehouse.hostSuffix ? `:${usual}` : '');
  });
  // A list names the members of one cluster, in any order. Each of them belongs to no other.
  return `${scheme}://${hosts.sort()[0]}${warehouse.hasInstances ? instance.toLowerCase() : instance}`;
}

function tableKey({ warehouse: { folds, defaultCatalog, holds }, name }: Located): string {
  if (holds === 'files') return name.replace(/^\/(?=.)/s, '');
  const folded = folds === 'upper' ? name.toUpperCase() : folds === 'lower' ? name.toLowerCase() : name;
  const hasDefault = folded.startsWith(`${defaultCatalog}.`) && folded.split('.').length === 3;
  return defaultCatalog && hasDefault ? folded.slice(defaultCatalog.length + 1) : folded;
}
