import { hash } from 'node:crypto';
import { compareText, indexBy } from '../../platform/collections.ts';
import type { Timestamp } from '../../platform/time.ts';
import { type Link, linkKey } from '../edges/links.ts';
import type { LineageEvent } from '../events/event.ts';
import { ENDINGS } from '../schema.ts';
import { joinOutputs, type Output, outputIn } from './outputs.ts';
import { joinTimes, type RunSummary, type RunTimes } from './standing.ts';

/** What a run has named. It may be large, so it is read only when an event needs it. */
export interface RunDetails {
  links: Link[];
  outputs: Output[];
}

/** An event without a run states how things are, and so counts as a whole run that completed. */
export function timesIn({ at, type, run }: LineageEvent): RunTimes {
  return {
    beganAt: at,
    lastEventAt: at,
    endedAt: !run || ENDINGS.includes(type) ? at : undefined,
    completedAt: !run || type === 'COMPLETE' ? at : undefined,
  };
}

/** What the events of one run have said so far. Adding an event costs as much as the event is long. */
export class Run implements RunSummary {
  readonly id: string;
  beganAt: Timestamp;
  lastEventAt: Timestamp;
  endedAt?: Timestamp;
  completedAt?: Timestamp;
  private knownDigest?: string;
  private details?: { links: Map<string, Link>; outputs: Map<string, Output> };

  constructor(summary: RunSummary) {
    this.id = summary.id;
    this.knownDigest = summary.digest;
    this.beganAt = summary.beganAt;
    this.lastEventAt = summary.lastEventAt;
    this.addTimes(summary);
  }

  /** A run that has nothing stored, for this event to be added to. */
  static begin(id: string, { at }: LineageEvent): Run {
    const run = new Run({ id, beganAt: at, lastEventAt: at });
    run.open({ links: [], outputs: [] });
    return run;
  }

  get isOpen(): boolean {
    return this.details !== undefined;
  }

  get links(): Link[] {
    return [...(this.details?.links.values() ?? [])];
  }

  get outputs(): Output[] {
    return [...(this.details?.outputs.values() ?? [])];
  }

  get digest(): string | undefined {
    if (!this.knownDigest && this.details?.links.size) {
      this.knownDigest = hash(
        'sha256',
        [...this.details.links.keys()].sort(compareText).join('\0'),
        'base64url',
      );
    }
    return this.knownDigest;
  }

  open({ links, outputs }: RunDetails): void {
    this.details = {
      links: indexBy(links, linkKey),
      outputs: indexBy(outputs, ({ dataset }) => dataset.urn),
    };
  }

  addTimes(times: Partial<RunTimes>): void {
    Object.assign(this, joinTimes(this, times));
  }

  /** The run must be open if the event names anything. Gives the outputs that it names, as they now stand. */
  add(event: LineageEvent): Output[] {
    this.addTimes(timesIn(event));
    if (!this.details) return [];
    const { links, outputs } = this.details;
    const known = links.size;
    for (const link of event.links) links.set(linkKey(link), link);
    if (links.size > known) this.knownDigest = undefined;

    const named = event.mentions.filter(({ role }) => role === 'output');
    for (const mention of named) {
      const { urn } = mention.dataset;
      outputs.set(urn, joinOutputs(outputIn(mention, event.at), outputs.get(urn)));
    }
    return [...new Set(named.map(({ dataset }) => outputs.get(dataset.urn) as Output))];
  }

  /** Gives these outputs as they stand. Their schemas are about to be stated, and need not be kept. */
  conclude(outputs: Output[]): Output[] {
    for (const output of outputs) this.details?.outputs.set(output.dataset.urn, { ...output, schemas: [] });
    return outputs;
  }
}
