import { setImmediate as nextTurn } from 'node:timers/promises';

/** How long work may keep the event loop before others get a turn. */
const TURN_MS = 10;

let turnBegan: number | undefined;

/**
 * Lets other requests run if this turn of the event loop has lasted long enough. Otherwise it costs one
 * look at the clock, so a loop that grows with the input can await it for every item.
 *
 *     for (const item of items) { handle(item); await giveWay(); }
 */
export function giveWay(): Promise<void> | undefined {
  if (turnBegan === undefined) {
    turnBegan = performance.now();
    setImmediate(() => {
      turnBegan = undefined;
    });
  }
  return performance.now() - turnBegan < TURN_MS ? undefined : nextTurn();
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
