import type { Caller } from '../../platform/caller.ts';
import { ApiError, invalid, orRefusal, tooLarge } from '../../platform/errors.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { mapInTurns } from '../../platform/turns.ts';
import { applyChanges, type Outcome, previewChanges } from '../apply.ts';
import type { Upsert } from '../change.ts';
import type { IngestContext } from '../context.ts';
import { checkReferenceCount, parseUpsert } from '../parse.ts';
import type { BatchReply } from '../schema.ts';

export interface Batch {
  caller: Caller;
  /** PATCH bodies. A line that could not be read is here as its refusal. */
  items: unknown;
  atomic: boolean;
  dryRun: boolean;
  deferImpact: boolean;
  wasRepaired: boolean;
}

export async function runBatch(context: IngestContext, batch: Batch): Promise<BatchReply> {
  const parsed = await parseItems(context, batch);
  const { orgId } = batch.caller;
  const outcomes: (Outcome | undefined)[] = parsed.map((item) =>
    item instanceof ApiError ? item : undefined,
  );

  /** Runs the valid items that are dry runs, or those that are not, and files their outcomes. */
  const run = async (dryRun: boolean, apply: (changes: Upsert[]) => Promise<Outcome[]>) => {
    const places = [...parsed.keys()].filter((at) => (parsed[at] as Partial<Upsert>).dryRun === dryRun);
    const results = places.length > 0 ? await apply(places.map((at) => parsed[at] as Upsert)) : [];
    for (const [index, at] of places.entries()) outcomes[at] = results[index];
    if (batch.atomic) throwFirstRefusal(outcomes);
  };

  await run(true, (changes) => previewChanges(context, orgId, changes, batch));
  if (!batch.atomic) await run(false, (changes) => context.writer.submitAll(changes));
  else
    await context.writer.transaction((tx) =>
      run(false, (changes) => applyChanges(tx, context, orgId, changes)),
    );
  return {
    data: (outcomes as Outcome[]).map((outcome) =>
      outcome instanceof ApiError ? { error: outcome.toJSON() } : outcome,
    ),
  };
}

function parseItems({ settings }: IngestContext, batch: Batch): Promise<(Upsert | ApiError)[]> {
  const { items, caller, dryRun } = batch;
  if (!Array.isArray(items)) throw invalid('items', 'must be a list of PATCH bodies');
  const limit = settings.limits.batch_items;
  if (items.length > limit) {
    throw tooLarge(
      `items holds ${items.length} bodies, and the limit is ${limit} (setting limits.batch_items); split it`,
    );
  }
  checkReferenceCount(items, settings);
  return mapInTurns(items, (item) => {
    if (item instanceof ApiError) return item;
    const wasRepaired = batch.wasRepaired && stringifyJson(item).includes('\ufffd');
    return orRefusal(() => parseUpsert(item, { settings, caller, dryRun, wasRepaired }));
  });
}

function throwFirstRefusal(outcomes: (Outcome | undefined)[]): void {
  const index = outcomes.findIndex((outcome) => outcome instanceof ApiError);
  const refusal = outcomes[index];
  if (!(refusal instanceof ApiError)) return;
  const details = refusal.details.map(({ path, message }) => ({ path: `items[${index}].${path}`, message }));
  throw new ApiError(refusal.status, `items[${index}]: ${refusal.message}. Nothing was written`, details);
}
