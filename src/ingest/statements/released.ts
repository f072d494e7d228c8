import { columnsByName } from '../../model/columns.ts';
import type { Content } from '../../model/content.ts';
import { known } from '../../platform/json/loose.ts';
import { getOwn, isObject, type Json, type JsonObject, jsonEqual } from '../../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../../platform/time.ts';
import { atOnce } from '../../platform/turns.ts';
import type { User } from '../../platform/users.ts';
import type { Patch } from '../change.ts';
import { type Report, restate } from './restate.ts';
import type { Meaning, Statement, Words } from './statement.ts';

// Release 0.1.0 stored an origin's merged requests, and OpenLineage's dated facts. Migration 011 leaves both in
// that form, and they become statements here, when their asset is next read.

export type StoredStatement =
  Statement | { released_claim: Content } | { released_facts: ReleasedFacts; name: string };

interface Dated<Value> {
  at: Timestamp;
  value: Value;
}

interface ReleasedFacts {
  description?: Dated<string>;
  owners?: Dated<Partial<User>[]>;
  labels?: Dated<Record<string, string>>;
  sql?: Dated<string>;
  parent?: Dated<string>;
  columns?: ReleasedColumn[];
  writtenAt?: Timestamp;
  droppedAt?: Timestamp;
}

interface ReleasedColumn {
  name: string;
  /** Its position in the newest schema in which a writer listed it. */
  written?: Dated<number>;
  firstRead?: Dated<number>;
  writerType?: Dated<string>;
  readerType?: Dated<string>;
  description?: Dated<string>;
  columns?: ReleasedColumn[];
}

export function toStatement(
  stored: StoredStatement,
  asset: Content & { refreshed_at: Timestamp },
): Statement {
  if ('evidence' in stored) return stored;
  const reports = 'released_claim' in stored ? [claimReport(stored.released_claim)] : factReports(stored);
  const statements = new Map<string, Statement>();
  for (const report of reports) {
    const whole: Report = { origin: '-', evidence: 'observed', partialColumns: false, patch: {}, ...report };
    statements.set('-', atOnce(restate(statements, whole, asset.refreshed_at)));
  }
  const statement = statements.get('-') as Statement;
  // The times of its values were not kept. Those that the asset shows must have been the latest.
  statement.arrivedAt += 1;
  promote(statement.fields, { ...asset, owners: {} }, statement.arrivedAt);
  promoteMeaning(statement.data, asset.data, statement.arrivedAt);
  return statement;
}

function claimReport({ name, description, url, data, labels, owners }: Content): Partial<Report> {
  return {
    evidence: 'declared',
    patch: { name: name || undefined, description, url: url || undefined, data, labels, owners },
  };
}

/** Events that would have left these facts. */
function factReports({ released_facts: facts, name }: { released_facts: ReleasedFacts; name: string }) {
  const { description, owners, labels, sql, parent, columns = [], writtenAt, droppedAt } = facts;
  const reader = { observation: { role: 'reader' as const } };
  const said = <Value>(fact: Dated<Value> | undefined, toPatch: (value: Value) => Patch) =>
    fact ? [{ ...reader, evidenceAt: fact.at, patch: toPatch(fact.value) }] : [];
  const listed = (evidenceAt: Timestamp | undefined, list: JsonObject[]) =>
    list.length > 0 ? [{ evidenceAt, patch: { data: { columns: list } } }] : [];
  const writes = timesOf(columns, 'written');
  const reports: Partial<Report>[] = [
    { ...reader, evidenceAt: LONG_AGO, patch: { name } },
    ...said(description, (value) => ({ description: value })),
    ...said(owners, (value) => ({ owners: value })),
    ...said(labels, (value) => ({ labels: value })),
    ...said(sql, (value) => ({ data: { sql: value } })),
    ...said(parent, (value) => ({ data: { parent: value } })),
    ...listed(timesOf(columns, 'firstRead')[0], columnsAt(columns, 'firstRead')).map((one) => ({
      ...one,
      ...reader,
    })),
    // The oldest write stands for all that writers have named, and the newest for what is left of it.
    ...listed(writes[0], columnsAt(columns, 'written')),
    ...listed(writes.at(-1), columnsAt(columns, 'written', true)),
  ];
  if (writtenAt) reports.push({ evidenceAt: writtenAt });
  if (droppedAt) reports.push({ evidenceAt: droppedAt, isDropped: true });
  return reports;
}

const LONG_AGO = '1970-01-01T00:00:00.000Z';

type Sighting = 'written' | 'firstRead';

function timesOf(columns: ReleasedColumn[], by: Sighting): Timestamp[] {
  return columns.flatMap((column) => column[by]?.at ?? []).sort(compareTimestamps);
}

function columnsAt(columns: ReleasedColumn[], by: Sighting, onlyNewest = false): JsonObject[] {
  const newest = timesOf(columns, by).at(-1);
  const placeOf = (column: ReleasedColumn) => column[by] as Dated<number>;
  return columns
    .filter((column) => column[by] && (!onlyNewest || placeOf(column).at === newest))
    .sort((a, b) => compareTimestamps(placeOf(a).at, placeOf(b).at) || placeOf(a).value - placeOf(b).value)
    .map((column) => {
      const nested = columnsAt(column.columns ?? [], by, onlyNewest);
      return known({
        name: column.name,
        data_type: (by === 'written' ? column.writerType : column.readerType)?.value,
        description: column.description?.value,
        columns: nested.length > 0 ? nested : undefined,
      });
    });
}

function promote(words: Words, shown: Record<string, Json>, since: number): void {
  for (const [key, word] of Object.entries(words)) {
    const value = getOwn(shown, key);
    if (word.members && isObject(value)) promote(word.members, value, since);
    else if (jsonEqual(word.value, value)) word.since = since;
  }
}

function promoteMeaning({ words, columns = {} }: Meaning, shown: JsonObject, since: number): void {
  promote(words, shown, since);
  const shownColumns = columnsByName(shown.columns);
  for (const [name, meaning] of Object.entries(columns))
    promoteMeaning(meaning, shownColumns?.get(name) ?? {}, since);
}
