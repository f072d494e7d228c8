import type { Journal } from '../audit/journal.ts';
import type { Change } from '../ingest/change.ts';
import { digestOf } from '../ingest/rules/digests.ts';
import { type Identity, identityKey } from '../model/identity.ts';
import { NameBook } from '../names/name-book.ts';
import { indexBy } from '../platform/collections.ts';
import type { Settings } from '../platform/config/settings.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { type ApiError, tooLarge } from '../platform/errors.ts';
import { giveWay, mapInTurns } from '../platform/turns.ts';
import { type Entry, Ledger, survivorOf } from './assets/ledger.ts';
import { stepsOfMoves } from './assets/move-steps.ts';
import { Moves } from './assets/moves.ts';
import { followRenames } from './assets/renames.ts';
import { saveNames, saveTags } from './assets/save-moves.ts';
import { findNeighbours } from './assets/store.ts';
import { followSymlinks } from './assets/symlinks.ts';
import { namesInLinks } from './edges/links.ts';
import { edgeSteps, takeOnEdges } from './edges/steps.ts';
import { type LineageEvent, mayWrite } from './events/event.ts';
import { observationsOf, type Step, toUpsert } from './observations.ts';
import { originOf } from './origin.ts';
import { withoutRepeats } from './repeats.ts';
import { type Progress, type Restatement, RunBook } from './runs/book.ts';
import { outputIn } from './runs/outputs.ts';
import { ProbeBook } from './runs/probe-book.ts';

/** These events cannot be recorded. The others of their plan may be. */
export class Refusals extends Error {
  constructor(readonly byEvent: Map<LineageEvent, ApiError>) {
    super('some events were refused');
  }
}

/** What a list of events will do to the catalog. Making it reads the database, and writes nothing. */
export class EventPlan {
  readonly steps: Step[] = [];
  private readonly observed = new Set<Entry>();

  private constructor(
    private readonly orgId: string,
    private readonly ledger: Ledger,
    private readonly moves: Moves,
    private readonly runs: RunBook,
    private readonly probes: ProbeBook,
  ) {}

  static async make(tx: Transaction, settings: Settings, events: LineageEvent[], { isDryRun = false }) {
    const { orgId } = (events[0] as LineageEvent).caller;
    const ledger = new Ledger(tx, orgId, new NameBook(tx, settings, orgId, { lock: !isDryRun }));
    const [probes] = await Promise.all([
      ProbeBook.load(tx, orgId, events),
      ledger.load(events.flatMap(namesIn)),
    ]);
    const moves = new Moves(ledger, ({ caller }, asset) => isDryRun || mayWrite(caller, asset));
    const plan = new EventPlan(orgId, ledger, moves, new RunBook(tx, orgId, probes), probes);

    const progress = await plan.settleNames(events);
    for (const step of await stepsOfMoves(moves)) plan.steps.push(step);
    const observing = await mapInTurns(events, (event) => plan.observe(progress.get(event) as Progress));
    for (const step of withoutRepeats(observing.flat())) plan.steps.push(step);
    await plan.followMerges(tx);
    await plan.declare(await plan.runs.restatements(), settings.limits.lineage_references);
    return plan;
  }

  get changes(): Change[] {
    return this.steps.map(({ change }) => change);
  }

  /** Stores what the assets do not hold. `idOf` knows the assets that the plan's changes have made. */
  async save(
    tx: Transaction,
    journal: Journal,
    idOf: (asset: Identity) => string | undefined,
  ): Promise<void> {
    const idOfEntry = (entry: Entry) => survivorOf(entry).stored?.id ?? idOf(survivorOf(entry).dataset);
    saveNames(tx, this.orgId, this.moves, idOfEntry);
    await saveTags(tx, journal, this.moves, idOfEntry);
    this.runs.save(tx, idOfEntry);
    await this.probes.save(tx, journal, (job) => idOf(job) as string);
  }

  /**
   * Adds the events to their runs, and follows their renames and symlinks. This comes before all else, so
   * that no event makes an asset which a later one would merge away.
   */
  private async settleNames(events: LineageEvent[]): Promise<Map<LineageEvent, Progress>> {
    const { ledger, moves, runs } = this;
    const subjectOf = ({ identity, at }: LineageEvent) => ledger.entryAt(identity, 'output', at);
    const ofJobs = await runs.add(
      events.filter(({ job }) => job),
      subjectOf,
    );
    const outputs = ofJobs.flatMap(({ concluded }) => concluded);
    await ledger.load(
      outputs.flatMap(({ dataset, rename }) =>
        rename ? [dataset, rename.value.from, ...rename.value.symlinks] : dataset,
      ),
    );

    const progress = new Map(ofJobs.map((one) => [one.event, one]));
    for (const event of events) {
      const { completedAt, concluded } = progress.get(event) ?? {
        completedAt: event.at,
        concluded: event.mentions.map((mention) => outputIn(mention, event.at)),
      };
      if (completedAt) await followRenames(moves, event, concluded, completedAt);
      for (const { dataset, symlinks, role, renamedFrom } of event.mentions) {
        if (symlinks.length > 0 && !renamedFrom)
          await followSymlinks(moves, event, [dataset, ...symlinks], role);
      }
      for (const { dataset, rename } of concluded) {
        if (rename) await followSymlinks(moves, event, [dataset, ...rename.value.symlinks], 'output');
      }
      await giveWay();
    }

    // A dataset event's runs belong to its dataset, and only now is it known which asset that is.
    for (const { event, source, target, goneAt } of moves.merges) {
      if (!goneAt) await runs.adopt(survivorOf(target), source, event);
    }
    const ofDatasets = await runs.add(
      events.filter(({ job }) => !job),
      subjectOf,
    );
    for (const one of ofDatasets) progress.set(one.event, one);
    return progress;
  }

  private observe(progress: Progress): Step[] {
    const { event } = progress;
    const origin = originOf(this.ledger.entryOf(event.identity).dataset);
    return observationsOf(progress, this.ledger).flatMap((observation) => {
      if (observation.role === 'reader' && !this.moves.mayChange(event, observation.entry.dataset)) return [];
      this.observed.add(observation.entry);
      const change = toUpsert(observation, origin, event.caller);
      change.digest = digestOf([origin, change.patch, change.observation, change.isDropped]);
      return { event, change };
    });
  }

  /** The edges of an asset that was merged away move to the one that stays. */
  private async followMerges(tx: Transaction): Promise<void> {
    for (const { event, source } of this.moves.merges) {
      const neighbours = await findNeighbours(tx, this.orgId, [source.stored as Identity]);
      await this.ledger.load(neighbours);
      const subjects = neighbours.map((name) => this.ledger.entryOf(name));
      await this.runs.redeclare(
        subjects.filter((subject) => subject !== source && this.moves.mayChange(event, subject.dataset)),
        event,
      );
    }
  }

  private async declare(restatements: Restatement[], limit: number): Promise<void> {
    const all = restatements.flatMap(({ standing, replaced }) => [...standing, ...replaced]);
    await this.ledger.load(all.flatMap(({ links }) => namesInLinks(links)));
    const refused = new Map<LineageEvent, ApiError>();
    const hasAsset = (entry: Entry) => entry.stored !== undefined || this.observed.has(entry);
    const lastSteps = indexBy(this.steps, ({ change }) => identityKey(change.identity));
    for (const restatement of restatements) {
      let count = 0;
      for (const step of edgeSteps(restatement, this.ledger, hasAsset)) {
        const last = lastSteps.get(identityKey(step.change.identity));
        if (!(last && takeOnEdges(last, step))) this.steps.push(step);
        count += step.change.references?.length ?? 0;
      }
      if (count > limit) {
        const message = `the job would have ${count} edges, and the limit is ${limit} (setting limits.lineage_references)`;
        for (const event of restatement.causes) refused.set(event, tooLarge(message));
      }
      await giveWay();
    }
    if (refused.size > 0) throw new Refusals(refused);
  }
}

function namesIn({ identity, mentions, otherJobs }: LineageEvent): Identity[] {
  const datasets = mentions.flatMap(({ dataset, symlinks, renamedFrom }) => [
    dataset,
    ...symlinks,
    ...(renamedFrom ? [renamedFrom] : []),
  ]);
  return [identity, ...otherJobs, ...datasets];
}
