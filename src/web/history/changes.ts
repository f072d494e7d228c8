import type { Asset, ChangelogEntry, Json } from '../../client/index.ts';
import { plural, userName } from '../lib/format.ts';
import { isRecord, showValue } from '../lib/json.ts';
import { isSqlPath } from '../sql/find-sql.ts';
import { FIRST_VERSION } from './version-numbers.ts';

const GROUPS = ['Asset', 'Columns', 'SQL', 'Owners', 'Labels', 'Data'] as const;
type Group = (typeof GROUPS)[number];

/** A changelog entry in words. */
export interface Change {
  key: string;
  group: Group;
  type: ChangelogEntry['type'];
  /** The column, label, owner or field that changed. */
  subject: string;
  /** Which part of the subject, if not all of it. */
  part: string;
  from?: string;
  to?: string;
}

export function groupChanges(changelog: ChangelogEntry[]): { group: Group; changes: Change[] }[] {
  const all = changelog.flatMap(splitColumnList).flatMap(splitOffSql).map(describe);
  const groups = GROUPS.map((group) => ({ group, changes: all.filter((change) => change.group === group) }));
  return groups.filter(({ changes }) => changes.length > 0);
}

/** One line for a timeline, such as "description, 2 columns". */
function summarize(changelog: ChangelogEntry[]): string {
  const parts = groupChanges(changelog).map(({ group, changes }) => {
    const subjects = [...new Set(changes.map(({ subject }) => subject).filter(Boolean))];
    if (group === 'Asset') return subjects.join(', ');
    if (group === 'Columns') return subjects.length > 0 ? plural(subjects.length, 'column') : 'column order';
    return group === 'SQL' ? group : group.toLowerCase();
  });
  return parts.join(', ');
}

/** What a version did to its asset. */
export function describeVersion(version: string, changelog: ChangelogEntry[]): string {
  const deletion = changelog.find(({ path }) => path[0] === 'is_deleted');
  if (deletion) return deletion.to ? 'Deleted' : 'Brought back';
  if (changelog.some(({ path }) => path[0] === 'urn')) return 'Renamed';
  return version === FIRST_VERSION ? 'Created' : `Changed ${summarize(changelog)}`.trim();
}

/** The changelog that would make this asset out of nothing. */
export function asCreated({ name, description, url, owners, labels, data }: Asset): ChangelogEntry[] {
  const under = (prefix: string[], values: [string, Json][]) =>
    values.map(([key, to]): ChangelogEntry => ({ type: 'create', path: [...prefix, key], from: null, to }));
  return [
    ...under(
      [],
      Object.entries({ name, description, url }).filter(([, value]) => value),
    ),
    ...under(
      ['owners'],
      owners.map((owner) => [userName(owner), { ...owner }]),
    ),
    ...under(['labels'], Object.entries(labels)),
    ...under(['data'], Object.entries(data)),
  ];
}

/** A list of columns that came or went whole reads better as its columns. */
function splitColumnList(entry: ChangelogEntry): ChangelogEntry[] {
  const side = entry.type === 'create' ? 'to' : 'from';
  const list = entry[side];
  if (entry.type === 'update' || entry.path.join('.') !== 'data.columns' || !Array.isArray(list))
    return [entry];
  const names = list.map((column) =>
    isRecord(column) && typeof column.name === 'string' ? column.name : '',
  );
  if (list.length === 0 || names.includes('') || new Set(names).size < list.length) return [entry];
  return list.map((column, index) => ({
    ...entry,
    path: [...entry.path, names[index] ?? ''],
    [side]: column,
  }));
}

/** When all of `data.dbt` comes or goes, the code in it is still shown as code. */
function splitOffSql(entry: ChangelogEntry): ChangelogEntry[] {
  const side = entry.type === 'create' ? 'to' : 'from';
  const [field, source = '', ...deeper] = entry.path;
  const details = entry[side];
  if (entry.type === 'update' || field !== 'data' || deeper.length > 0 || !isRecord(details)) return [entry];
  if (!Object.keys(details).some((key) => isSqlPath([source, key]))) return [entry];
  return Object.entries(details).map(([key, value]) => ({
    ...entry,
    path: [...entry.path, key],
    [side]: value,
  }));
}

function describe(entry: ChangelogEntry): Change {
  const place = locate(entry);
  const show = (value: unknown) => {
    if (entry.reorder && Array.isArray(value)) return value.join(', ');
    if (place.part || !isRecord(value)) return showValue(value);
    if (place.group === 'Columns') return showColumn(value);
    return place.group === 'Owners' ? showValue(value.role ?? 'owner') : showValue(value);
  };
  return {
    key: JSON.stringify([entry.type, entry.reorder, entry.path]),
    type: entry.type,
    ...place,
    from: entry.type === 'create' ? undefined : show(entry.from),
    to: entry.type === 'delete' ? undefined : show(entry.to),
  };
}

function locate({ path, reorder }: ChangelogEntry): Pick<Change, 'group' | 'subject' | 'part'> {
  const [field, ...rest] = path;
  const [subject = '', ...part] = rest;
  if (field === 'labels') return { group: 'Labels', subject, part: '' };
  if (field === 'owners') return { group: 'Owners', subject, part: part.join('.') };
  if (field !== 'data') return { group: 'Asset', subject: path.join('.'), part: '' };
  if (isSqlPath(rest)) return { group: 'SQL', subject: rest.join('.'), part: '' };
  if (subject !== 'columns') return { group: 'Data', subject: rest.join('.'), part: '' };

  const names: string[] = [];
  while (rest[0] === 'columns' && rest.length > 1) names.push(...rest.splice(0, 2).slice(1));
  return { group: 'Columns', subject: names.join('.'), part: reorder ? 'order' : rest.join('.') };
}

function showColumn({ name, data_type, is_nullable, description, ...rest }: Record<string, unknown>): string {
  const others = Object.entries(rest)
    .map(([key, value]) => [key, showValue(value)])
    .filter(([, text]) => !/^(|null|\[\]|\{\})$/.test(text ?? ''))
    .map(([key, text]) => `${key}: ${text}`);
  const type = `${showValue(data_type ?? '')}${is_nullable === false ? ' not null' : ''}`.trim();
  const parts = [type, showValue(description ?? ''), ...others];
  return parts.filter(Boolean).join(' · ') || showValue(name);
}
