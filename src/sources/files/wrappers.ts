import { quote } from '../../platform/errors.ts';

const WRAPPERS = ['items', 'assets', 'data'];
/** What stands beside `data` in a reply, and the usual names for a place to define YAML anchors. */
const HARMLESS = /^(total|next_cursor|facets|defaults|x-.*|[._].*)$/;

/**
 * Given an object's keys: the one under which it only wraps records, as a batch request and a saved reply
 * do. `warn` hears of keys beside it, which go unused.
 */
export function wrapperKey(keys: string[], warn: (message: string) => void): string | undefined {
  // A batch's options are not to be passed over, so such a wrapper stays whole and is refused as a record.
  if (keys.some((key) => /^(urn|asset|atomic|dry_run|dryRun)$/.test(key))) return undefined;
  const wrapper = WRAPPERS.find((key) => keys.includes(key));
  const unused = keys.filter((key) => key !== wrapper && !HARMLESS.test(key));
  if (wrapper && unused.some((key) => /^(type|service|name)$/.test(key))) return undefined;
  if (wrapper && unused.length > 0) warn(`only ${wrapper} is read, and not ${unused.map(quote).join(', ')}`);
  return wrapper;
}
