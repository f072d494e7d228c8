import type { ImportCounts, ImportItem, ImportKind, ImportReply } from '../../imports/schema.ts';
import type { Transport } from '../transport.ts';

export type { ImportCounts, ImportItem, ImportKind, ImportReply };

export interface ImportTarget {
  /** Its id or name, if not the caller's. Only an admin of `default` may name another. */
  organization?: string;
}

/** History from another catalog, with its own ids, authors and times. For admins. */
export function imports(http: Transport) {
  return {
    /** Gives a result for each item. Sending one again changes nothing. */
    send: <Kind extends ImportKind>(kind: Kind, items: ImportItem<Kind>[], query: ImportTarget = {}) =>
      http.data<ImportReply['data']>('POST', `/imports/${kind}`, {
        query,
        body: { items },
        repeatable: true,
      }),
    counts: (query: ImportTarget = {}) => http.data<ImportCounts>('GET', '/imports/counts', { query }),
  };
}
