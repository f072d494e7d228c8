const LARGEST_INTEGER = 2 ** 31 - 1;

/** Versions are stored as their minor number, so that 0.10 follows 0.9. */
export function formatVersion(minor: number): string {
  return `0.${minor}`;
}

/** Reads `0.2` or `v0.2`. */
export function parseVersion(text: string): number | undefined {
  const minor = Number(/^v?0\.(\d+)$/.exec(text)?.[1]);
  return minor <= LARGEST_INTEGER ? minor : undefined;
}
