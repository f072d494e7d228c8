import { preconditionFailed } from '../errors.ts';
import { stringifyJson } from '../json/text.ts';
import { entityTag } from './caching.ts';

/** A request's headers, for the two that make it conditional. */
export interface Conditions {
  'if-match'?: string;
  'if-none-match'?: string;
}

/** The tags in a header, without quotes. A proxy that compresses replies weakens them, so `W/` is ignored. */
export const tagsIn = (header: string) => header.split(',').map((tag) => tag.trim().replace(/^W\/|"/g, ''));

/**
 * Refuses a write whose conditions do not hold for `current`, which a GET of the same URL gives as `data`.
 * Call it with the row locked.
 */
export function requireConditions(conditions: Conditions, current: object, noun: string): void {
  const names = (header: string) => {
    const [own] = tagsIn(entityTag(stringifyJson({ data: current })));
    return tagsIn(header).some((tag) => tag === '*' || tag === own);
  };
  const { 'if-match': wanted, 'if-none-match': unwanted } = conditions;
  if (wanted !== undefined && !names(wanted)) {
    throw preconditionFailed(`the ${noun} has another ETag than If-Match names; read it again`);
  }
  if (unwanted !== undefined && names(unwanted)) {
    throw preconditionFailed(`the ${noun} exists, and If-None-Match rules it out`);
  }
}
