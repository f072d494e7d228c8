import type { ReferenceInput, UpsertBody } from '../../ingest/schema.ts';
import type { Column } from '../../model/columns.ts';
import { quote } from '../../platform/errors.ts';
import { known, objectIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import { likelyColumnRenameWarnings } from '../likely-renames.ts';
import {
  declaredColumns,
  documentedColumns,
  inspectedColumns,
  namesBeyond,
  namesOf,
  withoutColumns,
} from './columns.ts';
import type { Keys } from './keys.ts';
import type { ModelLineage } from './lineage/resolve-models.ts';
import { originOf, type Project } from './manifest.ts';
import type { Subject } from './matching.ts';
import { codeDigest, type DbtNotes } from './notes.ts';
import { ownersOf } from './owners.ts';

export interface Context {
  project: Project;
  /** The project's groups, by name. */
  groups: Map<Json | undefined, JsonObject>;
  isCheck: boolean;
}

export interface Findings {
  lineage: ModelLineage | undefined;
  upstreams: ReferenceInput[];
  keys: Keys;
}

/** The one request for a table or an exposure. catalog.json is an inspection, and the rest a declaration. */
export function toUpsert(subject: Subject, { lineage, upstreams, keys }: Findings, context: Context) {
  const { project, groups, isCheck } = context;
  const { dataset, ids, imported } = subject;
  const resources = ids.map((id): JsonObject => ({ ...project.resources.get(id), unique_id: id }));
  // A PostgreSQL partition has its own comment and order of columns, which say nothing of its table.
  const isChildTable = subject.match.is_partition && dataset.service === 'postgres';
  const entry = isChildTable ? undefined : ids.map((id) => project.warehouse.get(id)).find(Boolean);
  const inspected = inspectedColumns(entry, dataset.service);

  const lost = lineage?.lost ?? [];
  const documented = documentedColumns(resources, dataset.service, inspected);
  const produced = lineage?.produced ?? imported?.notes.produced;
  const retired = namesBeyond([...(imported?.notes.retired ?? []), ...lost], produced ?? []);
  const staying = withoutColumns(documented, retired);
  const structure =
    inspected.length > 0
      ? asInspection(inspected, declaredColumns(lineage?.produced ?? [], documented), project)
      : asDeclaration(staying, lineage, imported?.columns ?? []);

  const hasKeys = Object.values(keys).some(({ length }) => length > 0);
  const notes: DbtNotes = {
    urn: subject.ownUrn,
    ids,
    inspected: inspected.length > 0 || imported?.notes.inspected,
    hasKeys: hasKeys || undefined,
    code: codeDigest(ids[0], project),
    produced,
    unresolved: (lineage ? !lineage.produced : imported?.notes.unresolved) || undefined,
    retired: namesBeyond(namesOf(documented), namesOf(staying)),
  };
  const descriptions = [
    ...resources.map(({ description }) => description),
    objectIn(entry?.metadata).comment,
  ];
  const { columns, ...evidence } = structure;
  const body: UpsertBody = {
    origin: originOf(project),
    ...evidence,
    // Two projects often describe one table, as the model of one and a source of the other.
    secondhand: resources[0]?.resource_type === 'source',
    match_names: true,
    renamed_from: subject.renamedFrom,
    notes: known(notes),
    asset: {
      ...dataset,
      // Without the catalog, a missing description may be the warehouse's comment, and so is not cleared.
      description: descriptions.map(textIn).find(Boolean) ?? (entry && ''),
      url: textIn(resources[0]?.url),
      labels: Object.fromEntries(resources.flatMap(({ tags }) => textsIn(tags)).map((tag) => [tag, 'true'])),
      owners: resources.flatMap((resource) => ownersOf(resource, groups)),
      data: known({
        columns: columns.length > 0 ? columns : undefined,
        dbt: Object.assign({}, ...resources.map(detailsOf), hasKeys || imported?.notes.hasKeys ? keys : {}),
      }),
    },
    // A check shows what building the model will do, so there a lost column goes whatever the warehouse has now.
    unset: isCheck
      ? storedAs(lost, imported?.columns ?? inspected).map((name) => ['data', 'columns', name])
      : [],
    upstreams,
    overwrite_lineage: true,
  };
  const warnings = [
    ...missingColumnWarnings(documented, inspected, lineage),
    ...columnRenameWarnings(subject, inspected, lineage, project),
  ];
  return { body, warnings };
}

function asInspection(columns: Column[], declared: Column[], { inspectedAt }: Project) {
  return { evidence: 'inspected' as const, evidence_at: inspectedAt, columns, declared_columns: declared };
}

/** The list is partial unless it has to remove a column, because a table may hold more than dbt knows of. */
function asDeclaration(documented: Column[], lineage: ModelLineage | undefined, current: Column[]) {
  const { produced = [], lost = [] } = lineage ?? {};
  const staying = lost.length > 0 ? namesBeyond(namesOf(current), lost) : [];
  return {
    evidence: 'declared' as const,
    partial_columns: lost.length === 0,
    columns: declaredColumns([...produced, ...namesBeyond(staying, produced)], documented),
  };
}

const storedAs = (names: string[], columns: Column[]) =>
  namesBeyond(namesOf(columns), namesOf(withoutColumns(columns, names)));

/**
 * What the project's files say. Compiled SQL can differ from run to run, so it stands in only where the manifest
 * has been stripped of the model's own.
 */
function detailsOf(resource: JsonObject): JsonObject {
  const { unique_id, resource_type } = resource;
  if (resource_type === 'source') return known({ source: unique_id, loader: textIn(resource.loader) });
  const path = textIn(resource.original_file_path)?.replaceAll('\\', '/');
  if (resource_type === 'exposure') {
    return known({ unique_id, path, kind: textIn(resource.type), maturity: textIn(resource.maturity) });
  }
  const code = resource.raw_code ?? resource.raw_sql ?? resource.compiled_code ?? resource.compiled_sql;
  const uniqueKey = objectIn(resource.config).unique_key;
  return known({
    unique_id,
    path,
    materialized: textIn(objectIn(resource.config).materialized),
    unique_key: textIn(uniqueKey) ?? (textsIn(uniqueKey).join(', ') || undefined),
    code: textIn(code)?.replaceAll('\r\n', '\n'),
  });
}

function missingColumnWarnings(documented: Column[], inspected: Column[], lineage: ModelLineage | undefined) {
  if (inspected.length === 0) return [];
  const missing = namesBeyond(namesOf(documented), [...namesOf(inspected), ...(lineage?.produced ?? [])]);
  return missing.length > 0
    ? [`catalog.json lacks what its YAML documents: ${missing.map(quote).join(', ')}`]
    : [];
}

function columnRenameWarnings(
  { dataset, imported }: Subject,
  inspected: Column[],
  lineage: ModelLineage | undefined,
  { inspectedAt = '' }: Project,
): string[] {
  if (!imported) return [];
  const bare = (names: string[] = []) => names.map((name) => ({ name }));
  const isNews = inspected.length > 0 && Date.parse(inspectedAt) > imported.updatedAt;
  return isNews
    ? likelyColumnRenameWarnings(dataset.urn, imported.columns, inspected)
    : likelyColumnRenameWarnings(dataset.urn, bare(imported.notes.produced), bare(lineage?.produced));
}
