import { serviceOf } from '../../../model/names/naming.ts';
import { indexBy } from '../../../platform/collections.ts';
import { departureOf, findDeparted, likelyRenames } from '../../../sources/dbt/departures.ts';
import { describeKeys, findRules } from '../../../sources/dbt/keys.ts';
import {
  isBuiltFromCode,
  type ModelLineage,
  resolveModels,
} from '../../../sources/dbt/lineage/resolve-models.ts';
import { originOf, type Project } from '../../../sources/dbt/manifest.ts';
import type { Imported } from '../../../sources/dbt/matching.ts';
import { keptUpstreams, upstreamsOf } from '../../../sources/dbt/references.ts';
import { toUpsert } from '../../../sources/dbt/upserts.ts';
import { likelyRenameWarning, shellWord, takenNameWarning } from '../../../sources/likely-renames.ts';
import { count, printable } from '../../output/text.ts';
import { DEFAULT_LIMIT, guardDeletes, type MaxDeletesFlags } from '../../submit/max-deletes.ts';
import type { Entry, Notice } from '../../submit/results.ts';
import type { SubmitFlags } from '../../submit/submit.ts';
import type { History } from './history.ts';

export interface EntryFlags extends SubmitFlags, MaxDeletesFlags {
  prune?: boolean;
}

interface Input {
  project: Project;
  namespace: string;
  history: History;
  /** The manifest's file, for what concerns the whole project. */
  place: string;
}

/** All that an import sends and says, in order. Past the limit on deletions it throws before it gives any. */
export function dbtEntries(input: Input, flags: EntryFlags): Iterable<Entry | Notice> {
  const { project, namespace, history } = input;
  const isCheck = flags.check === true;
  const departed = findDeparted(history, isCheck);
  const total = history.earlier.filter(({ is_deleted }) => !is_deleted).length;
  const refusals = flags.prune ? guardDeletes({ going: departed.length, total }, flags, DEFAULT_LIMIT) : [];
  const lineage = resolveModels(project, serviceOf(namespace), history.priors);

  function* entries() {
    yield* refusals;
    yield* projectWarnings(input, flags.prune || isCheck ? [] : departed);
    for (const [old, { ids, dataset }] of likelyRenames(departed, history.subjects, lineage, project))
      yield { place: ids[0], warning: likelyRenameWarning(old.urn, dataset.urn) };
    yield* upserts(input, lineage, isCheck);
    for (const asset of flags.prune || isCheck ? departed : [])
      yield { place: nameOf(asset), body: departureOf(asset, project, isCheck) };
    if (isCheck) yield* uncheckedModels(input, lineage);
    else yield { remark: originRemark(project), counts: {} };
    yield* mappedRemark(input, lineage);
  }
  return entries();
}

function* upserts(
  { project, namespace, history }: Input,
  lineages: Map<string, ModelLineage>,
  isCheck: boolean,
) {
  const subjects = new Map(history.subjects.flatMap((subject) => subject.ids.map((id) => [id, subject])));
  const groups = indexBy(
    [...project.resources.values()].filter(({ resource_type }) => resource_type === 'group'),
    ({ name }) => name,
  );
  const graph = { project, namespace, subjects };
  const rules = findRules(project);
  // Renames go first, so that a model finds its parent under the new name.
  for (const subject of history.subjects.toSorted(
    (a, b) => Number(!a.renamedFrom) - Number(!b.renamedFrom),
  )) {
    const [place] = subject.ids;
    const lineage = lineages.get(place);
    const keepsEdges = !lineage && history.priors.get(place)?.isUnchanged && isModel(place, project);
    const upstreams = keepsEdges ? keptUpstreams(subject, graph) : upstreamsOf(subject, lineage, graph);
    const keys = describeKeys(
      subject.ids.flatMap((id) => rules.get(id) ?? []),
      (id) => subjects.get(id)?.dataset.urn,
    );
    const { body, warnings } = toUpsert(subject, { lineage, upstreams, keys }, { project, groups, isCheck });
    if (subject.keptFrom) warnings.push(takenNameWarning(subject.keptFrom.urn, subject.match.urn));
    if (lineage?.problem) warnings.push(`its columns are not all mapped: ${lineage.problem}`);
    for (const warning of warnings) yield { place, warning };
    yield { place, body };
  }
}

function* projectWarnings({ history, place }: Input, left: Imported[]): Generator<Notice> {
  for (const { origin, models } of history.rivals) {
    const cure = `if that is this project under an old name, run: cairn origin withdraw ${shellWord(origin)}`;
    yield { place, warning: `the origin ${origin} also builds ${models} of its tables; ${cure}` };
  }
  if (left[0]) {
    const which = `${count(left.length, 'asset')} that it no longer has, such as ${nameOf(left[0])}`;
    yield { place, warning: `the project still describes ${which}; --prune withdraws them` };
  }
  const { retargeted } = history;
  if (retargeted > 0) {
    const remark = `Matched ${count(retargeted, 'table')} of another target by unique_id.`;
    yield { remark, counts: { retargeted } };
  }
}

/**
 * A model that has changed may have lost a column. If its columns were known and now are not, a check cannot
 * tell, and must not pass. One that Cairn could not read before either is only warned of, or no edit of it could.
 */
function* uncheckedModels(
  { project, history }: Input,
  lineages: Map<string, ModelLineage>,
): Generator<Notice> {
  for (const { ids, imported } of history.subjects) {
    const [place] = ids;
    const lineage = lineages.get(place);
    const wasKnown = imported?.notes.produced && !imported.notes.unresolved;
    const hasChanged = isModel(place, project) && !history.priors.get(place)?.isUnchanged;
    if (!wasKnown || !hasChanged || lineage?.produced) continue;
    const reason = lineage ? 'its new columns cannot be worked out from its code' : 'run `dbt compile` first';
    yield { place, error: `it has changed, and could not be checked for lost columns: ${reason}` };
  }
}

/** The origin is a hash, so this is where people learn whose it is. */
const originRemark = (project: Project) =>
  `The origin of ${project.name ? `the project ${printable(project.name)}` : 'this project'} is ${printable(originOf(project))}.`;

function* mappedRemark(
  { project, history, place }: Input,
  lineage: Map<string, ModelLineage>,
): Generator<Notice> {
  const models = history.subjects.flatMap(({ ids: [id] }) => (isModel(id, project) ? id : []));
  const uncompiled = models.filter((id) => !lineage.has(id));
  const changed = uncompiled.filter((id) => !history.priors.get(id)?.isUnchanged);
  if (changed[0]) {
    const which = `${count(changed.length, 'new or changed model')}, such as ${changed[0]}`;
    yield {
      place,
      warning: `has no compiled SQL for ${which}; run \`dbt compile\` to map and check their columns`,
    };
  }
  const mapped = models.filter((id) => lineage.has(id) && !lineage.get(id)?.problem).length;
  const kept = uncompiled.length - changed.length;
  const rest = kept > 0 ? `, and kept the edges of ${kept} that are unchanged and not compiled` : '';
  const remark = `Mapped the columns of ${mapped} of ${count(models.length, 'model')}${rest}.`;
  yield { remark, counts: { models: models.length, mapped } };
}

const isModel = (id: string, { resources }: Project) => isBuiltFromCode(resources.get(id) ?? {});
const nameOf = ({ notes, name }: Imported) => notes.ids[0] ?? name;
