import { hash } from 'node:crypto';
import { SetupError } from '../../platform/errors.ts';
import { objectIn, textIn } from '../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';

/** What the importer takes from manifest.json and catalog.json. Entries are by dbt's unique id. */
export interface Project {
  /** The same for every run of one project, in every version of the manifest. */
  id: string;
  adapter: string | undefined;
  resources: Map<string, JsonObject>;
  /** Empty without a catalog. */
  warehouse: Map<string, JsonObject>;
}

const OLDEST_MANIFEST = 4;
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
  return {
    // dbt's own project id is this hash of the name, which older manifests lack.
    id: textIn(metadata.project_id)?.slice(0, 64) ?? hash('md5', textIn(metadata.project_name) ?? ''),
    adapter: textIn(metadata.adapter_type),
    resources: entriesOf(content),
    warehouse: catalog ? entriesOf(checkKind(catalog, 'catalog').content) : new Map(),
  };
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
