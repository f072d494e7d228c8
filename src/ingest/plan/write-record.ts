import type { ColumnRename } from '../../model/changelog/renames.ts';
import type { Path } from '../../model/schemas/version.ts';
import { jsonEqual } from '../../platform/json/values.ts';
import type { DroppedColumn, StoredAsset } from '../../store/assets.ts';
import type { VersionRow } from '../../versions/store.ts';
import type { NewWrite } from '../../versions/write-log.ts';
import type { Change } from '../change.ts';
import { saysTheSame } from '../statements/repeat.ts';
import { BY_HAND, type Statement, type Statements } from '../statements/statement.ts';

/** What an undo needs of a write, besides its version and its edges. */
export interface WriteDetails {
  /** The origins whose statements it changed. */
  origins?: string[];
  pinned?: Path[];
  unpinned?: Path[];
  /** What was remembered of the dropped columns that it brought back. */
  returned?: DroppedColumn[];
  /** For an undo: the ids of the writes that it undoes, and the paths that it left. */
  undoes?: number[];
  conflicts?: Path[];
  /** For an undo: columns whose mappings it renamed while it dropped or restored them, so that its version does not tell. */
  remapped?: ColumnRename[];
}

/** A statement as it was before a write. An origin that had none has no image. */
export interface StatementImage {
  origin: string;
  statement: Statement;
}

interface Side {
  asset?: StoredAsset;
  statements: Statements;
}

/** The log's row for one change. There is none if it changed nothing, so a quiet night stores nothing. */
export function recordWrite(
  change: Change,
  before: Side,
  after: Side,
  made: { version?: VersionRow; hasEdges: boolean },
): NewWrite | undefined {
  const [old, asset] = [before.asset, after.asset];
  if (!asset || asset === old) return undefined;
  const { version, hasEdges } = made;
  const pinned = onlyIn(asset.pins, old?.pins ?? [], (pin) => pin);
  const unpinned = onlyIn(old?.pins ?? [], asset.pins, (pin) => pin);
  const origins = restatedOrigins(change, before.statements, after.statements);

  const hasEffect = version || hasEdges || pinned.length + unpinned.length > 0 || change.kind === 'revert';
  if (!hasEffect) {
    // Row counts and the like change every night, in `assets.ignored_paths`. They are no news either.
    const isDrift = !jsonEqual(old?.drift, asset.drift);
    const hasNews = origins.some((origin) => {
      const [was, is] = [before.statements.get(origin), after.statements.get(origin)];
      return !was || !is || (!isDrift && !saysTheSame(was, is));
    });
    if (!hasNews) return undefined;
  }

  const returned = onlyIn(old?.dropped_columns ?? [], asset.dropped_columns, ({ names }) => names);
  const details = Object.entries({
    origins,
    pinned,
    unpinned,
    returned,
    ...(change.kind === 'revert' && change.details),
  }).filter(([, list]) => list.length > 0);
  const statements = origins.flatMap((origin) => {
    const statement = before.statements.get(origin);
    return statement ? { origin, statement } : [];
  });
  const isBreaking = (version?.breaking.length ?? 0) > 0;
  return {
    caller: change.caller,
    asset_id: asset.id,
    at: asset.refreshed_at,
    version: version?.version ?? null,
    has_edges: hasEdges,
    is_breaking: isBreaking,
    may_break: isBreaking || version?.changelog.some(({ path }) => path[1] === 'columns') === true,
    outcome: outcomeOf(old, asset, hasEdges || version !== undefined),
    origin: change.kind === 'upsert' ? change.origin : '',
    details: details.length > 0 ? Object.fromEntries(details) : undefined,
    statements: statements.length > 0 ? statements : undefined,
  };
}

function outcomeOf(
  old: StoredAsset | undefined,
  asset: StoredAsset,
  isChanged: boolean,
): NewWrite['outcome'] {
  if ((old?.is_deleted ?? true) !== asset.is_deleted) return asset.is_deleted ? 'deleted' : 'created';
  return isChanged ? 'updated' : 'unchanged';
}

function onlyIn<Item>(items: Item[], others: Item[], pathOf: (item: Item) => Path): Item[] {
  if (items === others || items.length === 0) return [];
  const known = new Set(others.map((item) => pathOf(item).join('\0')));
  return items.filter((item) => !known.has(pathOf(item).join('\0')));
}

/** An origin's write also records earlier hand edits as a statement. That is not its doing, and is not undone. */
function restatedOrigins({ kind }: Change, before: Statements, after: Statements): string[] {
  if (before === after) return [];
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (origin) => before.get(origin) !== after.get(origin) && (origin !== BY_HAND || kind === 'revert'),
  );
}
