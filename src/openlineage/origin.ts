import type { Identity } from '../model/identity.ts';
import { OPENLINEAGE, originOfJob } from '../model/origins.ts';

/** Each job is an origin of its own. Dataset events share one. */
export const originOf = (subject: Identity) => (subject.type === 'job' ? originOfJob(subject) : OPENLINEAGE);

export const isOfEvents = (origin: string) => origin === OPENLINEAGE || origin.startsWith(`${OPENLINEAGE}:`);
