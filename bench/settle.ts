import { setTimeout as sleep } from 'node:timers/promises';
import type { Server } from './server.ts';

const UNCOUNTED = `
  SELECT FROM organizations AS organization LEFT JOIN search_readers_progress ON org_id = organization.id
  WHERE coalesce(journal_id, 0) < (SELECT max(id) FROM audit_logs WHERE org_id = organization.id)`;

/** After a load of assets, does what the server and PostgreSQL would otherwise do in the middle of a measurement. */
export async function settle(cairn: Server): Promise<void> {
  // A search starts the count of readers.
  do await Promise.all([cairn.target.get('/search?size=1'), sleep(200)]);
  while ((await cairn.sql(UNCOUNTED)).length > 0);
  await cairn.sql('VACUUM ANALYZE');
  await cairn.sql('CHECKPOINT').catch(() => {}); // it takes a privilege that the user may lack
}
