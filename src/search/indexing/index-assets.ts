import { isDeepStrictEqual } from 'node:util';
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
import { type Numbers, numbersIn, saveNumbers } from './numbers.ts';

export interface IndexChange {
  /** Absent for a new asset, and for one that is indexed afresh. */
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
  const changed: Row[] = [];
  const vocabularies: Document['vocabulary'][] = [];
  const purged: string[] = [];
  const renumbered: { id: string; numbers?: Numbers }[] = [];

  for (const { before, after } of changes) {
    const numbers = after && numbersIn(after.data);
    if (!isDeepStrictEqual(numbers, before && numbersIn(before.data)))
      renumbered.push({ id: ((after ?? before) as AssetRow).id, numbers });
    if (after) {
      const document = await documentOf(after);
      vocabularies.push(document.vocabulary);
      const row = toRow(after, document);
      if (!before || !isDeepStrictEqual(row, toRow(before, await documentOf(before)))) changed.push(row);
    } else if (before) purged.push(before.id);
    await giveWay();
  }

  if (purged.length > 0) tx.send(sql`DELETE FROM search_documents WHERE id = ANY (${purged})`.prepared());
  if (changed.length > 0) saveDocuments(tx, orgId, changed);
  saveNumbers(tx, orgId, renumbered);
  await addWords(tx, orgId, vocabularies, db ? knownWords(db, orgId) : new Map());
}

/** The row of `search_documents`. */
function toRow(asset: AssetRow, { isCopy, terms }: Document) {
  const { id, type, service, name, is_deleted, owners, labels } = asset;
  return {
    id,
    is_sampled: isInSample(id),
    type,
    service,
    name: name.slice(0, STORED_NAME_LENGTH),
    is_copy: isCopy,
    is_deleted,
    owners: JSON.stringify(owners.map(({ email, name, id }) => (email ? { email } : { name: name ?? id }))),
    labels,
    terms,
  };
}

type Row = ReturnType<typeof toRow>;

function saveDocuments(tx: Transaction, orgId: string, rows: Row[]) {
  const given = rowsOf(rows, {
    id: 'uuid',
    is_sampled: 'boolean',
    type: 'text',
    service: 'text',
    name: 'text',
    is_copy: 'boolean',
    is_deleted: 'boolean',
    owners: 'text',
    labels: 'jsonb',
    terms: 'tsvector',
  });
  const content = sql`type, service, name, is_copy, is_deleted, owners, labels, terms`;
  tx.send(
    sql`
      INSERT INTO search_documents AS stored (org_id, id, is_sampled, ${content})
      SELECT ${orgId}, id, is_sampled, ${content} FROM ${given} AS document
      ON CONFLICT (id, is_sampled) DO UPDATE SET (${content}) = (SELECT ${content} FROM (SELECT excluded.*) AS given)
        WHERE stored IS DISTINCT FROM excluded`.prepared(),
  );
}
