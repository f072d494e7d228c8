// What the resolver has to know about particular functions. Any other simply passes its arguments on.
import type { Dialect } from '../dialects.ts';
import { functionName, type Node, walk } from '../parser/tree.ts';
import { words } from '../scope/keywords.ts';

export const QUERIES = words('select union intersect except subquery values');

/** An aggregate that is missing here is taken for a key of GROUP BY ALL, which hides no reader. */
const AGGREGATES = words(`
  aggregate_function window_function within_group count sum avg min max group_concat string_agg list_agg listagg
  array_agg count_if countif sum_if stddev stddev_pop stddev_samp variance var_pop var_samp median mode first last
  any_value approx_distinct approx_count_distinct approx_percentile percentile logical_and logical_or bool_and
  bool_or booland_agg boolor_agg array_concat_agg array_unique_agg arg_max arg_min max_by min_by collect_list
  collect_set object_agg json_agg jsonb_agg corr covar_pop covar_samp combined_parameterized_agg
`);

/** Functions that give rows, with the names of their columns. None listed means one, named by the alias. */
const ROW_FUNCTIONS: [names: RegExp, columns: string[]][] = [
  [/^flatten$/, ['seq', 'key', 'path', 'index', 'value', 'this']],
  [/^(strtok_)?split_to_table$/, ['seq', 'index', 'value']],
  [/^jsonb?_each(_text)?$/, ['key', 'value']],
  [/^(jsonb?_array_elements(_text)?|string_split)$/, ['value']],
  [/^open_j_s_o_n$/, ['key', 'value', 'type']],
  [/^explode(_outer)?$/, ['col']],
  [/^posexplode(_outer)?$/, ['pos', 'col']],
  [/^(unnest|generate_series|generate_subscripts|jsonb?_object_keys|jsonb_path_query|regexp_matches)$/, []],
  [/^(regexp_split_to_table|string_to_table|range|arrayjoin|generator)$/, []],
];

/** In Spark these stand for several columns of a select list. */
export const GIVES_UNKNOWN_COLUMNS = words('inline inline_outer stack json_tuple');

/** Undefined unless it is a known function that gives rows. */
export function columnsOfFunction(name: string, dialect: Dialect): string[] | undefined {
  if (name === 'flatten' && dialect !== 'snowflake') return undefined;
  if (name === 'range' && (dialect === 'spark' || dialect === 'databricks')) return ['id'];
  if (name === 'generate_series' && dialect === 'sqlserver') return ['value'];
  if (name === 'numbers' && dialect === 'clickhouse') return ['number'];
  if (name === 'json_each' && dialect === 'duckdb') return undefined;
  return ROW_FUNCTIONS.find(([names]) => names.test(name))?.[1];
}

const MULTIPLIERS =
  /^(unnest|(pos)?explode(_outer)?|inline(_outer)?|arrayjoin|generate_(series|subscripts)|jsonb?_(each|array_elements|object_keys|to_recordset|populate_recordset)(_text)?|jsonb_path_query|regexp_matches|(regexp_split|string)_to_table)$/;

/** Whether a call in a select list makes a row for each element of its argument. */
export function multipliesRows(name: string): boolean {
  return MULTIPLIERS.test(name);
}

export function hasAggregate(part: unknown): boolean {
  let found = false;
  walk(part, (node: Node, kind) => {
    found ||= AGGREGATES.has(kind) || AGGREGATES.has(functionName(node));
    return !found && !QUERIES.has(kind);
  });
  return found;
}
