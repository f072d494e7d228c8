import { foldName } from '../model/names/naming.ts';
import { compareText } from '../platform/collections.ts';
import { known, objectsIn, textIn } from '../platform/json/loose.ts';
import type { Json, JsonObject } from '../platform/json/values.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';
import { type Dated, dated, isAfter, joinByKey, latest, newest, oldest } from './dated.ts';
import type { Mention } from './events/event.ts';

/**
 * What schema facets have said of a column. A writer lists a dataset's columns in full. A reader may list
 * only those that it uses, in types of its own, so it adds to what a writer said and takes nothing away.
 */
export interface ColumnFacts {
  name: string;
  /** Its position in the newest schema in which a writer listed it. */
  written?: Dated<number>;
  /** Its position in the first schema in which a reader listed it. */
  firstRead?: Dated<number>;
  lastReadAt?: Timestamp;
  writerType?: Dated<string>;
  readerType?: Dated<string>;
  description?: Dated<string>;
  columns?: ColumnFacts[];
}

/** How long a dropped column's description is kept, in case the column comes back without one. */
const REMEMBERED_MS = 90 * 24 * 60 * 60 * 1000;

export function columnFactsIn(fields: Json | undefined, mention: Mention, at: Timestamp): ColumnFacts[] {
  const columns = objectsIn(fields).flatMap((field, index) => {
    const name = textIn(field.name);
    if (!name) return [];
    const position = dated(
      at,
      typeof field.ordinal_position === 'number' ? field.ordinal_position : index + 1,
    );
    const type = dated(at, textIn(field.type));
    return {
      name: foldName(mention.dataset.service, name),
      ...(mention.role === 'output'
        ? { written: position, writerType: type }
        : { firstRead: position, lastReadAt: at, readerType: type }),
      description: dated(at, textIn(field.description)),
      columns: field.fields ? columnFactsIn(field.fields, mention, at) : undefined,
    };
  });
  return joinColumns(columns, []);
}

export function joinColumns(a: ColumnFacts[] = [], b: ColumnFacts[] = []): ColumnFacts[] {
  const columns = joinByKey([...a, ...b], ({ name }) => name, joinColumn);
  const forgetBefore = Date.parse(lastWrite(columns) ?? '') - REMEMBERED_MS;
  const isForgotten = ({ written, lastReadAt }: ColumnFacts) =>
    Date.parse(latest(written?.at, lastReadAt) ?? '') < forgetBefore;
  return columns.filter((column) => !isForgotten(column));
}

function joinColumn(a: ColumnFacts, b: ColumnFacts): ColumnFacts {
  return {
    name: a.name,
    written: newest(a.written, b.written),
    firstRead: oldest(a.firstRead, b.firstRead),
    lastReadAt: latest(a.lastReadAt, b.lastReadAt),
    writerType: newest(a.writerType, b.writerType),
    readerType: newest(a.readerType, b.readerType),
    description: newest(a.description, b.description),
    columns: a.columns || b.columns ? joinColumns(a.columns, b.columns) : undefined,
  };
}

function lastWrite(columns: ColumnFacts[]): Timestamp | undefined {
  return columns.reduce<Timestamp | undefined>((time, { written }) => latest(time, written?.at), undefined);
}

/** The columns of the newest writer's schema, and then those that readers have seen since. */
export function currentColumns(columns: ColumnFacts[]): JsonObject[] {
  const writtenAt = lastWrite(columns);
  const isWritten = ({ written }: ColumnFacts) => written !== undefined && written.at === writtenAt;
  const readSince = columns.filter((column) => !isWritten(column) && isAfter(column.lastReadAt, writtenAt));
  const current = inOrder(columns.filter(isWritten), 'written');
  // A reader may spell a column in another case.
  const listed = new Set(current.map(({ name }) => name.toLowerCase()));
  for (const column of inOrder(readSince, 'firstRead')) {
    if (!listed.has(column.name.toLowerCase())) current.push(column);
    listed.add(column.name.toLowerCase());
  }
  return current.map((column) =>
    known({
      name: column.name,
      data_type: (column.writerType ?? column.readerType)?.value,
      description: column.description?.value,
      columns: column.columns?.length ? currentColumns(column.columns) : undefined,
    }),
  );
}

function inOrder(columns: ColumnFacts[], position: 'written' | 'firstRead'): ColumnFacts[] {
  return columns.sort((a, b) => {
    const [one, other] = [a[position], b[position]] as [Dated<number>, Dated<number>];
    const byTime = one.at === other.at ? 0 : compareTimestamps(one.at, other.at);
    return byTime || one.value - other.value || compareText(a.name, b.name);
  });
}
