import { type Identity, identityKey, isSameIdentity } from '../../model/identity.ts';
import { groupBy } from '../../platform/collections.ts';
import { DeclaredEdges } from './declared.ts';
import type { Link } from './links.ts';

/** A link between two assets. */
type Flow = Link & { input: Identity; output: Identity };

const isFlow = (link: Link): link is Flow => Boolean(link.input && link.output);
const keysOf = (names: Identity[]) => new Set(names.map(identityKey));
const pairKey = ({ input, output }: Flow) => `${identityKey(input)}\0${identityKey(output)}`;

/**
 * The edges that these runs of a job give. `subject` is the job, or the dataset of dataset events. The links
 * must call each asset by its name in the catalog.
 */
export function edgesOf(subject: Identity, runs: Link[][]): DeclaredEdges {
  const edges = new DeclaredEdges(subject);
  for (const links of runs) {
    const explicit = links.filter(({ facet }) => facet === 'lineage');
    if (subject.type !== 'job') addDirect(edges, (explicit.length > 0 ? explicit : links).filter(isFlow));
    else if (explicit.length > 0) addExplicit(edges, subject, links, explicit);
    else addThroughJob(edges, subject, links);
  }
  return edges;
}

/** What the job reads and writes, without the links that join two assets. */
function boundaryOf(links: Link[]) {
  const ends = links.filter((link) => !isFlow(link));
  return {
    inputs: ends.flatMap(({ input }) => input ?? []),
    outputs: ends.flatMap(({ output }) => output ?? []),
  };
}

/** A job has no columns, so a mapping passes through it by way of `<output URN>#<output column>`. */
function addThroughJob(edges: DeclaredEdges, job: Identity, links: Link[]): void {
  const { inputs, outputs } = boundaryOf(links);
  for (const input of inputs) edges.add(input, job);
  for (const output of outputs) edges.add(job, output);

  // Column lineage is often parsed from SQL, and names aliases and subqueries as if they were tables.
  const known = keysOf(inputs);
  const flows = links.filter(isFlow).filter(({ input }) => known.size === 0 || known.has(identityKey(input)));
  // What a producer says of an output's columns is preferred to what Cairn reads from its SQL.
  const mapped = keysOf(flows.flatMap(({ facet, output }) => (facet === 'sql' ? [] : output)));
  for (const flow of flows) {
    const { input, from, output, to, isUnused, facet } = flow;
    if (!from || (facet === 'sql' && mapped.has(identityKey(output)))) continue;
    const passage = `${output.urn}#${to ?? (isUnused ? '(unused)' : '')}`;
    edges.add(input, job, { from, to: passage });
    edges.add(job, output, { ...mappingOf(flow, from), from: passage });
  }
}

/**
 * A `lineage` facet says which input feeds which output. Through the job, every input would feed every
 * output, so unless that is what the facet says, its edges join the datasets directly.
 */
function addExplicit(edges: DeclaredEdges, job: Identity, links: Link[], explicit: Link[]): void {
  const isJob = (name: Identity) => isSameIdentity(name, job);
  const flows = withoutPartialMappings(explicit.filter(isFlow));
  const { inputs, outputs } = boundaryOf(links);
  const pairs = new Set(flows.map(pairKey));
  const isEveryPair =
    flows.every(({ input, output }) => input.type !== 'job' && output.type !== 'job') &&
    pairs.size === keysOf(inputs).size * keysOf(outputs).size;
  if (isEveryPair) {
    addThroughJob(edges, job, [...links.filter((link) => !isFlow(link)), ...flows]);
    return;
  }

  addDirect(edges, flows);
  const sources = keysOf(flows.map(({ input }) => input));
  const targets = keysOf(explicit.flatMap(({ output }) => output ?? []));
  const consumed = inputs.filter((input) => !sources.has(identityKey(input)));
  // A job that reads nothing itself can be shown as the writer of all its outputs, with no false path.
  const isFed = consumed.length > 0 || flows.some(({ output }) => isJob(output));
  for (const input of consumed) edges.add(input, job);
  for (const output of outputs) if (!isFed || !targets.has(identityKey(output))) edges.add(job, output);
}

function addDirect(edges: DeclaredEdges, flows: Flow[]): void {
  for (const flow of withoutPartialMappings(flows)) {
    edges.add(flow.input, flow.output, flow.from ? mappingOf(flow, flow.from) : undefined);
  }
}

/** If a whole input feeds a column, any of its columns may matter, and mappings for some would hide that. */
function withoutPartialMappings(flows: Flow[]): Flow[] {
  return [...groupBy(flows, pairKey).values()].flatMap((pair) => {
    const whole = pair.find(({ from, to }) => to && !from);
    return whole ? [whole] : pair;
  });
}

function mappingOf({ to, isUnused }: Link, from: string) {
  if (to) return { from, to };
  return isUnused ? { from } : { from, rows: true };
}
