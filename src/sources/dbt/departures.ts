import type { UpsertBody } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import { likelyPairs, likenessOf } from '../likely-renames.ts';
import { inspectedColumns } from './columns.ts';
import type { ModelLineage } from './lineage/resolve-models.ts';
import { originOf, type Project } from './manifest.ts';
import type { Imported, Matches, Subject } from './matching.ts';
import { isBuilt } from './notes.ts';

/**
 * The assets that have left the project. One whose model is now built in another schema has left for an
 * import, but not for a check: it may be what another target of the same project builds.
 */
export function findDeparted({ subjects, unmatched }: Matches, isCheck: boolean): Imported[] {
  if (!isCheck) return unmatched;
  const present = new Set(subjects.flatMap(({ ids, keptFrom }) => (keptFrom ? [] : ids)));
  return unmatched.filter(({ notes }) => !notes.ids.some((id) => present.has(id)));
}

/**
 * An import takes back what the project said, and the table stays if another source describes it. A check
 * counts a model as deleted even then, because nothing will build it any more.
 */
export function departureOf(asset: Imported, project: Project, isCheck: boolean): UpsertBody {
  const isDropped = isCheck && !asset.notes.ids.every((id) => id.startsWith('source.'));
  const action = isDropped ? { dropped: true, overwrite_lineage: true } : { withdraw: true };
  return { origin: originOf(project), asset: identityOf(asset), ...action };
}

/** A model whose file is renamed gets a new unique id, so only its columns hint at what it was. */
export function likelyRenames(
  departed: Imported[],
  subjects: Subject[],
  lineage: Map<string, ModelLineage>,
  project: Project,
): [Imported, Subject][] {
  const byNames = (names: string[]) => likenessOf(names.map((name) => ({ name: name.toLowerCase() })));
  const added = subjects.filter(({ ids, imported, keptFrom }) => isBuilt(ids[0]) && !imported && !keptFrom);
  return likelyPairs(
    departed
      .filter(({ notes }) => notes.ids.some(isBuilt))
      .map((asset) => [asset, byNames(asset.notes.produced ?? asset.columns.map(({ name }) => name))]),
    added.map((subject) => {
      const [id] = subject.ids;
      const inspected = inspectedColumns(project.warehouse.get(id), subject.dataset.service);
      return [subject, byNames(lineage.get(id)?.produced ?? inspected.map(({ name }) => name))];
    }),
  );
}
