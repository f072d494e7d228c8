import type { ImportItem } from '../../imports/schema.ts';
import { type Identity, identityOf } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import { indexBy } from '../../platform/collections.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import { type DeclaredReference, referencesByDeclarer, strayEdges, toLineage } from './lineage.ts';
import { localTime } from './snapshot.ts';
import type { Entry, GuessedTimes, Reading, Source } from './source.ts';
import { type AssetOutline, type Moment, timelineOf } from './timeline.ts';

/** Content is read, and a long history is sent, in pieces of about this size. */
const PIECE_BYTES = 1_000_000;
/** What a version costs besides its `data`. */
const ROW_BYTES = 500;

interface Head extends Identity, AssetOutline {
  id: string;
  updated_by: string | null;
  bytes: number;
  /** Null if row-level security may hide them. */
  owners: string[] | null;
  references: DeclaredReference[];
}

interface Stored {
  id: string;
  name: string | null;
  description: string | null;
  data: JsonObject | null;
  labels: Json;
  owners?: Json;
  is_deleted: boolean | null;
}

/** Consecutive versions of one asset. */
interface Part {
  head: Head;
  moments: Moment[];
  after?: Moment;
  /** Only the part that has the present state. */
  ending?: GuessedTimes;
}

/** Each asset with its history and the edges that it declares. Memory does not grow with either's length. */
export async function* readAssets(source: Source): Reading<'assets'> {
  let [parts, bytes]: [Part[], number] = [[], 0];
  for await (const head of source.snapshot.rows<Head>(outlineQuery(source), 100)) {
    const { moments, guessed, leftOut } = timelineOf(head, source.now);
    for (const { version, reason } of leftOut)
      yield { place: `${head.urn}, version ${version}`, error: reason };
    let part: Part | undefined;
    for (const [index, moment] of moments.entries()) {
      if (!part) {
        part = { head, moments: [], after: moments[index - 1] };
        parts.push(part);
      }
      part.moments.push(moment);
      if (index === moments.length - 1) part.ending = guessed;
      bytes += (moment.row?.bytes ?? head.bytes) + ROW_BYTES;
      if (bytes < PIECE_BYTES) continue;
      yield* await fill(source, parts);
      [parts, bytes, part] = [[], 0, undefined];
    }
  }
  yield* await fill(source, parts);
  yield* strayEdges(source);
}

/** One pass over each table, because Compass has no index that finds an asset's versions by its id. */
function outlineQuery({ snapshot, tables }: Source): string {
  const optional = (column: string, sql: string) => (snapshot.has('assets', column) ? sql : 'NULL');
  // `#> '{}'` unpacks the value: compressed, it may be a hundredth of its size.
  const bytes = "coalesce(pg_column_size(data #> '{}'), 0) + coalesce(octet_length(description), 0)";
  return `
    SELECT asset.id, urn, type, service, version, updated_by, ${optional('is_deleted', 'is_deleted')} AS is_deleted,
           coalesce(${optional('url', 'url')}, '') AS url,
           ${localTime('created_at')} AS created_at, ${localTime('updated_at')} AS updated_at,
           ${optional('refreshed_at', localTime('refreshed_at'))} AS refreshed_at, ${bytes} AS bytes,
           coalesce(history.list, '[]') AS versions, coalesce(lineage.list, '[]') AS references,
           coalesce(owner.list, CASE WHEN NOT row_security_active('asset_owners') THEN '[]'::json END) AS owners
    FROM ${tables.assets} AS asset
    LEFT JOIN (
      SELECT asset_id, json_agg(outline ORDER BY id) AS list
      FROM (
        SELECT id, asset_id, json_build_object(
          'id', id::text, 'version', version, 'at', ${localTime('updated_at')}, 'by', updated_by, 'bytes', ${bytes},
          'is_deleted', ${snapshot.has('assets_versions', 'is_deleted') ? 'is_deleted' : 'NULL'},
          'url', CASE WHEN changelog @> '[{"path": ["url"]}]' THEN (
            SELECT json_build_object('from', entry -> 'from') FROM jsonb_array_elements(changelog) AS entry
            WHERE entry -> 'path' = '["url"]' LIMIT 1) END) AS outline
        FROM ${tables.versions} AS version
        OFFSET 0
      ) AS version
      GROUP BY asset_id
    ) AS history ON history.asset_id = asset.id
    LEFT JOIN (
      SELECT asset_id, json_agg(user_id ORDER BY user_id) AS list FROM asset_owners GROUP BY asset_id
    ) AS owner ON owner.asset_id = asset.id
    LEFT JOIN ${referencesByDeclarer(tables)} AS lineage ON lineage.declarer = asset.id
    ORDER BY asset.id`;
}

/** Reads the parts' content by primary key. */
async function fill(source: Source, parts: Part[]): Promise<Entry<'assets'>[]> {
  const { snapshot } = source;
  const read = async (table: string, more: string, ids: string[]) => {
    const isDeleted = snapshot.has(table, 'is_deleted') ? 'is_deleted' : 'false AS is_deleted';
    const query = `SELECT id::text, name, description, data, labels, ${isDeleted}${more} FROM ${table} WHERE id = ANY ($1)`;
    return indexBy(await snapshot.query<Stored>(query, ids), ({ id }) => id);
  };
  const rowIds = parts.flatMap(({ moments }) => moments.flatMap(({ row }) => row?.id ?? []));
  const past = await read('assets_versions', ', owners', rowIds);
  const present = await read(
    'assets',
    '',
    parts.flatMap(({ head, ending }) => (ending ? head.id : [])),
  );

  return parts.map(({ head, moments, after, ending }) => {
    const versions = moments.map((moment, index) => {
      const row = past.get(moment.row?.id ?? '');
      if (!ending || index < moments.length - 1) return toVersion(source, head, moment, row as Stored);
      // `assets` also has what Compass stores without making a version. raystack's fork files every owner under
      // the default namespace, where row-level security hides them from the others.
      const owners = head.owners?.map((id) => ({ id })) ?? row?.owners;
      return toVersion(source, head, moment, { ...(present.get(head.id) as Stored), owners });
    });
    const item = {
      id: head.id,
      ...identityOf(head),
      created_at: head.created_at ?? undefined,
      after: after && formatVersion(after.number),
      versions,
      ...(ending && {
        refreshed_at: head.refreshed_at ?? head.updated_at ?? undefined,
        lineage: toLineage(head.references),
      }),
    };
    return { place: head.urn, item, guessed: ending };
  });
}

function toVersion({ people }: Source, head: Head, { number, at, url, row }: Moment, stored: Stored) {
  return {
    version: formatVersion(number),
    updated_at: at,
    // Every re-send moves `assets.updated_by`, so the version's own row knows better. A deletion that made
    // no version did not record who asked for it.
    updated_by: people.withId(row?.by ?? (head.is_deleted && !row ? null : head.updated_by)),
    name: stored.name || head.urn,
    description: stored.description ?? '',
    url,
    data: stored.data ?? {},
    labels: toLabels(stored.labels),
    owners: people.owners(stored.owners),
    is_deleted: stored.is_deleted ?? false,
  } satisfies ImportItem<'assets'>['versions'][number];
}

function toLabels(stored: Json): Record<string, string> {
  const entries = Object.entries(isObject(stored) ? stored : {});
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      typeof value === 'string' ? value : value === null ? '' : stringifyJson(value),
    ]),
  );
}
