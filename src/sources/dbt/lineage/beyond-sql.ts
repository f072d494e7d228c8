import { objectIn, objectsIn, textIn, textsIn } from '../../../platform/json/loose.ts';
import type { JsonObject } from '../../../platform/json/values.ts';
import type { Project } from '../manifest.ts';

// What dbt does around a model's SELECT, and so does not show in its compiled SQL.

const SNAPSHOT_COLUMNS = ['dbt_scd_id', 'dbt_updated_at', 'dbt_valid_from', 'dbt_valid_to'];

/** The columns that dbt adds to a snapshot. */
export function addedColumns(resource: JsonObject): string[] {
  if (resource.resource_type !== 'snapshot') return [];
  const config = objectIn(resource.config);
  const names = [...SNAPSHOT_COLUMNS, ...(config.hard_deletes === 'new_record' ? ['dbt_is_deleted'] : [])];
  return names.map((name) => textIn(objectIn(config.snapshot_meta_column_names)[name]) ?? name);
}

/** Tells which of its own columns decide whether a snapshot or an incremental model gets a new row. */
export function keyColumnTest(resource: JsonObject): (column: string) => boolean {
  const { materialized, unique_key, updated_at, check_cols, strategy } = objectIn(resource.config);
  if (resource.resource_type !== 'snapshot' && materialized !== 'incremental') return () => false;
  if (strategy === 'check' && check_cols === 'all') return () => true;
  // A key may be an expression, such as `id || '-' || line`.
  return wordTest([unique_key, updated_at, check_cols].flatMap((keys) => textsIn(keys)));
}

/**
 * Tells whether a name appears in the files of these models, in their hooks or in the macros that they call.
 * Jinja can query a table while a model compiles, as when it asks for the first date of a calendar.
 */
export const mentionTest = (models: JsonObject[], project: Project) => wordTest(templatesOf(models, project));

/**
 * Tells whether a name appears under `{% if is_incremental() %}`. dbt compiles that only when the table exists,
 * so it is missing from a first build, and from a pull request's own schema. Production runs it all the same.
 */
export function incrementalMentionTest(models: JsonObject[], project: Project): (column: string) => boolean {
  const isIncremental = models.some(({ config }) => objectIn(config).materialized === 'incremental');
  return wordTest(isIncremental ? templatesOf(models, project).flatMap(incrementalParts) : []);
}

/** The text inside each `if` that asks is_incremental(), with its `else` and the `if`s nested in it. */
function incrementalParts(template: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  for (const part of template.split(/(?={%)/)) {
    const [, keyword, condition = ''] = /^{%[-+]?\s*(if|elif|endif)\b([^}]*)/.exec(part) ?? [];
    if (depth === 0) depth = Number(condition.includes('is_incremental'));
    else if (keyword === 'if') depth++;
    else if (keyword === 'endif') depth--;
    if (depth > 0) parts.push(part);
  }
  return parts;
}

function templatesOf(models: JsonObject[], { macros }: Project): string[] {
  const callsOf = (caller: JsonObject) =>
    textsIn(objectIn(caller.depends_on).macros).filter((id) => !id.startsWith('macro.dbt.'));
  const called = new Set(models.flatMap(callsOf));
  for (const id of called) for (const next of callsOf(objectIn(macros[id]))) called.add(next);
  const hooksOf = (config: JsonObject) => [config['pre-hook'], config['post-hook']].flatMap(objectsIn);
  const texts = [
    ...models.map(({ raw_code, raw_sql }) => raw_code ?? raw_sql),
    ...models.flatMap(({ config }) => hooksOf(objectIn(config))).map(({ sql }) => sql),
    ...[...called].map((id) => objectIn(macros[id]).macro_sql),
  ];
  return textsIn(texts.map((text) => text ?? ''));
}

function wordTest(texts: string[]): (name: string) => boolean {
  const wordsIn = (text: string) => text.toLowerCase().match(/[\p{L}\d_$]+/gu) ?? [];
  const words = new Set(texts.flatMap(wordsIn));
  return (name) => words.size > 0 && wordsIn(name).every((word) => words.has(word));
}
