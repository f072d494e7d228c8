/** How many assets one run may delete. */
export type DeleteLimit = { assets: number } | { percent: number; unlessAtMost?: number };

/** Reads a number of assets, such as `20`, or a share, such as `10%`. */
export function parseDeleteLimit(text: string): DeleteLimit | undefined {
  if (/^\d{1,9}$/.test(text)) return { assets: Number(text) };
  const percent = /^\d{1,3}(\.\d+)?%$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  return percent <= 100 ? { percent } : undefined;
}

export const formatDeleteLimit = (limit: DeleteLimit) =>
  'assets' in limit ? String(limit.assets) : `${limit.percent}%`;

export function isPastLimit(limit: DeleteLimit, going: number, total: number): boolean {
  if ('assets' in limit) return going > limit.assets;
  return going > (limit.unlessAtMost ?? 0) && going * 100 > limit.percent * total;
}
