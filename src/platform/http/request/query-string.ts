import { storableText } from '../../json/text.ts';

type Values = Record<string, string[]>;

/**
 * Gives each parameter's values, and folds `data[a.b]=x` into `{data: {'a.b': ['x']}}`. As in Compass,
 * a plain parameter that is empty counts as absent.
 */
export function parseQueryString(text: string): Record<string, string[] | Values> {
  const plain: Values = Object.create(null);
  if (!text) return plain;
  const maps: Record<string, Values> = Object.create(null);
  for (const [rawName, rawValue] of new URLSearchParams(text)) {
    const [name, value] = [storableText(rawName), storableText(rawValue)];
    const [, mapName, key] = /^(\w+)\[(.+)\]$/s.exec(name) ?? [];
    if (mapName && key) {
      maps[mapName] ??= Object.create(null);
      append(maps[mapName] as Values, key, value);
    } else if (value) append(plain, name, value);
  }
  return Object.assign(plain, maps);
}

function append(values: Values, key: string, value: string): void {
  values[key] ??= [];
  values[key].push(value);
}
