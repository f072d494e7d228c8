import { type ColumnMapping, ROWS_ONLY } from '../../../model/schemas/lineage.ts';
import { textIn } from '../../../platform/json/loose.ts';
import type { JsonObject } from '../../../platform/json/values.ts';
import { dialectNamed, resolveQuery } from '../../../sql/index.ts';
import { namesBeyond } from '../columns.ts';
import { ancestorsOf, inDependencyOrder } from '../graph.ts';
import { type Project, relationOf } from '../manifest.ts';
import { incrementalMentionTest, keyColumnTest, mentionTest } from './beyond-sql.ts';
import { Relations } from './find-table.ts';
import { type Output, type Prior, Shapes } from './shapes.ts';

export interface ModelLineage extends Output {
  /** By the unique id of each table that it reads, perhaps its own. No mappings mean that any column may matter. */
  reads: Map<string, ColumnMapping[]>;
  /** The tables that its SQL names directly and the project does not know, by database, schema and name. */
  otherReads: { parts: string[]; mappings: ColumnMapping[] }[];
  /** Why it has no mappings, or not all. */
  problem?: string;
}

interface Context {
  project: Project;
  service: string;
  relations: Relations;
  shapes: Shapes;
}

const SYSTEM_SCHEMA = /^(information_schema|pg_catalog|sys)$/i;

export const isBuiltFromCode = ({ resource_type }: JsonObject) =>
  resource_type === 'model' || resource_type === 'snapshot';

/**
 * The column lineage of each compiled model and snapshot that has a table, by its unique id. `dbt parse`
 * compiles none, and `dbt compile --select` only some.
 */
export function resolveModels(
  project: Project,
  service = project.adapter ?? '',
  priors: ReadonlyMap<string, Prior> = new Map(),
): Map<string, ModelLineage> {
  const relations = new Relations(project);
  const context = { project, service, relations, shapes: new Shapes(project, relations, service, priors) };
  const readsOf = (id: string) => ancestorsOf(id, project).tables.map((table) => relations.builderOf(table));
  const results = new Map<string, ModelLineage>();
  // Parents come first, so that a `*` over one stands for the columns that its new SQL gives.
  for (const id of inDependencyOrder(relations.ids, readsOf)) {
    const resource = project.resources.get(id) ?? {};
    const code = isBuiltFromCode(resource) && textIn(resource.compiled_code ?? resource.compiled_sql);
    if (code) results.set(id, resolveModel(id, resource, code, context));
  }
  return results;
}

/** dbt puts a model's ephemeral parents into its compiled code, as CTEs. */
function resolveModel(id: string, resource: JsonObject, code: string, context: Context): ModelLineage {
  const { project, service, relations, shapes } = context;
  const unmapped = (problem: string) => ({ reads: new Map(), otherReads: [], lost: [], problem });
  const language = textIn(resource.language) ?? 'sql';
  const dialect = dialectNamed(project.adapter ?? '') ?? dialectNamed(service);
  if (language !== 'sql') return unmapped(`it is written in ${language}`);
  if (!dialect) return unmapped(`Cairn does not read the SQL of ${project.adapter ?? service}`);

  const { tables: parents, passed } = ancestorsOf(id, project);
  const find = relations.finderAmong([...parents, id]);
  const strangers = new Map<string, string[]>();
  const findTable = (name: string[]) => {
    const found = find(name);
    if (!found) strangers.set(name.join('.'), name);
    return found ? shapes.tableOf(found) : undefined;
  };
  const resolution = resolveQuery(code, { dialect, findTable });
  if (!resolution.ok) return unmapped(resolution.reason);

  const spell = shapes.spellerFor(id);
  const isKey = keyColumnTest(resource);
  const files = [resource, ...passed.map((each) => project.resources.get(each) ?? {})];
  const isInIncrementalPart = incrementalMentionTest(files, project);
  const withIncrementalFilters = (parent: string, mappings: ColumnMapping[]) => {
    const mentioned = shapes.presentOrLost(parent).filter(isInIncrementalPart);
    const unseen = namesBeyond(
      mentioned,
      mappings.map(({ from }) => from),
    );
    return [...mappings, ...unseen.map((from) => ({ from, rows: true }))];
  };
  const reads: ModelLineage['reads'] = new Map();
  const otherReads: ModelLineage['otherReads'] = [];
  for (const { table, found, mappings } of resolution.reads) {
    const all = mappings && found && table !== id ? withIncrementalFilters(table, mappings) : mappings;
    const finished = all ? finish(all, spell, isKey) : [];
    const parts = found ? undefined : inFull(strangers.get(table) ?? [], resource);
    if (found) reads.set(table, finished);
    else if (parts) otherReads.push({ parts, mappings: finished });
  }

  // A parent that the SQL does not name is read by Jinja or a hook, unless it is there under a name we missed.
  const unnamed = parents.filter((parent) => !relations.twinsOf(parent).some((twin) => reads.has(twin)));
  if (unnamed.length > 0 && resolution.complete && strangers.size === 0) {
    const isMentioned = mentionTest(files, project);
    for (const { id: parent, columns, complete } of unnamed.map((each) => shapes.tableOf(each))) {
      const mappings = columns.filter(isMentioned).map((from) => ({ from, rows: true }));
      if (complete) reads.set(parent, finish(mappings, spell, isKey));
    }
  }
  return { reads, otherReads, ...shapes.settle(id, resolution, spell), problem: resolution.warnings[0] };
}

function finish(
  mappings: ColumnMapping[],
  spell: (name: string) => string,
  isKey: (name: string) => boolean,
) {
  const decideRows = new Set(
    mappings.flatMap(({ from, to, rows }) => (rows || (to && isKey(to)) ? from : [])),
  );
  const finished: ColumnMapping[] = [
    ...mappings.flatMap(({ from, to, rows }) => (to ? { from, to: spell(to) } : rows ? [] : { from })),
    ...[...decideRows].map((from) => ({ from, rows: true })),
  ];
  return finished.length > 0 ? finished : [ROWS_ONLY];
}

/** A name with a schema is in the model's own database. One without could be anywhere. */
function inFull(name: string[], model: JsonObject): string[] | undefined {
  if (name.length < 2 || name.some((part) => SYSTEM_SCHEMA.test(part))) return undefined;
  return [...(relationOf(model) ?? []).slice(0, -name.length), ...name];
}
