import type { Log } from '../platform/log.ts';

interface Step {
  name: string;
  close: () => Promise<void>;
  limitMs?: number;
}

/** Closes what was opened, last first, and once. A step that fails or overruns does not keep the rest open. */
export class Teardown {
  private readonly steps: Step[] = [];
  private finished?: Promise<void>;

  constructor(private readonly log: Log) {}

  get hasBegun(): boolean {
    return this.finished !== undefined;
  }

  add(name: string, close: Step['close'], limitMs?: number): void {
    this.steps.unshift({ name, close, limitMs });
  }

  run(): Promise<void> {
    this.finished ??= (async () => {
      for (const step of this.steps) await this.take(step);
    })();
    return this.finished;
  }

  async onFailure<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      await this.run();
      throw error;
    }
  }

  private take({ name, close, limitMs }: Step): Promise<void> {
    return new Promise((resolve) => {
      const giveUp = () => resolve(this.log.warn(`stopped waiting for ${name} after ${limitMs} ms`));
      const timer = limitMs === undefined ? undefined : setTimeout(giveUp, limitMs);
      close()
        .catch((err) => this.log.error({ err }, `could not close ${name}`))
        .finally(() => resolve(clearTimeout(timer)));
    });
  }
}
