import { parseVersion } from '../../model/version-number.ts';
import { compareText } from '../../platform/collections.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { GuessedTimes } from './source.ts';

// Works out the number, time and url of each of an asset's versions, from what Compass stored.
// Times here all have six decimals and are in UTC, so they compare as text.

/** A row of `assets_versions`, without its content. */
export interface VersionOutline {
  id: string;
  version: string;
  at: Timestamp | null;
  by: string | null;
  is_deleted: boolean | null;
  /** Of its content, roughly. */
  bytes: number;
  /** The changelog's entry for `url`, which is the only record of an earlier one. */
  url: { from: unknown } | null;
}

/** A row of `assets`. */
export interface AssetOutline {
  version: string;
  url: string;
  is_deleted: boolean | null;
  created_at: Timestamp | null;
  updated_at: Timestamp | null;
  /** Null if no release that has this column has written the asset. */
  refreshed_at: Timestamp | null;
  versions: VersionOutline[];
}

export interface Moment {
  number: number;
  at: Timestamp;
  url: string;
  /** Absent only for the newest, if Compass kept no row for it. */
  row?: VersionOutline;
}

export interface Timeline {
  /** Oldest first. The last is the asset's present state. */
  moments: Moment[];
  guessed: GuessedTimes;
  leftOut: { version: string; reason: string }[];
}

type Numbered = Pick<Moment, 'number' | 'row'>;

/** Early releases left the first version's number empty. */
const numberOf = (version: string) => parseVersion(version || '0.1') || undefined;

export function timelineOf(asset: AssetOutline, now: Timestamp): Timeline {
  const { numbered, leftOut } = numberVersions(asset);
  const { times, guessed } = dateVersions(asset, numbered, now);
  let url = asset.url;
  const moments = numbered.toReversed().map(({ number, row }) => {
    const moment = { number, row, url, at: times.pop() as Timestamp };
    if (row?.url) url = typeof row.url.from === 'string' ? row.url.from : '';
    return moment;
  });
  return { moments: moments.reverse(), guessed, leftOut };
}

function numberVersions(asset: AssetOutline) {
  const rows = new Map<number, VersionOutline | undefined>();
  const leftOut: Timeline['leftOut'] = [];
  // Of two rows with one number, the later is kept.
  for (const row of asset.versions.toReversed()) {
    const number = numberOf(row.version);
    if (number && !rows.has(number)) rows.set(number, row);
    else
      leftOut.push({ version: row.version, reason: number ? 'it is there twice' : 'its number is not 0.N' });
  }
  const highest = [...rows.keys()].reduce((a, b) => Math.max(a, b), 0);
  const stated = numberOf(asset.version) ?? 0;
  // raystack's fork deletes an asset without making a version.
  const isDeletedSince = asset.is_deleted && rows.get(highest)?.is_deleted === false;
  // The present state must come last, whatever it calls itself.
  if (stated !== highest || highest === 0 || isDeletedSince)
    rows.set(Math.max(stated, highest + 1), undefined);
  const numbered = [...rows].map(([number, row]): Numbered => ({ number, row }));
  return { numbered: numbered.sort((a, b) => a.number - b.number), leftOut };
}

/**
 * raystack's releases up to v0.6, and goto's up to v0.5.2, give the first version no time and each later one the time of
 * the version before it, or none. The true time of a version is then in the next one's row.
 */
function isOneBehind(asset: AssetOutline, versions: Numbered[]): boolean {
  const [first, second] = versions.map(({ row }) => row?.at);
  const isUpgraded = asset.refreshed_at !== null || versions.at(-1)?.row?.at === asset.updated_at;
  return !first && (!second || second === asset.created_at) && !isUpgraded;
}

function dateVersions(asset: AssetOutline, versions: Numbered[], now: Timestamp) {
  const guessed = { recovered: 0, interpolated: 0 };
  const isBehind = isOneBehind(asset, versions);
  // No version is later than the asset's last update, so one wild time cannot push out all that follow it.
  const last = versions.at(-1)?.row?.at;
  const ceiling =
    [asset.updated_at, last]
      .filter((at) => at && at <= now)
      .sort()
      .at(-1) ?? now;
  let floor = '';

  const known = versions.map(({ row }, index) => {
    const isNewest = index === versions.length - 1;
    const own = isBehind ? undefined : row?.at;
    const others = [
      index === 0 && versions[0]?.number === 1 && asset.created_at,
      isBehind && versions[index + 1]?.row?.at,
      isNewest && asset.updated_at,
    ];
    const at = [own, ...others].find((time) => time && time > floor && time <= ceiling);
    if (!at) guessed.interpolated++;
    else if (at !== own && row) guessed.recovered++;
    floor = at || floor;
    return at || undefined;
  });
  return { times: interpolate(known, asset.created_at, ceiling), guessed };
}

/** Spreads each run of unknown times evenly between its neighbours. */
function interpolate(known: (Timestamp | undefined)[], start: Timestamp | null, end: Timestamp): Timestamp[] {
  const times: Timestamp[] = [];
  for (const [index, next] of [...known, end].entries()) {
    if (!next) continue;
    const previous = times.at(-1) ?? (start && start < next ? start : next);
    const [from, span, steps] = [
      Date.parse(previous),
      Date.parse(next) - Date.parse(previous),
      index - times.length,
    ];
    for (let step = 1; step <= steps; step++) {
      const at = new Date(from + (span * step) / (steps + 1)).toISOString().replace('Z', '000Z');
      // Whole milliseconds may fall just short of a time that has microseconds.
      times.push(compareText(at, previous) > 0 ? at : previous);
    }
    times.push(next);
  }
  return times.slice(0, -1);
}
