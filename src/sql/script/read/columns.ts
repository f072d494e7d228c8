import { type Cursor, phrases } from '../cursor.ts';
import type { ColumnDefinition, Position } from '../statements.ts';

/** What may follow a column's type. */
const AFTER_TYPE =
  phrases(`not, null, default, primary, unique, references, check, constraint, collate, generated, identity,
  auto_increment, autoincrement, comment, as, encode, distkey, sortkey, options, character set, charset, on, first,
  after, using, codec, ttl, materialized, alias, ephemeral, with masking, with tag, with (, with values, masking, mask,
  tag, sparse, rowguidcol, filestream, persisted, masked, encrypted, foreign, storage, compression, visible, invisible,
  enable, disable, key, index, srid, cascade, restrict, settings`);

const SERIALS = new Map([
  ['smallserial', 'smallint'],
  ['serial2', 'smallint'],
  ['serial', 'integer'],
  ['serial4', 'integer'],
  ['bigserial', 'bigint'],
  ['serial8', 'bigint'],
]);

const CONSTRAINTS = [
  'constraint',
  'primary key',
  'foreign key',
  'unique',
  'check',
  'period for',
  'exclude using',
  'exclude (',
];
/** Words that other dialects allow as a column's name. */
const INDEXES: Partial<Record<Cursor['dialect'], string[]>> = {
  mysql: ['key', 'index', 'fulltext', 'spatial'],
  sqlserver: ['index', 'default'],
  clickhouse: ['index', 'projection'],
  oracle: ['supplemental log'],
};

export const isConstraint = (sql: Cursor) =>
  sql.sees(...CONSTRAINTS, ...(INDEXES[sql.dialect] ?? [])) !== undefined;

/** The columns of a `PRIMARY KEY (a, b)` constraint, which may not be null. */
export function primaryKeyIn(sql: Cursor): string[] {
  sql.until('primary key');
  if (!sql.eat('primary key') || !enforcesKeys(sql)) return [];
  sql.until('(');
  return sql.done
    ? []
    : sql
        .group()
        .list()
        .map((item) => item.column());
}

const enforcesKeys = ({ dialect }: Cursor) => !['bigquery', 'clickhouse'].includes(dialect);

/** A type as it was written, on one line and without comments. */
export function readType(sql: Cursor): string | undefined {
  const tokens = sql.until(...AFTER_TYPE).rest;
  const spaced = tokens.map(({ text, start }, at) =>
    at > 0 && start !== tokens[at - 1]?.end ? ` ${text}` : text,
  );
  const type = spaced.join('');
  const noise = sql.dialect === 'sqlserver' ? /[[\]]/g : /^"?(?:public|pg_catalog)"?\./i;
  return type.replace(noise, '') || undefined;
}

/** `name type [constraints]`. `nullable` is set only if the SQL says. */
export function readColumn(sql: Cursor): { column: ColumnDefinition; position?: Position } {
  const name = readColumnName(sql);
  const written = readType(sql);
  const serial = sql.dialect === 'postgres' ? SERIALS.get(written?.toLowerCase() ?? '') : undefined;
  const column: ColumnDefinition = { name, type: serial ?? written, nullable: serial ? false : undefined };
  let position: Position | undefined;
  while (!sql.done) {
    sql.until('not null', 'null', 'primary key', 'identity', 'default', 'set null', 'is', 'first', 'after');
    if (sql.eat('default null', 'set null', 'is not null', 'is null')) continue;
    if (sql.eat('not null') || (enforcesKeys(sql) && sql.eat('primary key'))) column.nullable = false;
    else if (sql.eat('null')) column.nullable ??= true;
    else if (sql.sees('identity') && ['postgres', 'sqlserver', 'oracle'].includes(sql.dialect)) {
      column.nullable = false;
      sql.skip();
    } else if (sql.eat('first')) position = 'first';
    else if (sql.eat('after')) position = { after: sql.column() };
    else sql.skip();
  }
  return { column, position };
}

export function readColumnName(sql: Cursor): string {
  const name = sql.column();
  if (sql.sees('.')) sql.fail('a whole column, not a field of one');
  return name;
}

/** A full definition that is silent allows null. ClickHouse says so in the type, and a computed column may not. */
export function withDefaultNullability(column: ColumnDefinition, { dialect }: Cursor): ColumnDefinition {
  return dialect === 'clickhouse' || !column.type ? column : { ...column, nullable: column.nullable ?? true };
}
