/**
 * The search documents of one asset in sixteen are kept in a table of their own, `search_sample`. A look at
 * it tells whether a word is common, at a sixteenth of the cost of asking the whole index.
 */
export const SAMPLE_ONE_IN = 16;

/** The last of an id's hexadecimal digits is random. */
export const isInSample = (id: string) => id.endsWith('0');
