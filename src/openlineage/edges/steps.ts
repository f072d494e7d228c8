import type { Upsert } from '../../ingest/change.ts';
import { digestOf } from '../../ingest/rules/digests.ts';
import { type Identity, identityKey, isSameIdentity } from '../../model/identity.ts';
import type { Entry, Ledger } from '../assets/ledger.ts';
import type { LineageEvent } from '../events/event.ts';
import { type Step, saysNothing, toUpsert } from '../observations.ts';
import { originOf } from '../origin.ts';
import type { Restatement } from '../runs/book.ts';
import type { Run } from '../runs/run.ts';
import type { Link } from './links.ts';
import { edgesOf } from './routing.ts';

/** The changes that give a job the edges of its standing runs. `hasAsset` tells which assets there will be. */
export function edgeSteps(
  restatement: Restatement,
  ledger: Ledger,
  hasAsset: (entry: Entry) => boolean,
): (Step & { change: Upsert })[] {
  const { subject, causes, standing, replaced } = restatement;
  const event = causes.at(-1) as LineageEvent;
  const entries = new Map([[identityKey(subject.dataset), subject]]);
  const nameOf = (entry: Entry) => {
    entries.set(identityKey(entry.dataset), entry);
    return entry.dataset;
  };
  // A name means what it meant to the run, which read as it began and wrote as it ended.
  const linksOf = ({ links, beganAt, endedAt, lastEventAt }: Run): Link[] => {
    const inputOf = onceForEach((name) => nameOf(ledger.entryAt(name, 'input', beganAt)));
    const outputOf = onceForEach((name) => nameOf(ledger.entryAt(name, 'output', endedAt ?? lastEventAt)));
    return links.map(({ input, from, output, to, isUnused, facet }) => {
      return {
        input: input && inputOf(input),
        from,
        output: output && outputOf(output),
        to,
        isUnused,
        facet,
      };
    });
  };

  const edges = edgesOf(subject.dataset, standing.map(linksOf));
  const hadDirectEdges = replaced.filter(({ links }) => links.some(({ facet }) => facet === 'lineage'));
  for (const { declarer } of edgesOf(subject.dataset, hadDirectEdges.map(linksOf)).declarations) {
    edges.include(declarer);
  }
  return edges.declarations.map(({ declarer, references }) => {
    const entry = entries.get(identityKey(declarer)) as Entry;
    const change = toUpsert(saysNothing(entry), originOf(subject.dataset), event.caller);
    const updateOnly = references.length === 0 || !hasAsset(entry);
    return { event, change: { ...change, references, updateOnly }, isUnlisted: true };
  });
}

/**
 * Adds a job's edges to what the same event has just said of the job, and tells whether it could. As one
 * change, a run that is like the last is a known repeat, and neither the job nor its edges are read.
 */
export function takeOnEdges({ event, change }: Step, edges: Step & { change: Upsert }): boolean {
  const { origin, references, identity } = edges.change;
  const isOwnReport = change.kind === 'upsert' && change.origin === origin && change.digest !== undefined;
  if (identity.type !== 'job' || event !== edges.event || !isOwnReport) return false;
  Object.assign(change, { references, digest: digestOf([change.digest, references]) });
  return true;
}

/** Links name a table once for each of its columns. */
function onceForEach(resolve: (name: Identity) => Identity): (name: Identity) => Identity {
  const known = new Map<string, { name: Identity; resolved: Identity }>();
  return (name) => {
    const last = known.get(name.urn);
    if (last && isSameIdentity(last.name, name)) return last.resolved;
    const resolved = resolve(name);
    known.set(name.urn, { name, resolved });
    return resolved;
  };
}
