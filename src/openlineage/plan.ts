import type { Change } from '../ingest/change.ts';
import { parseUpsert } from '../ingest/parse.ts';
import type { UpsertBody } from '../ingest/schema.ts';
import { identityOf } from '../model/identity.ts';
import { groupBy } from '../platform/collections.ts';
import type { Settings } from '../platform/config/settings.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { tooLarge } from '../platform/errors.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { type Link, linksIn, namesInLinks } from './edges/links.ts';
import { type LineageEvent, mayWrite } from './events/event.ts';
import { datasetFacts, jobFacts } from './events/facets.ts';
import { findDeclarers } from './fact-store.ts';
import { type Facts, isDropped, isSameFacts, joinAllFacts, joinFacts } from './facts.ts';
import { type Entry, Ledger } from './ledger.ts';
import { RunBook } from './runs/book.ts';
import { dropFacts, linkFacts, runIn } from './runs/run.ts';
import { toUpsert } from './upserts.ts';

export interface Step {
  event: LineageEvent;
  entry: Entry;
  change: Change;
}

/** What a list of events will do to the catalog. Making it reads the database, and writes nothing. */
export class EventPlan {
  readonly steps: Step[] = [];
  /** The entries whose facts are to be saved. */
  readonly touched = new Set<Entry>();
  /** The entries that a symlink has merged into another, each with the event that had it. */
  readonly merged = new Map<Entry, LineageEvent>();
  private readonly lastSent = new Map<Entry, UpsertBody>();
  private references = 0;

  private constructor(
    readonly ledger: Ledger,
    readonly runs: RunBook,
    private readonly settings: Settings,
    private readonly isDryRun: boolean,
  ) {}

  static async make(db: Queryable, settings: Settings, events: LineageEvent[], isDryRun: boolean) {
    const { orgId } = (events[0] as LineageEvent).caller;
    const ledger = new Ledger(db, orgId);
    const linksOf = events.map(({ mentions }) => mentions.flatMap((one) => linksIn(one, settings.limits)));
    const named = events.flatMap(({ identity, mentions }) => [
      identity,
      ...mentions.flatMap(({ dataset, symlinks }) => [dataset, ...symlinks]),
    ]);
    const [runs] = await Promise.all([RunBook.load(db, orgId, events), ledger.load(named)]);
    const plan = new EventPlan(ledger, runs, settings, isDryRun);

    // Names are settled first, so that no event makes an asset which a later one would merge away.
    for (const event of events) plan.followSymlinks(event);
    const moved = [...plan.merged.keys()].map(({ dataset }) => dataset);
    const declarers = moved.length > 0 ? await findDeclarers(db, orgId, moved) : [];
    await ledger.load(declarers);
    await ledger.load(
      namesInLinks([...linksOf.flat(), ...ledger.links, ...runs.all.flatMap(({ links }) => links)]),
    );

    for (const [index, event] of events.entries()) {
      plan.checkSize();
      plan.add(event, linksOf[index] ?? []);
    }
    plan.retireMerged(declarers.flatMap((name) => ledger.find(name) ?? []));
    return plan;
  }

  private followSymlinks(event: LineageEvent): void {
    const linked = event.mentions.filter(
      ({ dataset, symlinks }) =>
        symlinks.length > 0 && this.mayDescribe(event, this.ledger.entryFor(dataset)),
    );
    // A table's partitions are tied to it together, because each tie goes through all of its names.
    for (const group of groupBy(linked, ({ symlinks }) => symlinks[0]?.urn).values()) {
      const { home, emptied } = this.ledger.tie(
        group.map(({ dataset }) => dataset),
        group.flatMap(({ symlinks }) => symlinks),
      );
      for (const entry of emptied) this.merged.set(entry, event);
      this.merged.delete(home);
    }
  }

  /**
   * Each event restates all the edges of its job, so many small events can make a plan of quadratic size.
   * One event always passes, and the queue halves a group that does not.
   */
  private checkSize(): void {
    const limit = this.settings.limits.lineage_references;
    if (this.references <= limit) return;
    throw tooLarge(
      `the events' jobs have over ${limit} edges, counted once for each event ` +
        '(setting limits.lineage_references); send fewer at a time',
    );
  }

  private add(event: LineageEvent, links: Link[]): void {
    const { job, at } = event;
    const run = this.runs.add(event, runIn(event, job ? links : links.filter(({ from }) => from)));
    const news: { entry: Entry; facts: Facts }[] = [];
    const tell = (entry: Entry, facts: Facts) => news.push({ entry, facts });

    for (const mention of event.mentions) {
      const entry = this.ledger.entryFor(mention.dataset);
      if (mention.role === 'input' && !this.mayDescribe(event, entry)) continue;
      tell(entry, datasetFacts(mention, event));
    }
    for (const [dataset, facts] of dropFacts(run)) tell(this.ledger.entryFor(dataset), facts);
    const subject = this.ledger.entryFor(event.identity);
    tell(subject, linkFacts(run));
    if (job) tell(subject, jobFacts(job.facets, event.run?.facets, at));
    for (const [entry, told] of groupBy(news, ({ entry }) => entry)) {
      this.update(event, entry, joinAllFacts(told.map(({ facts }) => facts)));
    }
  }

  private update(event: LineageEvent, entry: Entry, news: Facts): void {
    const before = entry.facts;
    entry.facts = joinFacts(before, news);
    this.touched.add(entry);
    // A repeat of an old event does not bring back a dataset that someone has deleted since.
    if (entry.isDeleted && entry.dataset.type !== 'job' && isSameFacts(before, entry.facts)) return;
    if (isDropped(entry.facts)) this.drop(event, entry, before);
    else this.upsert(event, entry);
  }

  /** A drop is carried out once. If another source has brought the asset back since, it knows better. */
  private drop(event: LineageEvent, entry: Entry, before: Facts): void {
    const hasAsset = entry.id !== undefined || this.lastSent.has(entry);
    const isNews = entry.facts.droppedAt !== before.droppedAt || !hasAsset;
    if (!isNews || entry.isDeleted) return;
    this.upsert(event, entry);
    this.delete(event, entry);
  }

  /** Edges move to the name that stays, and an asset under any other is deleted. */
  private retireMerged(declarers: Entry[]): void {
    const [cause] = this.merged.values();
    if (!cause) return;
    for (const entry of declarers) if (!entry.isDeleted) this.upsert(cause, entry);
    for (const [entry, event] of this.merged) {
      if (entry.id && !entry.isDeleted && !entry.isShared) this.delete(event, entry);
    }
  }

  private upsert(event: LineageEvent, entry: Entry): void {
    const body = toUpsert(entry.dataset, entry.facts, this.ledger.resolve);
    this.references += (body.upstreams?.length ?? 0) + (body.downstreams?.length ?? 0);
    if (!entry.isDeleted && jsonEqual(body, this.lastSent.get(entry))) return;
    this.lastSent.set(entry, body);
    entry.isDeleted = false;
    const change = parseUpsert(body, { settings: this.settings, caller: event.caller });
    this.steps.push({ event, entry, change });
  }

  private delete(event: LineageEvent, entry: Entry): void {
    entry.isDeleted = true;
    const change: Change = { kind: 'delete', caller: event.caller, identity: identityOf(entry.dataset) };
    this.steps.push({ event, entry, change });
  }

  private mayDescribe({ caller }: LineageEvent, { dataset }: Entry): boolean {
    return this.isDryRun || mayWrite(caller, dataset);
  }
}
