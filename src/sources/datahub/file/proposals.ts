import { objectIn, objectsIn, textIn } from '../../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../../platform/json/values.ts';
import { parseOrExplain } from '../../files/json/syntax.ts';

/** A change to one aspect of one entity, which DataHub calls a metadata change proposal. */
export interface Proposal {
  urn: string;
  /** Such as `schemaMetadata`. Empty where a DELETE means the whole entity. */
  aspect: string;
  /** `UPSERT`, `PATCH`, `CREATE`, `DELETE` and so on. */
  change: string;
  value?: Json;
  /** When the connector saw it, in milliseconds since 1970. */
  at?: number;
  run?: string;
}

/** The proposals in one of a file's records, or nothing if it is not DataHub's. */
export function proposalsIn(record: JsonObject): Proposal[] | undefined {
  const { lastObserved, runId } = objectIn(record.systemMetadata);
  // A time in the future would make every file look old until then.
  const at =
    typeof lastObserved === 'number' && lastObserved > 0 ? Math.min(lastObserved, Date.now()) : undefined;
  const seen = { at, run: textIn(runId) };
  if (isObject(record.proposedSnapshot)) {
    return fromSnapshot(record.proposedSnapshot)?.map((proposal) => ({ ...proposal, ...seen }));
  }
  // The usage figures of early releases, which are no aspect.
  if (record.metrics && textIn(record.resource)) return [];
  const urn = textIn(record.entityUrn);
  if (!urn) return undefined;
  const change = textIn(record.changeType)?.toUpperCase() ?? 'UPSERT';
  return [{ urn, aspect: textIn(record.aspectName) ?? '', change, value: contentOf(record.aspect), ...seen }];
}

/** A snapshot names its aspects by class, as in `com.linkedin.pegasus2avro.common.GlobalTags`. */
function fromSnapshot(wrapper: JsonObject): Proposal[] | undefined {
  const snapshot = objectIn(Object.values(wrapper)[0]);
  const urn = textIn(snapshot.urn);
  if (!urn) return undefined;
  return objectsIn(snapshot.aspects)
    .flatMap((aspect) => Object.entries(aspect))
    .map(([type, value]) => {
      const name = type.slice(type.lastIndexOf('.') + 1);
      return { urn, aspect: name.charAt(0).toLowerCase() + name.slice(1), change: 'UPSERT', value };
    });
}

/** An aspect is JSON under `json`, or JSON in a string under `value`. */
function contentOf(aspect: Json | undefined): Json | undefined {
  const { json, value } = objectIn(aspect);
  if (typeof value !== 'string') return json ?? value;
  const parsed = parseOrExplain(value);
  return 'value' in parsed ? parsed.value : undefined;
}

/** A PATCH is a list of JSON Patch operations. Newer releases may wrap it in an object. */
export function operationsIn(value: Json | undefined): JsonObject[] | undefined {
  const list = isObject(value) ? value.patch : value;
  return Array.isArray(list) ? objectsIn(list) : undefined;
}

export function problemWith({ aspect, change, value }: Proposal): string | undefined {
  if (change === 'DELETE' || (change === 'PATCH' ? operationsIn(value) : isObject(value))) return undefined;
  return `its ${aspect} is not a JSON ${change === 'PATCH' ? 'patch' : 'object'}`;
}

/** To DELETE an entity, or its key, is to remove it. */
export function withDeletionAsStatus(proposal: Proposal): Proposal {
  const isWhole = proposal.change === 'DELETE' && /^$|Key$/.test(proposal.aspect);
  return isWhole ? { ...proposal, aspect: 'status', change: 'UPSERT', value: { removed: true } } : proposal;
}
