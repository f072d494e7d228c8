import { identityKey } from '../../model/identity.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { giveWay } from '../../platform/turns.ts';
import type { AssetRow } from '../../store/rows.ts';
import { isInSample } from '../terms/sample.ts';
import { scopeOf } from '../terms/terms.ts';
import { addWords, knownWords } from '../terms/vocabulary.ts';
import { type Document, toDocument } from './document.ts';

export interface IndexChange {
  /** Absent for a new asset. */
  before?: AssetRow;
  /** Absent for a purged one. */
  after?: AssetRow;
}

/** Only ties in rank are broken by the name. */
const STORED_NAME_LENGTH = 256;

/**
 * Brings the search terms in line with the assets, in their own transaction. It takes no lock but on
 * those assets' own rows. Without `db`, every word is checked against the stored vocabulary.
 */
export async function indexAssets(
  tx: Transaction,
  orgId: string,
  changes: IndexChange[],
  db?: Database,
): Promise<void> {
  const [live, deleted] = [scopeOf(orgId), scopeOf(orgId, true)];
  const documentOf = (asset: AssetRow) => toDocument(asset, asset.is_deleted ? deleted : live);
  const changed: (Document & { asset: AssetRow })[] = [];
  const vocabularies: Document['vocabulary'][] = [];
  const purged: string[] = [];

  for (const { before, after } of changes) {
    if (after) {
      const document = await documentOf(after);
      vocabularies.push(document.vocabulary);
      const isSame =
        before?.name === after.name &&
        identityKey(before) === identityKey(after) &&
        (await documentOf(before)).terms === document.terms;
      if (!isSame) changed.push({ ...document, asset: after });
    } else if (before) purged.push(before.id);
    await giveWay();
  }

  if (purged.length > 0) tx.send(sql`DELETE FROM search_documents WHERE id = ANY (${purged})`.prepared());
  if (changed.length > 0) saveDocuments(tx, orgId, changed);
  await addWords(tx, orgId, vocabularies, db ? knownWords(db, orgId) : new Map());
}

function saveDocuments(tx: Transaction, orgId: string, documents: (Document & { asset: AssetRow })[]) {
  const rows = documents.map(({ asset: { id, type, service, name }, isCopy, terms }) => ({
    id,
    is_sampled: isInSample(id),
    type,
    service,
    name: name.slice(0, STORED_NAME_LENGTH),
    is_copy: isCopy,
    terms,
  }));
  const given = rowsOf(rows, {
    id: 'uuid',
    is_sampled: 'boolean',
    type: 'text',
    service: 'text',
    name: 'text',
    is_copy: 'boolean',
    terms: 'tsvector',
  });
  tx.send(
    sql`
      INSERT INTO search_documents AS stored (org_id, id, is_sampled, type, service, name, is_copy, terms)
      SELECT ${orgId}, id, is_sampled, type, service, name, is_copy, terms FROM ${given} AS document
      ON CONFLICT (id, is_sampled) DO UPDATE
        SET (type, service, name, is_copy, terms) = (excluded.type, excluded.service, excluded.name, excluded.is_copy, excluded.terms)
        WHERE stored IS DISTINCT FROM excluded`.prepared(),
  );
}
