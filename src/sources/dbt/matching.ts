import type { Column } from '../../model/columns.ts';
import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import { type Dataset, serviceOf, splitIdentifiers } from '../../model/names/naming.ts';
import type { DeclaredLineage } from '../../model/schemas/lineage.ts';
import type { NameMatch } from '../../model/schemas/names.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { isTakenFrom } from '../likely-renames.ts';
import type { Project } from './manifest.ts';
import { type DbtNotes, isBuilt } from './notes.ts';

/** An asset that an earlier import of the project described. */
export interface Imported extends Identity {
  id: string;
  name: string;
  is_deleted: boolean;
  /** In milliseconds. These, the columns and the edges are not read for a deleted asset. */
  updatedAt: number;
  refreshedAt: number;
  columns: Column[];
  notes: DbtNotes;
  /** The edges that the project declared. */
  upstreams: DeclaredLineage['upstreams'];
}

/** One table or exposure of the project. A table may be both a model and a source. */
export interface Subject {
  /** The name to send. */
  dataset: Dataset;
  /** The URN by the manifest, which differs if the asset is known by another. */
  ownUrn: string;
  match: NameMatch;
  /** Sources come last, so the first is the one whose words count most. */
  ids: [string, ...string[]];
  /** What it was at the last import. */
  imported?: Imported;
  renamedFrom?: Identity;
  /** The asset that it would be renamed from, if its new name were free. */
  keptFrom?: Imported;
}

export interface Matches {
  subjects: Subject[];
  /** The assets of earlier imports into this warehouse. */
  earlier: Imported[];
  /** The live ones that no resource stands for any more. */
  unmatched: Imported[];
  /** How many subjects are named for another target, and were matched by their unique ids. */
  retargeted: number;
}

/** A resource's name, and the asset that this name means to Cairn. */
export interface Named {
  id: string;
  dataset: Dataset;
  match: NameMatch;
}

export interface Setting {
  project: Project;
  namespace: string;
  isCheck: boolean;
}

/** Finds the asset that each resource was. Only a check looks past the schema, because it writes nothing. */
export function matchResources(named: Named[], all: Imported[], setting: Setting): Matches {
  // A name that the project has before and after stays the same asset, whichever model now builds it.
  const subjects = toSubjects(named, all);
  const taken = new Set(subjects.flatMap(({ imported }) => imported ?? []));
  const earlier = inWarehouse(all, taken, setting);
  const live = earlier.filter(({ is_deleted }) => !is_deleted).sort((a, b) => b.refreshedAt - a.refreshedAt);
  const unique = live.flatMap((asset) => asset.notes.ids.map((id) => ({ id, asset })));
  const byUniqueId = groupBy(unique, ({ id }) => id);
  const byTable = groupBy(live, ({ notes }) => placeOf(notes.urn).table);
  const withSameId = ({ ids }: Subject) => (byUniqueId.get(ids[0]) ?? []).map(({ asset }) => asset);

  /** Gives each subject that has no asset yet the first free one that `take` accepts, and counts them. */
  const pair = (
    candidates: (subject: Subject) => Imported[],
    take: (subject: Subject, was: Imported) => boolean,
  ) =>
    subjects.filter((subject) => {
      if (subject.keptFrom || subject.imported?.is_deleted === false) return false;
      const was = candidates(subject).find((asset) => !taken.has(asset) && take(subject, asset));
      if (was) {
        taken.add(was);
        subject.imported = was;
      }
      return was;
    }).length;

  pair(withSameId, (subject, was) => followInSchema(subject, was, setting.project));
  let retargeted = 0;
  if (setting.isCheck) {
    const withSameTable = ({ ids, dataset }: Subject) =>
      (isBuilt(ids[0]) && byTable.get(placeOf(dataset.urn).table)) || [];
    retargeted = pair(withSameId, (subject, was) => retarget(subject, was, false));
    // In another target too, a table's name counts before its model's id.
    if (retargeted > 0) retargeted += pair(withSameTable, (subject, was) => retarget(subject, was, false));
    retargeted += pair(withSameId, (subject, was) => retarget(subject, was, isBuilt(subject.ids[0])));
  }
  return { subjects, earlier, unmatched: live.filter((asset) => !taken.has(asset)), retargeted };
}

function toSubjects(named: Named[], all: Imported[]): Subject[] {
  const byAssetId = indexBy(all, ({ id }) => id);
  return [...groupBy(named, ({ match }) => identityKey(match)).values()].map((same) => {
    // A table speaks for its partitions.
    same.sort((a, b) => Number(a.match.is_partition) - Number(b.match.is_partition));
    const { dataset, match } = same[0] as Named;
    const ids = same.map(({ id }) => id) as Subject['ids'];
    return { dataset, ownUrn: dataset.urn, match, ids, imported: byAssetId.get(match.id) };
  });
}

function followInSchema(subject: Subject, was: Imported, project: Project): boolean {
  const { ids, dataset, match } = subject;
  if (dataset.urn === was.notes.urn) {
    // Someone else renamed the asset, and the project has not caught up. Only a newer catalog.json can show
    // that a table has the old name again.
    const isSeen = project.warehouse.has(ids[0]) && Date.parse(project.inspectedAt ?? '') > was.updatedAt;
    if (isSeen || isTakenFrom(was, match)) return false;
    subject.dataset = { ...identityOf(was), name: was.name };
    return true;
  }
  // A source with a new identifier points at another table, and the old one is still what it was.
  if (!isBuilt(ids[0]) || placeOf(was.notes.urn).schema !== placeOf(dataset.urn).schema) return false;
  if (isTakenFrom(was, match)) subject.keptFrom ??= was;
  else subject.renamedFrom = identityOf(was);
  return !subject.keptFrom;
}

/** Names a subject of another target as if it were in the asset's own schema. */
function retarget(subject: Subject, was: Imported, mayRename: boolean): boolean {
  const [old, now] = [placeOf(was.notes.urn), placeOf(subject.dataset.urn)];
  if (old.schema === now.schema || (old.table !== now.table && !mayRename)) return false;
  subject.dataset = { ...identityOf(was), name: was.name };
  if (old.table === now.table) return true;
  const urn = splitUrn(was.urn)[0] + splitUrn(subject.ownUrn)[1];
  subject.dataset = { ...subject.dataset, urn, name: urn.slice(namespaceIn(urn).length + 1) };
  subject.renamedFrom = identityOf(was);
  return true;
}

/** One project may be built in several warehouses. A pull request's own server is checked against the others. */
function inWarehouse(all: Imported[], matched: Set<Imported>, { namespace, isCheck }: Setting): Imported[] {
  const tables = all.filter(({ service }) => service === serviceOf(namespace));
  const spellings = new Set([namespace, ...[...matched].map(({ notes }) => namespaceIn(notes.urn))]);
  const here = tables.filter(({ notes }) => spellings.has(namespaceIn(notes.urn)));
  const exposures = all.filter(({ service }) => service === 'dbt');
  return [...(isCheck && here.length === 0 ? tables : here), ...exposures];
}

const namespaceIn = (urn: string) => /^(?:[^/]*\/\/)?[^/]*/.exec(urn)?.[0] ?? '';

/** Splits a URN before the table's own name. */
function splitUrn(urn: string): [string, string] {
  const table = splitIdentifiers(urn.slice(namespaceIn(urn).length + 1)).at(-1) ?? '';
  return [urn.slice(0, urn.length - table.length), table];
}

function placeOf(urn: string): { schema: string; table: string } {
  const [schema, table] = splitUrn(urn.toLowerCase());
  return { schema, table };
}
