import { applyChanges, type Outcome, previewChanges } from '../ingest/apply.ts';
import type { IngestContext } from '../ingest/context.ts';
import type { UpsertReply } from '../ingest/schema.ts';
import { identityKey } from '../model/identity.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { ApiError } from '../platform/errors.ts';
import type { LineageEvent } from './events/event.ts';
import { EventPlan, Refusals } from './plan.ts';
import type { AssetChange } from './schema.ts';

/** What one event did to each asset. */
export interface Effect {
  changes: Omit<AssetChange, 'index'>[];
  warnings: string[];
}

/** Records events of one organization in one transaction. */
export function recordEvents(context: IngestContext, all: LineageEvent[]): Promise<(Effect | ApiError)[]> {
  return withoutRefused(all, (events, orgId) =>
    context.writer.transaction(async (tx) => {
      // One lock for the organization: jobs share datasets, and which ones a symlink or a rename brings in is
      // known only after reading. Waiting events share a transaction, which makes up for it.
      tx.send(advisoryLock('sourceJob', orgId).prepared());
      const plan = await EventPlan.make(tx, context.settings, events, { isDryRun: false });
      const outcomes = await applyChanges(tx, context, orgId, plan.changes);
      const effects = effectsOf(events, plan, outcomes);
      const ids = new Map(plan.changes.map(({ identity }, at) => [identityKey(identity), outcomes[at]]));
      await plan.save(tx, context.journal, (asset) => (ids.get(identityKey(asset)) as { id?: string })?.id);
      return effects;
    }),
  );
}

/** The same plan, with no lock and no write. */
export function previewEvents(
  context: IngestContext,
  all: LineageEvent[],
  deferImpact: boolean,
): Promise<(Effect | ApiError)[]> {
  return withoutRefused(all, async (events, orgId) => {
    const plan = await context.db.snapshot(
      (tx) => EventPlan.make(tx, context.settings, events, { isDryRun: true }),
      { byKey: true },
    );
    return effectsOf(events, plan, await previewChanges(context, orgId, plan.changes, { deferImpact }));
  });
}

/** An event is not recorded in part, so when some are refused, the attempt is made again without them. */
async function withoutRefused(
  all: LineageEvent[],
  attempt: (events: LineageEvent[], orgId: string) => Promise<Map<LineageEvent, Effect>>,
): Promise<(Effect | ApiError)[]> {
  const results = new Map<LineageEvent, Effect | ApiError>();
  while (results.size < all.length) {
    const events = all.filter((event) => !results.has(event));
    const settled = await attempt(events, (events[0] as LineageEvent).caller.orgId).catch((error) => {
      if (error instanceof Refusals) return error.byEvent;
      throw error;
    });
    for (const [event, result] of settled) results.set(event, result);
  }
  return all.map((event) => results.get(event) as Effect | ApiError);
}

function effectsOf(events: LineageEvent[], plan: EventPlan, outcomes: Outcome[]): Map<LineageEvent, Effect> {
  const effects = new Map(
    events.map((event): [LineageEvent, Effect] => [event, { changes: [], warnings: event.warnings }]),
  );
  const refused = new Map<LineageEvent, ApiError>();
  for (const [index, { event, change, isUnlisted }] of plan.steps.entries()) {
    const reply = outcomes[index] as Outcome;
    if (reply instanceof ApiError) refused.set(event, refused.get(event) ?? reply);
    else if (!isUnlisted || isNews(reply))
      effects.get(event)?.changes.push({ asset: change.identity, ...reply });
  }
  if (refused.size > 0) throw new Refusals(refused);
  return effects;
}

/** The change made a version, or has a bearing on the impact that a client is to work out. */
export const isNews = ({ outcome, proposal }: UpsertReply) =>
  ['created', 'updated'].includes(outcome) ||
  proposal?.references !== undefined ||
  Boolean(proposal?.breaking.length);
