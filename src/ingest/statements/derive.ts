import { matcherFor } from '../../model/column-names.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import type { Content } from '../../model/content.ts';
import { addTo } from '../../platform/collections.ts';
import { getOwn, type JsonObject } from '../../platform/json/values.ts';
import { atOnce, type Steps } from '../../platform/turns.ts';
import { resolveOwners } from '../rules/owners.ts';
import { exists } from './existence.ts';
import { isListed } from './listing.ts';
import { resolveWords, type Said, saying, winnerOf } from './meaning.ts';
import { type Member, membersOf, type Source } from './membership.ts';
import { arrange } from './order.ts';
import { shapeOf, type Warehouse } from './shape.ts';
import {
  BY_HAND,
  isBlank,
  type Listing,
  latestOf,
  type Meaning,
  NEVER,
  type Statement,
  type Statements,
} from './statement.ts';

/**
 * The asset that these statements describe. `current` only settles what they leave open, such as which of
 * two spellings of one type to show, so that sources which agree make no version by taking turns.
 */
export const deriveAsset = (statements: Statements, current: Content, service: string): Content =>
  atOnce(deriveSteps(statements, current, service));

export function* deriveSteps(statements: Statements, current: Content, service: string): Steps<Content> {
  const said = <Thing>(pick: (statement: Statement) => Thing | undefined): Said<Thing>[] =>
    [...statements].flatMap(([origin, statement]) => {
      const thing = pick(statement);
      return thing ? { origin, isSecondhand: statement.isSecondhand === true, said: thing } : [];
    });
  const text = resolveWords(said(({ fields: { labels: _, owners: __, ...words } }) => words));
  const owners = Object.values(resolveWords(said(({ fields }) => fields.owners?.members)));
  const sources = sourcesIn(statements);
  const warehouse = { service, isInspected: sources.some(({ kind }) => kind === 'inspected') };
  return {
    name: (text.name as string | undefined) ?? current.name,
    description: (text.description as string | undefined) ?? '',
    url: (text.url as string | undefined) ?? '',
    data: yield* deriveHolder(
      sources,
      said(({ data }) => data),
      current.data,
      warehouse,
      true,
    ),
    labels: resolveWords(
      said(({ fields }) => fields.labels?.members),
      false,
    ) as Content['labels'],
    owners: resolveOwners(current.owners, owners as JsonObject[]),
    is_deleted: !exists(statements),
  };
}

function sourcesIn(statements: Statements): Source[] {
  const droppedAt = latestOf([...statements.values()].map(({ observed }) => observed?.dropped?.at));
  const isRecreated = [...statements.values()].some(
    ({ observed }) => (observed?.lastWrittenAt ?? NEVER) > droppedAt,
  );
  return [...statements].flatMap(([origin, { inspected, declared, observed }]) => {
    // A table that was dropped and written anew does not have the columns that other jobs wrote before.
    const job = isRecreated && observed && observed.at <= droppedAt ? undefined : observed;
    const listings = [
      ['inspected', inspected?.listing],
      ['declared', declared?.listing],
      ['written', job?.written],
      ['read', job?.read],
      ['unfinished', job?.unfinished],
    ] as const;
    return listings.flatMap(([kind, listing]) =>
      listing ? { origin, kind, listing, voidUntil: NEVER } : [],
    );
  });
}

const COLUMNS_A_STEP = 500;

/** Derives `data`, or all of a column but its name and shape. */
function* deriveHolder(
  sources: Source[],
  meanings: Said<Meaning>[],
  current: JsonObject,
  warehouse: Warehouse,
  isTop = false,
): Steps<JsonObject> {
  const holder = resolveWords(meanings.map((one) => saying(one, one.said.words)));
  if (sources.length === 0 || isPlainValueNewer(meanings, sources)) return holder;

  const currentColumns = columnsByName(current.columns) ?? new Map<string, Column>();
  const currentNames = [...currentColumns.keys()];
  const unordered = membersOf(sources, currentNames, warehouse.isInspected);
  yield;
  const members = arrange(unordered, sources, currentNames);
  yield;
  const meaningsByName = meaningsOfColumns(meanings, members);
  const columns: JsonObject[] = [];
  for (const member of members) {
    if (columns.length % COLUMNS_A_STEP === 0) yield;
    const before = currentColumns.get(member.currentName ?? '') ?? {};
    const inside = yield* deriveHolder(
      nestedSources(member),
      meaningsByName.get(member.name) ?? [],
      before,
      warehouse,
    );
    columns.push({ name: member.name, ...shapeOf(member, before, warehouse), ...inside });
  }
  const isSentEmpty = ({ listing, voidUntil }: Source) =>
    listing.changedAt > voidUntil && !listing.columns.some((one) => isListed(one) && one.lastAt > voidUntil);
  return isTop || columns.length > 0 || sources.some(isSentEmpty) ? { ...holder, columns } : holder;
}

/** `columns` may also hold a plain value, such as a list with repeated names. The later of the two stands. */
function isPlainValueNewer(meanings: Said<Meaning>[], sources: Source[]): boolean {
  const words = meanings.flatMap((one) =>
    one.said.words.columns ? saying(one, one.said.words.columns) : [],
  );
  if (words.length === 0) return false;
  const { origin, said } = winnerOf(words);
  const listedAt = sources.map(
    ({ kind, listing }) => (kind === 'inspected' && listing.completeAt) || listing.changedAt,
  );
  return (
    (origin === BY_HAND || !isBlank(said.value ?? (said.members && {}))) && said.since >= latestOf(listedAt)
  );
}

function nestedSources({ stated, observed, absentAt }: Member): Source[] {
  const nesting = [...stated, ...observed].filter(({ column }) => column.nested);
  if (nesting.length === 0) return [];
  // An inspection that saw no fields in a column overrules those that others gave it before.
  const seenFlatAt = latestOf(
    stated.map(({ kind, column }) => (kind === 'inspected' && !column.nested ? column.lastAt : NEVER)),
  );
  return nesting.map(({ origin, kind, voidUntil, column }) => {
    const until = Math.max(voidUntil, absentAt, kind === 'inspected' ? NEVER : seenFlatAt);
    return { origin, kind, listing: column.nested as Listing, voidUntil: until };
  });
}

function meaningsOfColumns(meanings: Said<Meaning>[], members: Member[]) {
  const match = matcherFor(members.map(({ name }) => name));
  const byName = new Map<string, Said<Meaning>[]>();
  for (const one of meanings) {
    const { columns = {} } = one.said;
    for (const given of Object.keys(columns)) {
      const name = match(given);
      // An origin that has the exact name means another column by this one.
      if (name === undefined || (name !== given && getOwn(columns, name))) continue;
      addTo(byName, name, saying(one, columns[given] as Meaning));
    }
  }
  return byName;
}
