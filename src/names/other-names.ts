import type { Identity } from '../model/identity.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { sql } from '../platform/database/sql.ts';
import type { Fit } from './choose.ts';
import { Shelf } from './shelf.ts';

/**
 * For a read whose URN no live asset has: the asset that has it as an alias, as a former name or in another
 * spelling. It may be a deleted one. `type` and `service` narrow the choice.
 */
export async function findByOtherName(
  db: Queryable,
  orgId: string,
  { urn, type = '', service = '' }: Pick<Identity, 'urn'> & Partial<Identity>,
): Promise<(Fit & { id: string }) | undefined> {
  const [rules] = await db.query<{ namespace_aliases: string[] }>(
    sql`SELECT namespace_aliases FROM naming_rules`,
  );
  const shelf = new Shelf(db, orgId, rules?.namespace_aliases ?? []);
  const name = { urn, type, service };
  const forms = shelf.formsOf(name);
  await shelf.read([{ name, forms }]);
  return shelf
    .ranked(name, forms)
    .find((fit): fit is Fit & { id: string } => fit.id !== null && (type === '' || fit.type === type));
}
