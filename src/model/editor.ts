import { getOwn, isObject, type Json, type JsonObject, setOwn } from '../platform/json/values.ts';
import { userKey } from '../platform/users.ts';
import { columnsByName } from './columns.ts';
import type { Path } from './schemas/version.ts';

type Container = JsonObject | Json[];

/**
 * Reads and edits a copy of an asset's fields by path. In a list of columns or owners, a segment is the
 * entry's key. A path does not lead into any other array.
 */
export class Editor<Fields extends object> {
  private readonly root: JsonObject;
  private readonly indexes = new WeakMap<Json[], Map<string, Json> | undefined>();

  constructor(fields: Fields) {
    this.root = structuredClone(fields) as JsonObject;
  }

  get result(): Fields {
    return this.root as Fields;
  }

  get(path: Path): Json | undefined {
    let value: Json | undefined = this.root;
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(value)) value = this.indexOf(value, path.slice(0, depth))?.get(key);
      else value = isObject(value) ? getOwn(value, key) : undefined;
    }
    return value;
  }

  /** Makes the objects on the way. A new entry of a list goes at `position`, or else last. */
  set(path: Path, value: Json, position?: number): void {
    const [parentPath, key] = split(path);
    if (!this.containerAt(parentPath)) this.set(parentPath, {});
    const parent = this.containerAt(parentPath) as Container;
    const copy = structuredClone(value);
    if (!Array.isArray(parent)) {
      setOwn(parent, key, copy);
      return;
    }
    const old = this.get(path);
    if (old === undefined) parent.splice(position ?? parent.length, 0, copy);
    else parent[parent.indexOf(old)] = copy;
    this.indexOf(parent, parentPath)?.set(key, copy);
  }

  remove(path: Path): void {
    const [parentPath, key] = split(path);
    const [parent, old] = [this.containerAt(parentPath), this.get(path)];
    if (!parent || old === undefined) return;
    if (!Array.isArray(parent)) delete parent[key];
    else {
      parent.splice(parent.indexOf(old), 1);
      this.indexOf(parent, parentPath)?.delete(key);
    }
  }

  private containerAt(path: Path): Container | undefined {
    const value = this.get(path);
    return isObject(value) || (Array.isArray(value) && this.indexOf(value, path)) ? value : undefined;
  }

  private indexOf(list: Json[], path: Path): Map<string, Json> | undefined {
    if (!this.indexes.has(list)) this.indexes.set(list, indexList(list, path));
    return this.indexes.get(list);
  }
}

const split = (path: Path): [Path, string] => [path.slice(0, -1), path.at(-1) ?? ''];

function indexList(list: Json[], path: Path): Map<string, Json> | undefined {
  if (path[0] === 'owners') return new Map(list.map((owner) => [userKey(owner as JsonObject), owner]));
  // data.columns, data.columns.<name>.columns, and so on down.
  const isColumns =
    path[0] === 'data' && path.length % 2 === 0 && path.every((key, at) => at % 2 === 0 || key === 'columns');
  return isColumns ? columnsByName(list) : undefined;
}
