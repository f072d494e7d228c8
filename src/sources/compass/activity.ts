import type { ImportItem } from '../../imports/schema.ts';
import { quote } from '../../platform/errors.ts';
import type { Timestamp } from '../../platform/time.ts';
import { localTime, utcTime } from './snapshot.ts';
import { HOLDER, type Reading, type Source } from './source.ts';

// Probes, stars, discussions and comments.

type Holder = ImportItem<'probes'>['asset'];
interface Dated {
  created_at: Timestamp | null;
  updated_at: Timestamp | null;
}

const NO_ASSET = 'its asset is gone';
const ASSET = `CASE WHEN asset.id IS NOT NULL THEN ${HOLDER} END AS asset`;
const datesOf = (table: string) =>
  `${localTime(`${table}.created_at`)} AS created_at, ${localTime(`${table}.updated_at`)} AS updated_at`;

function dated({ created_at, updated_at }: Dated, now: Timestamp) {
  return { created_at: created_at ?? updated_at ?? now, updated_at: updated_at ?? created_at ?? now };
}

export async function* readProbes({ snapshot, tables, now }: Source): Reading<'probes'> {
  if (!tables.probes) return;
  type Row = Omit<ImportItem<'probes'>, 'asset'> & { asset: Holder | null; asset_urn: string };
  const rows = snapshot.rows<Row>(`
    SELECT probe.id, asset_urn, ${ASSET}, status, status_reason, metadata,
           ${utcTime('probe.timestamp')} AS timestamp, ${utcTime('probe.created_at')} AS created_at
    FROM ${tables.probes} AS probe LEFT JOIN ${tables.assets} AS asset ON asset.urn = asset_urn`);
  for await (const { asset, asset_urn, ...probe } of rows) {
    const place = `probe ${probe.id} of ${asset_urn}`;
    const { created_at, updated_at: timestamp } = dated({ ...probe, updated_at: probe.timestamp }, now);
    yield asset ? { place, item: { ...probe, asset, created_at, timestamp } } : { place, error: NO_ASSET };
  }
}

export async function* readStars({ snapshot, tables, people, now }: Source): Reading<'stars'> {
  if (!tables.stars) return;
  const rows = snapshot.rows<Dated & { asset: Holder | null; asset_id: string; user_id: string }>(`
    SELECT ${ASSET}, asset_id, user_id, ${datesOf('star')}
    FROM ${tables.stars} AS star LEFT JOIN ${tables.assets} AS asset ON asset.id = asset_id`);
  for await (const { asset, asset_id, user_id, ...dates } of rows) {
    const place = `star of ${people.nameOf(user_id)} on ${asset?.urn ?? asset_id}`;
    const { created_at } = dated(dates, now);
    yield asset
      ? { place, item: { asset, user: people.withId(user_id), created_at } }
      : { place, error: NO_ASSET };
  }
}

interface PostRow extends Dated {
  id: number;
  owner: string;
  body: string;
}

/** Every Compass numbers its posts from 1. Its users' ids are random, and so tell one Compass from another. */
const keyOf = (id: number, owner: string) => `compass:${id}:${owner}`;

const TYPES = ['openended', 'issues', 'qanda'] as const;
const STATES = ['open', 'closed'] as const;

/** The highest id first, so that a post whose id is taken is given one that no other post is still to claim. */
export async function* readDiscussions({ snapshot, tables, people, now }: Source): Reading<'discussions'> {
  if (!tables.discussions) return;
  type Row = PostRow &
    Record<'title' | 'type' | 'state', string> &
    Record<'labels' | 'assets' | 'assignees', string[]>;
  const lists = ['labels', 'assets', 'assignees'].map(
    (name) => `to_json(array_remove(coalesce(${name}, '{}'), NULL)) AS ${name}`,
  );
  const query = `
    SELECT id, owner, title, body, type, state, ${lists.join(', ')}, ${datesOf('discussion')}
    FROM ${tables.discussions} AS discussion ORDER BY id DESC`;
  for await (const row of snapshot.rows<Row>(query, 100)) {
    const place = `discussion ${row.id}`;
    const type = TYPES.find((known) => known === row.type) ?? TYPES[0];
    const state = STATES.find((known) => known === row.state) ?? STATES[0];
    if (type !== row.type) yield { place, warning: `its type ${quote(row.type)} became ${type}` };
    if (state !== row.state) yield { place, warning: `its state ${quote(row.state)} became ${state}` };
    const assignees = row.assignees.map((assignee) => people.nameOf(assignee));
    const [key, owner] = [keyOf(row.id, row.owner), people.withId(row.owner)];
    yield { place, item: { ...row, ...dated(row, now), key, owner, type, state, assignees } };
  }
}

export async function* readComments({ snapshot, tables, people, now }: Source): Reading<'comments'> {
  if (!tables.comments) return;
  type Row = PostRow & { updated_by: string; discussion_id: number; opened_by: string };
  const query = `
    SELECT comment.id, comment.owner, comment.body, updated_by, discussion_id, discussion.owner AS opened_by,
           ${datesOf('comment')}
    FROM ${tables.comments} AS comment LEFT JOIN ${tables.discussions} AS discussion ON discussion.id = discussion_id
    ORDER BY comment.id DESC`;
  for await (const { discussion_id, opened_by, ...row } of snapshot.rows<Row>(query, 100)) {
    const item = {
      ...row,
      ...dated(row, now),
      key: keyOf(row.id, row.owner),
      discussion_key: keyOf(discussion_id, opened_by),
      owner: people.withId(row.owner),
      updated_by: people.withId(row.updated_by),
    };
    yield { place: `comment ${row.id} of discussion ${discussion_id}`, item };
  }
}
