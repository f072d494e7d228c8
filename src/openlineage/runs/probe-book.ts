import { v5 as uuidFrom } from 'uuid';
import type { Journal } from '../../audit/journal.ts';
import { type Identity, identityOf, isSameIdentity } from '../../model/identity.ts';
import type { Caller } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { saveProbes } from '../../probes/save.ts';
import type { LineageEvent } from '../events/event.ts';
import { joinProbes, probeIn, type RunProbe } from './probe.ts';
import { findProbes } from './store.ts';

/**
 * `key` tells a run from every other, whatever its id looks like. `id` is that id, if it is a UUID. Events
 * without a run count as one run if they share their subject and their time.
 */
export function idsOf({ identity, run, at }: LineageEvent) {
  const id = run && isUuid(run.id) ? run.id.toLowerCase() : undefined;
  const key = uuidFrom(`${identity.urn}\0${id ?? run?.id ?? `\0${at}`}`, uuidFrom.URL);
  return { key, id: id ?? key };
}

/** The probes of the runs that one transaction works on. */
export class ProbeBook {
  private readonly changedBy = new Map<string, Caller>();

  private constructor(private readonly probes: Map<string, { job: Identity; probe: RunProbe }>) {}

  static async load(db: Queryable, orgId: string, events: LineageEvent[]): Promise<ProbeBook> {
    const ids = events.flatMap((event) => (event.run ? Object.values(idsOf(event)) : []));
    const rows = ids.length > 0 ? await findProbes(db, orgId, ids) : [];
    return new ProbeBook(
      new Map(
        rows.map(({ id, urn, type, service, ...probe }) => [id, { job: { urn, type, service }, probe }]),
      ),
    );
  }

  /** Gives the run's probe so far, if the event has a run. */
  add(event: LineageEvent, job: Identity): RunProbe | undefined {
    if (!event.run) return undefined;
    const { key, id } = idsOf(event);
    // Some producers use one run id for several jobs, and only one probe can have it.
    const holder = this.probes.get(id)?.job ?? job;
    const probeId = this.probes.has(key) || !isSameIdentity(holder, job) ? key : id;
    const news = probeIn(event, event.run.id, event.run.facets);
    const probe = joinProbes(this.probes.get(probeId)?.probe ?? news, news);
    this.probes.set(probeId, { job, probe });
    this.changedBy.set(probeId, event.caller);
    return probe;
  }

  async save(tx: Transaction, journal: Journal, idOf: (job: Identity) => string): Promise<void> {
    const changed = [...this.probes].flatMap(([id, { job, probe }]) => {
      const caller = this.changedBy.get(id);
      return caller ? { id, caller, asset: { id: idOf(job), ...identityOf(job) }, ...probe } : [];
    });
    await saveProbes(tx, journal, changed, { replace: true });
  }
}
