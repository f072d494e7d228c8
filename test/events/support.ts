import { DEFAULT_ORGANIZATION_ID } from '../../src/platform/caller.ts';

export const latest = async (server) => (await server.ok('GET', '/events?cursor=latest')).next_cursor;

export async function readToEnd(server, query, start = '') {
  const events = [];
  for (let cursor = start; ; ) {
    const page = await server.ok('GET', `/events?${query}&cursor=${cursor}`);
    events.push(...page.data);
    cursor = page.next_cursor;
    if (!page.has_more) return { events, cursor };
  }
}

/** Writes to the journal behind the server's back, as another replica does. */
export function addJournalRows(
  server,
  { count = 1, action = 'asset.update', data = {}, orgId = DEFAULT_ORGANIZATION_ID } = {},
) {
  return server.sql(
    `INSERT INTO audit_logs (org_id, "timestamp", action, actor, data, metadata)
     SELECT $1, now(), $2, 'test', $3, '{}' FROM generate_series(1, $4)`,
    [orgId, action, data, count],
  );
}

/** Erases the whole journal as retention would, and gives the horizon. */
export async function pruneJournal(server) {
  const [{ pruned_through }] = await server.sql(
    `WITH erased AS (DELETE FROM audit_logs WHERE org_id = $1 RETURNING id)
     INSERT INTO audit_horizons SELECT $1, max(id) FROM erased
     ON CONFLICT (org_id) DO UPDATE SET pruned_through = excluded.pruned_through
     RETURNING pruned_through`,
    [DEFAULT_ORGANIZATION_ID],
  );
  return pruned_through;
}
