import type { Identity } from './identity.ts';

/** How an origin knows: it read the system itself, was told in a file, or saw a job use the asset. */
export const EVIDENCE = ['inspected', 'declared', 'observed'] as const;
export type Evidence = (typeof EVIDENCE)[number];

/** The origin of OpenLineage's dataset events, and of the edges that a job declares. */
export const OPENLINEAGE = 'openlineage';

/** Each OpenLineage job is an origin of its own. */
export const originOfJob = ({ urn }: Pick<Identity, 'urn'>) => `${OPENLINEAGE}:${urn}`;

/** Shared by the jobs that come after an asset has all the statements it can keep. */
export const OTHER_JOBS = `${OPENLINEAGE}:other jobs`;

/** The origin under which an asset's edges are stored. A job's own keep the name that clients know them by. */
export const originOfEdges = (asset: Identity, origin: string) =>
  asset.type === 'job' && origin === originOfJob(asset) ? OPENLINEAGE : origin;
