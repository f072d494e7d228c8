import type { Settings } from '../../platform/config/settings.ts';

type Delays = Pick<Settings['webhooks'], 'retry_delay' | 'max_retry_delay'>;

/** The wait after so many failures in a row. `jitter`, from 0 to 1, takes up to a fifth off it. */
export function backOff(failures: number, { retry_delay, max_retry_delay }: Delays, jitter: number): number {
  return Math.min(retry_delay * 2 ** (failures - 1), max_retry_delay) * (1 - jitter / 5);
}
