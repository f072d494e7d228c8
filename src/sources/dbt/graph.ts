import { type Dataset, serviceOf, splitIdentifiers, tableNamed, unquote } from '../../model/names/naming.ts';
import { compareText } from '../../platform/collections.ts';
import { objectIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { Project } from './manifest.ts';

const RELATIONS = ['model', 'seed', 'snapshot', 'source'];
const FOLDS_TO_LOWER_CASE = ['postgres', 'redshift'];

/** The assets that the project's resources stand for, by unique id. Tests and ephemeral models have none. */
export function nameResources({ resources }: Project, namespace: string): Map<string, Dataset> {
  const datasets = new Map<string, Dataset>();
  for (const [id, resource] of [...resources].sort(([a], [b]) => compareText(a, b))) {
    const dataset =
      resource.resource_type === 'exposure' ? exposure(resource) : relation(resource, namespace);
    if (dataset) datasets.set(id, dataset);
  }
  return datasets;
}

/** The nearest assets that a resource reads, through ephemeral models, metrics and semantic models. */
export function upstreamsOf(id: string, { resources }: Project, datasets: Map<string, Dataset>): Dataset[] {
  const parentsOf = (child: string) => textsIn(objectIn(resources.get(child)?.depends_on).nodes);
  const reached = new Set(parentsOf(id));
  const upstreams: Dataset[] = [];
  for (const parent of reached) {
    const dataset = datasets.get(parent);
    if (dataset) upstreams.push(dataset);
    else for (const next of parentsOf(parent)) reached.add(next);
  }
  return upstreams;
}

function exposure(resource: JsonObject): Dataset | undefined {
  const name = textIn(resource.name);
  if (!name) return undefined;
  const urn = `dbt://${textIn(resource.package_name) ?? 'project'}/${name}`;
  return { urn, type: 'dashboard', service: 'dbt', name: textIn(resource.label) ?? name };
}

function relation(resource: JsonObject, namespace: string): Dataset | undefined {
  const isStored = objectIn(resource.config).materialized !== 'ephemeral';
  const table = textIn(resource.identifier) ?? textIn(resource.alias) ?? textIn(resource.name);
  if (!table || !isStored || !RELATIONS.includes(String(resource.resource_type))) return undefined;
  const parts = [textIn(resource.database), textIn(resource.schema), table].flatMap((part) => part ?? []);
  return tableNamed(namespace, asStored(parts, resource, serviceOf(namespace)));
}

/** PostgreSQL lowers a name that is not in quotes, and `relation_name` shows which ones dbt quotes. */
function asStored(parts: string[], resource: JsonObject, service: string): string[] {
  const written = splitIdentifiers(textIn(resource.relation_name) ?? '');
  const isBare = (part: string) => !part.startsWith('"') && written.includes(part);
  const folds = FOLDS_TO_LOWER_CASE.includes(service);
  return parts.map((part) => (folds && isBare(part) ? part.toLowerCase() : unquote(part)));
}
