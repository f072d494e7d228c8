import type { Identity } from '../../model/identity.ts';
import { type Dataset, datasetNamed, jobNamed } from '../../model/names/naming.ts';
import type { Settings } from '../../platform/config/settings.ts';
import { invalid } from '../../platform/errors.ts';
import { objectIn, textIn } from '../../platform/json/loose.ts';
import type { Json } from '../../platform/json/values.ts';

interface Named {
  namespace: string;
  name: string;
}

/** Gives an event's jobs and datasets their names in the catalog. */
export class Namer {
  // A facet names a dataset once for each of its columns.
  private readonly datasets = new Map<string, Dataset>();
  private readonly inFacets = new Map<string, Dataset>();

  constructor(private readonly limits: Settings['limits']) {}

  /** Refuses a name that could not be stored. `path` is its place in the event. */
  job({ namespace, name }: Named, path: string): Dataset {
    return this.withinLimits(jobNamed(namespace, name), path);
  }

  dataset(given: Named, path: string): Dataset {
    return this.withinLimits(this.datasetNamed(given), path);
  }

  /** A job that a facet names. One that could not be stored is passed over, like any flaw in a facet. */
  jobIn(holder: Json | undefined): Dataset | undefined {
    const given = namedIn(holder);
    return given && this.ifStorable(jobNamed(given.namespace, given.name));
  }

  datasetIn(holder: Json | undefined): Dataset | undefined {
    const given = namedIn(holder);
    return given && this.ifStorable(this.datasetNamed(given));
  }

  /** The job or dataset that a facet has named so. */
  recall({ urn }: Identity): Dataset {
    return this.inFacets.get(urn) as Dataset;
  }

  private datasetNamed({ namespace, name }: Named): Dataset {
    const key = `${namespace}\0${name}`;
    if (!this.datasets.has(key)) this.datasets.set(key, datasetNamed(namespace, name));
    return this.datasets.get(key) as Dataset;
  }

  private ifStorable(dataset: Dataset): Dataset | undefined {
    if (this.excessOf(dataset)) return undefined;
    this.inFacets.set(dataset.urn, dataset);
    return dataset;
  }

  private withinLimits(dataset: Dataset, path: string): Dataset {
    const excess = this.excessOf(dataset);
    if (excess) throw invalid(path, excess);
    return dataset;
  }

  private excessOf({ urn, service }: Identity): string | undefined {
    const { urn_bytes, service_bytes } = this.limits;
    if (Buffer.byteLength(urn) > urn_bytes) {
      return `its namespace and name are over ${urn_bytes} bytes together (setting limits.urn_bytes)`;
    }
    if (Buffer.byteLength(service) > service_bytes) {
      return `its namespace makes a service of over ${service_bytes} bytes (setting limits.service_bytes)`;
    }
    return undefined;
  }
}

function namedIn(holder: Json | undefined): Named | undefined {
  const [namespace, name] = [textIn(objectIn(holder).namespace), textIn(objectIn(holder).name)];
  return namespace && name ? { namespace, name } : undefined;
}
