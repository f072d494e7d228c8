import { v5 as uuidFrom } from 'uuid';
import type { Journal } from '../../audit/journal.ts';
import { type Identity, identityKey, identityOf } from '../../model/identity.ts';
import type { Caller } from '../../platform/caller.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { isUuid } from '../../platform/http/fields.ts';
import { saveProbe } from '../../probes/save.ts';
import type { LineageEvent } from '../events/event.ts';
import { joinProbes, probeIn, type RunProbe } from './probe.ts';
import { joinRuns, type Run } from './run.ts';
import { findProbes, findRuns, saveRuns } from './store.ts';

/** `key` tells a run from every other, whatever its id looks like. `id` is that id, if it is a UUID. */
function idsOf(job: Identity, givenId: string) {
  const id = isUuid(givenId) ? givenId.toLowerCase() : undefined;
  const key = uuidFrom(`${job.urn}\0${id ?? givenId}`, uuidFrom.URL);
  return { key, id: id ?? key };
}

/** The runs that one transaction works on, with their probes. */
export class RunBook {
  private readonly touched = new Map<string, { job: Identity; caller: Caller; probeId: string }>();

  private constructor(
    private readonly runs: Map<string, Run>,
    private readonly probes: Map<string, { job: Identity; probe: RunProbe }>,
  ) {}

  static async load(db: Queryable, orgId: string, events: LineageEvent[]): Promise<RunBook> {
    const ids = events.flatMap(({ identity, run }) => (run ? idsOf(identity, run.id) : []));
    const keys = ids.map(({ key }) => key);
    const [runs, probes] = await Promise.all([
      findRuns(db, orgId, keys),
      findProbes(db, orgId, [...keys, ...ids.map(({ id }) => id)]),
    ]);
    return new RunBook(
      new Map(runs.map(({ id, run }) => [id, run])),
      new Map(
        probes.map(({ id, urn, type, service, ...probe }) => [id, { job: { urn, type, service }, probe }]),
      ),
    );
  }

  get all(): Run[] {
    return [...this.runs.values()];
  }

  /** Adds one event's part of a run, and gives the run so far. */
  add(event: LineageEvent, part: Run): Run {
    if (!event.run) return part;
    const { identity: job, caller } = event;
    const { key, id } = idsOf(job, event.run.id);
    const run = joinRuns(this.runs.get(key) ?? part, part);
    this.runs.set(key, run);

    // Some producers use one run id for several jobs, and only one probe can have it.
    const holder = this.probes.get(id)?.job ?? job;
    const probeId = this.probes.has(key) || identityKey(holder) !== identityKey(job) ? key : id;
    const probe = probeIn(event, event.run.id, event.run.facets);
    this.probes.set(probeId, { job, probe: joinProbes(this.probes.get(probeId)?.probe ?? probe, probe) });
    this.touched.set(key, { job, caller, probeId });
    return run;
  }

  async save(
    tx: Transaction,
    journal: Journal,
    orgId: string,
    idOf: (job: Identity) => string,
  ): Promise<void> {
    const touched = [...this.touched];
    if (touched.length === 0) return;
    const rows = touched.map(([id, { job }]) => ({ id, job_id: idOf(job), run: this.runs.get(id) as Run }));
    saveRuns(tx, orgId, rows);
    await Promise.all(
      touched.map(([, { job, caller, probeId }]) => {
        const probe = this.probes.get(probeId)?.probe as RunProbe;
        const asset = { ...identityOf(job), id: idOf(job) };
        return saveProbe(tx, journal, caller, { ...probe, id: probeId, asset }, { replace: true });
      }),
    );
  }
}
