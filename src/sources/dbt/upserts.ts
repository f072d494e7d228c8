import type { UpsertBody } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { quote } from '../../platform/errors.ts';
import { known, objectIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { columnEntries, columnsOf } from './columns.ts';
import { nameResources, upstreamsOf } from './graph.ts';
import type { Project } from './manifest.ts';
import { ownersOf } from './owners.ts';

export interface DbtUpsert {
  /** dbt's unique id. */
  id: string;
  body: UpsertBody;
  warnings: string[];
}

/** One request for each table and exposure. A table that is both a model and a source gets one. */
export function* dbtUpserts(project: Project, namespace: string): Generator<DbtUpsert> {
  const datasets = nameResources(project, namespace);
  const groups = indexBy(
    [...project.resources.values()].filter((resource) => resource.resource_type === 'group'),
    (group) => group.name,
  );
  for (const same of groupBy(datasets, ([, { urn }]) => urn).values()) {
    // Ids sort sources last, so what the model says comes first.
    const [id, dataset] = same[0] as [string, Dataset];
    const resources = same.map(([each]): JsonObject => ({ ...project.resources.get(each), unique_id: each }));
    const actual = same.map(([each]) => project.warehouse.get(each)).find(Boolean);
    const columns = columnsOf(
      dataset.service,
      resources.toReversed().flatMap(columnEntries),
      columnEntries(actual),
    );
    const descriptions = [
      ...resources.map(({ description }) => description),
      objectIn(actual?.metadata).comment,
    ];
    const upstreams = same.flatMap(([each]) => upstreamsOf(each, project, datasets));
    const body: UpsertBody = {
      // Two projects often describe one table, as the model of one and a source of the other.
      origin: `dbt:${project.id}`,
      asset: {
        ...dataset,
        // Without the catalog, a missing description may be the warehouse's comment, and so is not cleared.
        description: descriptions.map(textIn).find(Boolean) ?? (actual && ''),
        url: textIn(resources[0]?.url),
        labels: Object.fromEntries(
          resources.flatMap(({ tags }) => textsIn(tags)).map((tag) => [tag, 'true']),
        ),
        owners: resources.flatMap((resource) => ownersOf(resource, groups)),
        data: known({
          columns: columns.list.length > 0 ? columns.list : undefined,
          dbt: Object.assign({}, ...resources.map(detailsOf)),
        }),
      },
      partial_columns: !columns.isComplete,
      upstreams: upstreams.filter(({ urn }) => urn !== dataset.urn).map(identityOf),
      overwrite_lineage: true,
    };
    yield { id, body, warnings: columns.unconfirmed.map(unconfirmedColumn) };
  }
}

/** Only what the project's files say: compiled SQL and statistics differ from run to run. */
function detailsOf(resource: JsonObject): JsonObject {
  const { unique_id, resource_type } = resource;
  if (resource_type === 'source') return known({ source: unique_id, loader: textIn(resource.loader) });
  const path = textIn(resource.original_file_path)?.replaceAll('\\', '/');
  if (resource_type === 'exposure') {
    return known({ unique_id, path, kind: textIn(resource.type), maturity: textIn(resource.maturity) });
  }
  return known({
    unique_id,
    path,
    materialized: textIn(objectIn(resource.config).materialized),
    code: textIn(resource.raw_code ?? resource.raw_sql)?.replaceAll('\r\n', '\n'),
  });
}

const unconfirmedColumn = (name: string) =>
  `the column ${quote(name)} is documented, and catalog.json does not have it; it is kept until it leaves the YAML`;
