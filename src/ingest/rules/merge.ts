import { type Column, columnsByName } from '../../model/columns.ts';
import type { Content } from '../../model/content.ts';
import { getOwn, isObject, type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import type { Patch } from '../change.ts';
import { resolveOwners } from './owners.ts';

/** The merge of a PATCH that has no origin: whatever it sends, wins. */
export function mergePatch(content: Content, patch: Patch, partialColumns: boolean): Content {
  return {
    name: patch.name ?? content.name,
    description: patch.description ?? content.description,
    url: patch.url ?? content.url,
    data: patch.data ? mergeData(content.data, patch.data, partialColumns) : content.data,
    labels: patch.labels ?? content.labels,
    owners: patch.owners ? resolveOwners(content.owners, patch.owners) : content.owners,
    is_deleted: false,
  };
}

/** Merges `data`, or a column: the two places where `columns` is a list with keys. */
function mergeData(stored: JsonObject, sent: JsonObject, partialColumns: boolean): JsonObject {
  const merged = mergeObjects(stored, sent);
  const [old, columns] = [columnsByName(stored.columns), columnsByName(sent.columns)];
  if (!old || !columns) return merged;
  const names = partialColumns ? new Set([...old.keys(), ...columns.keys()]) : columns.keys();
  merged.columns = [...names].map((name) => {
    const [before, after] = [old.get(name), columns.get(name)];
    return before && after ? mergeData(before, after, partialColumns) : ((before ?? after) as Column);
  });
  return merged;
}

function mergeObjects(stored: JsonObject, sent: JsonObject): JsonObject {
  const merged = { ...stored };
  for (const key of Object.keys(sent)) {
    const [old, value] = [getOwn(stored, key), sent[key] as Json];
    setOwn(merged, key, isObject(old) && isObject(value) ? mergeObjects(old, value) : value);
  }
  return merged;
}
