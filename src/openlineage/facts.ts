import type { Dataset } from '../model/names/naming.ts';
import { compareText } from '../platform/collections.ts';
import { parseJson, stringifyJson } from '../platform/json/text.ts';
import { jsonEqual } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';
import type { User } from '../platform/users.ts';
import { type ColumnFacts, joinColumns } from './columns.ts';
import { type Dated, isAfter, joinByKey, latest, newest } from './dated.ts';
import { type Link, linkKey } from './edges/links.ts';

/** One of the names that symlinks tie together. */
export interface Name extends Dataset {
  /** The event that had the symlinks called the dataset so. */
  isOwn: boolean;
  /** Another source describes an asset of this name. */
  isShared: boolean;
}

/** All that events have said of one job or dataset. */
export interface Facts {
  description?: Dated<string>;
  owners?: Dated<Partial<User>[]>;
  labels?: Dated<Record<string, string>>;
  sql?: Dated<string>;
  parent?: Dated<string>;
  columns?: ColumnFacts[];
  names?: Name[];
  writtenAt?: Timestamp;
  droppedAt?: Timestamp;
  /** Each with the time of the newest run that named it. */
  links?: Dated<Link>[];
  /** When a run last completed with datasets. Links from before it are gone. */
  linksSince?: Timestamp;
}

export function joinFacts(a: Facts, b: Facts): Facts {
  const linksSince = latest(a.linksSince, b.linksSince);
  const links = [...(a.links ?? []), ...(b.links ?? [])].filter(({ at }) => !isAfter(linksSince, at));
  return {
    description: newest(a.description, b.description),
    owners: newest(a.owners, b.owners),
    labels: newest(a.labels, b.labels),
    sql: newest(a.sql, b.sql),
    parent: newest(a.parent, b.parent),
    columns: joinColumns(a.columns, b.columns),
    names: joinByKey(
      [...(a.names ?? []), ...(b.names ?? [])],
      ({ urn }) => urn,
      (one, other) => ({ ...one, isOwn: one.isOwn || other.isOwn, isShared: one.isShared || other.isShared }),
    ),
    writtenAt: latest(a.writtenAt, b.writtenAt),
    droppedAt: latest(a.droppedAt, b.droppedAt),
    links: joinByKey(links, ({ value }) => linkKey(value), newest),
    linksSince,
  };
}

/** Joins by halves. One at a time, each join would sort all that the earlier ones have gathered. */
export function joinAllFacts(all: Facts[]): Facts {
  if (all.length <= 2) return joinFacts(all[0] ?? {}, all[1] ?? {});
  const half = Math.ceil(all.length / 2);
  return joinFacts(joinAllFacts(all.slice(0, half)), joinAllFacts(all.slice(half)));
}

/** Compared as they would be stored, without the fields that are undefined. */
export function isSameFacts(a: Facts, b: Facts): boolean {
  return jsonEqual(parseJson(stringifyJson(a)), parseJson(stringifyJson(b)));
}

/** Only a later write brings a dataset back: a reader's run may well end after the drop. */
export function isDropped({ droppedAt, writtenAt }: Facts): boolean {
  return droppedAt !== undefined && !isAfter(writtenAt, droppedAt);
}

const FILE_STORES = ['file', 's3', 's3a', 's3n', 'gs', 'hdfs', 'dbfs', 'abfs', 'abfss', 'wasb', 'wasbs'];

/** The name that a dataset goes by: the one that other sources use or are likely to, so a table before its files. */
export function preferredName(names: Name[]): Name | undefined {
  const rank = ({ isShared, service, isOwn }: Name) =>
    (isShared ? 0 : 4) + (FILE_STORES.includes(service) ? 2 : 0) + (isOwn ? 0 : 1);
  return names.toSorted((a, b) => rank(a) - rank(b) || compareText(a.urn, b.urn))[0];
}
