import type { Dataset } from '../../model/names/naming.ts';
import type { Timestamp } from '../../platform/time.ts';
import { type Dated, joinByKey, latest, newest } from '../dated.ts';
import { type Link, linkKey } from '../edges/links.ts';
import type { LineageEvent } from '../events/event.ts';
import { lifecycleOf } from '../events/facets.ts';
import type { Facts } from '../facts.ts';

/** What the events of one run have named so far. */
export interface Run {
  lastEventAt: Timestamp;
  /** Of its newest change of state. A late note on an old run does not make it the newest run. */
  changedAt?: Timestamp;
  isComplete: boolean;
  links: Link[];
  lifecycles: (Dated<string> & { dataset: Dataset })[];
}

/** An event without a run states how things are, and so counts as a whole run that completed. */
export function runIn(event: LineageEvent, links: Link[]): Run {
  const { at, type, run, mentions } = event;
  return {
    lastEventAt: at,
    changedAt: run && type === 'OTHER' ? undefined : at,
    isComplete: !run || type === 'COMPLETE',
    links,
    lifecycles: mentions.flatMap((mention) => {
      const value = lifecycleOf(mention);
      return value ? { at, value, dataset: mention.dataset } : [];
    }),
  };
}

export function joinRuns(a: Run, b: Run): Run {
  return {
    lastEventAt: latest(a.lastEventAt, b.lastEventAt) as Timestamp,
    changedAt: latest(a.changedAt, b.changedAt),
    isComplete: a.isComplete || b.isComplete,
    links: joinByKey([...a.links, ...b.links], linkKey, (link) => link),
    lifecycles: joinByKey([...a.lifecycles, ...b.lifecycles], ({ dataset }) => dataset.urn, newest),
  };
}

/** What a run so far means for its job's edges: they are added at once, and replace others on completion. */
export function linkFacts({ changedAt: at, isComplete, links }: Run): Facts {
  if (!at || links.length === 0) return {};
  return { links: links.map((value) => ({ at, value })), linksSince: isComplete ? at : undefined };
}

/** A DROP is announced when its run starts, and has happened only once the run completes. */
export function dropFacts({ changedAt, isComplete, lifecycles }: Run): [Dataset, Facts][] {
  const drops = isComplete ? lifecycles.filter(({ value }) => value === 'DROP') : [];
  return drops.map(({ dataset }) => [dataset, { droppedAt: changedAt }]);
}
