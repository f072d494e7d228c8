import type { Upsert } from '../../ingest/change.ts';
import { identityKey } from '../../model/identity.ts';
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
  const linksOf = ({ links, beganAt, endedAt, lastEventAt }: Run): Link[] =>
    links.map((link) => ({
      ...link,
      input: link.input && nameOf(ledger.entryAt(link.input, 'input', beganAt)),
      output: link.output && nameOf(ledger.entryAt(link.output, 'output', endedAt ?? lastEventAt)),
    }));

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
