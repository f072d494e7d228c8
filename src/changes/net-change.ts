import { editEdges } from '../lineage/declared-edges.ts';
import { type ColumnRename, chainRenames, compareAssets } from '../model/changelog/renames.ts';
import { type Content, NO_CONTENT } from '../model/content.ts';
import { type Identity, identityOf, isSameIdentity } from '../model/identity.ts';
import { formatVersion } from '../model/version-number.ts';
import { indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { rowsOf } from '../platform/database/rows.ts';
import { sql } from '../platform/database/sql.ts';
import { compareTimestamps, type Timestamp } from '../platform/time.ts';
import { atOnce, giveWay } from '../platform/turns.ts';
import type { TagStep } from '../tags/save-tags.ts';
import { type TemplateRow, templatesWithIds } from '../tags/templates/read.ts';
import { diffEdges, revertEdges } from './edges.ts';
import { loadPasts, nameAt, type Past, type Run, WRITE_COLUMNS, type Write } from './past.ts';
import { revertRuns } from './revert.ts';
import type { AssetChange } from './schema.ts';
import { isByWriter, isInPeriod, type Selection } from './selection.ts';
import { diffTags, revertTag, stepsByTag } from './tags.ts';

/** An asset when the last of the writes was made. */
type Head = Identity & { id: string; name: string; version: number };

/** What the selected writes did to each of these assets, by id. One that they left as it was is absent. */
export async function netChanges(db: Queryable, assetIds: string[], selection: Selection) {
  const changes = new Map<string, AssetChange>();
  if (assetIds.length === 0) return changes;
  const writes = await db.query<Write>(sql`
    SELECT ${WRITE_COLUMNS} FROM unnest(${assetIds}::uuid[]) AS asset (wanted), LATERAL (
      SELECT * FROM asset_writes WHERE asset_id = wanted AND ${isInPeriod(selection)} OFFSET 0
    ) AS write
    WHERE ${isByWriter(selection)}
    ORDER BY id`);
  const templateIds = new Set(writes.flatMap(({ tags }) => tags?.map((step) => step.template_id) ?? []));
  const [pasts, heads, templates] = await Promise.all([
    loadPasts(db, writes, { until: selection.to }),
    loadHeads(db, [...indexBy(writes, (write) => write.asset_id).values()]),
    templateIds.size > 0 ? templatesWithIds(db, [...templateIds], { asOf: selection.to }) : [],
  ]);
  const templatesById = indexBy(templates, ({ id }) => id);
  for (const head of heads) {
    const change = netChange(head, pasts.get(head.id) as Past, templatesById);
    if (change) changes.set(head.id, change);
    await giveWay();
  }
  return changes;
}

function loadHeads(db: Queryable, lastWrites: Write[]): Promise<Head[]> {
  return db.query(sql`
    SELECT write.asset_id AS id, snapshot.version, snapshot.name, identity.*
    FROM ${rowsOf(lastWrites, { asset_id: 'uuid', at: 'timestamptz' })} AS write, LATERAL (
      SELECT version, name FROM asset_versions
      WHERE asset_id = write.asset_id AND (updated_at <= write.at OR version = 1)
      ORDER BY version DESC
      LIMIT 1
    ) AS snapshot, LATERAL ${nameAt(sql`write.asset_id`, sql`snapshot.version`)} AS identity`);
}

function netChange(head: Head, past: Past, templates: Map<number, TemplateRow>): AssetChange | undefined {
  const [first, last] = [past.runs[0], past.runs.at(-1)];
  const before = last && stateBefore(past.runs, last);
  // What came and went between the two times is in neither.
  if (last?.after.is_deleted && (!before || before.is_deleted)) return undefined;

  const renames = chainRenames(past.runs.flatMap(({ renamings }) => renamings));
  const change: AssetChange = {
    id: head.id,
    name: head.name,
    ...(last ? describeChange(before, last.after, renames) : { ...identityOf(head), ...NO_DIFFERENCE }),
    from_version: first && !first.before ? '' : formatVersion(first?.before?.version ?? head.version),
    to_version: formatVersion(last?.after.version ?? head.version),
    edges: netEdges(past),
    tags: diffTags(netTags(past), templates),
  };
  const parts = [change.changelog, ...Object.values(change.edges), ...Object.values(change.tags)];
  return change.outcome !== 'updated' || parts.some((part) => part.length > 0) ? change : undefined;
}

const NO_DIFFERENCE = { outcome: 'updated' as const, changelog: [], breaking: [] };

type State = Identity & Content;

export function describeChange(before: State | undefined, after: State, renames: ColumnRename[] = []) {
  if (!before) return { ...identityOf(after), ...NO_DIFFERENCE, outcome: 'created' as const };
  // An asset that made way for another is known by the name that it had.
  const name = identityOf(after.is_deleted && !before.is_deleted ? before : after);
  const old = before.is_deleted ? { ...before, ...name } : before;
  const presence = after.is_deleted ? ('deleted' as const) : ('created' as const);
  return {
    ...name,
    outcome: before.is_deleted === after.is_deleted ? ('updated' as const) : presence,
    ...(!isSameIdentity(old, name) && { renamed_from: identityOf(old) }),
    ...atOnce(compareAssets(old, { ...after, ...name }, renames)),
  };
}

/** Where others wrote between two runs, their changes are on both sides, and so are no part of the difference. */
function stateBefore(runs: Run[], last: Run): State | undefined {
  if (!runs[0]?.before || runs.length === 1) return runs[0]?.before;
  const { name, content } = revertRuns(runs, last.after, NO_CONTENT);
  return { ...name, ...content };
}

function netEdges(past: Past): AssetChange['edges'] {
  const at = past.writes.findLast((write) => write.has_edges)?.at as Timestamp;
  const after = past.edges.filter(
    ({ began_at, ended_at }) =>
      compareTimestamps(began_at, at) <= 0 &&
      (ended_at === 'infinity' || compareTimestamps(ended_at, at) > 0),
  );
  return diffEdges(editEdges(after, revertEdges(past, after).edits), after);
}

function netTags({ writes }: Past): TagStep[] {
  return [...stepsByTag(writes).values()].map((steps) => {
    const last = steps.at(-1) as TagStep;
    return { ...last, before: revertTag(steps, last.after).values };
  });
}
