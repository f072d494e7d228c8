import { groupBy, indexBy } from '../../platform/collections.ts';
import type { Queryable } from '../../platform/database/connection.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { Timestamp } from '../../platform/time.ts';
import { giveWay, mapInTurns } from '../../platform/turns.ts';
import type { Entry } from '../assets/ledger.ts';
import { isAfter } from '../dated.ts';
import type { LineageEvent } from '../events/event.ts';
import type { Output } from './outputs.ts';
import { timesOf } from './probe.ts';
import { idsOf, type ProbeBook } from './probe-book.ts';
import { Run, timesIn } from './run.ts';
import { forgottenRuns, standingRuns } from './standing.ts';
import { deleteRuns, findDetails, findRuns, saveRuns } from './store.ts';

/** What an event is about: a job, or the dataset of a dataset event. */
type Subject = Entry;

/** An event, with what it has done to its run. */
export interface Progress {
  event: LineageEvent;
  completedAt?: Timestamp;
  /** What the run has done to these outputs is now certain, because it has completed. */
  concluded: Output[];
}

/** A job whose edges are to be declared again. Of runs with the same links, the lists have only one. */
export interface Restatement {
  subject: Subject;
  /** The events that have a bearing on them. There is at least one. */
  causes: LineageEvent[];
  standing: Run[];
  replaced: Run[];
}

interface Job {
  subject: Subject;
  runs: Map<string, Run>;
  /** The runs that are to be saved. */
  changed: Set<Run>;
  lastEvent?: LineageEvent;
  /** The events that call for its edges to be declared, even if the same runs stand. */
  causes: LineageEvent[];
  stoodBefore: Map<string | undefined, Run>;
}

const distinctStanding = (runs: Map<string, Run>) =>
  indexBy(standingRuns([...runs.values()]).reverse(), ({ digest }) => digest);

/** The runs of the jobs that one transaction works on. */
export class RunBook {
  private readonly jobs = new Map<Subject, Job>();
  private readonly withdrawnIds: string[] = [];

  constructor(
    private readonly db: Queryable,
    private readonly orgId: string,
    private readonly probes: ProbeBook,
  ) {}

  /** Adds events to their runs, in order. */
  async add(events: LineageEvent[], subjectOf: (event: LineageEvent) => Subject): Promise<Progress[]> {
    await this.load(events.map(subjectOf));
    const keyed = events.map((event) => ({
      event,
      key: idsOf(event).key,
      job: this.jobOf(subjectOf(event)),
    }));
    await this.open(
      keyed.flatMap(({ event, key, job }) => {
        const run = job.runs.get(key);
        return run && (event.links.length > 0 || isAfter(timesIn(event).completedAt, run.completedAt))
          ? run
          : [];
      }),
    );
    const completions = keyed.filter(({ event }) => timesIn(event).completedAt);
    const lastCompletions = indexBy(completions, ({ key }) => key);
    return mapInTurns(keyed, ({ event, key, job }) =>
      this.addEvent(job, key, event, lastCompletions.get(key)?.event === event),
    );
  }

  /** Has these subjects' edges declared again, because a name in their links has come to mean another asset. */
  async redeclare(subjects: Subject[], cause: LineageEvent): Promise<void> {
    await this.load(subjects);
    for (const subject of subjects) this.jobOf(subject).causes.push(cause);
  }

  /**
   * A job's edges are declared once for all its events, and not at all if they name nothing and leave the
   * same runs standing. That keeps a heartbeat cheap, however large the job.
   */
  async restatements(): Promise<Restatement[]> {
    const restatements = [...this.jobs.values()].flatMap(
      ({ subject, runs, stoodBefore, lastEvent, causes }) => {
        const standing = distinctStanding(runs);
        const replaced = [...stoodBefore].flatMap(([digest, run]) => (standing.has(digest) ? [] : run));
        const isChanged = replaced.length > 0 || standing.size > stoodBefore.size;
        if (isChanged && lastEvent && causes.length === 0) causes.push(lastEvent);
        return causes.length > 0 ? { subject, causes, standing: [...standing.values()], replaced } : [];
      },
    );
    await this.open(restatements.flatMap(({ standing, replaced }) => [...standing, ...replaced]));
    return restatements;
  }

  save(tx: Transaction, idOf: (subject: Subject) => string | undefined): void {
    const jobs = [...this.jobs.values()];
    const forgotten = new Set(jobs.flatMap(({ runs }) => forgottenRuns([...runs.values()])));
    deleteRuns(tx, this.orgId, [...this.withdrawnIds, ...[...forgotten].map(({ id }) => id)]);
    const rows = jobs.flatMap(({ subject, changed }) => {
      const jobId = idOf(subject);
      return jobId ? [...changed].flatMap((run) => (forgotten.has(run) ? [] : { jobId, run })) : [];
    });
    saveRuns(tx, this.orgId, rows);
  }

  /** Gives a dataset the runs of one that a symlink has merged into it. */
  async adopt(target: Subject, source: Subject, cause: LineageEvent): Promise<void> {
    await this.load([target, source]);
    const [job, { runs }] = [this.jobOf(target), this.jobOf(source)];
    this.jobs.delete(source);
    for (const [id, run] of runs) {
      job.runs.set(id, run);
      job.changed.add(run);
      job.causes.push(cause);
    }
  }

  private jobOf(subject: Subject): Job {
    return this.jobs.get(subject) as Job;
  }

  private async load(subjects: Subject[]): Promise<void> {
    const unread = [...new Set(subjects)].filter((subject) => !this.jobs.has(subject));
    const ids = unread.flatMap(({ stored }) => stored?.id ?? []);
    const stored = groupBy(await findRuns(this.db, ids), ({ jobId }) => jobId);
    for (const subject of unread) {
      const own = stored.get(subject.stored?.id ?? '') ?? [];
      // Its edges went with its statement, and what its runs once named must not bring them back.
      if (subject.isWithdrawn) this.withdrawnIds.push(...own.map(({ id }) => id));
      const runs = new Map(subject.isWithdrawn ? [] : own.map((summary) => [summary.id, new Run(summary)]));
      this.jobs.set(subject, {
        subject,
        runs,
        changed: new Set(),
        causes: [],
        stoodBefore: distinctStanding(runs),
      });
      await giveWay();
    }
  }

  private addEvent(job: Job, key: string, event: LineageEvent, isLastCompletion: boolean): Progress {
    const run = job.runs.get(key) ?? Run.begin(key, event);
    // An event with neither a run nor lineage leaves nothing to remember.
    if (event.run || event.links.length > 0) {
      job.runs.set(key, run);
      job.changed.add(run);
    }
    job.lastEvent = event;
    if (event.links.length > 0) job.causes.push(event);
    const probe = this.probes.add(event, job.subject.dataset);
    if (probe) run.addTimes(timesOf(probe));

    const wasComplete = run.completedAt !== undefined;
    const named = run.add(event);
    // Some producers complete a run many times. To go through all its outputs at the first and the last will do.
    const concluded = run.completedAt
      ? run.conclude(!wasComplete || isLastCompletion ? run.outputs : named)
      : [];
    return { event, completedAt: run.completedAt, concluded };
  }

  private async open(runs: Run[]): Promise<void> {
    const closed = indexBy(
      runs.filter(({ isOpen }) => !isOpen),
      ({ id }) => id,
    );
    for (const { id, details } of await findDetails(this.db, this.orgId, [...closed.keys()])) {
      closed.get(id)?.open(details);
    }
  }
}
