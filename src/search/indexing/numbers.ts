import { rowsOf } from '../../platform/database/rows.ts';
import { sql } from '../../platform/database/sql.ts';
import type { Transaction } from '../../platform/database/transaction.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { NUMBER } from '../terms/numbers.ts';

/** By dotted path. `null` stands for more than are worth storing. */
export type Numbers = Record<string, number | bigint> | null;

/** Of all an asset's paths together. */
const MAX_PATHS_LENGTH = 2000;
const SAFE_DIGITS = 15;

/**
 * The numbers in `data` that `rankby` can name, if it has any. A path through a list has the list's highest:
 * `{"columns": [{"length": 8}, {"length": 64}]}` gives `{"columns.length": 64}`.
 */
export function numbersIn(data: JsonObject): Numbers | undefined {
  const highest = new Map<string, number | bigint>();
  let length = 0;

  const visit = (value: Json | undefined, path: string, mayGoDeeper: boolean) => {
    for (const item of Array.isArray(value) ? value : [value]) {
      if (length > MAX_PATHS_LENGTH) return;
      if (isObject(item) && mayGoDeeper) {
        for (const key of Object.keys(item)) if (!key.includes('.')) visit(item[key], `${path}.${key}`, true);
      }
      const number = numberIn(item);
      if (number === undefined) continue;
      const known = highest.get(path);
      if (known === undefined) length += path.length;
      if (known === undefined || number > known) highest.set(path, number);
    }
  };
  // A field's name may be one key with dots in it, or a path of keys without any.
  for (const key of Object.keys(data)) visit(data[key], key, !key.includes('.'));

  if (highest.size === 0) return undefined;
  return length > MAX_PATHS_LENGTH ? null : Object.fromEntries(highest);
}

function numberIn(item: Json | undefined): number | bigint | undefined {
  if (typeof item === 'number') return item;
  if (typeof item === 'object' || !NUMBER.test(String(item))) return undefined;
  // Protobuf sends 64-bit integers as strings, and a float would drop their last digits.
  const text = String(item);
  return text.length > SAFE_DIGITS && !text.includes('.') ? BigInt(text) : Number(text);
}

/** An asset without `numbers` has no row. */
export function saveNumbers(
  tx: Transaction,
  orgId: string,
  assets: { id: string; numbers?: Numbers }[],
): void {
  const without = assets.flatMap(({ id, numbers }) => (numbers === undefined ? id : []));
  forgetNumbers(tx, without);
  const rows = assets.filter(({ numbers }) => numbers !== undefined);
  if (rows.length === 0) return;
  tx.send(
    sql`
      INSERT INTO search_numbers (asset_id, org_id, numbers)
      SELECT id, ${orgId}, numbers FROM ${rowsOf(rows, { id: 'uuid', numbers: 'jsonb' })} AS asset
      ON CONFLICT (asset_id) DO UPDATE SET numbers = excluded.numbers`.prepared(),
  );
}

export function forgetNumbers(tx: Transaction, ids: string[]): void {
  if (ids.length > 0) tx.send(sql`DELETE FROM search_numbers WHERE asset_id = ANY (${ids})`.prepared());
}
