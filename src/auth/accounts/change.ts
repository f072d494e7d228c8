import type { Journal, JournalEntry } from '../../audit/journal.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import type { AccessContext } from '../context.ts';

/** One change to who may do what: its transaction, and who makes it. */
export interface Change {
  tx: Transaction;
  journal: Journal;
  caller: JournalEntry['caller'];
}

/** The row goes to the organization that changed, so that a tenant sees what an operator did in it. */
export function recordIn(orgId: string, { tx, journal, caller }: Change, action: string, data: object): void {
  journal.record(tx, { caller: { ...caller, orgId }, action, data });
}

export function makeChange<T>(
  { directory, journal }: Pick<AccessContext, 'directory' | 'journal'>,
  caller: Change['caller'],
  work: (change: Change) => Promise<T>,
): Promise<T> {
  return directory.change((tx) => work({ tx, journal, caller }));
}
