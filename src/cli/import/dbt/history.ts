import type { Asset, Client } from '../../../client/index.ts';
import type { DescribedAsset } from '../../../ingest/origins/schema.ts';
import { type Column, columnsByName } from '../../../model/columns.ts';
import type { NameMatch } from '../../../model/schemas/names.ts';
import { chunks, indexBy } from '../../../platform/collections.ts';
import { objectIn, textIn, textsIn } from '../../../platform/json/loose.ts';
import { nameResources } from '../../../sources/dbt/graph.ts';
import type { Prior } from '../../../sources/dbt/lineage/shapes.ts';
import { originOf, type Project } from '../../../sources/dbt/manifest.ts';
import { type Imported, type Matches, matchResources, type Subject } from '../../../sources/dbt/matching.ts';
import { codeDigest, isBuilt, readNotes } from '../../../sources/dbt/notes.ts';
import { describedBy } from '../described.ts';

/** What Cairn knows of a project before an import. */
export interface History extends Matches {
  /** By unique id. */
  priors: Map<string, Prior>;
  /** The other origins that have some of the project's models as their own, and how many. */
  rivals: { origin: string; models: number }[];
}

const REQUESTS_AT_ONCE = 8;

export async function readHistory(client: Client, project: Project, namespace: string, isCheck: boolean) {
  const datasets = [...nameResources(project, namespace)];
  const found = await client.names.match(datasets.map(([, dataset]) => dataset));
  const named = datasets.map(([id, dataset], index) => ({ id, dataset, match: found[index] as NameMatch }));
  const matches = matchResources(named, await importedBy(client, originOf(project)), {
    project,
    namespace,
    isCheck,
  });

  const priors = new Map<string, Prior>();
  for (const some of chunks(matches.subjects, REQUESTS_AT_ONCE)) {
    await Promise.all(
      some.map(async (subject) => {
        const { notes } = subject.imported ?? {};
        const columns = await inspectedColumnsOf(client, subject, project);
        const isUnchanged = notes?.code === codeDigest(subject.ids[0], project);
        for (const id of subject.ids) priors.set(id, { columns, produced: notes?.produced, isUnchanged });
      }),
    );
  }
  return {
    ...matches,
    priors,
    rivals: await findRivals(client, project, matches.subjects),
  } satisfies History;
}

async function importedBy(client: Client, origin: string): Promise<Imported[]> {
  const described = indexBy(await describedBy(client, origin), ({ id }) => id);
  const toImported = (head: DescribedAsset, asset?: Asset): Imported => ({
    ...head,
    notes: readNotes(head, asset?.data ?? {}),
    updatedAt: asset ? Date.parse(asset.updated_at) : 0,
    refreshedAt: asset ? Date.parse(asset.refreshed_at) : 0,
    columns: asset ? columnsOf(asset) : [],
    upstreams: asset?.lineage?.find((declared) => declared.origin === origin)?.upstreams ?? [],
  });
  const imported = new Map([...described].map(([id, head]) => [id, toImported(head)]));
  const services = [...new Set([...described.values()].map(({ service }) => service))];
  const query = { services, data: { dbt: '_nonempty' }, with_lineage: true, size: 250 };
  for await (const asset of described.size > 0 ? client.assets.iterate(query) : []) {
    const head = described.get(asset.id);
    if (head) imported.set(asset.id, toImported(head, asset));
  }
  return [...imported.values()];
}

const columnsOf = ({ data }: Asset): Column[] => [...(columnsByName(data.columns)?.values() ?? [])];

/** An asset's columns are the whole table only if someone has inspected it. Those without a type are only declared. */
async function inspectedColumnsOf(client: Client, { ids, match, imported }: Subject, project: Project) {
  const id = imported?.id ?? match.id;
  const isInCatalog = ids.some((each) => project.warehouse.has(each));
  if (!id || match.type !== 'table' || (isInCatalog && !imported)) return [];
  const columns = imported?.columns ?? columnsOf(await client.assets.get(id, { include_deleted: true }));
  const typed = columns.filter(({ data_type, type }) => textIn(data_type ?? type));
  if (typed.length === 0 || isInCatalog || imported?.notes.inspected) return typed;
  const statements = await client.origins.ofAsset(id);
  return statements.some(({ evidence }) => evidence === 'inspected') ? typed : [];
}

/** A project's origin is made from its name, so a renamed project leaves its old statements behind. */
async function findRivals(client: Client, project: Project, subjects: Subject[]): Promise<History['rivals']> {
  const built = new Set(subjects.flatMap(({ ids, match }) => (isBuilt(ids[0]) && match.id) || []));
  const rivals: History['rivals'] = [];
  for await (const { origin } of built.size > 0 ? client.origins.iterate() : []) {
    if (!origin.startsWith('dbt:') || origin === originOf(project)) continue;
    const shared = (await describedBy(client, origin)).filter(({ id }) => built.has(id));
    const models = shared.filter(({ notes }) => !notes.ids || textsIn(notes.ids).some(isBuilt));
    // Without notes, only the statement itself tells a model from a source entry.
    const [first] = models;
    if (first && (first.notes.ids || (await isModelOf(client, origin, first.id))))
      rivals.push({ origin, models: models.length });
  }
  return rivals;
}

async function isModelOf(client: Client, origin: string, assetId: string): Promise<boolean> {
  const statement = (await client.origins.ofAsset(assetId)).find((each) => each.origin === origin);
  return objectIn(objectIn(statement?.asset.data).dbt).unique_id !== undefined;
}
