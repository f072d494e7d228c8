import { ambiguousUrn, describeAsset, preferLive } from '../model/identity.ts';
import { withoutCredentials } from '../model/names/credentials.ts';
import { findByOtherName } from '../names/other-names.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { allOf, type Sql, sql } from '../platform/database/sql.ts';
import { notFound, quote } from '../platform/errors.ts';
import { isUuid } from '../platform/http/fields.ts';
import type { Timestamp } from '../platform/time.ts';
import { assetsAsOf } from './as-of.ts';
import { idsEverNamed } from './renames.ts';
import { ASSET_COLUMNS, type AssetHead, type AssetRow } from './rows.ts';

/** How a route names an asset: `{...request.params, ...request.query}`. */
export interface AssetReference {
  /** A UUID or a URN. */
  id: string;
  type?: string;
  service?: string;
  include_deleted?: boolean;
  as_of?: Timestamp;
  /** Follow no other name. To delete a partition by its name must not delete its table. */
  exactly?: boolean;
  /** A deleted asset that has the URN comes before a live one that has it as another name. */
  prefersExact?: boolean;
}

const HEAD_COLUMNS = sql`
  asset.id, asset.urn, asset.type, asset.service, asset.version, asset.is_deleted, asset.created_at`;

/** Finds one asset, or refuses with 404 or 409. */
export function findAsset(db: Queryable, orgId: string, reference: AssetReference): Promise<AssetRow> {
  return findAssetWith(db, orgId, reference, ASSET_COLUMNS);
}

/** The same, without reading the document. */
export function findAssetHead(db: Queryable, orgId: string, reference: AssetReference): Promise<AssetHead> {
  return findAssetWith(db, orgId, reference, HEAD_COLUMNS);
}

/** The assets that a reference may mean, deleted ones too. */
export async function findCandidates<Row extends AssetHead>(
  db: Queryable,
  orgId: string,
  reference: AssetReference,
  columns = HEAD_COLUMNS,
): Promise<Row[]> {
  const { id, type, service, as_of } = reference;
  const select = (key: Sql) => {
    const statement = sql`
      SELECT ${columns} FROM ${assetsAsOf(as_of)} AS asset WHERE ${key} AND asset.org_id = ${orgId}`;
    return db.query<Row>(as_of ? statement : statement.prepared());
  };
  // A URN may look like a UUID too.
  let found = isUuid(id) ? await select(sql`asset.id = ${id}`) : [];
  if (found.length === 0) {
    found = await select(
      allOf([
        as_of && sql`asset.id = ANY (${idsEverNamed(orgId, id)})`,
        sql`asset.urn = ${id}`,
        type && sql`asset.type = ${type}`,
        service && sql`asset.service = ${service}`,
      ]),
    );
  }
  const isMeant = (row: Row) => !row.is_deleted || reference.prefersExact || row.id === id.toLowerCase();
  if (!reference.exactly && !found.some(isMeant)) {
    const other = await findByOtherName(db, orgId, { urn: id, type, service });
    const [named] = other ? await select(sql`asset.id = ${other.id}`) : [];
    // Of two deleted assets, the one that has the URN itself is meant.
    if (named && (found.length === 0 || !named.is_deleted)) found = [named];
  }
  return preferLive(found);
}

export async function findAssetWith<Row extends AssetHead>(
  db: Queryable,
  orgId: string,
  reference: AssetReference,
  columns: Sql,
): Promise<Row> {
  const { id, as_of } = reference;
  const [asset, ...others] = await findCandidates<Row>(db, orgId, reference, columns);
  if (!asset)
    throw notFound(
      `no asset ${as_of ? 'had' : 'has'} the id or URN ${quote(withoutCredentials(id, 'urn'))}${narrowing(reference)}`,
    );
  if (asset.is_deleted && !reference.include_deleted) {
    throw notFound(`the asset ${describeAsset(asset)} is deleted; include_deleted=true reads it`);
  }
  if (others.length > 0) throw ambiguousUrn(id, [asset, ...others]);
  return asset;
}

function narrowing({ type, service, as_of }: AssetReference): string {
  const parts = [
    type && `, type ${quote(type)}`,
    service && `, service ${quote(service)}`,
    as_of && ` at ${as_of}`,
  ];
  return parts.filter(Boolean).join('');
}
