import type { WriteContext } from '../../audit/journal.ts';
import { sql } from '../../platform/database/sql.ts';

const QUIET_MS = 2000;

/** Only an index's owner may do this. */
export const MERGE_PENDING = sql`
  SELECT gin_clean_pending_list(oid) FROM pg_class
  WHERE oid = ANY ('{search_sample_terms, search_rest_terms, search_words_by_variant, search_words_by_gram}'::regclass[])
    AND pg_has_role(relowner, 'USAGE')`;

/**
 * New terms wait in the indexes' pending lists, which every search reads through. Merging them once writes
 * pause makes searches faster and changes no result. Returns the way to stop.
 */
export function tidyWhenQuiet({ db, journal, log }: WriteContext): () => void {
  const merge = () => db.query(MERGE_PENDING).catch((err) => log.debug({ err }, 'left search terms pending'));
  let timer: NodeJS.Timeout | undefined;
  const unsubscribe = journal.subscribe((entries) => {
    if (!entries.some(({ action }) => action.startsWith('asset.'))) return;
    timer = timer?.refresh() ?? setTimeout(merge, QUIET_MS).unref();
  });
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}
