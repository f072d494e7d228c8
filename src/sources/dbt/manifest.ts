import { hash } from 'node:crypto';
import { SetupError } from '../../platform/errors.ts';
import { objectIn, textIn, textsIn } from '../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { parseTimestamp, type Timestamp } from '../../platform/time.ts';

/** What the importer takes from manifest.json and catalog.json. Entries are by dbt's unique id. */
export interface Project {
  /** The same for every run of one project, in every version of the manifest. */
  id: string;
  /** Older manifests do not give it. */
  name: string | undefined;
  adapter: string | undefined;
  resources: Map<string, JsonObject>;
  macros: JsonObject;
  /** The catalog's entries. Empty without a catalog. */
  warehouse: Map<string, JsonObject>;
  /** When the catalog was made, if it or the manifest says so. */
  inspectedAt: Timestamp | undefined;
  /** The entries that were left out of `warehouse`, because they describe another table than the manifest names. */
  misplaced: string[];
}

const OLDEST_MANIFEST = 4;
const RELATIONS = ['model', 'seed', 'snapshot', 'source'];
const SECTIONS = [
  'nodes',
  'sources',
  'exposures',
  'groups',
  'metrics',
  'semantic_models',
  'saved_queries',
  'functions',
];

export interface Artifact {
  file: string;
  content: Json;
}

export function toProject(manifest: Artifact, catalog: Artifact | undefined): Project {
  const { content, version } = checkKind(manifest, 'manifest');
  if (version < OLDEST_MANIFEST) {
    throw new SetupError(
      `${manifest.file} is a manifest of version ${version}; run dbt 1.0 or later, which writes version ${OLDEST_MANIFEST} and up`,
    );
  }
  const metadata = objectIn(content.metadata);
  const resources = entriesOf(content);
  const inspection = catalog ? checkKind(catalog, 'catalog').content : {};
  const warehouse = entriesOf(inspection);
  const misplaced = [...warehouse].flatMap(([id, entry]) =>
    isElsewhere(entry, resources.get(id)) ? id : [],
  );
  for (const id of misplaced) warehouse.delete(id);
  const generatedAt = ({ generated_at }: JsonObject) => parseTimestamp(textIn(generated_at) ?? '');
  return {
    // dbt's own project id is this hash of the name, which older manifests lack.
    id: textIn(metadata.project_id)?.slice(0, 64) ?? hash('md5', textIn(metadata.project_name) ?? ''),
    name: textIn(metadata.project_name),
    adapter: textIn(metadata.adapter_type),
    resources,
    macros: objectIn(content.macros),
    warehouse,
    inspectedAt: generatedAt(objectIn(inspection.metadata)) ?? generatedAt(metadata),
    misplaced,
  };
}

/** A resource's database, schema and table, as the project spells them. Some warehouses have no database. */
export function relationOf(resource: JsonObject): string[] | undefined {
  const isStored = objectIn(resource.config).materialized !== 'ephemeral';
  const table = textIn(resource.identifier) ?? textIn(resource.alias) ?? textIn(resource.name);
  if (!table || !isStored || !RELATIONS.includes(String(resource.resource_type))) return undefined;
  return [textIn(resource.database), textIn(resource.schema), table].flatMap((part) => part ?? []);
}

export const parentsOf = (resource: JsonObject | undefined) => textsIn(objectIn(resource?.depends_on).nodes);

/** A name's part in one form, whatever its quotes and letter case. */
export const looseName = (part: string) => part.replace(/^["`[](.+)["`\]]$/s, '$1').toLowerCase();

/** `dbt compile` leaves the old catalog.json in place, even one that was made for another target. */
function isElsewhere(entry: JsonObject, resource: JsonObject = {}): boolean {
  const { schema, name } = objectIn(entry.metadata);
  const relation = relationOf(resource)?.map(looseName) ?? [];
  const differs = (found: string | undefined, named: string | undefined) =>
    found !== undefined && named !== undefined && !named.endsWith('*') && looseName(found) !== named;
  return differs(textIn(schema), relation.at(-2)) || differs(textIn(name), relation.at(-1));
}

function checkKind({ file, content: given }: Artifact, expected: 'manifest' | 'catalog') {
  const content = objectIn(given);
  const schema = textIn(objectIn(content.metadata).dbt_schema_version) ?? '';
  const [, kind, version] = /\/([\w-]+)\/v(\d+)\b/.exec(schema) ?? [];
  if (kind === expected && isObject(content.nodes)) return { content, version: Number(version) };
  const problem =
    kind === expected
      ? 'it has no nodes'
      : kind
        ? `it is dbt's ${kind} file`
        : 'it has no metadata.dbt_schema_version';
  throw new SetupError(
    `${file} is not a dbt ${expected}: ${problem}. \`dbt docs generate\` writes target/${expected}.json`,
  );
}

function entriesOf(artifact: JsonObject): Map<string, JsonObject> {
  const entries = SECTIONS.flatMap((section) => Object.entries(objectIn(artifact[section])));
  const isEnabled = (entry: Json) => isObject(entry) && objectIn(entry.config).enabled !== false;
  // Before version 8 an exposure need not state its type, which also begins every id.
  const typed = (id: string, entry: Json) => ({ resource_type: id.split('.')[0] ?? '', ...objectIn(entry) });
  return new Map(
    entries.filter(([, entry]) => isEnabled(entry)).map(([id, entry]) => [id, typed(id, entry)]),
  );
}

export const originOf = ({ id }: Project) => `dbt:${id}`;
