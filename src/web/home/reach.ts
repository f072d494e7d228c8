import type { AssetChange, Client, Impacted } from '../../client/index.ts';
import { hasStatus } from '../api/client.ts';
import { fetchChanges } from '../changes/queries.ts';

export const DAYS = 14;
/** Each change costs a walk through the lineage, so only the latest are followed. */
export const MOST_FOLLOWED = 20;
/** Past this many broken columns, a change counts as one to the whole asset. */
const MOST_COLUMNS = 5;

type Candidate = Pick<Impacted, 'id' | 'name' | 'type' | 'owners'>;

export interface Reach {
  change: AssetChange;
  /** The caller's assets that it reaches, nearest first. The changed asset may be one. */
  yours: Candidate[];
}

/** The recent breaking changes that reach an asset which the caller owns or has starred. Null if there is no such asset. */
export async function findReaches(client: Client, owner: string) {
  const starred = new Set((await client.stars.mine({ size: 200 })).map(({ id }) => id));
  const ownsAny = async () =>
    owner !== '' &&
    (await client.search.find({ filter: { owner }, include_fields: ['url'], size: 1 })).data.length > 0;
  if (starred.size === 0 && !(await ownsAny())) return null;
  const isYours = ({ id, owners }: Candidate) =>
    starred.has(id) ||
    (owner !== '' && owners.some(({ email, uuid }) => email?.toLowerCase() === owner || uuid === owner));

  const from = new Date(Date.now() - DAYS * 86_400_000);
  const { data, next_cursor } = await fetchChanges(client, { from, breaking: true, size: MOST_FOLLOWED });
  const reaches = await Promise.all(data.map((change) => follow(client, change, isYours)));
  return { reaches: reaches.filter(({ yours }) => yours.length > 0), isPartial: next_cursor !== '' };
}

async function follow(
  client: Client,
  change: AssetChange,
  isYours: (asset: Candidate) => boolean,
): Promise<Reach> {
  const impactOf = async (column?: string) =>
    (await client.lineage.impact(change.id, { column })).data.filter(isYours);
  const columns = [...new Set(change.breaking.map(({ column, to }) => column && (to ?? column)))];
  try {
    const [asset, downstream] = await Promise.all([
      client.assets.get(change.id, { include_deleted: true }),
      impactOf(),
    ]);
    const isWhole = downstream.length === 0 || columns.includes('') || columns.length > MOST_COLUMNS;
    const reached = isWhole ? downstream : (await Promise.all(columns.map(impactOf))).flat();
    const yours = [...(isYours(asset) ? [asset] : []), ...reached];
    return { change, yours: [...new Map(yours.map((one) => [one.id, one])).values()] };
  } catch (error) {
    // It was purged meanwhile.
    if (hasStatus(error, 404)) return { change, yours: [] };
    throw error;
  }
}
