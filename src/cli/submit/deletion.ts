import type { Client, Identity } from '../../client/index.ts';
import { identityOf } from '../../model/identity.ts';
import type { Success } from './results.ts';

/** Soft-deletes an asset, or in a dry run learns what that would reach, as a result for a report. */
export async function sendDeletion(
  client: Client,
  place: string,
  asset: Identity & { id: string },
  dryRun: boolean,
): Promise<Success> {
  const preview = dryRun ? await client.assets.previewDelete(asset.id) : undefined;
  if (!dryRun) await client.assets.delete(asset.id);
  return { place, asset: identityOf(asset), reply: { ...preview, outcome: 'deleted' } };
}
