// Words that the parser takes for columns, and that are not.
import type { Dialect, Identifier } from '../dialects.ts';

export const words = (text: string) => new Set(text.trim().split(/\s+/));

const EVERYWHERE = words(`
  current_date current_time current_timestamp localtime localtimestamp current_user session_user system_user
  current_role current_schema current_catalog current_path default
`);

const FUNCTIONS_WITHOUT_BRACKETS: Partial<Record<Dialect, Set<string>>> = {
  postgres: words('user'),
  redshift: words('user sysdate current_user_id'),
  duckdb: words('user'),
  bigquery: words('current_datetime'),
  mysql: words('utc_date utc_time utc_timestamp'),
  sqlserver: words('user'),
  oracle: words('user uid sysdate systimestamp rownum sessiontimezone dbtimezone'),
};

/** Columns that the warehouse gives every table, and that no catalog lists. */
const HIDDEN_COLUMNS: Partial<Record<Dialect, RegExp>> = {
  postgres: /^(ctid|xmin|xmax|cmin|cmax|tableoid)$/,
  redshift: /^\$(path|size|spectrum_oid)$/,
  snowflake: /^metadata\$/,
  bigquery: /^_(partitiontime|partitiondate|table_suffix|file_name)$/,
  databricks: /^_metadata$/,
  spark: /^_metadata$/,
  duckdb: /^rowid$/,
  trino: /^\$(path|file_size|file_modified_time|partition|bucket)$/,
  athena: /^\$(path|file_size|file_modified_time|partition|bucket)$/,
  clickhouse: /^_(part|part_index|part_offset|partition_id|table|path|file|shard_num)$/,
  oracle: /^(rowid|ora_rowscn)$/,
};

/** Variables, a sequence's `nextval`, hidden columns, and functions that need no brackets. */
export function isBuiltInName(path: Identifier[], dialect: Dialect, only?: 'of a table'): boolean {
  const [first] = path;
  const name = first?.name.toLowerCase() ?? '';
  if (HIDDEN_COLUMNS[dialect]?.test(name)) return true;
  if (only || first?.quoted) return false;
  if (name.startsWith('@')) return true;
  if (path.length > 1) return /^(next|curr)val$/i.test(path.at(-1)?.name ?? '');
  return EVERYWHERE.has(name) || !!FUNCTIONS_WITHOUT_BRACKETS[dialect]?.has(name);
}

const DATE_PARTS = words(`
  millennium millennia mil mils century centuries c cent cents decade decades dec decs
  year years y yy yyy yyyy yr yrs isoyear yearofweek yearofweekiso quarter quarters q qq qtr qtrs
  month months m mm mon mons week weeks w wk ww weekofyear woy wy isoweek iso_week isowk isoww weekiso week_iso
  weekofyeariso weekofyear_iso day days d dd dayofmonth dayofweek weekday dow dw dayofweekiso weekday_iso dow_iso
  dw_iso dayofweek_iso isodow dayofyear yearday doy dy hour hours h hh hr hrs minute minutes mi min mins n
  second seconds s ss sec secs millisecond milliseconds ms msec msecs microsecond microseconds us usec usecs mcs
  nanosecond nanoseconds ns nsec nanosec nsecond nanosecs nseconds epoch epoch_second epoch_seconds
  epoch_millisecond epoch_milliseconds epoch_microsecond epoch_microseconds epoch_nanosecond epoch_nanoseconds
  timezone timezone_hour timezone_minute tz tzh tzm tzoffset
  sunday monday tuesday wednesday thursday friday saturday
`);

const PART_COMES_FIRST = words(`
  dateadd datediff datediff_big date_add date_diff date_sub datesub date_part datepart datename date_trunc
  datetrunc date_bucket timeadd timediff timestampadd timestampdiff timestampsub timestamp_add timestamp_diff
  pgdate_part
`);
/** In BigQuery the date part comes last. */
const PART_COMES_LAST = /^((date|datetime|time|timestamp)_(diff|trunc)|last_day|week)$/;
/** Here a date part is a string, so a bare word is a column. */
const WITHOUT_BARE_PARTS: Dialect[] = ['postgres', 'duckdb', 'trino', 'athena', 'oracle'];
/** Here `datediff(day, start)` has two dates, and `datediff(day, start, end)` a date part. */
const WITH_SHORT_FORMS: Dialect[] = ['databricks', 'spark', 'mysql', 'clickhouse'];
const TYPE_ARGUMENT: Partial<Record<Dialect, number>> = { redshift: 0, sqlserver: 0, mysql: 1 };

/** Whether a bare word among a function's arguments is a keyword, as `day` is in `dateadd(day, 1, due)`. */
export function isKeywordArgument(
  word: string,
  call: { name: string; position: number; count: number; dialect: Dialect },
): boolean {
  const { name, position, count, dialect } = call;
  if (name === 'convert' || name === 'try_convert') return position === TYPE_ARGUMENT[dialect];
  if (name.startsWith('normalize')) return position === 1 && /^nfk?[cd]$/i.test(word);
  if (name === 'get_format') return position === 0;
  if (!DATE_PARTS.has(word.toLowerCase().replace('sql_tsi_', '')) || WITHOUT_BARE_PARTS.includes(dialect)) {
    return false;
  }
  if (dialect === 'bigquery') {
    return PART_COMES_LAST.test(name) && (name === 'week' || position === (name.endsWith('diff') ? 2 : 1));
  }
  if (name === 'last_day' || (name === 'trunc' && dialect === 'snowflake')) return position === 1;
  return position === 0 && PART_COMES_FIRST.has(name) && (count > 2 || !WITH_SHORT_FORMS.includes(dialect));
}
