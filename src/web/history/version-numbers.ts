export const FIRST_VERSION = '0.1';

/** Versions count by their minor number alone: 0.9, 0.10, 0.11. */
export const minorOf = (version: string) => Number(version.split('.')[1]);

/** Empty for the first. */
export const versionBefore = (version: string) => (minorOf(version) > 1 ? `0.${minorOf(version) - 1}` : '');
