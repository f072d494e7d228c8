import type { Asset, AssetVersion, BreakingChange, Client, Impacted } from '../../client/index.ts';
import { api, hasStatus } from '../api/client.ts';
import { latestEvents } from '../api/events.ts';
import { versionBefore } from '../history/version-numbers.ts';

export const DAYS = 14;
const EVENTS_READ = 100;
/** Each costs a walk through the lineage, so only the assets that broke last are followed. */
const MOST_FOLLOWED = 20;
/** Past this many broken columns, a change counts as one to the whole asset. */
const MOST_COLUMNS = 5;

type Candidate = Pick<Impacted, 'id' | 'name' | 'type' | 'owners'>;
type IsYours = (asset: Candidate) => boolean;

export interface Reach {
  asset: Asset;
  /** The version before it broke. */
  from: string;
  breaking: BreakingChange[];
  /** The caller's assets that it reaches. The broken asset may be one. */
  yours: Candidate[];
}

/**
 * The recent breaking changes that reach what the caller owns or has starred. `owner` is empty for someone who
 * owns nothing. Null if they have starred nothing either.
 */
export async function findReaches(owner: string, signal: AbortSignal) {
  const client = api(signal);
  const starred = new Set((await client.stars.mine({ size: 200 })).map(({ id }) => id));
  if (starred.size === 0 && !owner) return null;
  const isYours: IsYours = ({ id, owners }) =>
    starred.has(id) ||
    (owner !== '' && owners.some(({ email, uuid }) => email?.toLowerCase() === owner || uuid === owner));

  // Not GET /changes, which calls an asset that is newer than the period created, whatever broke in it since.
  const events = await latestEvents({ breaking: true }, EVENTS_READ, signal);
  const recent = events.filter(({ timestamp }) => Date.now() - Date.parse(timestamp) < DAYS * 86_400_000);
  // The newest come first, so each asset ends up with the earliest version that broke it.
  const broken = new Map(
    recent
      .map(({ data }) => data as Pick<AssetVersion, 'id' | 'version'>)
      .map(({ id, version }) => [id, version]),
  );
  const reaches = await Promise.all(
    [...broken].slice(0, MOST_FOLLOWED).map(([id, version]) =>
      follow(client, id, versionBefore(version), isYours).catch((error) => {
        if (!hasStatus(error, 404)) throw error; // 404: it was purged since
      }),
    ),
  );
  return {
    reaches: reaches.flatMap((reach) => reach ?? []),
    isPartial: broken.size > MOST_FOLLOWED || recent.length === EVENTS_READ,
  };
}

/** Undefined if it was mended or undone since, or reaches nothing of the caller's. */
async function follow(
  client: Client,
  id: string,
  from: string,
  isYours: IsYours,
): Promise<Reach | undefined> {
  const asset = await client.assets.get(id, { include_deleted: true });
  const { breaking } = await client.versions.diff(id, { from, to: asset.version });
  if (breaking.length === 0) return undefined;

  const impactOf = async (column?: string) =>
    (await client.lineage.impact(id, { column })).data.filter(isYours);
  const columns = [...new Set(breaking.map(({ column, to }) => column && (to ?? column)))];
  const downstream = await impactOf();
  const isWhole = downstream.length === 0 || columns.includes('') || columns.length > MOST_COLUMNS;
  const reached = isWhole ? downstream : (await Promise.all(columns.map(impactOf))).flat();
  const yours = new Map([...(isYours(asset) ? [asset] : []), ...reached].map((one) => [one.id, one]));
  return yours.size > 0 ? { asset, from, breaking, yours: [...yours.values()] } : undefined;
}
