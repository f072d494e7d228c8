import type { AssetChange } from '../../client/index.ts';

/** An empty value removes the parameter. */
export type Parameters = Record<string, string | string[] | undefined>;

export type AssetView = '' | 'sql' | 'lineage' | 'impact' | 'history' | 'sources' | 'discussions';

export function withParameters(path: string, changes: Parameters, current = ''): string {
  const query = new URLSearchParams(current);
  for (const [name, values = []] of Object.entries(changes)) {
    query.delete(name);
    for (const value of [values].flat()) if (value) query.append(name, value);
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

export function assetPath(id: string, view: AssetView = '', parameters: Parameters = {}): string {
  return withParameters(`/asset/${encodeURIComponent(id)}${view && `/${view}`}`, parameters);
}

export const changesPath = (parameters: Parameters) => withParameters('/changes', parameters);

/** The two versions of a change side by side, or the asset itself if there are not two. */
export function diffPath({ id, from_version: from, to_version: to }: AssetChange): string {
  return from && from !== to ? assetPath(id, 'history', { from, to }) : assetPath(id);
}

/** The address, if following it can do no more than open a page or write an email. */
export function safeUrl(text: string): string | undefined {
  if (!URL.canParse(text)) return undefined;
  const { protocol, href } = new URL(text);
  return ['http:', 'https:', 'mailto:'].includes(protocol) ? href : undefined;
}
