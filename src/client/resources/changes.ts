import type { AssetChange, Changeset, UndoReply } from '../../changes/schema.ts';
import { byCursor, type CursorPage, type CursorQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';

/** Which writes: those of a changeset, of an actor, or after `from` and up to `to`. */
export interface ChangeSelection {
  changeset?: string;
  actor?: string;
  from?: string | Date;
  to?: string | Date;
}

export interface ChangeListQuery extends ChangeSelection, Omit<CursorQuery, 'offset'> {
  origin?: string;
  types?: string[];
  services?: string[];
  breaking?: boolean;
}

export interface ChangesetListQuery extends CursorQuery {
  actor?: string;
}

/** An undo takes about as long as the load that it undoes. */
const UNDO_WAIT_MS = 60 * 60_000;

export function changes(http: Transport) {
  const list = (query: ChangeListQuery = {}) =>
    http.request<CursorPage<AssetChange>>('GET', '/changes', { query });
  const asText = (time?: string | Date) => (time instanceof Date ? time.toISOString() : time);

  return {
    /** One row for each asset, the latest change first. A page may be short and still have a cursor. */
    list,
    iterate: (query: ChangeListQuery = {}) => byCursor(query, list),
    undo: ({ from, to, ...rest }: ChangeSelection & { dry_run?: boolean }) =>
      http.request<UndoReply>('POST', '/changes/undo', {
        body: { ...rest, from: asText(from), to: asText(to) },
        repeatable: true,
        waitMs: UNDO_WAIT_MS,
      }),
  };
}

export function changesets(http: Transport) {
  const list = (query: ChangesetListQuery = {}) =>
    http.request<CursorPage<Changeset>>('GET', '/changesets', { query });

  return {
    /** Newest first. */
    list,
    iterate: (query: ChangesetListQuery = {}) => byCursor(query, list),
  };
}
