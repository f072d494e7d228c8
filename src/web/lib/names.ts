/** Types whose names are lists of parts. The dots in a topic's or a dashboard's name are only punctuation. */
const QUALIFIED_TYPES = ['table', 'feature_table', 'job'];
const NOT_A_NAME = /^(\d+|avro|csv|gz|json|jsonl|orc|parquet|py|sh|sql|tsv|txt|xlsx?|xml|zip)$/i;

/** `shop.public.orders` is `orders`, on the path `shop`, `public`. */
export function splitName({ name, type }: { name: string; type: string }): { path: string[]; own: string } {
  const parts = QUALIFIED_TYPES.includes(type) ? partsOf(name) : [];
  const own = parts.pop();
  return own ? { path: parts, own } : { path: [], own: name };
}

/** Empty for a name that is better left whole, such as a sentence or `events.csv`. */
function partsOf(name: string): string[] {
  if (/\s/.test(name.replaceAll(/"[^"]*"/g, ''))) return [];
  if (name.includes('/') && !name.includes('"')) return name.split('/').filter(Boolean);
  const parts = name.match(/(?:"[^"]*"|[^."])+/g) ?? [];
  if (parts.join('.') !== name || NOT_A_NAME.test(parts.at(-1) ?? '')) return [];
  return parts.length > 1 ? parts.map((part) => part.replace(/^"([^"]+)"$/, '$1')) : [];
}

export const ownName = (asset: { name: string; type: string }) => splitName(asset).own;

/** The pieces of an identifier, between which a line may break: `int_`, `stripe__`, `Account`, `Daily`. */
export const wordsOf = (name: string) => name.split(/(?<=[_./:\s-])(?![_./:\s-])|(?<=\p{Ll})(?=\p{Lu})/u);
