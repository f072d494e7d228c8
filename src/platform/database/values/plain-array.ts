/**
 * An array parameter of stored keys or UUIDs, which need no quoting. The driver would escape each item, and
 * for 100,000 of them that holds the event loop. Never use it for text.
 */
export const plainArray = (keys: number[] | string[]) => `{${keys.join()}}`;
