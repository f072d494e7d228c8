import { applyChanges, type Outcome, previewChanges } from '../ingest/apply.ts';
import type { IngestContext } from '../ingest/context.ts';
import { groupBy } from '../platform/collections.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { ApiError } from '../platform/errors.ts';
import type { LineageEvent } from './events/event.ts';
import { deleteFacts, saveFacts } from './fact-store.ts';
import { EventPlan } from './plan.ts';
import type { AssetChange } from './schema.ts';

/** What one event did to each asset. */
export type Effect = Omit<AssetChange, 'index'>[];

/** Records events of one organization in one transaction: all of them, or none. */
export function recordEvents(context: IngestContext, events: LineageEvent[]): Promise<Effect[]> {
  const { orgId } = (events[0] as LineageEvent).caller;
  return context.writer.transaction(async (tx) => {
    // One lock for the organization: jobs share datasets, and which ones a symlink or a run's earlier events
    // bring in is known only after reading. Waiting events share a transaction, which makes up for it.
    tx.send(advisoryLock('sourceJob', orgId));
    const plan = await EventPlan.make(tx, context.settings, events, false);
    const changes = plan.steps.map(({ change }) => change);
    const effects = effectsOf(events, plan, await applyChanges(tx, context, orgId, changes));

    const touched = [...plan.touched].map(({ id = '', dataset, facts }) => ({
      id,
      name: dataset.name,
      facts,
    }));
    saveFacts(tx, orgId, touched);
    deleteFacts(
      tx,
      [...plan.merged.keys()].flatMap(({ id }) => id ?? []),
    );
    await plan.runs.save(tx, context.journal, orgId, (job) => plan.ledger.find(job)?.id as string);
    return effects;
  });
}

export async function previewEvents(context: IngestContext, events: LineageEvent[]): Promise<Effect[]> {
  const { orgId } = (events[0] as LineageEvent).caller;
  const plan = await context.db.snapshot((tx) => EventPlan.make(tx, context.settings, events, true));
  const changes = plan.steps.map(({ change }) => change);
  return effectsOf(events, plan, await previewChanges(context, orgId, changes));
}

/** Throws the first refusal, because an event is not recorded in part. Entries learn their assets' ids. */
function effectsOf(events: LineageEvent[], { steps }: EventPlan, outcomes: Outcome[]): Effect[] {
  const done = steps.map(({ event, entry, change }, index) => {
    const reply = outcomes[index] as Outcome;
    if (reply instanceof ApiError) throw reply;
    entry.id = reply.id;
    return { event, change: { asset: change.identity, ...reply } };
  });
  const byEvent = groupBy(done, ({ event }) => event);
  return events.map((event) => byEvent.get(event)?.map(({ change }) => change) ?? []);
}
