import { chunks } from '../../platform/collections.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { readRows } from '../../platform/http/pages.ts';
import { isObject } from '../../platform/json/values.ts';
import { giveWay } from '../../platform/turns.ts';
import type { AssetRow } from '../../store/rows.ts';
import { ALL_FIELDS, scopeOf, termsOf } from '../terms/terms.ts';
import { knownWords } from '../terms/vocabulary.ts';
import { findableWords } from '../terms/words.ts';
import { assetsAffectedBy, recountReaders } from './readers.ts';
import { MERGE_PENDING } from './tidy.ts';

const AT_ONCE = 1000;

/** To be called before a purge, while the asset's versions and edges are still there. */
export async function forgetAsset(tx: Transaction, db: Database, orgId: string, asset: AssetRow) {
  const affected = await assetsAffectedBy(tx, [asset.id]);
  tx.beforeCommit(() => recountReaders(tx, orgId, affected));
  await forgetWords(tx, db, orgId, asset);
}

/**
 * Takes out of the vocabulary every word that the asset has ever had and no other asset has
 * now. A secret in a description would otherwise stay there, in pieces.
 */
async function forgetWords(tx: Transaction, db: Database, orgId: string, asset: AssetRow): Promise<void> {
  const stems = new Map<string, string>();
  for await (const document of documentsOf(tx, asset)) {
    for (const text of textsIn(document)) {
      for (const word of findableWords(text)) if (word.kind === 'letters') stems.set(word.text, word.stem);
      await giveWay();
    }
  }
  // Each word is looked up, and each look-up reads the pending lists through.
  if (stems.size > 100) tx.send(MERGE_PENDING);
  const scopes = [scopeOf(orgId), scopeOf(orgId, true)];
  for (const some of chunks([...stems], AT_ONCE)) {
    const rows = some.map(([word, stem]) => ({
      word,
      query: scopes.flatMap((scope) => termsOf(scope, stem, ALL_FIELDS)).join('|'),
    }));
    await tx.query(sql`
      DELETE FROM search_words
      WHERE org_id = ${orgId} AND word = ANY (ARRAY(
        SELECT word FROM ${rowsOf(rows, { word: 'text', query: 'text' })} AS given
        WHERE (SELECT true
               FROM (SELECT id, org_id FROM search_sample WHERE terms @@ query::tsquery
                     UNION ALL
                     SELECT id, org_id FROM search_rest WHERE terms @@ query::tsquery OFFSET 0) AS other
               WHERE id <> ${asset.id} AND org_id = ${orgId}
               LIMIT 1) IS NULL))`);
  }
  tx.afterCommit(() => knownWords(db, orgId).clear());
}

/** The asset as it is and its changelogs, which between them hold every value that it has had. */
async function* documentsOf(tx: Transaction, asset: AssetRow): AsyncGenerator<unknown> {
  yield asset;
  for (let after = 0, hasMore = true; hasMore; ) {
    const versions = sql`
      SELECT version, changelog FROM asset_versions
      WHERE asset_id = ${asset.id} AND version > ${after} ORDER BY version`;
    const page = await readRows<{ version: number; changelog: unknown }>(tx, versions, AT_ONCE);
    yield* page.rows.map(({ changelog }) => changelog);
    [after, hasMore] = [page.rows.at(-1)?.version ?? 0, page.hasMore];
  }
}

function* textsIn(value: unknown): Generator<string> {
  if (typeof value === 'string') yield value;
  else if (Array.isArray(value)) for (const item of value) yield* textsIn(item);
  else if (isObject(value)) for (const entry of Object.entries(value)) yield* textsIn(entry);
}
