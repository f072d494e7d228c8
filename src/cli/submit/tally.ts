import type { Failure } from '../../sources/files/input.ts';
import { clearProgress, printError, showProgress, warn } from '../output/terminal.ts';
import type { Remark, Result, Stream, Success, Warning } from './results.ts';

const ALWAYS_SHOWN = ['created', 'updated', 'unchanged', 'failed'];
/** Every failure and warning is counted and printed. Only this many are kept for a report, so memory stays flat. */
const MAX_KEPT = 1000;

export class Tally {
  readonly counts = { created: 0, updated: 0, unchanged: 0, deleted: 0, withdrawn: 0, skipped: 0, failed: 0 };
  readonly failures: Failure[] = [];
  readonly warnings: Warning[] = [];
  warningCount = 0;
  private readonly remarks: Remark[] = [];
  private readonly heardFromServer = new Set<string>();

  /** Counts the results, shows progress, and prints failures and warnings as they come. */
  async consume(results: Stream<Result>, onSuccess?: (success: Success) => void): Promise<void> {
    try {
      for await (const result of results) {
        if ('error' in result) this.fail(result);
        else if ('warning' in result) this.warn(result);
        else if ('remark' in result) this.remarks.push(result);
        else {
          this.succeed(result);
          onSuccess?.(result);
        }
        showProgress(() => `${this.summary()}…`);
      }
    } finally {
      clearProgress();
    }
  }

  summary(): string {
    return Object.entries(this.counts)
      .filter(([outcome, count]) => count > 0 || ALWAYS_SHOWN.includes(outcome))
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(', ');
  }

  get closingLines(): string[] {
    return this.remarks.map(({ remark }) => remark);
  }

  /** What every report prints with --json. */
  get json() {
    const figures: Remark['counts'] = Object.assign({}, ...this.remarks.map(({ counts }) => counts));
    return { ...this.counts, ...figures, failures: this.failures, warnings: this.warnings };
  }

  get hasMadeVersions(): boolean {
    return this.counts.created + this.counts.updated + this.counts.deleted > 0;
  }

  get isEmpty(): boolean {
    return Object.values(this.counts).every((count) => count === 0);
  }

  private fail(failure: Failure): void {
    this.counts.failed++;
    if (this.failures.length < MAX_KEPT) this.failures.push(failure);
    printError(failure.place, failure.error);
  }

  private warn({ place, warning }: Warning): void {
    if (++this.warningCount <= MAX_KEPT) this.warnings.push({ place, warning });
    warn(place, warning);
  }

  private succeed({ place, reply: { outcome, warnings = [], kept = [] } }: Success): void {
    this.counts[outcome]++;
    // The same slip tends to be on every line of a file, and once is enough to hear of it.
    for (const warning of warnings) {
      if (this.heardFromServer.has(warning)) continue;
      if (this.heardFromServer.size < MAX_KEPT) this.heardFromServer.add(warning);
      this.warn({ place, warning });
    }
    const pinned = kept.map((path) => path.join('.')).join(', ');
    if (kept.length > 0) this.warn({ place, warning: `pinned, so left as it is: ${pinned}` });
  }
}
