import { type Identity, identityOf } from '../../model/identity.ts';
import { foldName } from '../../model/names/naming.ts';
import { objectIn, objectsIn, textIn } from '../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import type { Link } from '../edges/links.ts';
import type { Namer } from './namer.ts';

/** Indirect uses that change one column's value. The others (filter, join, group, sort) choose rows. */
const FEED_THE_VALUE = ['CONDITIONAL', 'WINDOW'];

/** The links of a `columnLineage` facet. */
export function columnLineageLinks(facet: Json | undefined, output: Identity, names: Namer): Link[] {
  const linksOf = (source: JsonObject, column?: string): Link[] => {
    const input = names.datasetIn(source);
    return input && textIn(source.field) ? sourceLinks(source, input, output, column) : [];
  };
  const { fields, dataset } = objectIn(facet);
  return [
    ...Object.entries(objectIn(fields)).flatMap(([column, sources]) =>
      objectsIn(objectIn(sources).inputFields).flatMap((source) => linksOf(source, column)),
    ),
    ...objectsIn(dataset).flatMap((source) => linksOf(source)),
  ];
}

/** The links of a job's `lineage` facet, whose entries each name a target. */
export function jobLineageLinks(facet: Json | undefined, job: Identity, names: Namer): Link[] {
  return objectsIn(objectIn(facet).entries).flatMap((entry) => {
    const target = entityIn(entry, job, names);
    return target ? targetLinks(entry, target, job, names) : [];
  });
}

/**
 * The links of a dataset's `lineage` facet, or of one entry of a job's. A dataset's first link says only
 * that it is described, which with no inputs means that nothing feeds it.
 */
export function targetLinks(
  entry: Json | undefined,
  output: Identity,
  job: Identity | undefined,
  names: Namer,
): Link[] {
  if (!isObject(entry)) return [];
  const linksOf = (source: JsonObject, column?: string): Link[] => {
    const input = entityIn(source, job, names);
    if (!input) return [];
    if (input.type !== 'job' && output.type !== 'job') return sourceLinks(source, input, output, column);
    return input.urn === output.urn ? [] : [{ input: identityOf(input), output: identityOf(output) }];
  };
  const links: Link[] = [
    ...(output.type === 'job' ? [] : [{ output: identityOf(output) }]),
    ...objectsIn(entry.inputs).flatMap((source) => linksOf(source)),
    ...Object.entries(objectIn(entry.fields)).flatMap(([column, sources]) =>
      objectsIn(objectIn(sources).inputs).flatMap((source) => linksOf(source, column)),
    ),
  ];
  return links.map((link) => ({ ...link, facet: 'lineage' }));
}

/** A job with neither namespace nor name is the event's own. */
function entityIn(entity: JsonObject, ownJob: Identity | undefined, names: Namer): Identity | undefined {
  if (upperCase(entity.type) !== 'JOB') return names.datasetIn(entity);
  return entity.namespace == null && entity.name == null ? ownJob : names.jobIn(entity);
}

/** One source may do both: feed `column`, and choose the rows of the whole output. */
function sourceLinks(source: JsonObject, input: Identity, output: Identity, column?: string): Link[] {
  const to = column ? foldName(output.service, column) : undefined;
  const field = textIn(source.field);
  if (!field) return [{ input: identityOf(input), output: identityOf(output), to }];
  const rows = { input: identityOf(input), output: identityOf(output), from: foldName(input.service, field) };
  if (!to) return [rows];
  const uses = objectsIn(source.transformations).map(
    ({ type, subtype }) => upperCase(type) === 'INDIRECT' && !FEED_THE_VALUE.includes(upperCase(subtype)),
  );
  const [choosesRows, feedsValue] = [uses.includes(true), uses.length === 0 || uses.includes(false)];
  return [...(choosesRows ? [rows] : []), ...(feedsValue ? [{ to, ...rows }] : [])];
}

const upperCase = (value: Json | undefined) => textIn(value)?.toUpperCase() ?? '';
