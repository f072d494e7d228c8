import { z } from 'zod';
import type { DescribedAsset } from '../../ingest/origins/schema.ts';
import { splitIdentifiers, tableNamed, unquote } from '../../model/names/naming.ts';
import type { Relation } from './queries.ts';
import type { Structure } from './read.ts';

/** What an import leaves with each asset, so that the next can tell a rename. Notes make no version. */
const notesSchema = z.object({
  /** The namespace that was sent. The asset's URN may have another name of the same server. */
  namespace: z.string(),
  /** See `relationKey`. */
  relation: z.string(),
  /** How many names the relation had before this one. Assets that it left behind have a lower count. */
  moves: z.number(),
  /** Each column's number, name and type. */
  columns: z.array(z.tuple([z.number(), z.string(), z.string()])),
});

export type PostgresNotes = z.output<typeof notesSchema>;

/** An asset that an earlier import of this database described. */
export interface Imported extends Omit<DescribedAsset, 'notes'> {
  /** Its URN, as this import spells the server. */
  sentAs: string;
  schema: string;
  notes: PostgresNotes | undefined;
}

/** Stays through a rename. A rebuild, a restore or another server gives a new one, even if it reuses the oid. */
export function relationKey({ databaseId }: Structure, { oid, created_by }: Relation): string {
  return `${databaseId}/${oid}/${created_by}`;
}

/** Every database's import has the same origin, so this picks out those of one. */
export function importedFrom({ namespace, database }: Structure, described: DescribedAsset[]): Imported[] {
  const prefix = `${tableNamed(namespace, [database]).urn}.`;
  return described.flatMap((asset) => {
    const notes = notesSchema.safeParse(asset.notes).data;
    const sentAs = notes ? asset.urn.replace(/^(?:[^/]*\/\/)?[^/]*/, () => notes.namespace) : asset.urn;
    if (!sentAs.startsWith(prefix)) return [];
    return {
      ...asset,
      notes,
      sentAs,
      schema: unquote(splitIdentifiers(sentAs.slice(prefix.length))[0] ?? ''),
    };
  });
}
