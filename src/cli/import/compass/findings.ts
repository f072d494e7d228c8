import type { ImportKind, ImportReply } from '../../../client/index.ts';
import type { Entry, Problem } from '../../../sources/compass/source.ts';
import { printError, showProgress, warn } from '../../output/terminal.ts';

/** Every problem is counted and printed. Only this many are kept for `--json`, so memory stays flat. */
const MAX_KEPT = 1000;

/** What an import has met so far. */
export class Findings {
  readonly failures: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly times = { recovered: 0, interpolated: 0 };
  failed = 0;
  /** Items that were created or updated. */
  written = 0;
  private sent = { kind: '', count: 0 };

  add(problem: Problem): void {
    if ('error' in problem) {
      this.failed++;
      printError(problem.place, problem.error);
    } else warn(problem.place, problem.warning);
    const kept = 'error' in problem ? this.failures : this.warnings;
    if (kept.length < MAX_KEPT) kept.push(problem);
  }

  /** Takes the server's reply to one entry. */
  hear(kind: ImportKind, { place, guessed }: Entry<ImportKind>, reply?: ImportReply['data'][number]): void {
    if (this.sent.kind !== kind) this.sent = { kind, count: 0 };
    this.sent.count++;
    showProgress(() => `${this.sent.count} ${kind}…`);
    if (!reply || 'error' in reply) {
      this.add({ place, error: reply?.error.message ?? 'the server gave no result for it' });
      return;
    }
    for (const error of reply.left_out ?? []) this.add({ place, error });
    if (reply.outcome !== 'unchanged') this.written++;
    this.times.recovered += guessed?.recovered ?? 0;
    this.times.interpolated += guessed?.interpolated ?? 0;
  }
}
