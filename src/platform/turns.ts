import { setImmediate as nextTurn } from 'node:timers/promises';

/** How long work may keep the event loop before others get a turn. */
const TURN_MS = 10;

let turnBegan: number | undefined;

/** Whether this turn of the event loop has lasted long enough, counted from the first call in it. */
export function isTurnOver(): boolean {
  if (turnBegan === undefined) {
    turnBegan = performance.now();
    setImmediate(() => {
      turnBegan = undefined;
    });
  }
  return performance.now() - turnBegan >= TURN_MS;
}

/**
 * Lets other requests run if the turn is over. Otherwise it costs one look at the clock, so a loop that
 * grows with the input can await it for every item.
 *
 *     for (const item of items) { handle(item); await giveWay(); }
 */
export function giveWay(): Promise<void> | undefined {
  return isTurnOver() ? nextTurn().then(() => void isTurnOver()) : undefined;
}

/** `items.map(convert)`, giving way between items. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    const pause = giveWay();
    if (pause) await pause;
    results.push(convert(item, results.length));
  }
  return results;
}

/** Pure work that says, with a bare `yield`, where it may be paused. */
export type Steps<Result> = Generator<void, Result>;

export async function inTurns<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (isTurnOver()) await giveWay();
  }
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
