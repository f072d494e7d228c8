import type { Client } from '../../client/index.ts';
import type { DescribedAsset } from '../../ingest/origins/schema.ts';
import type { Timestamp } from '../../platform/time.ts';

// What an importer asks Cairn before it writes.

const PAGE_SIZE = 1000;

/** The assets that an origin describes, with the notes that it left. */
export async function describedBy(client: Client, origin: string): Promise<DescribedAsset[]> {
  const assets: DescribedAsset[] = [];
  for await (const asset of client.origins.iterateAssets(origin, { size: PAGE_SIZE })) assets.push(asset);
  return assets;
}

/**
 * Gives a function that turns a later `performance.now()` into Cairn's time, so that no other machine's clock
 * decides which evidence is the newer.
 */
export async function readClock(client: Client, origin: string): Promise<(moment: number) => Timestamp> {
  const { now } = await client.origins.assets(origin, { size: 1 });
  const readAt = performance.now();
  return (moment) => new Date(Date.parse(now) + Math.ceil(moment - readAt)).toISOString();
}
