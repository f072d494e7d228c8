import type { WriteContext } from '../audit/journal.ts';
import { nameKey } from '../model/names/normal-form.ts';
import { violates } from '../platform/database/failures.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { ApiError, isOutage } from '../platform/errors.ts';
import { applyChanges, type Outcome } from './apply.ts';
import type { Change } from './change.ts';
import { GroupQueue, type GroupWork } from './queue.ts';
import type { UpsertReply } from './schema.ts';

/** Decides which transaction a change goes in. */
export class Writer {
  // Two queues, so that a nightly load does not stand in front of a person's edit.
  private readonly singles: GroupQueue<Change, Outcome>;
  private readonly bulk: GroupQueue<Change, Outcome>;

  constructor(private readonly context: WriteContext) {
    const work: GroupWork<Change, Outcome> = {
      // Two spellings of one name keep their order too.
      keyOf: (change) =>
        change.kind === 'upsert' && change.matchNames ? nameKey(change.identity) : change.identity.urn,
      commit: (changes) => this.commit(changes),
    };
    this.singles = new GroupQueue(context, work);
    this.bulk = new GroupQueue(context, work);
  }

  /** Applies one change, or throws its refusal. */
  async submit(change: Change): Promise<UpsertReply> {
    // A purge takes as long as the asset's history, so no other change waits in its transaction.
    const [outcome] = change.kind === 'purge' ? await this.commit([change]) : this.singles.add([change]);
    const reply = await outcome;
    if (reply instanceof ApiError) throw reply;
    return reply as UpsertReply;
  }

  /** Applies changes in order and in chunks, each on its own merits. It throws only if none could be tried. */
  async submitAll(changes: Change[]): Promise<Outcome[]> {
    const outcomes = await this.bulk.addEach(changes);
    if (outcomes.length > 0 && outcomes.every(isOutage)) throw outcomes[0];
    return outcomes;
  }

  /** A transaction for `applyChanges`. It runs again if another writer created one of its assets first. */
  transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.context.db.transaction(work, {
      byKey: true,
      retryOn: (error) => violates(error, 'assets_identity'),
    });
  }

  private commit(changes: Change[]): Promise<Outcome[]> {
    const { orgId } = (changes[0] as Change).caller;
    return this.transaction((tx) => applyChanges(tx, this.context, orgId, changes));
  }
}
