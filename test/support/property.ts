import fc from 'fast-check';

/** Runs a property with a fixed seed, so that a failure can be run again. TEST_SEED tries another. */
export function check(property, numRuns = 300) {
  return fc.assert(property, { seed: Number(process.env.TEST_SEED ?? 20_261), numRuns });
}
