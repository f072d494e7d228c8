import { type Dataset, serviceOf, splitIdentifiers, tableNamed, unquote } from '../../model/names/naming.ts';
import { compareText } from '../../platform/collections.ts';
import { textIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { type Project, parentsOf, relationOf } from './manifest.ts';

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

/**
 * All that a resource reads up to the nearest tables, which it passes through ephemeral models, metrics and
 * semantic models to reach.
 */
export function ancestorsOf(id: string, { resources }: Project): { tables: string[]; passed: string[] } {
  const reached = new Set(parentsOf(resources.get(id)));
  const [tables, passed]: [string[], string[]] = [[], []];
  for (const parent of reached) {
    const resource = resources.get(parent) ?? {};
    if (relationOf(resource)) tables.push(parent);
    else {
      passed.push(parent);
      for (const next of parentsOf(resource)) reached.add(next);
    }
  }
  return { tables, passed };
}

/** Each id after those that it reads. It keeps its own stack, since a chain may be thousands of models long. */
export function inDependencyOrder(ids: string[], readsOf: (id: string) => string[]): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack = ids.toReversed().map((id) => ({ id, isReady: false }));
  for (let step = stack.pop(); step; step = stack.pop()) {
    if (step.isReady) order.push(step.id);
    else if (!seen.has(step.id)) {
      seen.add(step.id);
      stack.push({ id: step.id, isReady: true });
      for (const id of readsOf(step.id)) stack.push({ id, isReady: false });
    }
  }
  return order;
}

function exposure(resource: JsonObject): Dataset | undefined {
  const name = textIn(resource.name);
  if (!name) return undefined;
  const urn = `dbt://${textIn(resource.package_name) ?? 'project'}/${name}`;
  return { urn, type: 'dashboard', service: 'dbt', name: textIn(resource.label) ?? name };
}

function relation(resource: JsonObject, namespace: string): Dataset | undefined {
  const parts = relationOf(resource);
  return parts && tableNamed(namespace, asStored(parts, resource, serviceOf(namespace)));
}

/** PostgreSQL lowers a name that is not in quotes, and `relation_name` shows which ones dbt quotes. */
function asStored(parts: string[], resource: JsonObject, service: string): string[] {
  const written = splitIdentifiers(textIn(resource.relation_name) ?? '');
  const isBare = (part: string) => !part.startsWith('"') && written.includes(part);
  const folds = FOLDS_TO_LOWER_CASE.includes(service);
  return parts.map((part) => (folds && isBare(part) ? part.toLowerCase() : unquote(part)));
}
