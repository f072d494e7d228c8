import type { ReferenceInput } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import { tableNamed } from '../../model/names/naming.ts';
import type { ColumnMapping } from '../../model/schemas/lineage.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { ancestorsOf } from './graph.ts';
import type { ModelLineage } from './lineage/resolve-models.ts';
import type { Project } from './manifest.ts';
import type { Subject } from './matching.ts';

export interface Graph {
  project: Project;
  namespace: string;
  /** By unique id. */
  subjects: Map<string, Subject>;
}

/** The edges into a subject: from what it depends on, and from whatever else its SQL reads. */
export function upstreamsOf(
  subject: Subject,
  lineage: ModelLineage | undefined,
  graph: Graph,
): ReferenceInput[] {
  const reads = groupBy(lineage?.reads ?? [], ([id]) => graph.subjects.get(id));
  const parents = new Set([...parentsOf(subject, graph), ...reads.keys()]);
  const edges = [...parents].flatMap((parent) => {
    if (!parent || parent === subject) return [];
    const lists = (reads.get(parent) ?? []).map(([, mappings]) => mappings);
    return { ...identityOf(parent.dataset), columns: merge(lists) };
  });
  const others = (lineage?.otherReads ?? []).map(({ parts, mappings }) => ({
    ...identityOf(tableNamed(graph.namespace, parts)),
    columns: mappings,
  }));
  return [...edges, ...others];
}

/** The edges of the last import, for a model whose code has not changed and was not compiled this time. */
export function keptUpstreams(subject: Subject, graph: Graph): ReferenceInput[] {
  const stored = indexBy(subject.imported?.upstreams ?? [], ({ urn }) => urn);
  const edges = [...parentsOf(subject, graph)].map((parent) => {
    const urn = (parent.imported ?? parent.dataset).urn;
    const columns = stored.get(urn)?.columns ?? [];
    stored.delete(urn);
    return { ...identityOf(parent.dataset), columns };
  });
  return [...edges, ...stored.values()];
}

function parentsOf(subject: Subject, { project, subjects }: Graph): Set<Subject> {
  const ids = subject.ids.flatMap((id) => ancestorsOf(id, project).tables);
  const parents = new Set(ids.flatMap((id) => subjects.get(id) ?? []));
  parents.delete(subject);
  return parents;
}

/** Two shards of one table are one edge, and if any column of either may matter, so may any of the table. */
function merge(lists: ColumnMapping[][]): ColumnMapping[] {
  return lists.some((list) => list.length === 0) ? [] : lists.flat();
}
