import type { WriteContext } from '../audit/journal.ts';
import { violates } from '../platform/database/failures.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import { ApiError } from '../platform/errors.ts';
import { applyChanges, type Outcome } from './apply.ts';
import type { Change } from './change.ts';
import { GroupQueue } from './queue.ts';
import type { UpsertReply } from './schema.ts';

/** Decides which transaction a change goes in. */
export class Writer {
  // Two queues, so that a nightly load does not stand in front of a person's edit.
  private readonly singles: GroupQueue;
  private readonly bulk: GroupQueue;

  constructor(private readonly context: WriteContext) {
    this.singles = new GroupQueue(context.settings.ingest, (changes) => this.commit(changes));
    this.bulk = new GroupQueue(context.settings.ingest, (changes) => this.commit(changes));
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
    const results = await Promise.allSettled(this.bulk.add(changes));
    const [first] = results;
    if (first?.status === 'rejected' && results.every(({ status }) => status === 'rejected'))
      throw first.reason;
    return results.map((result) =>
      result.status === 'fulfilled' ? result.value : this.toRefusal(result.reason),
    );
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

  private toRefusal(error: unknown): ApiError {
    if (error instanceof ApiError) return error;
    this.context.log.error({ err: error }, 'a change in a batch failed');
    return new ApiError(500, "internal error; the server's log has it");
  }
}
