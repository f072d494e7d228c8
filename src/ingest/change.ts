import type { EdgeEdit, Reference } from '../lineage/declared-edges.ts';
import type { ColumnRename } from '../model/changelog/renames.ts';
import type { Content } from '../model/content.ts';
import type { Identity } from '../model/identity.ts';
import type { Evidence } from '../model/origins.ts';
import type { Path } from '../model/schemas/version.ts';
import type { Caller } from '../platform/caller.ts';
import type { JsonObject } from '../platform/json/values.ts';
import type { Timestamp } from '../platform/time.ts';
import type { User } from '../platform/users.ts';
import type { Precondition } from '../store/etag.ts';
import type { WriteDetails } from './plan/write-record.ts';
import type { Target } from './rules/revise.ts';
import type { Statement } from './statements/statement.ts';

/** The values that a request sets. What it leaves out stays as it is. */
export interface Patch {
  name?: string;
  description?: string;
  url?: string;
  data?: JsonObject;
  labels?: Record<string, string>;
  owners?: Partial<User>[];
}

interface Aimed {
  caller: Caller;
  identity: Identity;
  precondition?: Precondition;
}

export interface Upsert extends Aimed {
  kind: 'upsert';
  patch: Patch;
  /** PUT: what the patch leaves out is cleared. */
  replace: boolean;
  /** Empty for a request that has none. The fields down to `notes` need one. */
  origin: string;
  evidence: Evidence;
  /** Now, if it is absent or in the future. */
  evidenceAt?: Timestamp;
  /** Beside an inspection, the columns that the same origin only declares. */
  declaredColumns?: JsonObject[];
  /** How an observed job met the asset. By default it wrote it, in a run that completed. */
  observation?: { role: 'writer' | 'reader' | 'unfinished' };
  isSecondhand?: boolean;
  /** The origin says that the asset is gone. */
  isDropped?: boolean;
  /** The origin takes back all that it has said. */
  isWithdrawal?: boolean;
  /** Kept for the origin, and no part of the asset. */
  notes?: JsonObject;
  /** Its identity and its references are matched by normal form. */
  matchNames?: boolean;
  /** The setting `lineage.match`, for a client's request. The server's own features spell names one way. */
  match?: 'identity' | 'urn';
  /** All the other URNs that its origin gives the asset. */
  aliases?: string[];
  partialColumns: boolean;
  updateOnly: boolean;
  dryRun: boolean;
  /** The identity that the asset has had until now. */
  renamedFrom?: Identity;
  /** A live asset at the new name is the same thing, and makes way. */
  replacesHolder?: boolean;
  renamedColumns?: ColumnRename[];
  unset: Path[];
  pin: boolean;
  unpin: Path[];
  /** Absent when the request leaves this declarer's edges alone. */
  references?: Reference[];
  /** Equal for requests that differ only in `evidenceAt`. Absent when the result depends on more than the asset. */
  digest?: string;
  /** Makes this an import, which sets whole versions and does not merge `patch`. */
  history?: History;
  warnings: string[];
}

/** What another catalog knows of an asset. */
export interface History {
  id: string;
  createdAt?: Timestamp;
  refreshedAt?: Timestamp;
  /** The version that must have been imported before these, or 0. */
  after: number;
  /** Oldest first. */
  versions: PastVersion[];
  /** By origin. The edges of an origin that is not here stay. */
  lineage: Map<string, Reference[]>;
  /** Of the newest version and the lineage. */
  digest: string;
}

export interface PastVersion extends Content {
  version: number;
  at: Timestamp;
  /** Its author, in the importer's changeset. */
  caller: Caller;
}

export interface Deletion extends Aimed {
  kind: 'delete';
  /** Skips the asset if it has been sent again since it was chosen for deletion. */
  ifRefreshedAt?: Timestamp;
  /** The asset that takes over its edges. */
  mergedInto?: Identity;
}

export interface Purge extends Aimed {
  kind: 'purge';
}

export interface Restoration extends Aimed {
  kind: 'restore';
  assetId: string;
  version: number;
  content: Content;
}

/** One asset's part in an undo, which has worked out under the asset's lock what it is to become. */
export interface Reversion extends Aimed {
  kind: 'revert';
  /** Absent if only its edges or its name change. */
  target?: Target;
  renamedFrom?: Identity;
  /** When it was given that name. Edges that were there before were never its own, and stay. */
  renamedAt?: Timestamp;
  /** By origin. `undefined` removes a statement, and those of other origins stay. */
  statements: Map<string, Statement | undefined>;
  edges: EdgeEdit[];
  details: Pick<WriteDetails, 'undoes' | 'conflicts' | 'remapped'>;
}

/** Everything that can be done to an asset. */
export type Change = Upsert | Deletion | Purge | Restoration | Reversion;

/** An upsert that sets nothing, for the server's own features to fill in. */
export function emptyUpsert(caller: Caller, identity: Identity): Upsert {
  const flags = { replace: false, partialColumns: false, updateOnly: false, dryRun: false, pin: false };
  return {
    kind: 'upsert',
    caller,
    identity,
    patch: {},
    origin: '',
    evidence: 'declared',
    ...flags,
    unset: [],
    unpin: [],
    warnings: [],
  };
}
