import type { ReferenceInput } from '../../ingest/schema.ts';
import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import { foldName } from '../../model/names/naming.ts';
import type { ColumnMapping } from '../../model/schemas/lineage.ts';
import type { Settings } from '../../platform/config/settings.ts';
import { objectIn, objectsIn, textIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { datasetIn, type Mention } from '../events/event.ts';

/** One piece of lineage: an input, an output, or a column that feeds an output or one of its columns. */
export interface Link {
  input?: Identity;
  from?: string;
  output?: Identity;
  to?: string;
}

export const linkKey = ({ input, from = '', output, to = '' }: Link) =>
  [input?.urn, from, output?.urn, to].join('\0');

export const namesInLinks = (links: Link[]): Identity[] =>
  links.flatMap(({ input, output }) => [input ?? [], output ?? []].flat());

export function linksIn(mention: Mention, limits: Settings['limits']): Link[] {
  const dataset = identityOf(mention.dataset);
  if (mention.role === 'input') return [{ input: dataset }];
  const columnLink = (field: JsonObject, column?: string): Link | never[] => {
    const [input, from] = [datasetIn(field, limits), textIn(field.field)];
    if (!input || !from) return [];
    const read = { input: identityOf(input), from: foldName(input.service, from), output: dataset };
    return column && !isOnlyRead(field) ? { ...read, to: foldName(dataset.service, column) } : read;
  };
  const facet = objectIn(mention.facets.columnLineage);
  return [
    { output: dataset },
    ...Object.entries(objectIn(facet.fields)).flatMap(([column, sources]) =>
      objectsIn(objectIn(sources).inputFields).flatMap((field) => columnLink(field, column)),
    ),
    ...objectsIn(facet.dataset).flatMap((field) => columnLink(field)),
  ];
}

/** It decides which rows there are, as a filter or a join does, and its values go nowhere. */
function isOnlyRead(field: JsonObject): boolean {
  const transformations = objectsIn(field.transformations);
  return transformations.length > 0 && transformations.every(({ type }) => type === 'INDIRECT');
}

/** Gives the asset that a name stands for. */
export type Resolve = (name: Identity) => Identity;

/** A job has no columns, so a mapping passes through it by way of `<output URN>#<output column>`. */
export function jobReferences(links: Link[], resolve: Resolve) {
  const [upstreams, downstreams] = [new References(), new References()];
  for (const { input, output, from } of links) {
    if (input && !from) upstreams.add(resolve(input));
    if (output) downstreams.add(resolve(output));
  }
  // Column lineage is often parsed from SQL, and names aliases and subqueries as if they were tables.
  const knowsInputs = upstreams.list.length > 0;
  for (const { input, from, output, to } of links) {
    if (!input || !from || !output || (knowsInputs && !upstreams.has(resolve(input)))) continue;
    const passage = `${resolve(output).urn}#${to ?? ''}`;
    upstreams.add(resolve(input), { from, to: passage });
    downstreams.add(resolve(output), { from: passage, to });
  }
  return { upstreams: upstreams.list, downstreams: downstreams.list };
}

/** A dataset event has no job, so its column lineage leads straight to the dataset. */
export function datasetReferences(links: Link[], resolve: Resolve) {
  const upstreams = new References();
  for (const { input, from, to } of links) if (input && from) upstreams.add(resolve(input), { from, to });
  return { upstreams: upstreams.list };
}

class References {
  private readonly byAsset = new Map<string, Identity & { columns: ColumnMapping[] }>();

  get list(): ReferenceInput[] {
    return [...this.byAsset.values()];
  }

  has(asset: Identity): boolean {
    return this.byAsset.has(identityKey(asset));
  }

  add(asset: Identity, mapping?: ColumnMapping): void {
    const reference = this.byAsset.get(identityKey(asset)) ?? { ...identityOf(asset), columns: [] };
    if (mapping) reference.columns.push(mapping);
    this.byAsset.set(identityKey(asset), reference);
  }
}
