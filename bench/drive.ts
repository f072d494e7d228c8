/** Sends one request. `turn` counts up across all connections. */
export type Step = (turn: number) => Promise<unknown>;

export interface Sample {
  /** Requests a second. */
  rate: number;
  /** Milliseconds. */
  median: number;
  p95: number;
}

export interface Pace {
  seconds: number;
  rounds: number;
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] as number;
}

export const median = (values: number[]) => percentile(values, 0.5);

/** Runs `step` once for each number below `count`. */
export async function forEach(count: number, connections: number, step: Step): Promise<void> {
  let turn = 0;
  await inParallel(connections, async () => {
    while (turn < count) await step(turn++);
  });
}

/**
 * Measures several steps in turn, round after round, so that a slow spell of the machine falls on all of
 * them. Each connection sends its next request when the last is answered. A first round warms up.
 * `connections` is one number for all the steps, or one for each.
 */
export async function alternate(
  steps: Step[],
  connections: number | number[],
  pace: Pace,
): Promise<Sample[][]> {
  const contestants = steps.map((step, at) => {
    let turn = 0;
    const width = typeof connections === 'number' ? connections : (connections[at] as number);
    return { next: () => step(turn++), width, samples: [] as Sample[] };
  });
  for (let round = 0; round <= pace.rounds; round++) {
    for (const { next, width, samples } of contestants) {
      const sample = await measure(next, width, pace.seconds);
      if (round > 0) samples.push(sample);
    }
  }
  return contestants.map(({ samples }) => samples);
}

async function measure(next: () => Promise<unknown>, connections: number, seconds: number): Promise<Sample> {
  const latencies: number[] = [];
  const start = performance.now();
  await inParallel(connections, async () => {
    for (let sent = performance.now(); sent < start + seconds * 1000; sent = performance.now()) {
      await next();
      latencies.push(performance.now() - sent);
    }
  });
  const rate = (latencies.length * 1000) / (performance.now() - start);
  return { rate, median: median(latencies), p95: percentile(latencies, 0.95) };
}

function inParallel(count: number, work: () => Promise<void>) {
  return Promise.all(Array.from({ length: count }, work));
}
