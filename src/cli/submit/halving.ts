import { CairnError } from '../../client/index.ts';
import { chunks } from '../../platform/collections.ts';
import type { Result } from './results.ts';

/** A batch that is refused whole is halved until the item at fault stands alone, or the halves fit. */
export async function* sendOrHalve<Item extends { place: string }>(
  batch: Item[],
  send: (batch: Item[]) => Promise<Result[]>,
): AsyncGenerator<Result> {
  const [first] = batch;
  if (!first) return;
  try {
    yield* await send(batch);
  } catch (error) {
    if (!(error instanceof CairnError)) throw error;
    if (error.status !== 400 && error.status !== 413) throw stoppedAt(first.place, error);
    if (batch.length === 1) yield { place: first.place, error: error.message };
    else for (const half of chunks(batch, Math.ceil(batch.length / 2))) yield* sendOrHalve(half, send);
  }
}

export function stoppedAt(place: string, error: CairnError): CairnError {
  return new CairnError(`stopped at ${place}: ${error.message}`, { ...error, cause: error });
}
