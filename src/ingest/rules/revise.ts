import { v7 as uuid } from 'uuid';
import { applyChangelog } from '../../model/changelog/apply.ts';
import { diffContent } from '../../model/changelog/diff.ts';
import { isIgnored } from '../../model/changelog/ignored-paths.ts';
import { type ColumnRename, compareAssets } from '../../model/changelog/renames.ts';
import { type Content, contentOf } from '../../model/content.ts';
import { type Identity, identityOf } from '../../model/identity.ts';
import type { ChangelogEntry } from '../../model/schemas/version.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { Steps } from '../../platform/turns.ts';
import type { Digests, StoredAsset } from '../../store/assets.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { Change } from '../change.ts';
import type { Bookkeeping } from './apply-upsert.ts';

export interface Revision {
  asset: StoredAsset;
  /** Absent if nothing that is versioned has changed. */
  version?: VersionRow;
  /** Whether more than `refreshed_at` and the digests has changed. */
  isRewritten: boolean;
}

export interface Target extends Bookkeeping {
  content: Content;
  /** By default, the asset forgets them all. */
  newDigests?: Digests;
  renames?: ColumnRename[];
}

/** Brings an asset to a new content, and makes a version if that is a real change. */
export function* revise(
  before: StoredAsset | undefined,
  { content, pins, hand_edit, dropped_columns, newDigests = {}, renames }: Target,
  { identity, caller }: Change,
  at: Timestamp,
  ignoredPaths: string[],
): Steps<Revision> {
  const current = {
    pins,
    hand_edit,
    dropped_columns,
    digests: newDigests,
    refreshed_at: at,
    ...contentOf(content),
  };
  const versioned = { drift: [], updated_at: at, updated_by: caller.user };
  if (!before) {
    const asset = { id: uuid(), ...identity, ...current, ...versioned, version: 1, created_at: at };
    return { asset, version: { changelog: [], breaking: [], ...asset }, isRewritten: true };
  }

  const newest = applyChangelog(before, before.drift);
  const { changelog, breaking } = yield* compareAssets(
    withIdentity(before, newest),
    withIdentity(identity, content),
    renames,
  );
  const isImported = before.imported?.version === before.version;
  if (changelog.every((entry) => isIgnored(entry, ignoredPaths) || (isImported && addsOwnerDetail(entry)))) {
    const drift = changelog.length > 0 ? diffContent(content, newest) : [];
    const isRewritten = !jsonEqual(
      [drift, pins, hand_edit, dropped_columns],
      [before.drift, before.pins, before.hand_edit, before.dropped_columns],
    );
    return { asset: { ...before, ...current, drift }, isRewritten };
  }
  const asset = { ...before, ...identityOf(identity), ...current, ...versioned, version: before.version + 1 };
  return { asset, version: { changelog, breaking, ...asset }, isRewritten: true };
}

/** Compass is sent an owner's name, role and URN, and keeps none. To hear them here for the first time is no change. */
const addsOwnerDetail = ({ type, path: [field, , detail = ''] }: ChangelogEntry) =>
  type === 'create' && field === 'owners' && ['name', 'role', 'urn'].includes(detail);

const withIdentity = (identity: Identity, content: Content) =>
  Object.assign(contentOf(content), identityOf(identity));
