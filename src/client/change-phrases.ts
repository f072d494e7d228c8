import { stringifyJson } from '../platform/json/text.ts';
import type { AssetChange, ChangelogEntry, Identity, Json, Path } from './index.ts';

// A change in a few words each, for the terminal, for Markdown and for the UI.

/** Makes users' text safe where it is going. */
export type Show = (text: string) => string;

type Tag = AssetChange['tags']['added'][number];

const PHRASES_SHOWN = 10;
const LONGEST_VALUE = 60;
const LONGEST_NAME = 300;

const cut = (text: string, length: number) =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;

export function verbOf({ outcome, renamed_from, from_version }: AssetChange) {
  if (outcome === 'created') return from_version ? 'restored' : 'created';
  return outcome === 'updated' && renamed_from ? 'renamed' : outcome;
}

export function subjectOf(change: AssetChange, show: Show): string {
  const { renamed_from: old } = change;
  const kind = ({ type, service }: Identity) => show(`${type}, ${service}`);
  const name = (identity: Identity) => show(cut(identity.urn, LONGEST_NAME));
  if (!old) return `${name(change)} (${kind(change)})`;
  return `${name(old)}${kind(old) === kind(change) ? '' : ` (${kind(old)})`} → ${name(change)} (${kind(change)})`;
}

/** Breaking changes come first. */
export function phrasesOf(change: AssetChange, show: Show): { text: string; isBreaking: boolean }[] {
  if (change.outcome === 'deleted') return [];
  const name: Show = (text) => show(cut(text, LONGEST_NAME));
  const breaking = change.breaking.filter(({ column }) => column);
  // A breaking change to a column has said it already.
  const told = new Set(breaking.flatMap(({ column, to }) => [column, to ?? column]));
  const retold = new Set(breaking.flatMap(({ kind, column }) => (kind.endsWith('_changed') ? column : [])));
  const isTold = ({ path }: ChangelogEntry) => {
    const { column, rest } = splitPath(path);
    if (!column) return TOLD_BY_THE_SUBJECT.includes(rest);
    return rest ? retold.has(column) && SHAPE.test(rest) : told.has(column);
  };
  const others = [
    ...change.changelog.flatMap((entry) => (isTold(entry) ? [] : valuePhrase(entry, name))),
    ...edgePhrases(change, name),
    ...tagPhrases(change, name),
  ];
  const all = [
    ...breaking.map(({ message }) => ({ text: name(message), isBreaking: true })),
    ...others.map((text) => ({ text, isBreaking: false })),
  ];
  if (all.length <= PHRASES_SHOWN) return all;
  const shown = all.slice(0, PHRASES_SHOWN - 1);
  return [...shown, { text: `and ${all.length - shown.length} more`, isBreaking: false }];
}

const TOLD_BY_THE_SUBJECT = ['is_deleted', 'urn', 'type', 'service'];
const SHAPE = /^(data_type|type|is_nullable|nullable|mode)$/;

/** `data.columns.address.columns.zip.description` is the `description` of the column `address.zip`. */
function splitPath(path: Path): { column: string; rest: string } {
  const names: string[] = [];
  let depth = 1;
  for (; path[0] === 'data' && path[depth] === 'columns' && depth + 1 < path.length; depth += 2)
    names.push(path[depth + 1] as string);
  return { column: names.join('.'), rest: (names.length > 0 ? path.slice(depth) : path).join('.') };
}

const text = (value: Json) => cut(stringifyJson(value), LONGEST_VALUE);

function valuePhrase({ type, path, from, to, reorder }: ChangelogEntry, show: Show): string {
  const { column, rest } = splitPath(path);
  const verb = type === 'create' ? 'added' : 'removed';
  if (reorder) return `reordered the columns${column ? ` of ${show(column)}` : ''}`;
  if (column && !rest) return `${verb} the column ${show(column)}`;
  if (path[0] === 'owners' && path.length === 2) return `${verb} the owner ${show(path[1] as string)}`;
  const subject = column ? `${show(rest)} of ${show(column)}` : show(rest);
  if (type === 'delete') return `removed ${subject}`;
  // Long texts, such as a model's SQL, often differ only past the cut.
  if (text(from) === text(to)) return `changed ${subject}`;
  return `${subject}: ${type === 'create' || from === '' ? '' : `${show(text(from))} → `}${show(text(to))}`;
}

function edgePhrases({ edges, urn }: AssetChange, show: Show): string[] {
  const side = ({ source, target }: { source: Identity; target: Identity }) =>
    target.urn === urn ? `upstream ${show(source.urn)}` : `downstream ${show(target.urn)}`;
  return [
    ...edges.added.map((edge) => `added the ${side(edge)}`),
    ...edges.removed.map((edge) => `removed the ${side(edge)}`),
    ...edges.changed.map((edge) => `changed the edge of the ${side(edge)}`),
  ];
}

function tagPhrases(change: AssetChange, show: Show): string[] {
  const tags = withoutMovedTags(change);
  const tag = ({ template_urn, column }: { template_urn: string; column: string }) =>
    `the tag ${show(template_urn)}${column ? ` on ${show(column)}` : ''}`;
  return [
    ...tags.added.map((one) => `added ${tag(one)}: ${show(text(one.values))}`),
    ...tags.removed.map((one) => `removed ${tag(one)}`),
    ...tags.changed.map(
      (one) => `${tag(one)}: ${show(text(one.previous_values))} → ${show(text(one.values))}`,
    ),
  ];
}

/** A tag that followed its renamed column is listed as removed and added, which would read as two edits. */
function withoutMovedTags({ tags, breaking }: AssetChange): AssetChange['tags'] {
  const newNames = new Map(
    breaking.flatMap(({ kind, column, to }) => (kind === 'column_renamed' ? [[column, to]] : [])),
  );
  const key = (template: string, column: string | undefined, values: Json) =>
    stringifyJson([template, column ?? null, values]);
  const from = (tag: Tag) => key(tag.template_urn, newNames.get(tag.column), tag.previous_values);
  const to = (tag: Tag) => key(tag.template_urn, tag.column, tag.values);
  const [left, arrived] = [new Set(tags.removed.map(from)), new Set(tags.added.map(to))];
  return {
    ...tags,
    added: tags.added.filter((tag) => !left.has(to(tag))),
    removed: tags.removed.filter((tag) => !arrived.has(from(tag))),
  };
}
