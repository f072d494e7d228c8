import { type Dataset, datasetNamed, serviceOf, tableNamed } from '../../model/names/naming.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import { warehouseOf } from '../../model/names/warehouses.ts';
import { remembering } from '../../platform/remember.ts';
import { type EntityUrn, parseUrn } from './urns.ts';

/** What Cairn calls one of DataHub's entities. */
export interface Named {
  urn: string;
  entity: EntityUrn;
  asset: Dataset;
  /** It has Cairn's own name, so other sources may describe it too. */
  isShared: boolean;
  /** The same for all the spellings of its name. */
  key: string;
}

/** Each platform is an origin, so that one can be withdrawn, and has its own share of deletions. */
export const originOf = (platform: string) => `datahub:${platform.toLowerCase()}`.slice(0, 100);

/** The parts of a table's name in DataHub, for the warehouses whose row in `WAREHOUSES` does not say. */
const PARTS = new Map(Object.entries({ bigquery: 3, databricks: 3, glue: 2, athena: 2 }));

const MOST_GUESSES = 20;

export class Namer {
  private readonly namespaces: Map<string, string>;
  /** The keys of `namespaces` that no dataset has had so far. */
  readonly unused: Set<string>;
  /** What has been taken for a platform instance and left out of names, as `platform.instance`. */
  readonly guessed = new Set<string>();

  /** `namespaces` is by `platform` or `platform.instance`, in lower case. */
  constructor(namespaces: ReadonlyMap<string, string>) {
    // The longest first, so that an instance is found before its platform.
    const all = [['bigquery', 'bigquery'] as const, ...namespaces];
    this.namespaces = new Map(all.sort(([a], [b]) => b.length - a.length));
    this.unused = new Set(namespaces.keys());
  }

  /** Nothing for an entity that makes no asset, such as a container. */
  readonly name = remembering((urn: string): Named | undefined => {
    const entity = parseUrn(urn);
    if (!entity) return undefined;
    const shared = entity.kind === 'dataset' ? this.sharedName(entity) : undefined;
    const asset = shared ?? { urn, type: typeOf(entity), service: entity.platform, name: ownName(entity) };
    const key = shared ? nameKey(shared) : urn;
    return { urn, entity, asset, isShared: shared !== undefined, key };
  }, 2000);

  private sharedName({ platform, name }: EntityUrn): Dataset | undefined {
    const path = `${platform}.${name}`;
    for (const [prefix, namespace] of this.namespaces) {
      if (!path.toLowerCase().startsWith(`${prefix}.`)) continue;
      this.unused.delete(prefix);
      const rest = path.slice(prefix.length + 1);
      const warehouse = warehouseOf(serviceOf(namespace));
      if (warehouse?.holds !== 'tables') return pathNamed(namespace, rest);
      // In a BigQuery project such as example.com:shop, the dot belongs to the name.
      const parts = rest.split(/\.(?![\w-]+:[\w-]+\.[^.]+\.[^.]+$)/);
      const length = warehouse.parts ?? PARTS.get(platform) ?? parts.length;
      // A connector's platform_instance stands in front of the name.
      if (parts.length > length && prefix.length === platform.length)
        this.guess(`${platform}.${parts.shift()}`);
      if (parts.length > length) parts.push(parts.splice(length - 1).join('.'));
      return tableNamed(namespace, parts);
    }
    return undefined;
  }

  private guess(instance: string): void {
    if (this.guessed.size < MOST_GUESSES) this.guessed.add(instance);
  }
}

function typeOf({ kind, platform }: EntityUrn): string {
  if (kind === 'dataset') return warehouseOf(platform)?.holds === 'topics' ? 'topic' : 'table';
  return kind === 'dataJob' ? 'job' : 'dashboard';
}

const ownName = ({ name, flow }: EntityUrn) => (flow ? `${flow}.${name}` : name);

/** A topic, or a path in a file system. */
function pathNamed(namespace: string, name: string): Dataset {
  const scheme = serviceOf(namespace);
  const warehouse = warehouseOf(scheme);
  // In an object store the bucket is the namespace, and DataHub has it in the name.
  const [, bucket, path] = /^([^/]+)\/(.+)$/s.exec(name) ?? [];
  if (warehouse?.hasBuckets && !warehouse.hasContainers) {
    return datasetNamed(`${scheme}://${bucket ?? name}`, path ?? '/');
  }
  if (warehouse?.hasContainers && path && namespace.startsWith(`${scheme}://${bucket}@`)) {
    return datasetNamed(namespace, path);
  }
  return datasetNamed(namespace, name);
}
